package org.boxcup.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class StatisticsTest {
  /** Student's sleep data, for which R's paired t.test gives 0.7001 to 2.4599 and p = 0.002833. */
  @Test
  void theJackknifeOfAMeanIsStudentsTest() {
    Statistics.Estimate mean =
        Statistics.jackknife(
            List.of(1.2, 2.4, 1.3, 1.3, 0.0, 1.0, 1.8, 0.8, 4.6, 1.4),
            some -> some.stream().mapToDouble(Double::doubleValue).average().orElseThrow());

    assertThat(new double[] {mean.value(), mean.low(), mean.high(), mean.pValue()})
        .containsExactly(new double[] {1.58, 0.700114, 2.459886, 0.002833}, within(1e-6));
  }

  @Test
  void morePermutationsOfTheSameInstancesDoNotNarrowARatiosInterval() {
    List<double[]> pairs = List.of(new double[] {3, 1}, new double[] {8, 0}, new double[] {0, 3});
    Statistics.Estimate once =
        Statistics.ratio(pairs.stream().map(pair -> List.<double[]>of(pair)).toList(), 1);
    Statistics.Estimate often =
        Statistics.ratio(pairs.stream().map(pair -> Collections.nCopies(50, pair)).toList(), 1);

    assertThat(once.value()).isCloseTo(Math.cbrt(36) - 1, within(1e-12));
    assertThat(often.high())
        .isCloseTo(once.high(), withinPercentage(1e-6))
        .isGreaterThan(2 * once.value());
  }
}
