package org.boxcup.solve.internal.node;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.boxcup.solve.internal.Product;
import org.boxcup.solve.internal.lp.SparseRow;

/** An inequality that, written for any box inside the one where it was found, holds on that box. */
interface Cut {
  /** The row of a cut that has lost all force. */
  SparseRow NOTHING = new SparseRow(new int[0], new double[0], 0, Double.POSITIVE_INFINITY);

  SparseRow on(NodeProgram node);

  /**
   * Products whose sum is the row's slack, apart from rounding. They are asked for only by a proof.
   */
  List<Product> reasons(NodeProgram node);

  static Cut of(
      Function<NodeProgram, SparseRow> row, Function<NodeProgram, List<Product>> reasons) {
    return new Cut() {
      @Override
      public SparseRow on(NodeProgram node) {
        return row.apply(node);
      }

      @Override
      public List<Product> reasons(NodeProgram node) {
        return reasons.apply(node);
      }
    };
  }

  /** A cut that is the same row on every unit box: the sum of these entries is not negative. */
  static Cut constant(
      int[] columns, double[] values, Function<UnitFactors, List<Product>> reasons) {
    SparseRow row = new SparseRow(columns, values, 0, Double.POSITIVE_INFINITY);
    return of(node -> row, node -> reasons.apply(new UnitFactors(node.box())));
  }

  /** The same from a sum of entries. */
  static Cut constant(Map<Integer, Double> entries, Function<UnitFactors, List<Product>> reasons) {
    entries.values().removeIf(value -> value == 0);
    return constant(
        entries.keySet().stream().mapToInt(Integer::intValue).toArray(),
        entries.values().stream().mapToDouble(Double::doubleValue).toArray(),
        reasons);
  }
}
