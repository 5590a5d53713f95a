package org.boxcup.relax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.Samples;
import org.boxcup.format.Pip;
import org.boxcup.generate.Generator;
import org.boxcup.generate.Scenario;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.relax.internal.NeighbourGain;
import org.boxcup.search.GlobalSolver;
import org.boxcup.search.Method;
import org.boxcup.search.Proof;
import org.boxcup.search.Solution;
import org.boxcup.solve.Bound;
import org.boxcup.solve.BoundSolver;
import org.boxcup.solve.LpSolver;
import org.boxcup.width.WidthMeter;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Groupings and cuts that the caller brings. */
@Tag("slow")
@net.jqwik.api.Tag("slow")
class OwnRelaxationTest {
  private static final Program TRIANGLE =
      Pip.parse("max x + y + z - x y - x z - y z bounds x <= 1 y <= 1 z <= 1 end");

  private static Groupings leftToRight(Program program) {
    List<Groupings.Multiplication> all = new ArrayList<>();
    program
        .terms()
        .map(Term::factors)
        .forEach(
            factors ->
                IntStream.range(1, factors.size())
                    .forEach(
                        last ->
                            all.add(
                                new Groupings.Multiplication(
                                    factors.subList(0, last), factors.subList(last, last + 1)))));
    return Groupings.of(program, all);
  }

  private static Cuts cuts(Program program, String rows) {
    String names =
        program.variables().stream().map(Variable::name).collect(Collectors.joining(" + "));
    return Cuts.of(program, Pip.parse("min " + names + " st " + rows + " end").constraints());
  }

  @Property(seed = "1", tries = 120)
  void listedGroupingsReplaceTheChoiceOfAnyBase(
      @ForAll long seed, @ForAll Relaxation base, @ForAll boolean firstOrder) {
    SplittableRandom random = new SplittableRandom(seed);
    Program any = Samples.polynomial(random, 4, 4, false, () -> Samples.gridInterval(random, -4));
    Program program =
        Program.overBox(
            any.variables(),
            new Polynomial(
                0, any.objective().terms().stream().filter(term -> term.degree() == 3).toList()));
    double expected = Samples.bound(program, Relaxation.AS_WRITTEN);
    double found =
        new BoundSolver()
            .solver(firstOrder ? LpSolver.FIRST_ORDER : LpSolver.GLOP)
            .solve(program, Recipe.of(base).with(leftToRight(program)))
            .value()
            .orElseThrow();
    double slack = 1e-5 * (1 + Samples.size(program));
    // Tuned shares equal pairs, which can only tighten the bound.
    assertThat(found)
        .isBetween(
            expected - slack,
            slack + (base == Relaxation.TUNED ? Samples.bestCorner(program) : expected));
  }

  @Property(seed = "2", tries = 100)
  void anyGroupingOfAnyDegreeKeepsTheOptimum(
      @ForAll long seed, @ForAll Relaxation base, @ForAll boolean powers) {
    SplittableRandom random = new SplittableRandom(seed);
    Program program =
        Samples.polynomial(random, 5, 4, powers, () -> Samples.gridInterval(random, -4));
    List<Groupings.Multiplication> listed = new ArrayList<>();
    for (Term term : program.objective().terms()) {
      List<Factor> single =
          new ArrayList<>(
              term.factors().stream()
                  .flatMap(
                      factor ->
                          Collections.nCopies(factor.exponent(), new Factor(factor.variable(), 1))
                              .stream())
                  .toList());
      Collections.shuffle(single, new Random(seed));
      if (single.size() > 1) {
        int split = random.nextInt(1, single.size());
        listed.add(
            new Groupings.Multiplication(
                new Term(1, single.subList(0, split)).factors(),
                new Term(1, single.subList(split, single.size())).factors()));
      }
    }
    Recipe recipe = Recipe.of(base).with(Groupings.of(program, listed));
    double optimum = new GlobalSolver().solve(program).objective().orElseThrow();
    double slack = 1e-5 * (1 + Samples.size(program));
    assertThat(program.sense().sign() * (Bound.of(program, recipe).value().orElseThrow() - optimum))
        .isLessThan(slack);
    if (!powers) {
      Solution milp = new GlobalSolver().recipe(recipe).method(Method.MILP).solve(program);
      assertThat(milp.objective().orElseThrow()).isCloseTo(optimum, within(slack));
    }
  }

  @ParameterizedTest
  @EnumSource(Relaxation.class)
  void aTriangleInequalityClosesTheGapOfEveryRelaxationAndRewrite(Relaxation base) {
    Recipe recipe = Recipe.of(base).with(cuts(TRIANGLE, "x + y + z - x y - x z - y z <= 1"));
    assertThat(Samples.bound(TRIANGLE, base)).isCloseTo(1.5, within(1e-7));
    assertThat(Bound.of(TRIANGLE, recipe).value().orElseThrow()).isCloseTo(1, within(1e-7));
    assertThat(Samples.bound(Rewrite.of(TRIANGLE, recipe).program(), Relaxation.BEST))
        .isCloseTo(1, within(1e-7));
    Solution solution = new GlobalSolver().recipe(recipe).method(Method.SPATIAL).solve(TRIANGLE);
    assertThat(List.of(solution.proof(), solution.nodes())).containsExactly(Proof.CERTIFIED, 1L);
  }

