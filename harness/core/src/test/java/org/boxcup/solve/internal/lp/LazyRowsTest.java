package org.boxcup.solve.internal.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.boxcup.internal.Deadline;
import org.boxcup.solve.LpSolver;
import org.junit.jupiter.api.Test;

class LazyRowsTest {
  private static final int SIDES = 3000;

  /** Each side of a regular polygon around the unit circle is at a distance of 1. */
  @Test
  void theMultipliersOfTheGeneratedRowsProveTheOptimumOverAllRows() {
    List<SparseRow> sides =
        IntStream.range(0, SIDES)
            .mapToObj(
                side -> new SparseRow(new int[] {0, 1}, normal(side), -1, Double.POSITIVE_INFINITY))
            .toList();
    SparseLp polygon = new SparseLp(new double[] {-5, -5}, new double[] {5, 5}, sides);
    assertThat(LazyRows.suit(polygon)).isTrue();
    try (Simplex lazy = new LazyRows(Simplex.open(LpSolver.CLP, Simplex.Care.FAST))) {
      lazy.load(polygon);
      for (int side : List.of(417, 2999, 1234)) {
        assertThat(lazy.minimize(normal(side), 1, Double.POSITIVE_INFINITY, Deadline.never()))
            .isEqualTo(Simplex.Ending.OPTIMAL);
        assertThat(polygon.admits(lazy.point())).isTrue();
        assertThat(
                DualCertificate.of(polygon, normal(side), lazy.duals(), Deadline.never()).bound())
            .isCloseTo(-1, within(1e-8));
      }
    }
  }

  private static double[] normal(int side) {
    return new double[] {
      Math.cos(2 * Math.PI * side / SIDES), Math.sin(2 * Math.PI * side / SIDES)
    };
  }
}
