package org.boxcup.solve.internal.node;

import java.util.Arrays;
import java.util.List;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.internal.Bounds;
import org.boxcup.solve.internal.lp.SparseRow;

/**
 * The program on one unit box.
 *
 * @param rows its constraints, each scaled to size 1
 */
record NodeProgram(Bounds bounds, UnitBox box, Shift shift, List<SparseRow> rows) {

  /** The row {@code least ≤ polynomial ≤ greatest}, widened by rounding and by this slack. */
  static SparseRow row(
      Shift.Shifted polynomial, double least, double greatest, double slack, UnitBox box) {
    double largest = 0;
    for (double coefficient : polynomial.coefficients) {
      largest = Math.max(largest, Math.abs(coefficient));
    }
    // A row that hardly varies is scaled by its size, so that its sides stay in range.
    double widening = slack + polynomial.error;
    double scale =
        1
            / Directed.powerOfTwo(
                Math.max(
                    Math.max(largest, Tolerances.DATA_ERROR * polynomial.size), Double.MIN_NORMAL));
    int[] columns = new int[polynomial.columns.length];
    double[] values = new double[columns.length];
    double[] radii = new double[columns.length];
    int size = 0;
    for (int entry = 0; entry < columns.length; entry++) {
      int column = polynomial.columns[entry];
      double coefficient = polynomial.coefficients[entry];
      double reach = Math.abs(coefficient) * box.magnitude(column);
      if (coefficient != 0 && reach < Tolerances.SMALL_COEFFICIENT * largest) {
        widening = Directed.sumUp(widening, Math.nextUp(reach));
      } else if (coefficient != 0 || polynomial.radii[entry] != 0) {
        radii[size] = polynomial.radii[entry] * scale;
        columns[size] = column;
        values[size++] = coefficient * scale;
      }
    }
    return new SparseRow(
        Arrays.copyOf(columns, size),
        Arrays.copyOf(values, size),
        Arrays.copyOf(radii, size),
        -side(polynomial, -least, -1, widening) * scale,
        side(polynomial, greatest, 1, widening) * scale);
  }

  private static double side(Shift.Shifted polynomial, double limit, int sign, double widening) {
    return Double.isInfinite(limit)
        ? limit
        : Math.nextUp(polynomial.constant.multiply(-sign).add(limit).add(widening).doubleValue());
  }
}
