package org.boxcup.cli.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import org.boxcup.search.Method;
import org.boxcup.search.Solution;
import org.boxcup.solve.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveMeasurerTest {
  private static Solution solution(Status status, double objective) {
    OptionalDouble value =
        Double.isNaN(objective) ? OptionalDouble.empty() : OptionalDouble.of(objective);
    return new Solution(Method.MILP, status, value, value, value, List.of(), 1, Duration.ZERO);
  }

  @ParameterizedTest
  @CsvSource({
    "OPTIMAL, 1, OPTIMAL, 1.000001, false",
    "OPTIMAL, 1, OPTIMAL, 1.1, true",
    "OPTIMAL, 1, INFEASIBLE, NaN, true",
    "INFEASIBLE, NaN, OPTIMAL, 1, true",
    "INFEASIBLE, NaN, TIME_LIMIT, 1, true",
    "INFEASIBLE, NaN, TIME_LIMIT, NaN, false",
    "OPTIMAL, 1, TIME_LIMIT, 2, false",
    "OPTIMAL, 1, UNBOUNDED, NaN, true"
  })
  void twoMethodsDisagreeOnValuesAndOnStatuses(
      Status first, double one, Status second, double other, boolean expected) {
    assertThat(SolveMeasurer.disagree(solution(first, one), solution(second, other), 1e-6))
        .isEqualTo(expected);
  }
}
