package org.boxcup.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.Samples;
import org.boxcup.format.Pip;
import org.boxcup.generate.Generator;
import org.boxcup.generate.Scenario;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Constraint;
import org.boxcup.model.Domain;
import org.boxcup.model.Expression;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.ProgramBuilder;
import org.boxcup.model.Relation;
import org.boxcup.model.Sense;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.relax.Groupings;
import org.boxcup.relax.LinearModel;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.Rewrite;
import org.boxcup.relax.internal.BoundFactors;
import org.boxcup.search.GlobalSolver;
import org.boxcup.search.Solution;
import org.boxcup.search.TightBounds;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
@net.jqwik.api.Tag("slow")
class TuningTest {
  private static final Recipe TUNED = Recipe.of(Relaxation.TUNED);
  private static final Recipe AS_WRITTEN = Recipe.of(Relaxation.AS_WRITTEN);

  /** Signed so that greater is tighter. */
  private static double bound(Program program, Recipe recipe) {
    return program.sense().sign() * Bound.of(program, recipe).value().orElseThrow();
  }

  private static long products(Rewrite rewrite) {
    return rewrite
        .program()
        .terms()
        .filter(term -> term.degree() == 2)
        .map(Term::monomial)
        .distinct()
        .count();
  }

  /**
   * The yield of two reactions in series. Its written order shares rate times time with a divisor,
   * which only the row of that divisor shows.
   */
  @Test
  void tuningSeesTheRowsOfSumsAndFunctions() {
    ProgramBuilder model = new ProgramBuilder();
    Expression heat = model.continuous("heat", 300, 500);
    Expression time = model.continuous("time", 0.1, 10);
    Expression first = heat.power(-1).times(-4500).exp().times(1e5).times(time);
    Expression second = heat.power(-1).times(-7500).exp().times(3e7).times(time);
    Program program =
        model.maximize(first.dividedBy(first.plus(1)).dividedBy(second.plus(1))).build();
    double written = bound(program, AS_WRITTEN);

    assertThat(bound(program, TUNED.with(Groupings.BY_VOLUME))).isLessThan(written - 1);
    assertThat(bound(program, TUNED)).isGreaterThan(written - 1e-6);
  }

  /**
   * Powers, up to five factors, any signs, and sometimes a constraint that the box's middle
   * satisfies.
   */
  private static Program draw(SplittableRandom random) {
    boolean unit = random.nextInt(3) == 0;
    List<Variable> variables =
        IntStream.range(0, 5)
            .mapToObj(
                index ->
                    new Variable(
                        "x" + index,
                        unit ? Interval.of(0, 1) : Samples.gridInterval(random, -3),
                        Domain.CONTINUOUS))
            .toList();
    boolean powers = random.nextBoolean();
    Supplier<Term> term =
        () ->
            Term.of(
                random.nextInt(1, 10) * (random.nextBoolean() ? 1 : -1),
                (powers ? random.ints(0, 5) : random.ints(0, 5).distinct())
                    .limit(random.nextInt(2, 6))
                    .toArray());
    Polynomial row = new Polynomial(0, Stream.generate(term).limit(2).toList());
    double[] middle =
        variables.stream().mapToDouble(variable -> variable.bounds().midpoint()).toArray();
    return new Program(
        variables,
        Samples.pick(random, Sense.values()),
        new Polynomial(0, Stream.generate(term).limit(7).toList()),
        random.nextInt(3) == 0
            ? List.of(new Constraint("c", row, Relation.AT_MOST, row.valueAt(middle) + 1))
            : List.of());
  }

