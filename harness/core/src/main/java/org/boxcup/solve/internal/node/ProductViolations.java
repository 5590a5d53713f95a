package org.boxcup.solve.internal.node;

import java.util.Arrays;
import java.util.List;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.solve.internal.lp.SparseRow;

/**
 * The violation of each product and function at an LP's solution, weighted by its column's worth
 * and charged to its variables.
 */
final class ProductViolations {
  private ProductViolations() {}

  static double[] of(
      Columns columns, NodeProgram node, double[] costs, double[] duals, double[] point) {
    double[] violations = new double[columns.one];
    double[] weights = weights(node, costs, duals);
    for (int column = columns.one + 1; column < weights.length; column++) {
      for (int place = 0; weights[column] > 0 && place < columns.factors[column].length; place++) {
        int variable = columns.factors[column][place];
        double error =
            Math.abs(point[column] - point[variable] * point[columns.quotients[column][place]]);
        violations[variable] += error > Tolerances.PRODUCT_VIOLATION ? weights[column] * error : 0;
      }
    }
    List<FlatProgram.Call> calls = columns.program.calls;
    // A function also counts as much as the products and the functions that use its value.
    for (int column = columns.one + 1; !calls.isEmpty() && column < weights.length; column++) {
      for (int place = 0; place < columns.factors[column].length; place++) {
        weights[columns.factors[column][place]] +=
            weights[column] * Math.min(1, Math.abs(point[columns.quotients[column][place]]) + 1e-3);
      }
    }
    for (int index = calls.size() - 1; index >= 0; index--) {
      FlatProgram.Call call = calls.get(index);
      double error = FunctionCuts.violation(call, point, node);
      violations[call.argument()] +=
          error > Tolerances.PRODUCT_VIOLATION ? weights[call.variable()] * error : 0;
      weights[call.argument()] += weights[call.variable()];
    }
    return violations;
  }

  /**
   * A column's weight is |cost| plus the sum of (|dual| + ε) · |coefficient| over the constraints.
   * The ε lets rows with a zero dual count too.
   */
  private static double[] weights(NodeProgram node, double[] costs, double[] duals) {
    double[] weights = Arrays.stream(costs).map(Math::abs).toArray();
    double little =
        1e-3 * Math.max(Double.MIN_NORMAL * 1e30, Arrays.stream(weights).max().orElse(0));
    for (int index = 0; index < node.rows().size(); index++) {
      SparseRow row = node.rows().get(index);
      for (int entry = 0; entry < row.columns.length; entry++) {
        weights[row.columns[entry]] +=
            (Math.abs(duals[index]) + little) * Math.abs(row.values[entry]);
      }
    }
    return weights;
  }
}
