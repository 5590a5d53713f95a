package org.boxcup.solve.internal.node;

import java.util.Map;
import org.boxcup.solve.internal.lp.SparseRow;

/** An inequality that, written for any box inside the one where it was found, holds on that box. */
interface Cut {
  SparseRow on(NodeProgram node);

  /** A cut that is the same row on every unit box: the sum of these entries is not negative. */
  static Cut constant(int[] columns, double[] values) {
    SparseRow row = new SparseRow(columns, values, 0, Double.POSITIVE_INFINITY);
    return node -> row;
  }

  /** The same from a sum of entries. */
  static Cut constant(Map<Integer, Double> entries) {
    entries.values().removeIf(value -> value == 0);
    return constant(
        entries.keySet().stream().mapToInt(Integer::intValue).toArray(),
        entries.values().stream().mapToDouble(Double::doubleValue).toArray());
  }
}
