package org.boxcup.relax.internal;

import java.util.function.Function;
import org.boxcup.geometry.Grouping;
import org.boxcup.geometry.Interval;
import org.boxcup.relax.LinearExpression;

/**
 * The hull of a triple through its three pair products. Each row expands a product of one of (xi −
 * ai) and (bi − xi) for every i, which cannot be negative.
 */
final class PairProducts {
  private PairProducts() {}

  /** Adds the triple, taking each pair's column, shared or not, from {@code pairColumn}. */
  static Quantity add(
      Operands operands,
      Function<Operands, ProductColumns.Product> pairColumn,
      ModelBuilder model,
      ProductColumns columns) {
    // Entry s is the product of the shifted operands in the subset s.
    LinearExpression[] monomials = new LinearExpression[8];
    monomials[0] = LinearExpression.builder().addConstant(1).build();
    LinearExpression.Builder known = operands.tangent();
    double slack = 0;
    for (Grouping grouping : Grouping.values()) {
      Quantity other = operands.get(grouping.last());
      ProductColumns.Product pair =
          pairColumn.apply(
              Operands.of(operands.get(grouping.left()), operands.get(grouping.right())));
      monomials[1 << grouping.last()] = other.shifted();
      monomials[7 - (1 << grouping.last())] = pair.remainder();
      known.add(other.range().lower(), pair.remainder());
      slack += pair.slack() * (other.range().width() + other.range().magnitude());
    }
    Interval remainderRange = Interval.of(-slack, operands.box().volume() + slack);
    ProductColumns.Product product =
        columns.shared(
            operands.quantities(),
            operands.factors(),
            operands.range(),
            known.build(),
            remainderRange);
    monomials[7] = product.remainder();
    for (int corner = 0; corner < 8; corner++) {
      model.addRow(
          cornerWeight(corner, monomials, operands),
          -slack - product.slack(),
          Double.POSITIVE_INFINITY);
    }
    return product.quantity();
  }

  /** The product of y for the operands in {@code corner} and of (d − y) for the others. */
  private static LinearExpression cornerWeight(
      int corner, LinearExpression[] monomials, Operands operands) {
    LinearExpression.Builder weight = LinearExpression.builder();
    for (int subset = corner; subset < 8; subset = (subset + 1) | corner) {
      double coefficient = Integer.bitCount(subset - corner) % 2 == 0 ? 1 : -1;
      for (int index = 0; index < 3; index++) {
        coefficient *= ((subset >> index) & 1) == 0 ? operands.width(index) : 1;
      }
      weight.add(coefficient, monomials[subset]);
    }
    return weight.build();
  }
}
