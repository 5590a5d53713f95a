package org.boxcup.solve.internal.node;

import java.util.Arrays;
import java.util.List;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.internal.Bounds;
import org.boxcup.solve.internal.Fact;
import org.boxcup.solve.internal.Product;
import org.boxcup.solve.internal.lp.SparseRow;

/**
 * The program on one unit box.
 *
 * @param rows its constraints, each scaled to size 1
 * @param bodies the same before they were scaled
 */
record NodeProgram(
    Bounds bounds, UnitBox box, Shift shift, List<SparseRow> rows, List<Shift.Shifted> bodies) {

  /** The slack of a scaled row at its lower side, for the sign 1, or at its upper side. */
  Product side(int row, int sign) {
    return Product.of(scale(bodies.get(row)), new Fact.Side(row, sign));
  }

  /** A row that hardly varies is scaled by its size, so that its sides stay in range. */
  static double scale(Shift.Shifted polynomial) {
    return 1
        / Directed.powerOfTwo(
            Math.max(
                Math.max(largest(polynomial), Tolerances.DATA_ERROR * polynomial.size),
                Double.MIN_NORMAL));
  }

  private static double largest(Shift.Shifted polynomial) {
    double largest = 0;
    for (double coefficient : polynomial.coefficients) {
      largest = Math.max(largest, Math.abs(coefficient));
    }
    return largest;
  }

  /** The row {@code least ≤ polynomial ≤ greatest}, widened by rounding and by this slack. */
  static SparseRow row(
      Shift.Shifted polynomial, double least, double greatest, double slack, UnitBox box) {
    double largest = largest(polynomial);
    double widening = slack + polynomial.error;
    double scale = scale(polynomial);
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
