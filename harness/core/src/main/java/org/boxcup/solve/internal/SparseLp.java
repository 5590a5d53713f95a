package org.boxcup.solve.internal;

import java.util.List;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.relax.LinearModel;

/** The columns' bounds and the rows of an LP, as solvers and certificates read them. */
public final class SparseLp {
  public final double[] lower;
  public final double[] upper;
  public final List<SparseRow> rows;

  /** Keeps the arguments themselves, so that rows added to the list belong to the LP. */
  public SparseLp(double[] lower, double[] upper, List<SparseRow> rows) {
    this.lower = lower;
    this.upper = upper;
    this.rows = rows;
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
