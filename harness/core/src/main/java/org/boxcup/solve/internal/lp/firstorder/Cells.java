package org.boxcup.solve.internal.lp.firstorder;

/**
 * Terms of one kind. A <em>cell</em> is one term with its own copy of the <em>coordinates</em> that
 * it shares with others, and must lie in its relaxation's polytope.
 */
abstract class Cells {
  final int count;

  /** Each cell's weight in the consensus, which is the size of its costs. */
  final double[] weights;

  /** The iterate, and its value at the last restart. */
  final double[] state;

  final double[] anchor;

  Cells(int count, int stateEach) {
    this.count = count;
    weights = new double[count];
    state = new double[count * stateEach];
    anchor = new double[state.length];
  }

  /** One step for a range of cells. It adds each cell's weighted copies to {@code sums}. */
  abstract void step(
      int from, int to, double[] consensus, double penalty, double keep, double[] sums);

  /**
   * Reflects one entry of the state through its move, and keeps this share of its distance from the
   * anchor.
   */
  final double advance(int at, double move, double keep) {
    state[at] = anchor[at] + keep * (state[at] - anchor[at] + 2 * move);
    return state[at];
  }

  /** Adds up what the state proves, and the value of a feasible point near it. */
  abstract void audit(int from, int to, double[] consensus, double penalty, Tally tally);

  /** The weighted sum of the squares of the variables' copies' distances from the anchor. */
  final double squaredMove(int from, int to) {
    int each = state.length / count;
    double sum = 0;
    for (int cell = from; cell < to; cell++) {
      for (int at = each * cell; at < each * cell + 3; at++) {
        sum += weights[cell] * (state[at] - anchor[at]) * (state[at] - anchor[at]);
      }
    }
    return sum;
  }

  /** Adds each cell's weight to its coordinates. */
  abstract void addWeights(double[] totals);

  /**
   * Moves the copies so that the multipliers stay when the penalty is divided by {@code factor}.
   */
  abstract void rescale(double[] consensus, double factor);

  /** The extreme points of each polytope. */
  abstract int points();

  /** The copies of coordinates, in all cells. */
  abstract int agreements();
}
