package org.boxcup.search.internal.tree;

import org.boxcup.internal.numerics.Directed;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.FlatProgram;

/**
 * A split of one variable: one child ends at {@code below}, and the other starts at {@code above}.
 *
 * @param measure the violation that the split answers: negative for a fractional integer, and zero
 *     if the split is only a guess
 */
record Branch(int variable, double below, double above, double measure) {

  /**
   * An integer's children end at the whole numbers beside the point, and a two-valued one's at its
   * ends.
   */
  static Branch at(FlatProgram program, Bounds box, int variable, double point, double measure) {
    if (program.twoValued[variable]) {
      return new Branch(variable, box.lower[variable], box.upper[variable], measure);
    }
    double whole =
        Math.max(box.lower[variable], Math.min(Math.floor(point), box.upper[variable] - 1));
    return program.integer[variable]
        ? new Branch(variable, whole, Directed.sumDown(whole, 1), measure)
        : new Branch(variable, point, point, measure);
  }

  Bounds child(Bounds parent, boolean upper) {
    Bounds child = parent.copy();
    (upper ? child.lower : child.upper)[variable] = upper ? above : below;
    return child;
  }

  /**
   * In the middle; an interval without end loses a piece that grows with its distance from zero.
   */
  static Branch halving(FlatProgram program, Bounds box, int variable) {
    double lower = box.lower[variable];
    double upper = box.upper[variable];
    double near = box.clamp(variable, 0);
    double point =
        Double.isFinite(upper - lower)
            ? lower / 2 + upper / 2
            : near != lower && near != upper
                ? 0
                : near
                    + Math.copySign(
                        4 * Math.max(1, Math.abs(near)), Double.isFinite(lower) ? 1 : -1);
    return at(program, box, variable, point, 0);
  }
}
