package org.boxcup.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.Samples;
import org.boxcup.format.Pip;
import org.boxcup.generate.BoundDistribution;
import org.boxcup.generate.Generator;
import org.boxcup.generate.Scenario;
import org.boxcup.internal.numerics.Gap;
import org.boxcup.model.Constraint;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Term;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.search.GlobalSolver;
import org.boxcup.search.Method;
import org.boxcup.search.Solution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The two first-order solvers, against GLOP. */
@Tag("slow")
@net.jqwik.api.Tag("slow")
class LargeBoundTest {
  private static final Program LARGE =
      Generator.builder(Scenario.RANDOM).variables(300).terms(2500).build().generate(1, 0);

  /** Grids make ties and zeros, and wild intervals bad scales. */
  private static Program draw(SplittableRandom random) {
    boolean wild = random.nextBoolean();
    return Samples.polynomial(
        random,
        6,
        3,
        false,
        () -> wild ? Samples.wildInterval(random) : Samples.gridInterval(random, -6));
  }

  private static double byGlop(Program program, Relaxation relaxation) {
    return new BoundSolver()
        .solver(LpSolver.GLOP)
        .solve(program, Recipe.of(relaxation))
        .value()
        .orElseThrow();
  }

  private static BoundSolver firstOrder() {
    return new BoundSolver().solver(LpSolver.FIRST_ORDER);
  }

  @Property(seed = "1", tries = 400)
  void agreesWithGlopOnDegenerateAndBadlyScaledBoxes(
      @ForAll long seed, @ForAll Relaxation relaxation) {
    Program program = draw(new SplittableRandom(seed));
    Bound bound = firstOrder().solve(program, Recipe.of(relaxation));
    assertThat(bound.status()).as(Pip.format(program)).isEqualTo(Status.OPTIMAL);
    assertThat(bound.value().orElseThrow())
        .as(Pip.format(program))
        .isCloseTo(byGlop(program, relaxation), within(4e-7 * Samples.size(program)));
    assertThat(
            program.sense().sign() * (Samples.bestCorner(program) - bound.value().orElseThrow())
                + 0.0)
        .isNotNegative();
  }

  @Property(seed = "2", tries = 60)
  void aBoundStoppedAtAnyPassIsValidAndItsGapReachesTheOptimum(
      @ForAll long seed, @ForAll Relaxation relaxation) {
    SplittableRandom random = new SplittableRandom(seed);
    Program program =
        Generator.builder(Scenario.RANDOM)
            .variables(9)
            .terms(30)
            .bounds(new BoundDistribution(BoundDistribution.Kind.INTEGER, -random.nextInt(6), 6))
            .build()
            .generate(seed, 0);
    AtomicInteger polls = new AtomicInteger(random.nextInt(70));
    Bound bound =
        firstOrder()
            .stopWhen(() -> polls.decrementAndGet() < 0)
            .solve(program, Recipe.of(relaxation));
    double optimum = byGlop(program, relaxation);
    assertThat(bound.value().isPresent()).isEqualTo(bound.status() == Status.OPTIMAL);
    assertThat(bound.validBound().orElseThrow()).isLessThanOrEqualTo(optimum + 1e-9);
    assertThat(bound.gap().orElseThrow())
        .isGreaterThanOrEqualTo(
            Math.min(1, Gap.between(optimum, bound.validBound().orElseThrow())) - 1e-9);
  }

  @Test
  void autoTakesItForALargeModelAndNoResultDependsOnTheThreads() {
    Function<Integer, Bound> solve =
        threads ->
            new BoundSolver().gap(1e-3).threads(threads).solve(LARGE, Recipe.of(Relaxation.HYBRID));
    Bound alone = solve.apply(1);
    assertThat(alone.solver()).isEqualTo(LpSolver.FIRST_ORDER);
    assertThat(alone.gap().orElseThrow()).isBetween(1e-9, 1e-3);
    assertThat(solve.apply(3).value()).isEqualTo(alone.value());
    assertThat(
            Bound.of(Generator.of(Scenario.DENSE).generate(1, 0), Recipe.of(Relaxation.HULL))
                .solver())
        .isEqualTo(LpSolver.GLOP);
  }

  @ParameterizedTest
  @EnumSource(LpSolver.class)
  void everySolverLeavesAValidBoundAtALimit(LpSolver solver) {
    Bound stopped =
        new BoundSolver()
            .solver(solver)
            .timeLimit(Duration.ZERO)
            .solve(LARGE, Recipe.of(Relaxation.HULL));
    assertThat(stopped.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(stopped.value()).isEmpty();
    assertThat(stopped.validBound().orElseThrow())
        .isLessThan(Samples.bound(LARGE, Relaxation.HULL));
    assertThat(stopped.gap().orElseThrow()).isPositive();
  }

  @Property(seed = "3", tries = 40)
  void pdlpAgreesWithGlopOnOtherForms(@ForAll long seed, @ForAll Relaxation relaxation) {
    SplittableRandom random = new SplittableRandom(seed);
    Program box = Samples.polynomial(random, 5, 4, true, () -> Samples.gridInterval(random, -6));
    Program program =
        new Program(
            box.variables(),
            box.sense(),
            box.objective(),
            List.of(
                new Constraint(
                    "row",
                    Polynomial.of(Term.of(1, 0), Term.of(2, 1, 2)),
                    Relation.AT_MOST,
                    random.nextInt(-3, 6))));
    Bound expected = Bound.of(program, Recipe.of(relaxation));
    Bound bound = new BoundSolver().solver(LpSolver.PDLP).solve(program, Recipe.of(relaxation));
    assertThat(bound.status()).as(Pip.format(program)).isEqualTo(expected.status());
    assertThat(bound.value().orElse(0))
        .isCloseTo(expected.value().orElse(0), within(1e-6 * Samples.size(program)));
    assertThat(firstOrder().solve(program, Recipe.of(relaxation)).solver())
        .isEqualTo(relaxation == Relaxation.RLT ? LpSolver.CLP : LpSolver.GLOP);
  }

  @Test
  void theRootOfALargeSolveHasAPointAndTheLpsBound() {
    Solution solution = new GlobalSolver().method(Method.SPATIAL).nodeLimit(1).solve(LARGE);
    assertThat(solution.status()).isEqualTo(Status.NODE_LIMIT);
    assertThat(solution.bound().orElseThrow())
        .isCloseTo(
            new BoundSolver()
                .gap(1e-5)
                .solve(LARGE, Recipe.of(Relaxation.LINKED))
                .value()
                .orElseThrow(),
            withinPercentage(0.01));
    assertThat(solution.gap().orElseThrow()).isBetween(0.0, 0.2);
  }
}
