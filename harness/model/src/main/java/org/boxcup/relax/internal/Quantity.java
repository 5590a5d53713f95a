package org.boxcup.relax.internal;

import java.util.List;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Factor;
import org.boxcup.relax.LinearExpression;

/**
 * A variable, power or product that the model can express.
 *
 * @param shifted the value less the lower end of its range, the y of the envelopes
 */
record Quantity(
    List<Factor> factors, Interval range, LinearExpression value, LinearExpression shifted) {
  static Quantity of(List<Factor> factors, Interval range, LinearExpression value) {
    return new Quantity(
        factors, range, value, value.withConstant(value.constant() - range.lower()));
  }
}
