package org.boxcup.relax.internal;

import java.util.ArrayList;
import java.util.List;
import org.boxcup.geometry.Interval;
import org.boxcup.geometry.internal.Envelope;
import org.boxcup.geometry.internal.McCormickEnvelope;
import org.boxcup.geometry.internal.Plane;
import org.boxcup.geometry.internal.PowerEnvelope;
import org.boxcup.model.Factor;
import org.boxcup.relax.LinearExpression;

/** Writes a power, pair or triple as one column between the planes of its envelope. */
final class EnvelopeRows {
  private final ModelBuilder model;
  private final ProductColumns columns;

  EnvelopeRows(ModelBuilder model, ProductColumns columns) {
    this.model = model;
    this.columns = columns;
  }

  Quantity power(Quantity base, Factor factor) {
    return power(base, factor.exponent(), List.of(factor));
  }

  private Quantity power(Quantity base, int exponent, List<Factor> factors) {
    double lower = base.range().lower();
    double lowerPower = StrictMath.pow(lower, exponent - 1);
    LinearExpression tangent =
        LinearExpression.builder()
            .addConstant(lowerPower * lower)
            .add(exponent * lowerPower, base.shifted())
            .build();
    Operands operands = Operands.of(base);
    Envelope envelope = PowerEnvelope.of(base.range(), exponent);
    Interval range = base.range().power(exponent);
    return confine(
        columns.shared(
            operands.quantities(), factors, range, tangent, remainderRange(envelope, operands)),
        envelope,
        operands);
  }

  Quantity pair(Operands operands) {
    return confine(sharedPairColumn(operands), pairEnvelope(operands), operands);
  }

  /**
   * A pair whose parts may have variables in common, so that its range is narrower than theirs
   * imply.
   */
  Quantity multiplication(Quantity left, Quantity right, List<Factor> factors, Interval range) {
    Operands operands = Operands.of(left, right);
    Quantity product =
        left.equals(right)
            ? power(left, 2, factors)
            : confine(
                columns.shared(
                    operands.quantities(),
                    factors,
                    range,
                    operands.tangent().build(),
                    pairRange(operands)),
                pairEnvelope(operands),
                operands);
    if (model.isScaled() && factors.size() < operands.factors().size() && !left.equals(right)) {
      double allowance = Rounding.allowance(factors, product.value());
      model.addRow(product.value(), range.lower() - allowance, range.upper() + allowance);
    }
    return product;
  }

  Quantity unsharedPair(Operands operands) {
    return confine(unsharedPairColumn(operands), pairEnvelope(operands), operands);
  }

  /** A pair's column without rows, for a formulation whose own rows imply McCormick's. */
  ProductColumns.Product sharedPairColumn(Operands operands) {
    return columns.shared(
        operands.quantities(),
        operands.factors(),
        operands.range(),
        operands.tangent().build(),
        pairRange(operands));
  }

  ProductColumns.Product unsharedPairColumn(Operands operands) {
    return columns.unshared(
        operands.factors(), operands.range(), operands.tangent().build(), pairRange(operands));
  }

  Quantity triple(Operands operands, Envelope envelope) {
    ProductColumns.Product product =
        columns.shared(
            operands.quantities(),
            operands.factors(),
            operands.range(),
            operands.tangent().build(),
            remainderRange(envelope, operands));
    return confine(product, envelope, operands);
  }

  private static Envelope pairEnvelope(Operands operands) {
    return McCormickEnvelope.ofPair(operands.width(0), operands.width(1));
  }

  private static Interval pairRange(Operands operands) {
    return Interval.of(0, operands.width(0) * operands.width(1));
  }

  private Quantity confine(ProductColumns.Product product, Envelope envelope, Operands operands) {
    for (Plane plane : distinct(envelope.lower())) {
      model.addRow(
          heightAbove(plane, product, operands), -product.slack(), Double.POSITIVE_INFINITY);
    }
    for (Plane plane : distinct(envelope.upper())) {
      model.addRow(
          heightAbove(plane, product, operands), Double.NEGATIVE_INFINITY, product.slack());
    }
    return product.quantity();
  }

  private static List<Plane> distinct(List<Plane> planes) {
    List<Plane> distinct = new ArrayList<>(planes.size());
    for (Plane plane : planes) {
      if (!distinct.contains(plane)) {
        distinct.add(plane);
      }
    }
    return distinct;
  }

  private static LinearExpression heightAbove(
      Plane plane, ProductColumns.Product product, Operands operands) {
    LinearExpression.Builder height =
        LinearExpression.builder().add(1, product.remainder()).addConstant(-plane.constant());
    for (int index = 0; index < operands.quantities().size(); index++) {
      height.add(-plane.slope(index), operands.get(index).shifted());
    }
    return height.build();
  }

  /** Bounds that single planes imply, so they change nothing but make every dual bound finite. */
  private static Interval remainderRange(Envelope envelope, Operands operands) {
    double least = Double.NEGATIVE_INFINITY;
    for (Plane plane : envelope.lower()) {
      least = Math.max(least, -greatest(plane, -1, operands));
    }
    double most = Double.POSITIVE_INFINITY;
    for (Plane plane : envelope.upper()) {
      most = Math.min(most, greatest(plane, 1, operands));
    }
    // The remainder is zero at the lower corner.
    return Interval.of(Math.min(0, least), Math.max(0, most));
  }

  private static double greatest(Plane plane, int sign, Operands operands) {
    double value = sign * plane.constant();
    for (int index = 0; index < operands.quantities().size(); index++) {
      value += Math.max(0, sign * plane.slope(index)) * operands.width(index);
    }
    return value;
  }
}