  @Property(seed = "1", tries = 60)
  void itsRewriteHasItsBoundAndIsNoWorseThanThatOfBest(@ForAll long seed) {
    Program program = draw(new SplittableRandom(seed));
    Recipe recipe = Tuning.of(program, TUNED);
    Rewrite tuned = Rewrite.of(program, recipe);
    Rewrite best = Rewrite.of(program, Recipe.of(Relaxation.BEST));
    double slack = 1e-7 * Samples.size(program);
    double bound = bound(program, recipe);
    assertThat(tuned.cuts()).isEmpty();
    assertThat(products(tuned)).as(Pip.format(program)).isLessThanOrEqualTo(products(best));
    assertThat(bound(tuned.program(), AS_WRITTEN))
        .as(Pip.format(program))
        .isCloseTo(bound, within(slack))
        .isGreaterThanOrEqualTo(bound(best.program(), AS_WRITTEN) - slack);
    assertThat(bound(program, TUNED.with(Tuning.allAtOnce(program).orElseThrow())))
        .isGreaterThanOrEqualTo(bound - slack);
    assertThat(Rewrite.of(program, Tuning.of(program, TUNED)).program()).isEqualTo(tuned.program());
  }

  @Property(seed = "1", tries = 15)
  void everyRewriteKeepsTheOptimum(@ForAll long seed) {
    Program program = draw(new SplittableRandom(seed));
    Solution solution = new GlobalSolver().solve(program);
    double optimum = solution.objective().orElseThrow();
    assertThat(bound(program, TUNED))
        .isLessThanOrEqualTo(program.sense().sign() * optimum + 1e-6 * Math.abs(optimum));
    Rewrite plain = Rewrite.of(program, Tuning.of(program, TUNED));
    for (Rewrite rewrite : List.of(plain, plain.withBinaryEnds(program))) {
      assertThat(new GlobalSolver().solve(rewrite.program()).objective().orElseThrow())
          .as(Pip.format(program))
          .isCloseTo(optimum, within(1e-4 * (1 + Math.abs(optimum))));
      assertThat(rewrite.program().variables().subList(0, 5))
          .extracting(Variable::name)
          .containsExactly("x0", "x1", "x2", "x3", "x4");
    }
  }

  @Test
  void binaryEndsTakeOnlyTheVariablesThatNeedNoValueBetween() {
    Program program =
        Pip.parse(
            "min x y z - x u + v^2 - v y + w x st c: w <= 0.5 bounds -2 <= x <= 3 y <= 1 z <= 5 v"
                + " <= 1 w <= 1 general z binary u end");
    Rewrite rewrite = Rewrite.of(program, Recipe.of(Relaxation.BEST)).withBinaryEnds(program);
    assertThat(rewrite.program().variables())
        .filteredOn(Variable::isBinary)
        .extracting(Variable::name)
        .containsExactlyInAnyOrder("y", "u", "x_upper", "z_upper");
    assertThat(rewrite.extend(new double[] {3, 1, 0, 0, 0, 0}))
        .hasSize(rewrite.program().variables().size())
        .endsWith(new double[] {1, 0}, within(0.0));
  }

  /**
   * Each program has 243 groupings. Tuning finds the best of those with no more products than by
   * volume.
   */
  @Test
  void findsTheBestOfAllGroupingsOfSmallPrograms() {
    int best = 0;
    int gains = 0;
    for (int index = 0; index < 30; index++) {
      Program program =
          Generator.builder(List.of(Scenario.UNIT, Scenario.PLAIN, Scenario.MIXED).get(index % 3))
              .variables(5)
              .terms(5)
              .build()
              .generate(1, index);
      long allowed = products(Rewrite.of(program, Recipe.of(Relaxation.BEST)));
      double tightest =
          IntStream.range(0, 243)
              .mapToObj(code -> TUNED.with(grouping(program, code)))
              .filter(recipe -> products(Rewrite.of(program, recipe)) <= allowed)
              .mapToDouble(recipe -> bound(program, recipe))
              .max()
              .orElseThrow();
      double slack = 1e-7 * Samples.size(program);
      double tuned = bound(program, TUNED);
      assertThat(tuned).isLessThanOrEqualTo(tightest + slack);
      best += tuned >= tightest - slack ? 1 : 0;
      gains += tightest > bound(program, TUNED.with(Groupings.BY_VOLUME)) + slack ? 1 : 0;
    }
    assertThat(gains).isGreaterThan(5);
    assertThat(best).as("programs on which it is the best, of 30").isGreaterThanOrEqualTo(29);
  }

