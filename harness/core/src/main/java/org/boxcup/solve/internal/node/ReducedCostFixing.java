package org.boxcup.solve.internal.node;

import org.boxcup.geometry.Interval;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.solve.internal.lp.DualCertificate;

/**
 * Cuts off the part of each variable's interval in which its reduced cost alone would lift the
 * bound above the cutoff.
 */
final class ReducedCostFixing {
  private ReducedCostFixing() {}

  /** The room is from the certificate's bound up to the cutoff. False if nothing is left. */
  static boolean apply(
      FlatProgram program, UnitBox box, DualCertificate certificate, double room, Bounds bounds) {
    for (int variable = 0; room >= 0 && variable < program.variables; variable++) {
      double cost = certificate.reducedCost(variable);
      double step =
          cost == 0 ? Double.POSITIVE_INFINITY : Directed.quotientUp(room, Math.abs(cost));
      if (step < box.upper[variable] - box.lower[variable]) {
        Interval kept =
            box.rangeOf(
                variable,
                cost > 0 ? box.lower[variable] : Directed.sumDown(box.upper[variable], -step),
                cost > 0 ? Directed.sumUp(box.lower[variable], step) : box.upper[variable]);
        if (!program.restrict(bounds, variable, kept.lower(), kept.upper())) {
          return false;
        }
      }
    }
    return true;
  }
}
