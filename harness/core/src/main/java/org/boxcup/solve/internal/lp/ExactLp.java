package org.boxcup.solve.internal.lp;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.boxcup.internal.Deadline;
import org.boxcup.solve.Status;

/** Solves a small LP in rational arithmetic, where floating point has lost the answer. */
public final class ExactLp {
  private static final int MOST_NONZEROS = 400;

  private static final long MOST_WORK = 100_000;

  private long work;

  /** Whether the LP is small, and all its coefficients are known exactly. */
  public static boolean serves(SparseLp lp) {
    return lp.rows.size() + lp.columns() <= MOST_NONZEROS
        && lp.rows.stream().mapToInt(row -> row.columns.length).sum() <= MOST_NONZEROS
        && Arrays.stream(lp.costRadii).allMatch(radius -> radius == 0)
        && lp.rows.stream().allMatch(row -> row.radii.length == 0);
  }

  /** The work of all its solves, in about microseconds. */
  long work() {
    return work;
  }

  /**
   * An optimum, or a proof that the LP is infeasible or unbounded; nothing if that takes too long.
   */
  Optional<LpResult> minimize(SparseLp lp, double[] costs, Deadline deadline) {
    RationalSimplex simplex = new RationalSimplex(MOST_WORK, deadline);
    for (int column = 0; column < costs.length; column++) {
      simplex.addColumn(
          lp.lower[column],
          lp.upper[column],
          Math.max(lp.lower[column], Math.min(lp.upper[column], 0)));
    }
    lp.rows.forEach(
        row -> simplex.addRow(entries(lp, row.columns, row.values), row.lower, row.upper));
    int objective =
        simplex.addRow(
            entries(lp, IntStream.range(0, costs.length).toArray(), costs),
            Double.NEGATIVE_INFINITY,
            Double.POSITIVE_INFINITY);
    RationalSimplex.Ending ending = simplex.minimize(objective);
    work += simplex.work();
    double[] point =
        IntStream.range(0, costs.length)
            .mapToDouble(column -> simplex.value(column).doubleValue())
            .toArray();
    return switch (ending) {
      case SOLVED -> Optional.of(new LpResult.Solved(floor(simplex.value(objective)), point));
      case INFEASIBLE ->
          Optional.of(new LpResult.Unsolved(Status.INFEASIBLE, Double.POSITIVE_INFINITY, point));
      case UNBOUNDED ->
          Optional.of(new LpResult.Unsolved(Status.UNBOUNDED, Double.NEGATIVE_INFINITY, point));
      case UNKNOWN -> Optional.empty();
    };
  }

  /** Without the columns that are fixed at zero. */
  private static Map<Integer, BigFraction> entries(SparseLp lp, int[] columns, double[] values) {
    Map<Integer, BigFraction> entries = new HashMap<>();
    for (int entry = 0; entry < columns.length; entry++) {
      if (lp.lower[columns[entry]] != 0 || lp.upper[columns[entry]] != 0) {
        entries.merge(columns[entry], BigFraction.from(values[entry]), BigFraction::add);
      }
    }
    entries.values().removeIf(value -> value.signum() == 0);
    return entries;
  }

  private static double floor(BigFraction value) {
    double nearest = value.doubleValue();
    return nearest == Double.POSITIVE_INFINITY
            || (Double.isFinite(nearest) && BigFraction.from(nearest).subtract(value).signum() > 0)
        ? Math.nextDown(nearest)
        : nearest;
  }
}
