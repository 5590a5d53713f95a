package org.boxcup.solve.internal.lp.sweep;

import org.boxcup.internal.numerics.Tolerances;

/** The violated row that is about to enter the basis: a piece less its key, or a bound. */
final class EnteringRow {
  /** The {@link #piece} of a bound. */
  static final int BOUND = -1;

  /** The term, or for a bound the variable. */
  int owner;

  int piece;
  double violation;

  /** For each of {@link #slots}, how fast the violation grows as that slot's row goes slack. */
  final double[] rates;

  long slots;

  /** The slots that lower the violation, and so can leave. */
  long falling;

  EnteringRow(int variables) {
    rates = new double[variables];
  }

  /** Writes a row with these slopes in terms of the basis. */
  void express(
      double xSlope, Coordinate x, double ySlope, Coordinate y, double zSlope, Coordinate z) {
    long nonzero = 0;
    long negative = 0;
    double[] xRates = x.rates;
    double[] yRates = y.rates;
    double[] zRates = z.rates;
    for (long rest = x.slots | y.slots | z.slots; rest != 0; rest &= rest - 1) {
      int slot = Long.numberOfTrailingZeros(rest);
      double rate = xSlope * xRates[slot] + ySlope * yRates[slot] + zSlope * zRates[slot];
      rates[slot] = rate;
      nonzero |= (long) SweepModel.signBit(Tolerances.RESIDUE - Math.abs(rate)) << slot;
      negative |= (long) SweepModel.signBit(rate + Tolerances.SMALL_COEFFICIENT) << slot;
    }
    slots = nonzero;
    falling = negative;
  }
}
