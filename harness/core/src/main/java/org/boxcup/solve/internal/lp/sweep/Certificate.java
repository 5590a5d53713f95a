package org.boxcup.solve.internal.lp.sweep;

import java.util.Arrays;
import org.boxcup.internal.numerics.Tolerances;

/**
 * Proves an answer from the model's own data, trusting none of the solver's running sums.
 *
 * <p>Any weights that are not negative and add up to each term's |cost| give a lower bound, and any
 * point of the box gives an upper one. The answer stands if the two meet. A solver begins with the
 * costs, hands in its ties, and ends with its keys, which get the rest of each term's weight.
 */
final class Certificate {
  /**
   * The end of a variable inside its interval. It is large enough to show in any corner's index.
   */
  private static final int INSIDE = 8;

  private final SweepModel model;
  private final double[] slopes;
  private final int[] ends;
  private final double[] weightsLeft;
  private double[] costs = new double[0];
  private double sign;
  private double lower;

  /** Negative as soon as a piece is not of the side that its term's cost selects. */
  private int stray;

  Certificate(SweepModel model) {
    this.model = model;
    slopes = new double[model.variables + 1];
    ends = new int[model.variables + 1];
    weightsLeft = new double[model.terms];
  }

  void begin(double[] newCosts, double newSign) {
    costs = newCosts;
    sign = newSign;
    lower = 0;
    stray = 0;
    for (int variable = 0; variable < model.variables; variable++) {
      slopes[variable] = sign * costs[variable];
    }
    for (int term = 0; term < model.terms; term++) {
      weightsLeft[term] = Math.abs(costs[model.variables + term]);
    }
  }

  void addTie(int term, int piece, double weight) {
    double share = Math.max(0, Math.min(weight, weightsLeft[term]));
    weightsLeft[term] -= share;
    lower += add(term, side(term), piece, share);
  }

  /**
   * The lower bound on the minimum of {@code sign · costs}, or NaN if the point does not meet it.
   * The point is moved into the box.
   */
  double end(int[] keys, double[] point) {
    double upper = 0;
    double scale = 0;
    for (int variable = 0; variable < model.variables; variable++) {
      // Adding and taking away 4096 rounds to about 1e-12, which puts near-corners on corners.
      double value = point[variable] + 4096 - 4096;
      int end = SweepModel.signBit(0.5 - value);
      point[variable] = Math.abs(value - 0.5) <= 0.5 ? value : end;
      ends[variable] = end | SweepModel.signBit(0.0 - Math.abs(point[variable] - end)) * INSIDE;
      upper += sign * costs[variable] * point[variable];
      scale += Math.abs(costs[variable]);
    }
    double bound = lower;
    int[] at = model.termVariables;
    for (int term = 0; term < model.terms; term++) {
      int side = side(term);
      int x = at[3 * term];
      int y = at[3 * term + 1];
      int z = at[3 * term + 2];
      int corner = ends[x] + 2 * ends[y] + 4 * ends[z];
      double weight = Math.abs(costs[model.variables + term]);
      bound += add(term, side, keys[term], weightsLeft[term]);
      upper +=
          weight
              * (corner < INSIDE
                  ? model.cornerHeight[8 * side + corner]
                  : model.sideHeight(side, point[x], point[y], point[z]));
      scale += weight;
    }
    for (int variable = 0; variable < model.variables; variable++) {
      bound += (slopes[variable] - Math.abs(slopes[variable])) / 2;
    }
    return stray >= 0 && Math.abs(upper - bound) <= Tolerances.SWEEP_GAP * scale
        ? bound - model.sumError() * scale
        : Double.NaN;
  }

  /**
   * The LP's columns at the point: its variables, and then each term on the envelope that its cost
   * selects.
   */
  double[] columnValues(double[] point) {
    double[] columns = Arrays.copyOf(point, model.variables + model.terms);
    int[] at = model.termVariables;
    for (int term = 0; term < model.terms; term++) {
      double height =
          model.sideHeight(
              side(term), point[at[3 * term]], point[at[3 * term + 1]], point[at[3 * term + 2]]);
      columns[model.variables + term] = side(term) % 2 == 0 ? height : -height;
    }
    return columns;
  }

  private int side(int term) {
    return 2 * term + SweepModel.signBit(sign * costs[model.variables + term]);
  }

  /** Adds a weighted piece to its variables' slopes, and returns its weighted constant. */
  private double add(int term, int side, int piece, double weight) {
    int place = piece - side * model.sideLength;
    stray |= place | (model.sideLength - 4 - place);
    model.addSlopes(slopes, term, weight, model.pieces, piece);
    return weight * model.pieces[piece + 3];
  }
}
