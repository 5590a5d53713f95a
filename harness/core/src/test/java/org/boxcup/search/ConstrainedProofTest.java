package org.boxcup.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;
import org.boxcup.InputException;
import org.boxcup.Labelled;
import org.boxcup.Samples;
import org.boxcup.format.Pip;
import org.boxcup.model.Program;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.search.internal.incumbent.Incumbent;
import org.boxcup.solve.Bound;
import org.boxcup.solve.Status;
import org.boxcup.solve.internal.presolve.Presolve;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What says {@code certified} must hold in exact arithmetic, under constraints too. */
public class ConstrainedProofTest {
  private static final Method[] METHODS = {
    Method.AUTO, Method.AUTO, Method.SPATIAL, Method.SPATIAL, Method.SCIP
  };

  /** How an answer compares with the truth. */
  enum Outcome implements Labelled {
    RIGHT,
    /** Its point holds only within the tolerance, and is better than any exact one. */
    WITHIN_TOLERANCE,
    LIMIT,
    FALSE
  }

  private record Result(Proof proof, Outcome outcome, String description) {}

  @Property(seed = "1", tries = 240)
  void noCertifiedClaimIsFalse(@ForAll long seed, @ForAll ConstrainedTraps.Kind kind) {
    Result result = check(kind, seed);
    assertThat(result.proof() == Proof.CERTIFIED && result.outcome() == Outcome.FALSE)
        .as(result.description())
        .isFalse();
  }

  /** Proofs must not be bought by giving up. */
  @Test
  void nearlyAllModelsAreProved() {
    assertThat(
            IntStream.range(0, 120)
                .mapToObj(seed -> check(kindOf(seed), seed))
                .filter(result -> result.outcome() == Outcome.RIGHT))
        .hasSizeGreaterThan(105);
  }

  @ParameterizedTest
  @CsvSource({
    "nearly-parallel, optimal, 200000000001", "far-wedge, optimal, 1.0000221222e12",
        "nearly-square, unbounded, 0", "small-reduced-cost, optimal, -2.0000889",
    "almost-a-ray, optimal, 1e14", "almost-a-ray-decimal, optimal, 1e10",
        "objective-variable-thirds, optimal, 0", "rounded-integer-bound, optimal, 9",
    "prime-product, infeasible, 0", "four-factor, optimal, 304"
  })
  void theAwkwardFilesGetTheirTrueAnswers(String name, String status, double optimum) {
    for (Relaxation relaxation : List.of(Relaxation.RLT, Relaxation.HULL)) {
      Solution solution =
          new GlobalSolver()
              .method(Method.SPATIAL)
              .recipe(Recipe.of(relaxation))
              .nodeLimit(5000)
              .solve(Pip.read(Samples.resource("awkward/proofs/" + name + ".pip")));
      assertThat(solution.status().label()).isEqualTo(status);
      assertThat(solution.proof()).isEqualTo(Proof.CERTIFIED);
      assertThat(solution.objective().orElse(0))
          .isCloseTo(optimum, within(1e-9 + 2e-6 * Math.abs(optimum)));
    }
  }

  @Test
  void theViolationIsTheLargestAbsoluteMiss() {
    Solution solution =
        new GlobalSolver()
            .solve(Pip.parse("min x y st a: 3 x = 1 b: x = 0.3333333 bounds y <= 1 end"));
    double x = solution.point().get(0);
    assertThat(solution.violation().orElseThrow())
        .isCloseTo(Math.max(Math.abs(3 * x - 1), Math.abs(x - 0.3333333)), within(1e-15))
        .isPositive();
  }

  @Test
  void aRowOfIntegersHasNoTolerance() {
    Program program =
        Pip.parse(
            "min x st 20000000 x - 20000000 y = 1 bounds x <= 1000000000 y <= 1000000000 general x"
                + " y end");
    assertThat(
            new Incumbent(Presolve.none(Pip.parse("min x + y st x - y = 1 general x y end")), 0, 0)
                .offerPoint(new double[] {1e16, 1e16}))
        .isFalse();
    assertThat(new GlobalSolver().method(Method.SPATIAL).nodeLimit(50).solve(program).point())
        .isEmpty();
  }

  /**
   * Runs the models from the first argument to before the second, and prints the count of each
   * outcome.
   */
  public static void main(String[] arguments) {
    Map<String, Integer> counts = new TreeMap<>();
    for (int seed = Integer.parseInt(arguments[0]); seed < Integer.parseInt(arguments[1]); seed++) {
      Result result = check(kindOf(seed), seed);
      if (result.outcome() == Outcome.FALSE
          || (arguments.length > 2 && result.outcome().label().equals(arguments[2]))) {
        System.err.println(seed + ": " + result.description());
      }
      counts.merge(
          kindOf(seed).name().toLowerCase(Locale.ROOT)
              + ","
              + result.proof().label()
              + ","
              + result.outcome().label(),
          1,
          Integer::sum);
    }
    System.out.println("kind,proof,outcome,models");
    counts.forEach((key, count) -> System.out.println(key + "," + count));
  }

