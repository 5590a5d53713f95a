package org.boxcup.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.Samples;
import org.boxcup.format.Pip;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Constraint;
import org.boxcup.model.Domain;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Sense;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.relax.Relaxation;
import org.boxcup.solve.Status;
import org.boxcup.solve.internal.Observer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Small constrained programs, against enumeration of their whole points. */
@Tag("slow")
@net.jqwik.api.Tag("slow")
class ConstrainedTest {
  private static final Method[] METHODS = {Method.AUTO, Method.SPATIAL, Method.SCIP};

  private static Polynomial polynomial(SplittableRandom random) {
    return new Polynomial(
        0,
        Stream.generate(
                () ->
                    Term.of(
                        random.nextInt(-5, 6), random.ints(random.nextInt(1, 5), 0, 4).toArray()))
            .limit(4)
            .toList());
  }

  private static Program draw(SplittableRandom random) {
    List<Variable> variables =
        IntStream.range(0, 4)
            .mapToObj(
                index ->
                    new Variable(
                        "n" + index,
                        index == 0
                            ? Interval.of(0, 1)
                            : Interval.of(-random.nextInt(3), random.nextInt(1, 4)),
                        Domain.INTEGER))
            .toList();
    List<Constraint> rows =
        new ArrayList<>(
            List.of(
                new Constraint(
                    "big",
                    Polynomial.of(
                        Term.of(1, 1, 2), Term.of(-Math.pow(10, random.nextInt(1, 6)), 0)),
                    Relation.AT_MOST,
                    0)));
    IntStream.range(0, 2)
        .forEach(
            index ->
                rows.add(
                    new Constraint(
                        "c" + index,
                        polynomial(random),
                        Samples.pick(random, Relation.values()),
                        random.nextInt(-5, 6))));
    return new Program(variables, Samples.pick(random, Sense.values()), polynomial(random), rows);
  }

  /**
   * The same points, with each integer a continuous variable that a polynomial equation pins to its
   * values.
   */
  private static Program continuous(Program program) {
    List<Constraint> rows = new ArrayList<>(program.constraints());
    for (int index = 0; index < program.variables().size(); index++) {
      Interval bounds = program.variables().get(index).bounds();
      double[] coefficients = new double[(int) bounds.width() + 2];
      coefficients[0] = 1;
      for (double root = bounds.lower(); root <= bounds.upper(); root++) {
        for (int power = coefficients.length - 1; power >= 0; power--) {
          coefficients[power] =
              (power == 0 ? 0 : coefficients[power - 1]) - root * coefficients[power];
        }
      }
      int variable = index;
      rows.add(
          new Constraint(
              "whole" + index,
              new Polynomial(
                  coefficients[0],
                  IntStream.range(1, coefficients.length)
                      .mapToObj(
                          power ->
                              new Term(coefficients[power], List.of(new Factor(variable, power))))
                      .toList()),
              Relation.EQUAL,
              0));
    }
    return new Program(
        program.variables().stream()
            .map(variable -> new Variable(variable.name(), variable.bounds(), Domain.CONTINUOUS))
            .toList(),
        program.sense(),
        program.objective(),
        rows);
  }

  private static void assertMatchesEnumeration(
      Solution solution, Program program, double tolerance) {
    int sign = program.sense().sign();
    OptionalDouble least =
        Samples.wholePoints(program)
            .filter(
                point ->
                    program.constraints().stream()
                        .allMatch(
                            row ->
                                row.allowed().clamp(row.body().valueAt(point))
                                    == row.body().valueAt(point)))
            .mapToDouble(point -> sign * program.objective().valueAt(point))
            .min();
    assertThat(solution.status())
        .as(solution + Pip.format(program))
        .isEqualTo(least.isPresent() ? Status.OPTIMAL : Status.INFEASIBLE);
    if (least.isPresent()) {
      assertThat(sign * solution.objective().orElseThrow())
          .as(Pip.format(program))
          .isCloseTo(least.getAsDouble(), within(tolerance));
      assertThat(sign * solution.bound().orElseThrow()).isLessThanOrEqualTo(least.getAsDouble());
    }
  }

  @Property(seed = "1", tries = 150)
  void integersMatchEnumeration(
      @ForAll long seed, @ForAll Relaxation relaxation, @ForAll Branching rule) {
    SplittableRandom random = new SplittableRandom(seed);
    Program program = draw(random);
    assertMatchesEnumeration(
        new GlobalSolver()
            .method(Samples.pick(random, METHODS))
            .recipe(Samples.recipe(random, relaxation))
            .branching(rule)
            .solve(program),
        program,
        0);
  }

  @Property(seed = "2", tries = 40)
  void soDoContinuousVariablesUnderEquations(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Program program = draw(random);
    assertMatchesEnumeration(
        new GlobalSolver().method(Samples.pick(random, METHODS)).solve(continuous(program)),
        program,
        1e-4);
  }

  @Property(seed = "3", tries = 30)
  void aFreeSlackMakesEveryFeasibleProgramUnbounded(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Program program = draw(random);
    List<Variable> variables =
        Stream.concat(
                program.variables().stream(),
                Stream.of(Variable.continuous("t", 0, Double.POSITIVE_INFINITY)))
            .toList();
    Polynomial objective =
        new Polynomial(
            0,
            Stream.concat(
                    program.objective().terms().stream(),
                    Stream.of(Term.of(-program.sense().sign(), 4)))
                .toList());
    boolean feasible = new GlobalSolver().solve(program).status() == Status.OPTIMAL;
    assertThat(
            new GlobalSolver()
                .method(Samples.pick(random, METHODS))
                .solve(new Program(variables, program.sense(), objective, program.constraints()))
                .status())
        .isEqualTo(feasible ? Status.UNBOUNDED : Status.INFEASIBLE);
  }

