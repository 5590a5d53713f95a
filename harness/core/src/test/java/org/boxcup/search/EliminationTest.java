package org.boxcup.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.Samples;
import org.boxcup.format.Pip;
import org.boxcup.generate.Generator;
import org.boxcup.generate.Scenario;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Domain;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;
import org.boxcup.solve.Status;
import org.junit.jupiter.api.Test;

class EliminationTest {
  private static GlobalSolver solver() {
    return new GlobalSolver().method(Method.ELIMINATE);
  }

  @Property(seed = "1", tries = 60)
  void anyMemoryBudgetGivesTheBestCorner(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Program program = Samples.polynomial(random, 9, 6, false, () -> Samples.wildInterval(random));
    Solution solution = solver().memoryLimit(100L << random.nextInt(8)).solve(program);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective().orElseThrow())
        .isCloseTo(Samples.bestCorner(program), withinPercentage(1e-4));
  }

  @Property(seed = "2", tries = 40)
  void smallIntegersMatchEnumeration(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Program drawn =
        Samples.polynomial(
            random, 3, 5, true, () -> Interval.of(-random.nextInt(4), random.nextInt(4)));
    Program program =
        drawn.withVariables(
            drawn.variables().stream()
                .map(variable -> new Variable(variable.name(), variable.bounds(), Domain.INTEGER))
                .toList());
    int sign = program.sense().sign();
    double expected =
        sign
            * Samples.wholePoints(program)
                .mapToDouble(point -> sign * Samples.exactValue(program, point).doubleValue())
                .min()
                .orElseThrow();
    assertThat(solver().solve(program).objective().orElseThrow()).isCloseTo(expected, within(1e-9));
  }

  @Test
  void tablesOfSeveralBlocksGiveTheBestCorner() {
    Program program =
        Generator.builder(Scenario.RANDOM).variables(13).terms(60).build().generate(1, 0);
    Solution solution = solver().solve(program);
    assertThat(solution.objective().orElseThrow()).isEqualTo(Samples.bestCorner(program));
    assertThat(solution.ran()).containsExactly(Method.ELIMINATE);
  }

  @Test
  void aConcaveVariableNeedsOnlyItsEndsAndAConvexOneIsRefused() {
    assertThat(
            solver()
                .solve(Pip.parse("min - x^2 + x y bounds -1 <= x <= 2 -3 <= y <= 1 end"))
                .objective())
        .hasValue(-10);
    assertThatThrownBy(() -> solver().solve(Pip.parse("min x^2 - x bounds x <= 2 end")))
        .hasMessageContainingAll("the best x may lie anywhere", "spatial");
  }

  @Test
  void aModelThatWouldTakeAgesStopsWhenAsked() {
    Program wide = Generator.builder(Scenario.DENSE).variables(60).degree(2).build().generate(1, 0);
    AtomicInteger polls = new AtomicInteger();
    Solution solution =
        solver().memoryLimit(1 << 16).stopWhen(() -> polls.incrementAndGet() > 200).solve(wide);
    assertThat(solution.status()).isEqualTo(Status.INTERRUPTED);
    assertThat(solution.bound().orElseThrow()).isLessThan(solution.objective().orElseThrow());
  }
}
