package org.boxcup.solve.internal.lp.sweep;

/**
 * One variable of the unit box, as the solver stands. Fields of small objects, unlike entries of
 * arrays, cost the JIT no bounds checks.
 */
final class Coordinate {
  /** The index as a set. It is empty for the variable that pads short terms. */
  final long bit;

  /** The terms that contain it, as a bit set. */
  final long[] terms;

  /** For each slot of the basis, how fast this variable moves as that slot's row goes slack. */
  final double[] rates;

  /** The slots whose rate may be other than zero. */
  long slots;

  double value;

  /**
   * Used while starting: the objective's slope along this variable, and the end that it prefers.
   */
  double slope;

  int end;

  Coordinate(int index, SweepModel model) {
    bit = index < model.variables ? 1L << index : 0;
    terms = new long[model.terms / Long.SIZE + 1];
    rates = new double[model.variables];
    slots = bit;
  }

  void clearRates() {
    for (long rest = slots; rest != 0; rest &= rest - 1) {
      rates[Long.numberOfTrailingZeros(rest)] = 0;
    }
  }
}