  private static ConstrainedTraps.Kind kindOf(int seed) {
    return List.of(ConstrainedTraps.Kind.values())
        .get(seed % ConstrainedTraps.Kind.values().length);
  }

  private static Result check(ConstrainedTraps.Kind kind, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Program program = ConstrainedTraps.draw(kind, random);
    Recipe recipe =
        Recipe.of(
            random.nextBoolean() ? Relaxation.RLT : Samples.pick(random, Relaxation.values()));
    Method method = Samples.pick(random, METHODS);
    Solution solution =
        new GlobalSolver()
            .method(method)
            .recipe(recipe)
            .nodeLimit(300)
            .timeLimit(Duration.ofSeconds(5))
            .solve(program);
    RationalOracle.Answer truth = RationalOracle.of(program);
    List<RationalOracle.Answer> readings =
        kind == ConstrainedTraps.Kind.TYPED_DECIMALS
            ? List.of(truth, RationalOracle.onPaper(program))
            : List.of(truth);
    String description =
        kind
            + " "
            + method
            + " "
            + recipe
            + ": "
            + solution.status()
            + " "
            + solution.proof()
            + " "
            + solution.objective()
            + " "
            + solution.bound()
            + " "
            + solution.point()
            + ", truth "
            + truth.least().map(BigFraction::doubleValue)
            + "\n"
            + Pip.format(program);
    Optional<Bound> bound = lpBound(program, recipe);
    if (bound.isPresent()
        && readings.stream()
            .anyMatch(
                answer ->
                    cutsOff(bound.get().status(), bound.get().validBound(), answer, program))) {
      return new Result(Proof.CERTIFIED, Outcome.FALSE, bound.get() + " " + description);
    }
    boolean wrong =
        readings.stream()
            .anyMatch(answer -> cutsOff(solution.status(), solution.bound(), answer, program));
    return new Result(
        solution.proof(),
        wrong || !isFeasible(solution.point(), program)
            ? Outcome.FALSE
            : outcome(solution, readings, program),
        description);
  }

  private static Optional<Bound> lpBound(Program program, Recipe recipe) {
    try {
      return Optional.of(Bound.of(program, recipe));
    } catch (InputException noFiniteBounds) {
      return Optional.empty();
    }
  }

  private static boolean cutsOff(
      Status status, OptionalDouble bound, RationalOracle.Answer truth, Program program) {
    return truth.least().isPresent()
        && (status == Status.INFEASIBLE
            || bound.stream()
                .anyMatch(
                    value ->
                        RationalOracle.compare(
                                BigFraction.from(program.sense().sign() * value),
                                truth.least().get())
                            > 0));
  }

  private static Outcome outcome(
      Solution solution, List<RationalOracle.Answer> readings, Program program) {
    RationalOracle.Answer truth = readings.get(0);
    return switch (solution.status()) {
      case INFEASIBLE -> Outcome.RIGHT;
      case UNBOUNDED -> truth.isUnbounded() ? Outcome.RIGHT : Outcome.FALSE;
      case OPTIMAL -> {
        double value = program.sense().sign() * solution.objective().orElseThrow();
        boolean attained =
            readings.stream()
                .flatMap(answer -> answer.least().stream())
                .anyMatch(
                    least -> least.doubleValue() - value <= 1e-5 * Math.max(1, Math.abs(value)));
        yield solution.gap().orElseThrow() > 1e-6
            ? Outcome.FALSE
            : attained ? Outcome.RIGHT : Outcome.WITHIN_TOLERANCE;
      }
      default -> Outcome.LIMIT;
    };
  }

  /** By the manual's rule, at its loosest. */
  private static boolean isFeasible(List<Double> values, Program program) {
    double[] point = values.stream().mapToDouble(Double::doubleValue).toArray();
    return values.isEmpty()
        || program.constraints().stream()
            .allMatch(
                row -> {
                  double excess =
                      Samples.exactValue(Program.overBox(program.variables(), row.body()), point)
                          .subtract(new BigDecimal(row.rightSide()))
                          .doubleValue();
                  double largest =
                      row.body().terms().stream()
                          .mapToDouble(term -> Math.abs(term.valueAt(point)))
                          .max()
                          .orElse(0);
                  boolean whole =
                      row.body().terms().stream()
                          .allMatch(
                              term ->
                                  term.coefficient() % 1 == 0
                                      && term.factors().stream()
                                          .allMatch(
                                              factor ->
                                                  program
                                                      .variables()
                                                      .get(factor.variable())
                                                      .isInteger()));
                  return Math.abs(excess - row.relation().allowed(0).clamp(excess))
                      <= (whole ? 0 : 1e-6 * Math.max(1, Math.min(1e3, largest)) + 2e-15 * largest);
                });
  }
}
