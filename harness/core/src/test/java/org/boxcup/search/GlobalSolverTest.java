package org.boxcup.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.Samples;
import org.boxcup.format.Pip;
import org.boxcup.model.Program;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.solve.Status;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("slow")
@net.jqwik.api.Tag("slow")
class GlobalSolverTest {
  private static final Program HARD =
      Pip.read(Samples.resource("reference/instances/complete10-0.pip"));

  /** Turns a search that would never end into a failure. */
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private static final double HARD_OPTIMUM = -1534.80157506;

  private static void assertSolves(
      GlobalSolver solver, Program program, double expected, double tolerance) {
    Solution solution = solver.timeLimit(PATIENCE).solve(program);
    assertThat(solution.status()).as(Pip.format(program)).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective().orElseThrow())
        .as(Pip.format(program))
        .isCloseTo(expected, within(tolerance));
    int sign = program.sense().sign();
    assertThat(sign * (expected - solution.bound().orElseThrow()))
        .isBetween(-tolerance / 1000, tolerance);
    assertThat(
            Samples.exactValue(
                    program, solution.point().stream().mapToDouble(Double::doubleValue).toArray())
                .doubleValue())
        .isEqualTo(solution.objective().orElseThrow());
  }

  @Property(seed = "1", tries = 40)
  void bothMethodsMatchVisitingEveryCorner(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Program program =
        Samples.polynomial(random, 6, 5, false, () -> Samples.gridInterval(random, -6));
    double expected = Samples.bestCorner(program);
    for (Relaxation relaxation : Relaxation.values()) {
      for (Method method : List.of(Method.MILP, Method.SPATIAL)) {
        GlobalSolver solver =
            new GlobalSolver()
                .recipe(Samples.recipe(random, relaxation))
                .method(method)
                .branching(Samples.pick(random, Branching.values()));
        assertSolves(solver, program, expected, 2e-6 * (1 + Math.abs(expected)));
      }
    }
  }

  @Property(seed = "2", tries = 200)
  void theMilpIsRightAtAnyScale(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Program program = Samples.polynomial(random, 6, 5, false, () -> Samples.wildInterval(random));
    GlobalSolver solver =
        new GlobalSolver()
            .method(Method.MILP)
            .recipe(Recipe.of(Samples.pick(random, Relaxation.values())));
    assertSolves(solver, program, Samples.bestCorner(program), 1e-6 * Samples.size(program));
  }

  @Property(seed = "3", tries = 80)
  void theSpatialSearchBeatsEverySampleOfAPolynomial(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Program program =
        Samples.polynomial(random, 3, 5, true, () -> Samples.gridInterval(random, -6));
    Solution solution =
        new GlobalSolver()
            .timeLimit(PATIENCE)
            .method(Method.SPATIAL)
            .branching(Samples.pick(random, Branching.values()))
            .solve(program);
    int sign = program.sense().sign();
    double sampled =
        DoubleStream.generate(
                () -> sign * program.objective().valueAt(Samples.point(random, program)))
            .limit(3000)
            .min()
            .orElseThrow();
    assertThat(solution.status()).as(Pip.format(program)).isEqualTo(Status.OPTIMAL);
    assertThat(sign * solution.bound().orElseThrow())
        .isLessThanOrEqualTo(sampled + 1e-12 * Samples.size(program));
    assertThat(sign * solution.objective().orElseThrow())
        .isLessThanOrEqualTo(sampled + 2e-6 * (1 + Math.abs(sampled)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "min x^2 - 2 x bounds -3 <= x <= 4 end | SPATIAL | -1",
        "min x^2 + x y + y^2 bounds -1 <= x <= 2 -3 <= y <= 1 end | SPATIAL | 0",
        "min n^2 - 4.6 n bounds -9 <= n <= 9 general n end | ELIMINATE | -5.2",
        // The six-hump camel.
        "min 4 x^2 - 2.1 x^4 + 0.3333333333333333 x^6 + x y - 4 y^2 + 4 y^4 bounds -3 <= x <= 3 -2"
            + " <= y <= 2 end | SPATIAL | -1.0316284535",
        "max 3 a b x + a^2 - x st a + b + x <= 4.5 bounds -1 <= x <= 4 binary a b end | SPATIAL |"
            + " 6",
        "max a b c n + n st 2 n + a b <= 8 bounds n <= 9 binary a b c general n end | SPATIAL | 6",
        "max b x - b st x + 2 b <= 7.5 bounds x <= 1e12 binary b end | SPATIAL | 4.5",
        "max n b - 3 b st n b <= 10 bounds n <= 1e9 binary b general n end | SPATIAL | 7",
        "min 3 x b + 2 y st k: x + y >= 5 d: x - 1e7 b <= 0 binary b end | SPATIAL | 10",
        "min x^2 - 2 x bounds -1e15 <= x <= 1e15 end | SPATIAL | -1",
        "min x^6 + y^6 - 6 x y bounds -2000 <= x <= 2000 -2000 <= y <= 2000 end | SPATIAL | -4",
        "min 5 end | CORNERS | 5"
      })
  void autoPicksAnExactMethod(String text, Method method, double expected) {
    assertThat(new GlobalSolver().solve(Pip.parse(text)).method()).isEqualTo(method);
    for (Relaxation relaxation : Relaxation.values()) {
      assertSolves(
          new GlobalSolver().recipe(Recipe.of(relaxation)), Pip.parse(text), expected, 1e-5);
    }
  }

  @Test
  void aNarrowBoxOfDegreeFiveIsSolved() {
    Program program =
        Pip.parse(
            """
            min -1.3809680999593371e-08 c b a - 1.8289309183313863e-08 c a + 3.2920756529964953e-08 a c
              + 1.6395226565860961e-11 c b d a + 3.2726237778457539e-06 b c - 1.4553909225880528e-09 d e c
              + 4.7318121607103332e-13 a c b d e
            bounds
              -1658.8628332944443 <= a <= -1658.8628180938563
              -1.8847723620341361 <= b <= -1.8235005310751762
              164800.88772759977 <= c <= 164802.92233232793
              1082.954107059523 <= d <= 1082.9573027047556
              -19.38895663172797 <= e <= -19.10986324487821
            end\
            """);
    assertSolves(new GlobalSolver(), program, Samples.bestCorner(program), 3e-6);
  }

  @Property(seed = "4", tries = 150)
  void theTreeFindsTheBestCornerAtAnyScale(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Program program = Samples.polynomial(random, 6, 5, false, () -> Samples.wildInterval(random));
    Solution solution =
        new GlobalSolver().method(Method.SPATIAL).timeLimit(PATIENCE).solve(program);
    double expected = Samples.bestCorner(program);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective().orElseThrow())
        .isCloseTo(expected, within(1e-6 * (1 + Math.abs(expected))));
  }

  @Test
  void inexactMethodsAreRefusedWithTheWayOut() {
    assertThatThrownBy(
            () ->
                new GlobalSolver()
                    .method(Method.MILP)
                    .solve(Pip.parse("min x^2 bounds -1 <= x <= 1 end")))
        .hasMessageContaining("spatial");
    assertThatThrownBy(
            () ->
                new GlobalSolver()
                    .method(Method.MILP)
                    .solve(Pip.parse("max x y st x + y <= 1 end")))
        .hasMessageContainingAll("x*y", "scip");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "min a b st 2 a + 2 b = 1 binary a b end | INFEASIBLE",
        "min a b - t st t - a >= 0 binary a b end | UNBOUNDED",
        "min n st 2 n + 2 m = 1 bounds n free m free general n m end | INFEASIBLE",
        "min n st n - 2 a = 0 odd: n - 2 b = 1 general n a b end | INFEASIBLE",
        "min x^2 - t bounds x <= 1 end | UNBOUNDED",
        "min x y bounds x <= 1 y free end | UNBOUNDED",
        "max x^2 + y st x y >= 1 end | UNBOUNDED",
        "min - t st x^2 + y^2 <= 1 c: x y >= 1 end | INFEASIBLE"
      })
  void aProgramWithoutOptimumHasOnlyAStatus(String text, Status expected) {
    Solution solution = new GlobalSolver().solve(Pip.parse(text));
    assertThat(solution.status()).isEqualTo(expected);
    assertThat(solution.objective()).isEmpty();
  }

  static Stream<Arguments> limits() {
    Supplier<GlobalSolver> spatial = () -> new GlobalSolver().method(Method.SPATIAL);
    Supplier<GlobalSolver> milp = () -> new GlobalSolver().method(Method.MILP);
    return Stream.of(
        Arguments.of(spatial.get().nodeLimit(3), Status.NODE_LIMIT),
        Arguments.of(spatial.get().timeLimit(Duration.ZERO), Status.TIME_LIMIT),
        Arguments.of(spatial.get().memoryLimit(1000), Status.MEMORY_LIMIT),
        Arguments.of(spatial.get().stopWhen(() -> true), Status.INTERRUPTED),
        Arguments.of(milp.get().nodeLimit(1), Status.NODE_LIMIT),
        Arguments.of(milp.get().memoryLimit(1), Status.MEMORY_LIMIT),
        Arguments.of(milp.get().stopWhen(() -> true), Status.INTERRUPTED),
        Arguments.of(milp.get().timeLimit(Duration.ZERO), Status.TIME_LIMIT),
        Arguments.of(
            new GlobalSolver().method(Method.SCIP).stopWhen(() -> true), Status.INTERRUPTED),
        Arguments.of(
            new GlobalSolver().method(Method.ELIMINATE).timeLimit(Duration.ZERO),
            Status.TIME_LIMIT));
  }

  @ParameterizedTest
  @MethodSource("limits")
  void aLimitLeavesAnIncumbentAndAValidBound(GlobalSolver solver, Status expected) {
    Solution solution = solver.recipe(Recipe.of(Relaxation.WORST)).solve(HARD);
    assertThat(solution.status()).isEqualTo(expected);
    assertThat(HARD_OPTIMUM)
        .isBetween(solution.bound().orElseThrow(), solution.objective().orElseThrow() + 1e-6);
  }

  @Test
  void theRootBoundIsTheRelaxationsLpBound() {
    for (Method method : List.of(Method.MILP, Method.SPATIAL)) {
      Solution solution =
          new GlobalSolver()
              .method(method)
              .recipe(Recipe.of(Relaxation.BEST))
              .nodeLimit(1)
              .solve(HARD);
      assertThat(solution.rootBound().orElseThrow()).isCloseTo(-2594.72701341, within(1e-6));
    }
  }
}
