package org.boxcup.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.InputException;
import org.boxcup.Labelled;
import org.boxcup.Samples;
import org.boxcup.format.Pip;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.relax.Formulation;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.search.GlobalSolver;
import org.boxcup.search.Solution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
@net.jqwik.api.Tag("slow")
class BoundTest {
  @ParameterizedTest
  @CsvFileSource(resources = "/reference/bounds.csv", numLinesToSkip = 1)
  void matchesHighsOnTheLiftedFormulations(String instance, String relaxation, double expected) {
    Program program = Pip.read(Samples.resource("reference/instances/" + instance));
    if (relaxation.equals("optimum")) {
      assertThat(new GlobalSolver().solve(program).objective().orElseThrow())
          .isCloseTo(expected, withinPercentage(1e-7));
      return;
    }
    Recipe recipe = Recipe.of(Labelled.parse(Relaxation.class, relaxation));
    for (Formulation formulation : Formulation.values()) {
      for (LpSolver solver : List.of(LpSolver.GLOP, LpSolver.CLP)) {
        if (formulation.suits(recipe.relaxation())) {
          assertThat(
                  Bound.of(program, recipe.with(formulation), solver, Deadline.UNLIMITED)
                      .value()
                      .orElseThrow())
              .isCloseTo(expected, withinPercentage(1e-6));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/awkward/expected.csv", numLinesToSkip = 1)
  void awkwardFilesAreBoundedAndSolvedOrRefused(String file, String optimum, String purpose) {
    Path path = Samples.resource("awkward/" + file);
    if (optimum.equals("refused")) {
      String variable = purpose.substring(purpose.length() - 1);
      assertThatThrownBy(() -> Samples.bound(Pip.read(path), Relaxation.HULL))
          .isInstanceOf(InputException.class)
          .hasMessageFindingMatch("(^|variable )" + variable + "\\b");
      return;
    }
    Program program = Pip.read(path);
    if (optimum.equals("unbounded")) {
      assertThat(Bound.of(program, Recipe.of(Relaxation.HULL)).status())
          .isEqualTo(Status.UNBOUNDED);
      assertThat(new GlobalSolver().solve(program).status()).isEqualTo(Status.UNBOUNDED);
      return;
    }
    double expected = Double.parseDouble(optimum);
    for (Relaxation relaxation : Relaxation.values()) {
      double bound = Samples.bound(program, relaxation);
      assertThat(bound).isLessThanOrEqualTo(expected);
      if (program.objective().terms().size() == 1) {
        assertThat(bound).isCloseTo(expected, within(1e-9));
      }
      // Term by term, polynomials that cancel would take very many nodes.
      if (relaxation == Relaxation.RLT
          || program.terms().allMatch(term -> term.factors().size() == term.degree())) {
        Solution solution = new GlobalSolver().recipe(Recipe.of(relaxation)).solve(program);
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.objective().orElseThrow())
            .isCloseTo(expected, within(1e-9 + 1e-6 * Math.abs(expected)));
      }
    }
  }

  @Property(seed = "7", tries = 150)
  void rltIsNeverWeakerThanLinkedAndWithoutABudgetIsLinked(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Program program =
        Samples.polynomial(random, 4, 6, true, () -> Samples.gridInterval(random, -6));
    double linked = Samples.bound(program, Relaxation.LINKED);
    double rounding = 1e-6 * Samples.size(program);
    assertThat(program.sense().sign() * (Samples.bound(program, Relaxation.RLT) - linked))
        .isGreaterThanOrEqualTo(-rounding);
    assertThat(Bound.of(program, Recipe.of(Relaxation.RLT).withRowBudget(0)).value().orElseThrow())
        .isCloseTo(linked, within(rounding));
  }

  /**
   * Its rows are the weights of the corners, so on one multilinear term with all its divisors it is
   * exact.
   */
  @Test
  void rltIsTheHullOfFiveFactors() {
    Program program =
        Pip.parse(
            "min a b c d e - 3 a b c + 2 c d e - 4 a e + b d bounds -1 <= a <= 2 1 <= b <= 3 -2 <="
                + " c <= 1 d <= 2 -1 <= e <= 1 end");
    assertThat(Samples.bound(program, Relaxation.RLT))
        .isCloseTo(Samples.bestCorner(program), within(1e-9));
    assertThat(Samples.bound(program, Relaxation.LINKED))
        .isLessThan(Samples.bestCorner(program) - 1);
  }

  @Property(seed = "1", tries = 600)
  void noBoundPassesASampledValueAtAnyScale(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Program program =
        Samples.polynomial(random, 6, 6, random.nextBoolean(), () -> Samples.wildInterval(random));
    BigDecimal sign = BigDecimal.valueOf(program.sense().sign());
    BigDecimal best =
        Stream.generate(
                () -> Samples.exactValue(program, Samples.point(random, program)).multiply(sign))
            .limit(100)
            .min(Comparator.naturalOrder())
            .orElseThrow();
    for (Relaxation relaxation : Relaxation.values()) {
      Bound bound =
          Bound.of(
              program,
              Samples.recipe(random, relaxation),
              random.nextBoolean() ? LpSolver.GLOP : LpSolver.CLP,
              Deadline.UNLIMITED);
      assertThat(bound.status())
          .as("%s on %s", relaxation, Pip.format(program))
          .isEqualTo(Status.OPTIMAL);
      assertThat(new BigDecimal(bound.value().orElseThrow()).multiply(sign))
          .isLessThanOrEqualTo(best);
    }
  }

  @Property(seed = "2", tries = 200)
  void boundsAreOrderedAndFormulationsAgree(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Program program =
        Samples.polynomial(
            random, 6, random.nextBoolean() ? 3 : 6, false, () -> Samples.gridInterval(random, -6));
    int sign = program.sense().sign();
    double tolerance = 1e-9 * Samples.size(program);
    Map<Relaxation, Double> bounds = new EnumMap<>(Relaxation.class);
    for (Relaxation relaxation : Relaxation.values()) {
      Recipe recipe = Samples.recipe(random, relaxation);
      double bound = Bound.of(program, recipe).value().orElseThrow();
      bounds.put(relaxation, sign * bound);
      Stream.of(Formulation.values())
          .filter(formulation -> formulation.suits(relaxation))
          .forEach(
              formulation ->
                  assertThat(Bound.of(program, recipe.with(formulation)).value().orElseThrow())
                      .isCloseTo(bound, within(tolerance)));
    }
    assertThat(bounds.get(Relaxation.LINKED))
        .isBetween(bounds.get(Relaxation.HULL) - tolerance, sign * Samples.bestCorner(program));
    assertThat(bounds.get(Relaxation.HYBRID))
        .isBetween(
            bounds.get(Relaxation.BEST) - tolerance, bounds.get(Relaxation.HULL) + tolerance);
    assertThat(Math.max(bounds.get(Relaxation.MIDDLE), bounds.get(Relaxation.WORST)))
        .isLessThan(bounds.get(Relaxation.HULL) + tolerance);
  }

  @Property(seed = "3", tries = 100)
  void theOrderOfATermsFactorsChangesNoBoundButAsWritten(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Program program =
        Samples.polynomial(random, 5, 5, false, () -> Interval.of(random.nextInt(-1, 2), 2));
    List<Term> reversed =
        program.objective().terms().stream()
            .map(
                term -> {
                  List<Factor> factors = new ArrayList<>(term.factors());
                  Collections.reverse(factors);
                  return new Term(term.coefficient(), factors);
                })
            .toList();
    Program other =
        Pip.parse(
            Pip.format(
                new Program(
                    program.variables(),
                    program.sense(),
                    new Polynomial(program.objective().constant(), reversed),
                    List.of())));
    for (Relaxation relaxation : Relaxation.standard()) {
      assertThat(Samples.bound(other, relaxation))
          .isCloseTo(Samples.bound(program, relaxation), within(1e-9));
    }
  }

  @Test
  void theHybridThresholdMovesBetweenHullAndBest() {
    Program program = Pip.read(Samples.resource("reference/instances/dense-2.pip"));
    Recipe hybrid = Recipe.of(Relaxation.HYBRID);
    assertThat(Bound.of(program, hybrid.withHybridThreshold(0)).value().orElseThrow())
        .isCloseTo(67.5019046987, within(1e-7));
    assertThat(Bound.of(program, hybrid.withHybridThreshold(9)).value().orElseThrow())
        .isCloseTo(60.4710658824, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        // The tangent through (−1, −1) touches x³ at ½, so the envelope at 0 is −¼.
        "min x^3 st x = 0 bounds -1 <= x <= 1 end | -0.25",
        "max x^3 st x = 0 bounds -1 <= x <= 1 end | 0.25",
        "max x^2 st x = 1 bounds -2 <= x <= 6 end | 16",
        "min x^2 - 2 x bounds 0 <= x <= 8 end | -1",
        "min b^3 - b binary b end | 0",
        "min - x y st x + y <= 2 end | -2",
        "min x y st x + y <= 1 \\n"
            + " x - y <= 1 \\n"
            + " x + y >= -1 \\n"
            + " x - y >= -1 bounds x free y free end | -1",
        "min t + 0.5 t2 st t - x y z >= 0 \\n"
            + " t2 - t = 0 bounds 1e4 <= x <= 2e4 1e4 <= y <= 2e4 1e4 <= z <= 2e4 t free end |"
            + " 1.5e12",
        "min t st t - x y >= 0 bounds 1 <= x <= 2 1 <= y <= 2 -1e12 <= t <= 1e12 end | 1",
        "min 7 end | 7"
      })
  void smallModelsHaveTheirHandDerivedBounds(String text, double expected) {
    for (LpSolver solver : List.of(LpSolver.GLOP, LpSolver.CLP)) {
      Bound bound =
          Bound.of(
              Pip.parse(text.replace("\\n", "\n")),
              Recipe.of(Relaxation.HULL),
              solver,
              Deadline.UNLIMITED);
      assertThat(bound.value().orElseThrow())
          .isCloseTo(expected, within(1e-9 * (1 + Math.abs(expected))));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "min x y st x y >= 5 bounds x <= 2 y <= 2 end | INFEASIBLE",
        "min x y st x + y <= -1 end | INFEASIBLE",
        "min x st 0 x >= 1 end | INFEASIBLE",
        "min x y - t st t - x >= 0 bounds x <= 2 y <= 2 end | UNBOUNDED",
        "min - t end | UNBOUNDED"
      })
  void aModelWithoutOptimumHasAStatusAndNoNumber(String text, Status expected) {
    for (LpSolver solver : List.of(LpSolver.GLOP, LpSolver.CLP)) {
      Bound bound =
          Bound.of(Pip.parse(text), Recipe.of(Relaxation.HULL), solver, Deadline.UNLIMITED);
      assertThat(bound.status()).isEqualTo(expected);
      assertThat(bound.value()).isEmpty();
    }
  }
}
