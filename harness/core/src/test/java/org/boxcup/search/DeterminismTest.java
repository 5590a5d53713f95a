package org.boxcup.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.boxcup.format.Pip;
import org.boxcup.generate.Generator;
import org.boxcup.generate.Scenario;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.solve.Status;
import org.boxcup.solve.internal.Observer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** On one thread, the clock and the time limit change nothing but where a solve stops. */
class DeterminismTest {
  private static final Duration UNREACHED = Duration.ofDays(3650);

  /** Between them they come to every method, and to SCIP's pauses. */
  static Stream<Arguments> solves() {
    Program packing =
        Pip.parse(
            "max r st a: x1^2 - 2 x1 x2 + x2^2 + y1^2 - 2 y1 y2 + y2^2 - r >= 0 b: x1^2 - 2 x1 x3 +"
                + " x3^2 + y1^2 - 2 y1 y3 + y3^2 - r >= 0 c: x3^2 - 2 x3 x2 + x2^2 + y3^2 - 2 y3 y2"
                + " + y2^2 - r >= 0 bounds x1 <= 1 x2 <= 1 x3 <= 1 y1 <= 1 y2 <= 1 y3 <= 1 r <= 2"
                + " end");
    return Stream.of(
        Arguments.of(
            Method.AUTO,
            Generator.builder(Scenario.SPIN).variables(22).terms(500).build().generate(1, 0),
            Method.ELIMINATE),
        Arguments.of(Method.AUTO, packing, Method.SPATIAL),
        Arguments.of(
            Method.MILP,
            Generator.builder(Scenario.SPIN).variables(11).terms(60).build().generate(1, 0),
            Method.MILP));
  }

  /** Each reading of this clock moves it on by the same step. */
  private static Solution solve(Method method, Program program, Duration limit, long step) {
    AtomicLong now = new AtomicLong();
    return new GlobalSolver()
        .threads(1)
        .method(method)
        .recipe(Recipe.of(method == Method.MILP ? Relaxation.WORST : Relaxation.RLT))
        .timeLimit(limit)
        .solve(program, Observer.NONE, () -> now.addAndGet(step));
  }

  private static List<Object> outcome(Solution solution) {
    return List.of(
        solution.status(),
        solution.point(),
        solution.nodes(),
        solution.ran(),
        solution.proof(),
        solution.bound());
  }

  @ParameterizedTest
  @MethodSource("solves")
  void aSlowMachineAndAnUnreachedLimitGiveTheSameAnswer(
      Method method, Program program, Method last) {
    Solution fast = solve(method, program, Deadline.UNLIMITED, 0);
    Solution slow = solve(method, program, UNREACHED, 1_000_000_000);

    assertThat(fast.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fast.ran()).endsWith(last);
    assertThat(outcome(slow)).isEqualTo(outcome(fast));
  }

  @Test
  void moreTimeNeverGivesAWorseAnswer() {
    Program program =
        Generator.builder(Scenario.MIXED).variables(70).terms(400).build().generate(1, 0);

    Solution last = solve(Method.AUTO, program, UNREACHED, 1);
    for (long ticks = last.time().toNanos() / 2; ticks > 4; ticks /= 2) {
      Solution shorter = solve(Method.AUTO, program, Duration.ofNanos(ticks), 1);

      assertThat(shorter.status()).isEqualTo(Status.TIME_LIMIT);
      assertThat(shorter.objective().orElseThrow())
          .isGreaterThanOrEqualTo(last.objective().orElseThrow());
      assertThat(shorter.bound().orElseThrow()).isLessThanOrEqualTo(last.bound().orElseThrow());
      assertThat(shorter.nodes()).isLessThanOrEqualTo(last.nodes());
      last = shorter;
    }
  }
}
