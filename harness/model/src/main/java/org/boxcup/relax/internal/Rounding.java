package org.boxcup.relax.internal;

import java.util.List;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Factor;
import org.boxcup.model.internal.Divisors;
import org.boxcup.relax.LinearExpression;

/** How far floating-point rounding can have moved a scaled term from the exact one. */
final class Rounding {
  private Rounding() {}

  /** Four roundings of all the parts, for each degree. */
  static double allowance(List<Factor> factors, LinearExpression value) {
    return 2 * Tolerances.EPSILON * (1 + Divisors.degree(factors)) * size(value);
  }

  /** The most that it can be while its columns are within 1. */
  static double size(LinearExpression value) {
    double size = Math.abs(value.constant());
    for (int entry = 0; entry < value.size(); entry++) {
      size += Math.abs(value.coefficient(entry));
    }
    return size;
  }
}
