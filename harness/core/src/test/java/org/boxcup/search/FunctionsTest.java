package org.boxcup.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.ExpressionSamples;
import org.boxcup.InputException;
import org.boxcup.Labelled;
import org.boxcup.model.Expression;
import org.boxcup.model.Program;
import org.boxcup.model.ProgramBuilder;
import org.boxcup.solve.Status;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Global solves of models with functions. {@code scripts/check-proofs} runs many more through
 * {@link #main}.
 */
@Tag("slow")
@net.jqwik.api.Tag("slow")
public class FunctionsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** How an answer compares with the best point of a grid. */
  private enum Outcome implements Labelled {
    RIGHT,
    LIMIT,
    REFUSED,
    WRONG
  }

  private static GlobalSolver spatial(int nodes) {
    return new GlobalSolver().method(Method.SPATIAL).nodeLimit(nodes);
  }

  private static Outcome check(ExpressionSamples sample, GlobalSolver solver) {
    Solution solution;
    try {
      solution = solver.solve(sample.program());
    } catch (InputException undefinedThroughout) {
      return Outcome.REFUSED;
    }
    double best = sample.bestSample();
    double bound =
        solution.status() == Status.INFEASIBLE ? INFINITY : solution.bound().orElse(-INFINITY);
    double[] point = solution.point().stream().mapToDouble(Double::doubleValue).toArray();
    // The row's tolerance is relative to its largest term, up to 1,000.
    boolean pointHolds =
        solution.objective().stream()
            .allMatch(
                claimed ->
                    Math.abs(sample.valueAt(point, 1e-3) - claimed)
                        <= 1e-6 * (1 + Math.abs(claimed)));
    // Every variable has bounds, and only a ray can show that a model is unbounded.
    if (!pointHolds
        || solution.status() == Status.UNBOUNDED
        || bound > best + 1e-9 * (1 + Math.abs(best))) {
      return Outcome.WRONG;
    }
    return List.of(Status.OPTIMAL, Status.INFEASIBLE).contains(solution.status())
        ? Outcome.RIGHT
        : Outcome.LIMIT;
  }

  /** Prints the counts for this many seeds as CSV, and each wrong seed on standard error. */
  public static void main(String[] arguments) {
    Map<String, Integer> counts = new TreeMap<>();
    for (long seed = 0; seed < Long.parseLong(arguments[0]); seed++) {
      boolean regular = seed % 2 == 0;
      Outcome outcome =
          check(
              new ExpressionSamples(seed, regular), spatial(100).timeLimit(Duration.ofSeconds(2)));
      counts.merge((regular ? "regular," : "singular,") + outcome.label(), 1, Integer::sum);
      if (outcome == Outcome.WRONG) {
        System.err.println("wrong: seed " + seed);
      }
    }
    System.out.println("kind,outcome,models");
    counts.forEach((key, count) -> System.out.println(key + "," + count));
  }

  @Property(seed = "1", tries = 40)
  void atPolesAndOutsideDomainsNoClaimIsFalse(@ForAll long seed) {
    assertThat(check(new ExpressionSamples(seed, false), spatial(30))).isNotEqualTo(Outcome.WRONG);
  }

  @Test
  void nearlyAllRegularModelsAreProved() {
    List<Outcome> outcomes =
        LongStream.range(0, 40)
            .mapToObj(seed -> check(new ExpressionSamples(seed, true), spatial(200)))
            .toList();
    assertThat(outcomes)
        .doesNotContain(Outcome.WRONG, Outcome.REFUSED)
        .filteredOn(Outcome.RIGHT::equals)
        .hasSizeGreaterThanOrEqualTo(36);
  }

  private static Arguments minimum(
      String name,
      double lower,
      double upper,
      BiFunction<Expression, Expression, Expression> objective,
      double infimum) {
    ProgramBuilder model = new ProgramBuilder();
    return Arguments.of(
        name,
        model
            .minimize(
                objective.apply(
                    model.continuous("x", lower, upper), model.continuous("y", lower, upper)))
            .build(),
        infimum);
  }

  /** The optima are from calculus. */
  static Stream<Arguments> attained() {
    return Stream.of(
        minimum("x + 4/x", 0, INFINITY, (x, y) -> x.plus(Expression.of(4).dividedBy(x)), 4),
        minimum("x log x", 0.01, 2, (x, y) -> x.times(x.log()), -1 / Math.E),
        minimum("x - sqrt(x)", -5, 5, (x, y) -> x.minus(x.sqrt()), -0.25),
        minimum(
            "exp(x) - 2 x",
            -INFINITY,
            INFINITY,
            (x, y) -> x.exp().minus(x.times(2)),
            2 - 2 * Math.log(2)),
        minimum("sin(x) cos(y)", -7, 7, (x, y) -> x.sin().times(y.cos()), -1),
        minimum(
            "|x - 1| + |x + 2|",
            -INFINITY,
            INFINITY,
            (x, y) -> x.minus(1).abs().plus(x.plus(2).abs()),
            3),
        minimum("x/y + y/x", 1, 9, (x, y) -> x.dividedBy(y).plus(y.times(4).dividedBy(x)), 4),
        minimum("1/x^2 across its pole", -2, 1, (x, y) -> x.power(-2), 0.25),
        minimum(
            "a root of a scaled sum that is 0 at one corner",
            3,
            4,
            (x, y) -> x.plus(x.times(-1).minus(y).plus(6).times(0.1).sqrt()),
            3),
        minimum(
            "a root of a decimal sum that is 0 as typed",
            10,
            11,
            (x, y) -> x.plus(x.times(-0.1).plus(1).sqrt()),
            10),
        minimum(
            "free least squares",
            -INFINITY,
            INFINITY,
            (x, y) ->
                x.plus(y).minus(1).power(2).plus(x.minus(y).power(2)).plus(x.minus(2).power(2)),
            1.5));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("attained")
  void anOptimumIsCertifiedAndOnlyTheUsersVariablesAreGiven(
      String name, Program program, double optimum) {
    Solution solution = spatial(20_000).gaps(1e-5, 0).solve(program);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.proof()).isEqualTo(Proof.CERTIFIED);
    assertThat(solution.objective().orElseThrow()).isCloseTo(optimum, within(1e-4));
    assertThat(solution.bound().orElseThrow()).isLessThanOrEqualTo(Math.nextUp(optimum));
    assertThat(solution.values()).containsOnlyKeys("x", "y");
  }

  static Stream<Arguments> singular() {
    return Stream.of(
        minimum("0/0", 0, 1, (x, y) -> x.dividedBy(x.plus(y)).plus(y), 0),
        minimum("x/x", -1, 1, (x, y) -> x.dividedBy(x).plus(x.abs()), 1),
        minimum("log near 0", 0, 1, (x, y) -> x.log(), -INFINITY),
        minimum(
            "(1 - cos x)/x^2, whose dividend rounds to 0",
            1e-9,
            1,
            (x, y) -> Expression.of(1).minus(x.cos()).dividedBy(x.power(2)),
            1 - Math.cos(1)),
        minimum("(exp x - 1)/x", 0, 1, (x, y) -> x.exp().minus(1).dividedBy(x), 1),
        minimum("x log x at 0", 0, 1, (x, y) -> x.times(x.log()), -1 / Math.E),
        minimum("a divisor that crosses 0", -1, 1, (x, y) -> y.plus(2).dividedBy(x), -INFINITY));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("singular")
  void aSingularModelGetsATrueAnswerOrALimit(String name, Program program, double infimum) {
    for (Method method : List.of(Method.AUTO, Method.SCIP)) {
      Solution solution = new GlobalSolver().method(method).nodeLimit(200).solve(program);
      assertThat(solution.status()).isNotIn(Status.INFEASIBLE, Status.FAILED);
      assertThat(solution.bound().orElse(-INFINITY)).isLessThanOrEqualTo(infimum + 1e-12);
      assertThat(solution.objective().orElseThrow())
          .isFinite()
          .isGreaterThanOrEqualTo(infimum - 1e-6);
    }
  }

  @Test
  void aPointWhereAFunctionIsUndefinedIsInfeasible() {
    ProgramBuilder model = new ProgramBuilder();
    Expression count = model.integer("count", 0, 3);
    Expression share = model.continuous("share", 0, 1);
    Program program = model.minimize(count.plus(share.dividedBy(count))).build();
    assertThat(PointCheck.of(program, new double[] {0, 0}).worst().orElseThrow())
        .contains("1/count");
    assertThat(spatial(100).solve(program).values()).isEqualTo(Map.of("count", 1.0, "share", 0.0));
    assertThat(spatial(100).solve(model.atLeast("root", count.minus(4).sqrt(), 0).build()).status())
        .isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void aRowThatHoldsOnlyThroughRoundingCertifiesNothing() {
    ProgramBuilder model = new ProgramBuilder();
    Expression x = model.continuous("x", 1e-9, 1);
    model.maximize(model.continuous("z", 0, INFINITY)).atLeast("level", x.cos(), 1);
    assertThat(spatial(50).solve(model.build()).proof()).isEqualTo(Proof.SOLVER);
    model.atMost("quotient", Expression.of(1).minus(x.cos()).dividedBy(x.power(2)), 0.1);
    assertThat(PointCheck.of(model.build(), new double[] {1e-9, 0}).feasible()).isFalse();
  }
}
