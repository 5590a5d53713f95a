package org.boxcup.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.Samples;
import org.boxcup.format.Pip;
import org.boxcup.generate.Generator;
import org.boxcup.generate.Scenario;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Domain;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Sense;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.solve.PartStatistics;
import org.boxcup.solve.Status;
import org.boxcup.solve.internal.Observer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
@net.jqwik.api.Tag("slow")
class CornersTest {
  private static final Observer NO_HEURISTICS =
      new Observer() {
        @Override
        public boolean allowsHeuristics() {
          return false;
        }
      };

  private static GlobalSolver solver(int threads) {
    return new GlobalSolver().method(Method.CORNERS).threads(threads).gaps(0, 0);
  }

  private static Program hard(Scenario scenario, int variables, int terms) {
    return Generator.builder(scenario).variables(variables).terms(terms).build().generate(1, 0);
  }

  /**
   * Any signs, fixed and binary variables, ties or fractions, and sometimes two independent halves.
   */
  private static Program draw(SplittableRandom random) {
    int size = random.nextInt(1, 13);
    int degree = random.nextInt(1, 7);
    boolean whole = random.nextBoolean();
    boolean halves = size > 9 && random.nextInt(3) == 0;
    double scale = whole ? 1 : Math.pow(10, random.nextInt(-4, 11));
    int kind = random.nextInt(4);
    List<Variable> variables =
        IntStream.range(0, size)
            .mapToObj(
                index ->
                    new Variable(
                        "x" + index,
                        kind == 0
                            ? Interval.of(0, 1)
                            : kind == 1
                                ? Interval.of(-1, 1)
                                : random.nextInt(8) == 0
                                    ? Interval.point(random.nextInt(-2, 3))
                                    : whole
                                        ? Interval.of(random.nextInt(-4, 1), random.nextInt(1, 5))
                                        : Interval.of(
                                            random.nextDouble(-3, 1), random.nextDouble(1, 3)),
                        kind == 0 && random.nextBoolean() ? Domain.INTEGER : Domain.CONTINUOUS))
            .toList();
    List<Term> terms = new ArrayList<>();
    for (int left = random.nextInt(1, 6 * size); left > 0; left--) {
      int from = halves ? left % 2 * (size / 2) : 0;
      int to = halves ? from + size / 2 : size;
      int[] factors =
          random
              .ints(from, to)
              .distinct()
              .limit(
                  Math.min(
                      to - from, random.nextInt(3) == 0 ? random.nextInt(1, degree + 1) : degree))
              .toArray();
      terms.add(
          Term.of(
              whole
                  ? random.nextInt(1, 3) * (random.nextBoolean() ? 1 : -1)
                  : scale * random.nextGaussian(),
              factors));
    }
    return new Program(
        variables,
        Samples.pick(random, Sense.values()),
        new Polynomial(whole ? 0 : scale, terms),
        List.of());
  }

  /** The least signed value, in doubles and then exactly for those that come near. */
  private static BigDecimal visitEveryCorner(Program program) {
    int size = program.variables().size();
    int sign = program.sense().sign();
    List<double[]> corners =
        IntStream.range(0, 1 << size)
            .mapToObj(
                bits ->
                    IntStream.range(0, size)
                        .mapToDouble(
                            index ->
                                program
                                    .variables()
                                    .get(index)
                                    .bounds()
                                    .cheapest(((bits >> index) & 1) - 0.5))
                        .toArray())
            .toList();
    double[] values =
        corners.stream()
            .mapToDouble(
                corner ->
                    sign
                        * program.objective().terms().stream()
                            .mapToDouble(term -> term.valueAt(corner))
                            .sum())
            .toArray();
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    return IntStream.range(0, values.length)
        .filter(index -> values[index] <= range.getMin() + 1e-9 * (range.getMax() - range.getMin()))
        .mapToObj(
            index ->
                Samples.exactValue(program, corners.get(index)).multiply(BigDecimal.valueOf(sign)))
        .min(Comparator.naturalOrder())
        .orElseThrow();
  }

