package org.boxcup.solve.internal.lp.sweep;

import org.boxcup.internal.numerics.Tolerances;

/**
 * Proves an answer from the model's own data, trusting none of the solver's running sums.
 *
 * <p>Any weights that are not negative and add up to each term's |cost| give a lower bound, and any
 * point of the box gives an upper one. The answer stands if the two meet.
 */
final class Certificate {

  /**
   * The {@code end} of a variable inside its interval: large enough to show in any corner index.
   */
  private static final int INSIDE = 8;

  private final SweepModel model;
  private final Basis basis;

  Certificate(SweepModel model, Basis basis) {
    this.model = model;
    this.basis = basis;
  }

  /**
   * The lower bound on the minimum of {@code sign · costs}, or NaN if the basis does not prove it.
   */
  double check(double[] costs, double sign) {
    double lower = 0;
    double upper = 0;
    double scale = 0;
    // Negative as soon as the point leaves the box, or a piece is not of the side that its cost
    // selects.
    int stray = 0;
    clampFreeVariables();
    for (int index = 0; index < model.variables; index++) {
      Coordinate coordinate = basis.coordinates[index];
      int end = SweepModel.signBit(0.5 - coordinate.value);
      coordinate.end = end | SweepModel.signBit(0.0 - Math.abs(coordinate.value - end)) * INSIDE;
      stray |= -SweepModel.signBit(0.5 - Math.abs(coordinate.value - 0.5));
      coordinate.slope = sign * costs[index];
      upper += coordinate.slope * coordinate.value;
      scale += Math.abs(costs[index]);
    }
    double[] pieces = model.pieces;
    int lastPiece = model.sideLength - 4;

    for (TermState term : basis.terms) {
      double cost = sign * costs[model.variables + term.index];
      int side = 2 * term.index + SweepModel.signBit(cost);
      int start = side * model.sideLength;
      double weight = Math.abs(cost);
      double left = weight;
      for (long ties = term.ties; ties != 0; ties &= ties - 1) {
        int slot = Long.numberOfTrailingZeros(ties);
        double share = Math.max(0, Math.min(basis.weight[slot], left));
        left -= share;
        lower += add(term, share, pieces, basis.tiePiece[slot]);
        stray |= (basis.tiePiece[slot] - start) | (start + lastPiece - basis.tiePiece[slot]);
      }
      lower += add(term, left, pieces, term.key);
      stray |= (term.key - start) | (start + lastPiece - term.key);
      int corner = term.x.end + 2 * term.y.end + 4 * term.z.end;
      upper +=
          weight
              * (corner < INSIDE
                  ? model.cornerHeight[8 * side + corner]
                  : model.sideHeight(side, term.x.value, term.y.value, term.z.value));
      scale += weight;
    }
    for (int index = 0; index < model.variables; index++) {
      double slope = basis.coordinates[index].slope;
      lower += (slope - Math.abs(slope)) / 2;
    }
    return stray >= 0 && Math.abs(upper - lower) <= Tolerances.SWEEP_GAP * scale
        ? lower - model.sumError() * scale
        : Double.NaN;
  }

  private void clampFreeVariables() {
    for (long rest = basis.free; rest != 0; rest &= rest - 1) {
      Coordinate coordinate = basis.coordinates[Long.numberOfTrailingZeros(rest)];
      // Adding and taking away 4096 rounds to about 1e-12, which puts near-corners on corners.
      coordinate.value = Math.max(0, Math.min(1, coordinate.value + 4096 - 4096));
    }
  }

  /** Adds a weighted piece to its variables' slopes, and returns its weighted constant. */
  private static double add(TermState term, double weight, double[] pieces, int piece) {
    term.x.slope += weight * pieces[piece];
    term.y.slope += weight * pieces[piece + 1];
    term.z.slope += weight * pieces[piece + 2];
    return weight * pieces[piece + 3];
  }
}
