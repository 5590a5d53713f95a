package org.boxcup.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.boxcup.InputException;
import org.boxcup.Labelled;
import org.boxcup.NestedSamples;
import org.boxcup.Samples;
import org.boxcup.format.ModelFile;
import org.boxcup.format.Pip;
import org.boxcup.generate.Generator;
import org.boxcup.generate.Scenario;
import org.boxcup.model.Expression;
import org.boxcup.model.Program;
import org.boxcup.model.ProgramBuilder;
import org.boxcup.solve.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/**
 * Models whose numbers overflow, underflow or cancel. {@code scripts/check-proofs} runs many more
 * through {@link #main}.
 */
public class ExactReadingTest {
  private enum Outcome implements Labelled {
    RIGHT,
    LIMIT,
    REFUSED,
    UNCERTIFIED,
    WRONG
  }

  private static Solution solve(ModelFile model, GlobalSolver solver) {
    return solver.threads(1).objectiveError(model.objectiveError()).solve(model.asWritten());
  }

  private static Outcome check(long seed) throws IOException {
    NestedSamples sample = new NestedSamples(seed);
    Solution solution;
    try {
      ModelFile model =
          ModelFile.read(new ByteArrayInputStream(sample.nl().getBytes(StandardCharsets.UTF_8)));
      solution = solve(model, new GlobalSolver().method(Method.SPATIAL).nodeLimit(12));
    } catch (InputException outOfRange) {
      return Outcome.REFUSED;
    }
    if (solution.proof() != Proof.CERTIFIED) {
      return Outcome.UNCERTIFIED;
    }
    boolean claims =
        List.of(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED).contains(solution.status());
    return isFalse(solution, sample) ? Outcome.WRONG : claims ? Outcome.RIGHT : Outcome.LIMIT;
  }

  private static Optional<BigDecimal> least(NestedSamples sample, List<BigDecimal[]> points) {
    return points.stream()
        .filter(sample::isSurelyFeasible)
        .flatMap(point -> sample.objectiveAt(point).stream())
        .map(NestedSamples.Known::upper)
        .min(Comparator.naturalOrder());
  }

  private static boolean isFalse(Solution solution, NestedSamples sample) {
    if (solution.status() == Status.UNBOUNDED) {
      List<BigDecimal[]> farthest = sample.samples(BigDecimal.ONE.scaleByPowerOfTen(5000));
      Optional<BigDecimal> near =
          least(sample, sample.samples(BigDecimal.ONE.scaleByPowerOfTen(700)));
      Optional<BigDecimal> far = least(sample, farthest);
      return farthest.stream().allMatch(sample::canJudge)
          && near.isPresent()
          && far.isPresent()
          && far.get().compareTo(near.get().subtract(BigDecimal.ONE, MathContext.DECIMAL128)) > 0;
    }
    List<BigDecimal[]> points = new ArrayList<>(sample.samples());
    BigDecimal[] found = solution.point().stream().map(BigDecimal::new).toArray(BigDecimal[]::new);
    if (found.length > 0) {
      points.add(found);
      double claimed = solution.objective().orElseThrow();
      if (solution.status() == Status.OPTIMAL
          && sample
              .objectiveAt(found)
              .filter(
                  known ->
                      Math.abs(known.value().doubleValue() - claimed)
                          > 2e-6 * Math.max(1, Math.abs(claimed)) + known.error().doubleValue())
              .isPresent()) {
        return true;
      }
    }
    return least(sample, points)
        .filter(
            value ->
                solution.status() == Status.INFEASIBLE
                    || solution.bound().stream()
                        .anyMatch(bound -> new BigDecimal(bound).compareTo(value) > 0))
        .isPresent();
  }

  /**
   * Prints the counts for the seeds between two numbers as CSV, and each wrong seed on standard
   * error.
   */
  public static void main(String[] arguments) throws IOException {
    Map<Outcome, Integer> counts = new EnumMap<>(Outcome.class);
    for (long seed = Long.parseLong(arguments[0]); seed < Long.parseLong(arguments[1]); seed++) {
      Outcome outcome = Outcome.WRONG;
      try {
        outcome = check(seed);
      } catch (RuntimeException crash) {
        System.err.println(crash + " at " + Arrays.stream(crash.getStackTrace()).limit(3).toList());
      }
      counts.merge(outcome, 1, Integer::sum);
      if (outcome == Outcome.WRONG) {
        System.err.println(
            "wrong: seed "
                + seed
                + ": "
                + new NestedSamples(seed).nl().replaceFirst("(?s).*C0", "").replace('\n', ' '));
      }
    }
    System.out.println("kind,outcome,models");
    counts.forEach(
        (outcome, count) -> System.out.println("nested," + outcome.label() + "," + count));
  }