  private static void assertAgrees(Program program, int threads) {
    Solution solution = solver(threads).nodeLimit(100_000).solve(program, NO_HEURISTICS);
    BigDecimal optimum = visitEveryCorner(program);
    int sign = program.sense().sign();
    double size = 1e-12 * program.objective().range(program.variables()).width();
    assertThat(solution.proof()).isEqualTo(Proof.CERTIFIED);
    assertThat(solution.status()).isIn(Status.OPTIMAL, Status.PRECISION_LIMIT);
    assertThat(new BigDecimal(sign * solution.bound().orElseThrow()))
        .as(Pip.format(program))
        .isLessThanOrEqualTo(optimum);
    assertThat(sign * solution.bound().orElseThrow())
        .as(Pip.format(program))
        .isCloseTo(optimum.doubleValue(), within(size + Math.ulp(optimum.doubleValue())));
    assertThat(sign * solution.objective().orElseThrow())
        .as(Pip.format(program))
        .isCloseTo(optimum.doubleValue(), within(size));
  }

  @Property(seed = "1", tries = 600)
  void agreesWithVisitingEveryCorner(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    assertAgrees(draw(random), random.nextInt(1, 4));
  }

  /** These are large enough for trees of some depth, and for cycles. */
  @Property(seed = "1", tries = 80)
  void agreesWithElimination(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Scenario scenario =
        Samples.pick(
            random, new Scenario[] {Scenario.UNIT, Scenario.SPIN, Scenario.MIXED, Scenario.PLAIN});
    Program program =
        Generator.builder(scenario)
            .variables(random.nextInt(18, 22))
            .degree(random.nextInt(2, 5))
            .terms(random.nextInt(30, 150))
            .build()
            .generate(seed, 0);
    Solution solution = solver(random.nextInt(1, 4)).solve(program, NO_HEURISTICS);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.ran()).containsExactly(Method.CORNERS);
    assertThat(solution.objective())
        .isEqualTo(new GlobalSolver().method(Method.ELIMINATE).solve(program).objective());
  }

  @Test
  void oneThreadRepeatsItsNodesAndAnyCountFindsTheSameOptimum() {
    Program program = hard(Scenario.SPIN, 34, 140);
    Solution first = solver(1).solve(program);
    assertThat(first.nodes()).isGreaterThan(100).isEqualTo(solver(1).solve(program).nodes());
    assertThat(solver(4).solve(program).objective()).isEqualTo(first.objective());
    assertThat(first.statistics())
        .extracting(PartStatistics::name)
        .contains("corners", "annealing");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void everyLimitLeavesAPointAndAValidBound(int threads) {
    Program program = hard(Scenario.SPIN, 34, 140);
    double optimum = solver(1).solve(program).objective().orElseThrow();
    Map.of(
            Status.NODE_LIMIT,
            solver(threads).nodeLimit(30),
            Status.MEMORY_LIMIT,
            solver(threads).memoryLimit(30_000),
            Status.TIME_LIMIT,
            solver(threads).timeLimit(Duration.ZERO),
            Status.INTERRUPTED,
            solver(threads).stopWhen(() -> true))
        .forEach(
            (status, solver) -> {
              Solution solution = solver.solve(program);
              assertThat(solution.status()).isEqualTo(status);
              assertThat(optimum)
                  .isBetween(solution.bound().orElseThrow(), solution.objective().orElseThrow());
              // The memory limit is passed within a few levels, and the others stop after the root.
              assertThat(solution.nodes())
                  .isLessThanOrEqualTo(
                      status == Status.NODE_LIMIT || status == Status.MEMORY_LIMIT ? 30 : 1);
            });
  }

  /** Without cycle inequalities, the bound of a spin quadratic lets every term have its way. */
  @Test
  void cyclesTightenTheRootOfAMaxCut() {
    Program program =
        Generator.builder(Scenario.SPIN).variables(60).degree(2).terms(150).build().generate(1, 0);
    Solution solution = solver(1).solve(program);
    double withoutCycles =
        -program.objective().terms().stream()
            .mapToDouble(term -> Math.abs(term.coefficient()))
            .sum();
    double optimum = solution.objective().orElseThrow();
    assertThat(solution.rootBound().orElseThrow())
        .isBetween(optimum + 0.15 * (withoutCycles - optimum), optimum);
  }

  /** (Σ s)² is at least 1 for an odd number of spins, so Σ sᵢ·sⱼ is at least (1 − 41) / 2. */
  @Test
  void theSemidefiniteBoundClosesACompleteGraphAtItsRoot() {
    Program dense =
        Generator.builder(Scenario.SPIN).variables(41).degree(2).terms(820).build().generate(1, 0);
    List<Term> terms =
        dense.objective().terms().stream().map(term -> new Term(1, term.factors())).toList();
    Solution solution =
        solver(1).nodeLimit(1).solve(Program.overBox(dense.variables(), new Polynomial(0, terms)));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).hasValue(-20);
  }

  /** Cycles alone take thousands of nodes here, and they are what runs without a first point. */
  @Test
  void aDenseQuadraticTakesFewNodesOnAnyCountOfThreads() {
    Program program =
        Generator.builder(Scenario.SPIN).variables(44).degree(2).terms(900).build().generate(1, 0);
    Solution withCycles = solver(1).solve(program, NO_HEURISTICS);
    Solution first = solver(1).solve(program);
    assertThat(first.nodes())
        .isBetween(2L, withCycles.nodes() / 20)
        .isEqualTo(solver(1).solve(program).nodes());
    assertThat(List.of(first, solver(3).solve(program)))
        .allSatisfy(
            solution -> {
              assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
              assertThat(solution.bound()).isEqualTo(withCycles.objective());
            });
  }

  @Test
  void independentPartsDoNotMultiplyTheirTrees() {
    Program part = hard(Scenario.SPIN, 20, 90);
    List<Variable> variables =
        IntStream.range(0, 160)
            .mapToObj(index -> new Variable("x" + index, Interval.of(-1, 1), Domain.CONTINUOUS))
            .toList();
    List<Term> terms =
        IntStream.range(0, 8)
            .boxed()
            .flatMap(
                copy ->
                    part.objective().terms().stream()
                        .map(
                            term ->
                                Term.of(
                                    term.coefficient(),
                                    term.factors().stream()
                                        .mapToInt(factor -> factor.variable() + 20 * copy)
                                        .toArray())))
            .toList();
    Solution solution =
        solver(1)
            .nodeLimit(2000)
            .solve(Program.overBox(variables, new Polynomial(0, terms)), NO_HEURISTICS);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective())
        .hasValue(
            8 * new GlobalSolver().method(Method.ELIMINATE).solve(part).objective().orElseThrow());
  }

  @Test
  void saysWhyAModelIsNotForIt() {
    assertThatThrownBy(() -> solver(1).solve(Pip.parse("min x^2 - x y bounds x <= 1 y <= 1 end")))
        .hasMessageContainingAll("the best x may lie anywhere", "auto or spatial");
    assertThatThrownBy(
            () -> solver(1).solve(Pip.parse("min x y st x + y >= 1 bounds x <= 1 y <= 1 end")))
        .hasMessageContaining("the best x may lie anywhere");
  }

  /**
   * A spin model of even degree is the same with all signs flipped, and one with a field is not.
   */
  @Property(seed = "1", tries = 30)
  void eliminationInLittleMemoryAgreesWithAndWithoutSymmetry(
      @ForAll long seed, @ForAll boolean even) {
    Program program =
        Generator.builder(Scenario.SPIN)
            .variables(12)
            .degree(even ? 4 : 3)
            .terms(80)
            .build()
            .generate(seed, 0);
    assertThat(
            new GlobalSolver()
                .method(Method.ELIMINATE)
                .memoryLimit(2000)
                .solve(program)
                .objective())
        .hasValue(visitEveryCorner(program).doubleValue());
  }
}
