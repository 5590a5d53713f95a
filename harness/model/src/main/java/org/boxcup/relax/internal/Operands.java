package org.boxcup.relax.internal;

import java.util.ArrayList;
import java.util.List;
import org.boxcup.geometry.Box;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Factor;
import org.boxcup.relax.LinearExpression;

/** Two or three quantities about to be multiplied, and what follows from their ranges alone. */
record Operands(List<Quantity> quantities) {
  static Operands of(Quantity... quantities) {
    return new Operands(List.of(quantities));
  }

  Quantity get(int index) {
    return quantities.get(index);
  }

  double width(int index) {
    return get(index).range().width();
  }

  Box box() {
    return new Box(get(0).range(), get(1).range(), get(2).range());
  }

  List<Factor> factors() {
    List<Factor> factors = new ArrayList<>();
    quantities.forEach(quantity -> factors.addAll(quantity.factors()));
    return factors;
  }

  Interval range() {
    Interval range = get(0).range().times(get(1).range());
    return quantities.size() == 2 ? range : range.times(get(2).range());
  }

  /** The tangent of the product at the lower corner of the operands' box. */
  LinearExpression.Builder tangent() {
    LinearExpression.Builder tangent =
        LinearExpression.builder().addConstant(lowerProductWithout(-1));
    for (int index = 0; index < quantities.size(); index++) {
      tangent.add(lowerProductWithout(index), get(index).shifted());
    }
    return tangent;
  }

  private double lowerProductWithout(int skipped) {
    double product = 1;
    for (int index = 0; index < quantities.size(); index++) {
      product *= index == skipped ? 1 : get(index).range().lower();
    }
    return product;
  }
}
