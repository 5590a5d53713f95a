package org.boxcup.solve.internal.lp.sweep;

/** The keys, ties and weights of {@link Basis}, in arrays of any length. */
final class WideBasis {
  /** Differences of pieces span at most the term's three variables. */
  static final int MOST_TIES = 3;

  // For each term.
  final int[] side;
  final int[] key;
  final double[] termWeight;
  final int[] ties;
  final int[] tieCount;

  // For each slot: its dual value, its term or variable, and its piece or EnteringRow.BOUND.
  final double[] weight;
  final int[] owner;
  final int[] piece;

  private final SweepModel model;
  private final double[] slopes;

  WideBasis(SweepModel model) {
    this.model = model;
    side = new int[model.terms];
    key = new int[model.terms];
    termWeight = new double[model.terms];
    ties = new int[MOST_TIES * model.terms];
    tieCount = new int[model.terms];
    weight = new double[model.variables];
    owner = new int[model.variables];
    piece = new int[model.variables];
    slopes = new double[model.variables + 1];
  }

  /**
   * As {@link Start} does. It leaves the guessed corner in {@code guess}, and the one that the keys
   * prefer in {@code values}.
   */
  void start(double[] costs, double sign, int[] guess, double[] values) {
    resetSlopes(costs, sign);
    for (int term = 0; term < model.terms; term++) {
      double cost = sign * costs[model.variables + term];
      side[term] = 2 * term + SweepModel.signBit(cost);
      termWeight[term] = Math.abs(cost);
      tieCount[term] = 0;
      model.addSlopes(slopes, term, termWeight[term], model.meanSlope, 3 * side[term]);
    }
    for (int variable = 0; variable < model.variables; variable++) {
      guess[variable] = SweepModel.signBit(slopes[variable]);
    }
    resetSlopes(costs, sign);
    int[] at = model.termVariables;
    for (int term = 0; term < model.terms; term++) {
      key[term] =
          model
              .cornerPiece[
              8 * side[term]
                  + guess[at[3 * term]]
                  + 2 * guess[at[3 * term + 1]]
                  + 4 * guess[at[3 * term + 2]]];
      model.addSlopes(slopes, term, termWeight[term], model.pieces, key[term]);
    }
    for (int variable = 0; variable < model.variables; variable++) {
      values[variable] = SweepModel.signBit(slopes[variable]);
      weight[variable] = Math.abs(slopes[variable]);
      owner[variable] = variable;
      piece[variable] = EnteringRow.BOUND;
    }
  }

  /** Gives a slot to another row; false if rounding has let a term have too many ties. */
  boolean replace(int slot, int newOwner, int newPiece, double newWeight) {
    if (piece[slot] != EnteringRow.BOUND) {
      int place = MOST_TIES * owner[slot];
      while (ties[place] != slot) {
        place++;
      }
      ties[place] = ties[MOST_TIES * owner[slot] + --tieCount[owner[slot]]];
    }
    owner[slot] = newOwner;
    piece[slot] = newPiece;
    weight[slot] = newWeight;
    if (newPiece != EnteringRow.BOUND) {
      if (tieCount[newOwner] == MOST_TIES) {
        return false;
      }
      ties[MOST_TIES * newOwner + tieCount[newOwner]++] = slot;
    }
    return true;
  }

  private void resetSlopes(double[] costs, double sign) {
    for (int variable = 0; variable < model.variables; variable++) {
      slopes[variable] = sign * costs[variable];
    }
  }
}