  @Test
  void aFalseCutIsRefutedWithItsPoint() {
    Cuts cuts = cuts(TRIANGLE, "true: x y <= 1 tight: x + y - 3 x y - z <= 0.999999");
    assertThat(cuts.check(TRIANGLE, List.of()).refutation())
        .hasValue(
            "the cut tight is false: at the feasible point with x=1 y=0 z=0 it reads 1 <="
                + " 0.999999");
    assertThatThrownBy(
            () -> new GlobalSolver().recipe(Recipe.of(Relaxation.BEST).with(cuts)).solve(TRIANGLE))
        .hasMessageContaining("the cut tight");
    assertThat(cuts(TRIANGLE, "x^2 - x >= -0.2").check(TRIANGLE, List.of()).refutation())
        .isPresent();
  }

  @Test
  void aCutThatFailsByItsOwnRoundingIsMovedAndProved() {
    Cuts cuts = cuts(TRIANGLE, "0.1 x + 0.2 y <= 0.3");
    assertThat(cuts.check(TRIANGLE, List.of()).isProved()).isTrue();
    assertThat(cuts.in(TRIANGLE).get(0).rightSide()).isGreaterThan(0.3).isLessThan(0.3 + 1e-15);
  }

  @Test
  void aCutThatRestsOnTheRowsIsNotCertified() {
    Program program = Pip.parse("max x y st x + y = 1 bounds x <= 1 y <= 1 end");
    Cuts cuts = cuts(program, "x y <= 0.25");
    assertThat(cuts.check(program, List.of())).isEqualTo(new Cuts.Verdict(1, Optional.empty()));
    assertThat(
            new GlobalSolver()
                .recipe(Recipe.of(Relaxation.BEST).with(cuts))
                .method(Method.SPATIAL)
                .solve(program)
                .proof())
        .isEqualTo(Proof.SOLVER);
    assertThat(
            cuts(program, "a: x y <= 0.3 b: x^2 >= 0.3")
                .check(program, List.of(new double[] {0.5, 0.5}))
                .refutation())
        .isPresent();
  }

  @Test
  void theEdgeGainFollowsItsFormula() {
    // Along z the slopes are 2, 4, 6 and 12, and the other term's mean squared slope is 4 · 4.5.
    Program program = Pip.parse("min x y z + z w bounds 1 <= x <= 2 1 <= y <= 3 z <= 2 w <= 3 end");
    double chords = (0.8 + 0.6) * Math.sqrt(4 + 18) + (0.2 + 0.4) * Math.sqrt(144 + 18);
    assertThat(PredictedGap.of(program, Recipe.of(Relaxation.AS_WRITTEN)).edgeGain())
        .isCloseTo(chords - Math.sqrt(16 + 18) - Math.sqrt(36 + 18), within(1e-12));
    assertThat(PredictedGap.of(program, Recipe.of(Relaxation.HULL)).edgeGain()).isZero();
  }

  @Test
  void theNeighbourGainIsTheMeasuredGapWhereOnlyOneTermIsRelaxedLoosely() {
    Program star =
        Pip.parse(
            "min x y z + z w + y v bounds 1 <= x <= 2 1 <= y <= 3 1 <= z <= 2 -1 <= w <= 3 -2 <= v"
                + " <= 1 end");
    Recipe worst = Recipe.of(Relaxation.WORST);
    double measured =
        WidthMeter.of(60_000, 1)
            .measure(star, List.of(Recipe.of(Relaxation.HULL), worst))
            .get(1)
            .gap()
            .orElseThrow()
            .mean();

    // A width has two sides, and its directions have length 1, where a normal vector of three has
    // the mean length √(8/π).
    assertThat(2 * NeighbourGain.of(star, worst, 10_000) / Math.sqrt(8 / Math.PI))
        .isCloseTo(measured, withinPercentage(8));
  }

  @Test
  void underScipTheRootBoundIsThatOfTheRelaxation() {
    Program program =
        Generator.builder(Scenario.UNIT).variables(14).terms(150).build().generate(1, 0);
    Solution solution =
        new GlobalSolver()
            .recipe(Recipe.of(Relaxation.WORST))
            .method(Method.SCIP)
            .nodeLimit(700)
            .solve(program);
    assertThat(solution.ran()).contains(Method.SCIP);
    assertThat(solution.rootBound().orElseThrow())
        .isCloseTo(Samples.bound(program, Relaxation.WORST), withinPercentage(1e-4));
  }
}
