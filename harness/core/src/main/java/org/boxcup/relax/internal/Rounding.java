package org.boxcup.relax.internal;

import java.util.List;
import org.boxcup.model.Factor;
import org.boxcup.relax.LinearExpression;

/** How far floating-point rounding can have moved a scaled term from the exact one. */
final class Rounding {
  private static final double PER_MULTIPLICATION = 2 * Math.ulp(1.0);

  private Rounding() {}

  /** A first-order allowance: two units in the last place of all the parts, for each degree. */
  static double allowance(List<Factor> factors, LinearExpression value) {
    double size = Math.abs(value.constant());
    for (int entry = 0; entry < value.size(); entry++) {
      size += Math.abs(value.coefficient(entry));
    }
    int degree = 1;
    for (Factor factor : factors) {
      degree += factor.exponent();
    }
    return PER_MULTIPLICATION * degree * size;
  }
}