  private static Groupings grouping(Program program, int code) {
    List<Groupings.Multiplication> chosen = new ArrayList<>();
    int digits = code;
    for (Term term : program.objective().terms()) {
      List<Factor> pair = new ArrayList<>(term.factors());
      Factor last = pair.remove(digits % 3);
      chosen.add(new Groupings.Multiplication(pair, List.of(last)));
      digits /= 3;
    }
    return Groupings.of(program, chosen);
  }

  @Test
  void withNoTimeItIsStillNoWorseThanByVolume() {
    Program program =
        Generator.builder(Scenario.UNIT).variables(12).terms(40).build().generate(1, 0);
    double byVolume = bound(program, TUNED.with(Groupings.BY_VOLUME));
    assertThat(bound(program, Tuning.of(program, TUNED, Duration.ZERO, () -> false)))
        .isGreaterThanOrEqualTo(byVolume - 1e-6);
    assertThat(bound(program, TUNED)).isGreaterThan(byVolume + 1);
  }

  @Property(seed = "1", tries = 20)
  void itsFirstOrderSolverAgreesWithTheSimplexMethod(@ForAll long seed) {
    Program drawn = draw(new SplittableRandom(seed));
    Program program = new Program(drawn.variables(), drawn.sense(), drawn.objective(), List.of());
    Recipe recipe = TUNED.with(Groupings.BY_VOLUME);
    Bound bound = new BoundSolver().solver(LpSolver.FIRST_ORDER).solve(program, recipe);
    assertThat(bound.solver()).isEqualTo(LpSolver.FIRST_ORDER);
    assertThat(program.sense().sign() * bound.value().orElseThrow())
        .isCloseTo(bound(program, recipe), within(1e-6 * Samples.size(program)));
  }

  /** The optimum is −20, at x = 4 and y = 0 with z = 5. */
  @ParameterizedTest
  @CsvSource({"1, 1000", "2, 1000", "1, 12"})
  void aSplitByHandHasTheBoundOfItsRewrite(int coefficient, int reach) {
    Program program =
        Pip.parse(
            "min %1$d w z - 15 x - 20 y + 8 z st c: %1$d w - x y = 0 bounds -%2$d <= w <= %2$d x <= 4 y <= 3 5 <= z <= 15 end"
                .formatted(coefficient, reach));
    assertThat(bound(program, TUNED)).isCloseTo(-20, within(1e-7));
    assertThat(bound(Rewrite.of(program, Tuning.of(program, TUNED)).program(), AS_WRITTEN))
        .isCloseTo(-20, within(1e-7));
  }

  @Test
  void aTightenedRangeKeepsAMargin() {
    Program tight =
        TightBounds.of(
                Pip.parse("min x + y st a: 3 x = 1 b: x y = 0.1 bounds x <= 1 y <= 1 end"),
                Duration.ofMinutes(1))
            .orElseThrow();
    assertThat(tight.variables())
        .allSatisfy(variable -> assertThat(variable.bounds().width()).isBetween(1e-4, 1e-3));
  }

  /** Twelve factors on [0.5, 1] have 4,096 rows, and each has all 4,096 divisors in it. */
  @Test
  void theRowBudgetCountsNonzeros() {
    Program program =
        Program.overBox(
            IntStream.range(0, 12)
                .mapToObj(index -> Variable.continuous("r" + index, 0.5, 1))
                .toList(),
            Polynomial.of(Term.of(1, IntStream.range(0, 12).toArray()), Term.of(1, 0, 1, 2, 3)));
    assertThat(LinearModel.of(program, Recipe.of(Relaxation.RLT)).nonzeros()).isLessThan(2000);
    assertThat(BoundFactors.select(program, Recipe.DEFAULT_ROW_BUDGET).omitted())
        .singleElement()
        .extracting(List::size)
        .isEqualTo(12);
  }
}
