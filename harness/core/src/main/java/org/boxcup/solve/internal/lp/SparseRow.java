package org.boxcup.solve.internal.lp;

import java.util.Arrays;
import org.boxcup.relax.LinearModel;

/** The constraint {@code lower ≤ Σ values · columns ≤ upper}, on arrays that nobody changes. */
public final class SparseRow {
  static final double[] EXACT = {};

  public final int[] columns;
  public final double[] values;
  public final double lower;
  public final double upper;

  /**
   * How far each value may be from the true one; empty if none is. Only a column without bounds
   * needs this.
   */
  public final double[] radii;

  public SparseRow(int[] columns, double[] values, double lower, double upper) {
    this(columns, values, EXACT, lower, upper);
  }

  public SparseRow(int[] columns, double[] values, double[] radii, double lower, double upper) {
    this.columns = columns;
    this.values = values;
    this.radii =
        radii.length == 0 || Arrays.stream(radii).allMatch(radius -> radius == 0) ? EXACT : radii;
    this.lower = lower;
    this.upper = upper;
  }

  /** The end that a multiplier of this sign takes. */
  double side(double sign) {
    return sign > 0 ? lower : upper;
  }

  static SparseRow of(LinearModel.Row row) {
    int[] columns = new int[row.body().size()];
    double[] values = new double[columns.length];
    Arrays.setAll(columns, row.body()::column);
    Arrays.setAll(values, row.body()::coefficient);
    return new SparseRow(columns, values, row.lower(), row.upper());
  }

  public SparseRow between(double newLower, double newUpper) {
    return new SparseRow(columns, values, radii, newLower, newUpper);
  }

  public double activity(double[] point) {
    double sum = 0;
    for (int entry = 0; entry < columns.length; entry++) {
      sum += values[entry] * point[columns[entry]];
    }
    return sum;
  }
}
