package org.boxcup.relax.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.boxcup.geometry.Interval;
import org.boxcup.geometry.internal.HullEnvelope;
import org.boxcup.model.Domain;
import org.boxcup.relax.LinearExpression;

/** The hull of a triple as the convex combinations of its 8 corners. */
final class CornerWeights {
  private CornerWeights() {}

  static Quantity add(Operands operands, ModelBuilder model, ProductColumns columns) {
    double[] remainders = HullEnvelope.cornerRemainders(operands.box());
    Interval remainderRange =
        Interval.of(
            Arrays.stream(remainders).min().orElseThrow(),
            Arrays.stream(remainders).max().orElseThrow());
    ProductColumns.Product product =
        columns.shared(
            operands.quantities(),
            operands.factors(),
            operands.range(),
            operands.tangent().build(),
            remainderRange);
    List<LinearExpression> weights = new ArrayList<>();
    for (int corner = 0; corner < 8; corner++) {
      weights.add(model.addColumn("weight", Interval.of(0, 1), Domain.CONTINUOUS, 1));
    }
    model.addRow(combination(weights, corner -> 1).build(), 1, 1);
    for (int index = 0; index < 3; index++) {
      int bit = 1 << index;
      double width = operands.width(index);
      model.addRow(
          combination(weights, corner -> (corner & bit) == 0 ? 0 : width)
              .add(-1, operands.get(index).shifted())
              .build(),
          0,
          0);
    }
    model.addRow(
        combination(weights, corner -> remainders[corner]).add(-1, product.remainder()).build(),
        -product.slack(),
        product.slack());
    return product.quantity();
  }

  private static LinearExpression.Builder combination(
      List<LinearExpression> weights, IntToDoubleFunction valueAt) {
    LinearExpression.Builder sum = LinearExpression.builder();
    for (int corner = 0; corner < 8; corner++) {
      sum.add(valueAt.applyAsDouble(corner), weights.get(corner));
    }
    return sum;
  }
}