  @Property(seed = "4", tries = 100)
  void tighteningKeepsEveryFeasiblePoint(@ForAll long seed) {
    Program program = draw(new SplittableRandom(seed));
    Optional<Program> tight = TightBounds.of(continuous(program), Duration.ofMinutes(1));
    Samples.wholePoints(program)
        .filter(
            point ->
                program.constraints().stream()
                    .allMatch(
                        row ->
                            row.allowed().clamp(row.body().valueAt(point))
                                == row.body().valueAt(point)))
        .forEach(
            point ->
                IntStream.range(0, point.length)
                    .forEach(
                        index ->
                            assertThat(
                                    tight
                                        .orElseThrow()
                                        .variables()
                                        .get(index)
                                        .bounds()
                                        .clamp(point[index]))
                                .isCloseTo(point[index], within(0.0))));
  }

  @Test
  void tighteningFindsBoundsThatOnlySeveralRowsOrAConvexOneImply() {
    List<Variable> variables =
        TightBounds.of(
                Pip.parse(
                    "min x y + z^2 st a: x + y <= 3 b: x - y <= 1 c: z^2 - 4 z <= 5 bounds z free y"
                        + " free end"),
                Duration.ofMinutes(1))
            .orElseThrow()
            .variables();
    assertThat(variables.get(0).bounds().upper()).isBetween(2.0, 2.0001);
    assertThat(variables.get(2).bounds().lower()).isBetween(-1.01, -1.0);
    assertThat(variables.get(2).bounds().upper()).isBetween(5.0, 5.01);
  }

  @Test
  void scipsProofIsMarkedAndItsPointIsRepaired() {
    Solution solution =
        new GlobalSolver()
            .method(Method.SCIP)
            .gaps(1e-4, 0)
            .solve(
                Pip.parse(
                    "min x + y + z st c: x y z = 27 d: x - y >= 0 bounds 1 <= x 1 <= y 1 <= z"
                        + " end"));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.proof()).isEqualTo(Proof.SOLVER);
    assertThat(solution.objective().orElseThrow()).isCloseTo(9, within(1e-3));
    assertThat(solution.point().stream().reduce(1.0, (left, right) -> left * right))
        .isCloseTo(27, within(1e-7));
  }

  /** Each has a point far out that is feasible, and better than any near one. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "min x - 1e-7 y st y - x^3 = 0 b: x + y >= 2 end",
        "min x^2 - 1e-12 y st y - x^3 = 0 b: x + y >= 2 end",
        "min x st y - x^8 = 0 b: x >= 1000 end",
        "min a st a >= 1\n b - 1e4 a >= 0\n c - 1e4 b >= 0\n d - 1e4 c >= 0\n f - 1e4 d >= 0\n"
            + " g - 1e4 f >= 0\n h - 1e4 g >= 0 end"
      })
  void scipIsNotBelievedWhereItsTolerancesHideFarPoints(String model) {
    Solution solution =
        new GlobalSolver().method(Method.SCIP).nodeLimit(300).solve(Pip.parse(model));
    assertThat(solution.status()).isNotEqualTo(Status.INFEASIBLE);
    assertThat(solution.proof()).isEqualTo(Proof.CERTIFIED);
  }

  @Test
  void scipDoesNotCallAFarWedgeInfeasible() {
    Solution solution =
        new GlobalSolver()
            .method(Method.SCIP)
            .solve(Pip.parse("min x st x - y >= 1 b: y - 0.999999999 x >= 0 end"));
    double optimum = 1 / (1 - 0.999999999);
    assertThat(solution.objective().orElseThrow()).isCloseTo(optimum, within(1e-6 * optimum));
    assertThat(solution.bound().orElseThrow()).isLessThanOrEqualTo(optimum);
  }

  @Test
  void rowsThatHoldOnlyWithinTheToleranceAreFeasible() {
    assertThat(
            new GlobalSolver()
                .solve(Pip.parse("min x y st a: 3 x = 1 b: x = 0.3333333 bounds y <= 1 end"))
                .status())
        .isEqualTo(Status.OPTIMAL);
    assertThat(
            new GlobalSolver()
                .solve(Pip.parse("min x y st a: 3 x = 1 b: x = 0.3333 bounds y <= 1 end"))
                .status())
        .isEqualTo(Status.INFEASIBLE);
  }

  /** Along the chain x2000 is at most 2001, and the search is stopped at its first heuristic. */
  @Test
  void aLimitBeforeTheFirstLpLeavesTheBoundThatTheRowsImply() {
    String chain =
        IntStream.range(0, 2000)
            .mapToObj(link -> " x" + (link + 1) + " - x" + link + " <= 1")
            .collect(Collectors.joining("\n"));
    AtomicBoolean stopped = new AtomicBoolean();
    Observer stopper =
        new Observer() {
          @Override
          public boolean allowsHeuristics() {
            stopped.set(true);
            return false;
          }
        };
    Solution solution =
        new GlobalSolver()
            .method(Method.SPATIAL)
            .stopWhen(stopped::get)
            .solve(Pip.parse("max x0 x2000 st " + chain + " bounds x0 <= 1 end"), stopper);
    assertThat(solution.status()).isEqualTo(Status.INTERRUPTED);
    assertThat(solution.bound()).hasValue(2001);
  }
}
