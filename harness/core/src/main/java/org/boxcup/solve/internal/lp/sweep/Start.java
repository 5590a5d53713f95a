package org.boxcup.solve.internal.lp.sweep;

/**
 * A first basis: guess a corner from the mean slopes, and key each term to a piece that is tight
 * there.
 */
final class Start {
  private final SweepModel model;
  private final Basis basis;

  Start(SweepModel model, Basis basis) {
    this.model = model;
    this.basis = basis;
  }

  void load(double[] costs, double sign) {
    for (int index = 0; index < model.variables; index++) {
      basis.coordinates[index].slope = sign * costs[index];
    }
    addMeanSlopes(costs, sign);
    for (int index = 0; index < model.variables; index++) {
      Coordinate coordinate = basis.coordinates[index];
      coordinate.end = SweepModel.signBit(coordinate.slope);
      coordinate.slope = sign * costs[index];
    }
    chooseKeys();
    holdAtBounds();
  }

  private void addMeanSlopes(double[] costs, double sign) {
    double[] slopes = model.meanSlope;
    for (TermState term : basis.terms) {
      double cost = sign * costs[model.variables + term.index];
      int side = 2 * term.index + SweepModel.signBit(cost);
      double weight = Math.abs(cost);
      term.side = side;
      term.weight = weight;
      term.ties = 0;
      term.x.slope += weight * slopes[3 * side];
      term.y.slope += weight * slopes[3 * side + 1];
      term.z.slope += weight * slopes[3 * side + 2];
    }
  }

  private void chooseKeys() {
    double[] pieces = model.pieces;
    for (TermState term : basis.terms) {
      int key = model.cornerPiece[8 * term.side + term.x.end + 2 * term.y.end + 4 * term.z.end];
      term.key = key;
      term.x.slope += term.weight * pieces[key];
      term.y.slope += term.weight * pieces[key + 1];
      term.z.slope += term.weight * pieces[key + 2];
    }
  }

  /** The keys' slopes may prefer another corner than the guess; its terms then need pricing. */
  private void holdAtBounds() {
    for (long rest = basis.free; rest != 0; rest &= rest - 1) {
      basis.coordinates[Long.numberOfTrailingZeros(rest)].clearRates();
    }
    long moved = 0;
    for (int index = 0; index < model.variables; index++) {
      Coordinate coordinate = basis.coordinates[index];
      int end = SweepModel.signBit(coordinate.slope);
      moved |= (long) (end ^ coordinate.end) << index;
      coordinate.value = end;
      coordinate.rates[Long.numberOfTrailingZeros(coordinate.slots)] = 0;
      coordinate.rates[index] = 1 - 2 * end;
      coordinate.slots = coordinate.bit;
      basis.weight[index] = Math.abs(coordinate.slope);
      basis.owner[index] = index;
      basis.movers[index] = coordinate.bit;
    }
    basis.moved = moved;
    basis.free = 0;
    basis.tieSlots = 0;
  }
}
