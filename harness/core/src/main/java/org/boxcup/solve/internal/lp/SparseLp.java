package org.boxcup.solve.internal.lp;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Sum;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.relax.LinearModel;

/** The columns' bounds and the rows of an LP, as solvers and certificates read them. */
public final class SparseLp {
  public final double[] lower;
  public final double[] upper;
  public final List<SparseRow> rows;

  /** As {@link SparseRow#radii}, for the costs. */
  final double[] costRadii;

  /** Keeps the arguments themselves, so that rows added to the list belong to the LP. */
  public SparseLp(double[] lower, double[] upper, List<SparseRow> rows) {
    this(lower, upper, rows, SparseRow.EXACT);
  }

  public SparseLp(double[] lower, double[] upper, List<SparseRow> rows, double[] costRadii) {
    this.lower = lower;
    this.upper = upper;
    this.rows = rows;
    this.costRadii = costRadii;
  }

  /** Whether the point is within the tolerance of every end. */
  boolean admits(double[] point) {
    return rows.stream().allMatch(row -> isWithin(row.activity(point), row.lower, row.upper))
        && IntStream.range(0, point.length)
            .allMatch(column -> isWithin(point[column], lower[column], upper[column]));
  }

  private static boolean isWithin(double value, double lower, double upper) {
    double tolerance = Tolerances.FEASIBILITY * Math.max(1, Math.abs(value));
    return value >= lower - tolerance && value <= upper + tolerance;
  }

  /** Whether a point's cost meets a bound, to {@link Tolerances#LP_GAP}. */
  public static boolean closes(double[] costs, double[] point, double bound) {
    double size = 0;
    for (int column = 0; column < costs.length; column++) {
      size += Math.abs(costs[column]) * Math.max(1, Math.abs(point[column]));
    }
    return Math.abs(cost(costs, point) - bound) <= Tolerances.LP_GAP * size;
  }

  static double cost(double[] costs, double[] point) {
    return Sum.ofProducts(costs, point).getAsDouble();
  }

  public static SparseLp of(LinearModel model) {
    return new SparseLp(
        model.columns().stream().mapToDouble(column -> column.bounds().lower()).toArray(),
        model.columns().stream().mapToDouble(column -> column.bounds().upper()).toArray(),
        model.rows().stream().map(SparseRow::of).toList());
  }

  public int columns() {
    return lower.length;
  }

  /**
   * A divisor that centres the costs on 1, so that a solver's absolute tolerances hide none of
   * them, but leaves none above {@code ceiling}. It is a power of two, which rounds nothing.
   */
  public static double costScale(double[] costs, double ceiling) {
    double largest = 0;
    double smallest = Double.POSITIVE_INFINITY;
    for (double cost : costs) {
      largest = Math.max(largest, Math.abs(cost));
      smallest = cost == 0 ? smallest : Math.min(smallest, Math.abs(cost));
    }
    return largest == 0
        ? 1
        : Directed.powerOfTwo(
            Math.max(Math.sqrt(largest) * Math.sqrt(smallest), largest / ceiling));
  }
}