  @Test
  void noNestedExpressionGetsAFalseCertificate() throws IOException {
    List<Outcome> outcomes = new ArrayList<>();
    for (long seed = 0; seed < 200; seed++) {
      outcomes.add(check(seed));
    }
    // In these a product of two tiny ranges underflows, or a double-double product overflows.
    for (long seed : new long[] {17100, 30159, 42507}) {
      outcomes.add(check(seed));
    }
    assertThat(outcomes)
        .doesNotContain(Outcome.WRONG)
        .filteredOn(Outcome.RIGHT::equals)
        .hasSizeGreaterThan(100);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/arithmetic/expected.csv", numLinesToSkip = 1)
  void anAwkwardModelGetsItsOptimumAndATrueBound(String file, BigDecimal optimum) {
    ModelFile model = ModelFile.read(Samples.resource("arithmetic/" + file));
    Solution solution = solve(model, new GlobalSolver().nodeLimit(2000));
    double size = Math.abs(optimum.doubleValue());
    // Two of the optima are given to nine or more digits, and the others to all that matter.
    BigDecimal slack =
        new BigDecimal(optimum.precision() > 8 && optimum.precision() < 15 ? 1e-9 * size : 0);

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.proof()).isEqualTo(Proof.CERTIFIED);
    assertThat(solution.objective().orElseThrow())
        .isCloseTo(optimum.doubleValue(), within(2e-6 * size));
    assertThat(
            new BigDecimal(solution.bound().orElseThrow())
                .subtract(optimum)
                .multiply(BigDecimal.valueOf(model.asWritten().sense().sign())))
        .isLessThanOrEqualTo(slack);
  }

  @Test
  void theBestPointsUnderALargeWholeRowAreExact() {
    Program program = ModelFile.read(Samples.resource("arithmetic/large-row.pip")).program();

    assertThat(new GlobalSolver().solveForBest(program, 4))
        .allMatch(solution -> solution.status() == Status.OPTIMAL)
        .extracting(solution -> solution.objective().orElseThrow())
        .containsExactly(7.0, 6.0, 5.0, 5.0);
  }

  @Test
  void aChainOfSumsThatRowsShareHasLinearSize() {
    ProgramBuilder model = new ProgramBuilder();
    Expression running = Expression.of(0);
    for (int index = 0; index < 4000; index++) {
      running = running.times(0.5).plus(model.continuous("x" + index, 0, 1));
      model.atMost("c" + index, running, 1);
    }

    assertThat(model.build().terms().count()).isLessThan(4000 * 150);
  }

  @Test
  void aRowThatRoundsToWholeNumbersStillGivesWay() {
    // In doubles the first row would read x - y >= 1, which the second denies. x = y = 1e18
    // satisfies both.
    Program program =
        Pip.parse(
            "min x st x + 1e-17 x - y >= 1 second: y - x >= 0 bounds x <= 1e18 y <= 1e18 end");

    assertThat(
            new GlobalSolver()
                .nodeLimit(10)
                .method(Method.SPATIAL)
                .solve(program)
                .bound()
                .orElseThrow())
        .isLessThanOrEqualTo(1e17);
  }

  @Test
  void aLongListOfPointsKeepsTheMemoryLimit() {
    Program program = Generator.builder(Scenario.CARDINALITY).variables(18).build().generate(1, 0);
    List<Solution> best =
        new GlobalSolver().threads(1).memoryLimit(1 << 20).solveForBest(program, 100_000);

    assertThat(best)
        .hasSizeBetween(100, 2000)
        .allMatch(solution -> solution.status() == Status.MEMORY_LIMIT);
  }

  @Test
  void aProductOfTinyRangesKeepsItsLargeCoefficient() {
    Program program =
        Pip.parse("min -1e300 x y + 1e100 x st x - y <= 0 bounds x <= 2e-200 y <= 2e-200 end");

    // The corner gives -4e-100 + 2e-100.
    assertThat(
            new GlobalSolver()
                .method(Method.SPATIAL)
                .nodeLimit(20)
                .solve(program)
                .bound()
                .orElseThrow())
        .isLessThanOrEqualTo(-1.99e-100);
  }
}
