package org.boxcup.relax.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.geometry.Interval;
import org.boxcup.geometry.internal.HullEnvelope;
import org.boxcup.model.Domain;
import org.boxcup.relax.LinearExpression;

/** The hull of a product as the convex combinations of its corners. */
final class CornerWeights {
  private CornerWeights() {}

  /** Adds a triple. */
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
    addWeights(operands, remainders, product.remainder(), product.slack(), model);
    return product.quantity();
  }

  /** Holds a product of any number of operands, which has its column already, within their hull. */
  static void confine(Quantity product, Operands operands, ModelBuilder model) {
    LinearExpression tangent = operands.tangent().build();
    double[] remainders =
        IntStream.range(0, 1 << operands.quantities().size())
            .mapToDouble(corner -> remainder(operands, corner))
            .toArray();
    double size =
        operands.quantities().stream()
            .mapToDouble(operand -> Math.abs(operand.range().lower()) + operand.range().width())
            .reduce(1, (left, right) -> left * right);
    double slack =
        Rounding.allowance(product.factors(), product.value())
            + Rounding.allowance(product.factors(), tangent.withConstant(size));
    addWeights(
        operands,
        remainders,
        LinearExpression.builder().add(1, product.value()).add(-1, tangent).build(),
        model.isScaled() ? slack : 0,
        model);
  }

  /**
   * The product less its tangent at the lower corner, by a recurrence that never subtracts the two.
   */
  private static double remainder(Operands operands, int corner) {
    double atLower = 1;
    double rise = 0;
    double remainder = 0;
    for (int index = 0; index < operands.quantities().size(); index++) {
      double lower = operands.get(index).range().lower();
      double step = ((corner >> index) & 1) * operands.width(index);
      remainder = remainder * (lower + step) + rise * step;
      rise = rise * lower + atLower * step;
      atLower *= lower;
    }
    return remainder;
  }

  private static void addWeights(
      Operands operands,
      double[] remainders,
      LinearExpression remainder,
      double slack,
      ModelBuilder model) {
    List<LinearExpression> weights =
        Stream.generate(() -> model.addColumn("weight", Interval.of(0, 1), Domain.CONTINUOUS, 1))
            .limit(remainders.length)
            .toList();
    model.addRow(combination(weights, corner -> 1).build(), 1, 1);
    for (int index = 0; index < operands.quantities().size(); index++) {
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
        combination(weights, corner -> remainders[corner]).add(-1, remainder).build(),
        -slack,
        slack);
  }

  private static LinearExpression.Builder combination(
      List<LinearExpression> weights, IntToDoubleFunction valueAt) {
    LinearExpression.Builder sum = LinearExpression.builder();
    for (int corner = 0; corner < weights.size(); corner++) {
      sum.add(valueAt.applyAsDouble(corner), weights.get(corner));
    }
    return sum;
  }
}
