package org.boxcup.solve.internal.lp.sweep;

import org.boxcup.internal.numerics.Tolerances;

/**
 * Shifts weight onto the entering row for as long as the dual bound rises, and finds what stops it.
 *
 * <p>It takes long steps: a bound that loses its weight only sends its variable to the other end,
 * as long as the entering row stays violated.
 */
final class RatioTest {

  /** The value of {@link #leavingSlot} and {@link #leavingKey} when the other one ends the step. */
  static final int NONE = -1;

  private final Basis basis;
  private final EnteringRow row;

  double step;
  int leavingSlot;

  /** The term whose key has lost its weight, and the rate at which it did. */
  int leavingKey;

  double keyRate;

  RatioTest(Basis basis, EnteringRow row) {
    this.basis = basis;
    this.row = row;
  }

  /** False if nothing ends the step, which only rounding can cause. */
  boolean takeStep() {
    step = Double.POSITIVE_INFINITY;
    leavingSlot = NONE;
    leavingKey = NONE;
    limitByKeys();
    passBreakpoints();
    for (long rest = row.slots; rest != 0; rest &= rest - 1) {
      int slot = Long.numberOfTrailingZeros(rest);
      basis.weight[slot] += step * row.rates[slot];
    }
    return step < Double.POSITIVE_INFINITY;
  }

  /** A key has whatever weight its term's ties leave. */
  private void limitByKeys() {
    long ties = row.slots & basis.tieSlots & ~row.falling;
    if (row.piece != EnteringRow.BOUND) {
      ties &= ~limitByKey(basis.terms[row.owner], 1);
    }
    while (ties != 0) {
      ties &= ~limitByKey(basis.terms[basis.owner[Long.numberOfTrailingZeros(ties)]], 0);
    }
  }

  private long limitByKey(TermState term, double enteringRate) {
    double weight = term.weight;
    double rate = enteringRate;
    for (long rest = term.ties; rest != 0; rest &= rest - 1) {
      int slot = Long.numberOfTrailingZeros(rest);
      weight -= basis.weight[slot];
      rate += ((row.slots >>> slot) & 1) * row.rates[slot];
    }
    if (rate > Tolerances.SMALL_COEFFICIENT && weight < step * rate) {
      step = Math.max(0, weight) / rate;
      leavingKey = term.index;
      keyRate = rate;
    }
    return term.ties;
  }

  private void passBreakpoints() {
    double[] rates = row.rates;
    for (long candidates = row.falling; candidates != 0; ) {
      // The nearest breakpoint is the slot that loses the greatest share of its weight.
      long greatest = 0;
      for (long rest = candidates; rest != 0; rest &= rest - 1) {
        int slot = Long.numberOfTrailingZeros(rest);
        greatest =
            Pricing.greater(
                greatest,
                Pricing.tagged(
                    -rates[slot] / (Math.abs(basis.weight[slot]) + 1e-290), slot, Long.SIZE - 1));
      }
      int nearest = (int) greatest & (Long.SIZE - 1);
      double distance = Math.abs(basis.weight[nearest] / rates[nearest]);
      // Written so that a NaN ends the step too.
      if (!(distance < step) || ((candidates >>> nearest) & 1) == 0) {
        return;
      }
      if (((basis.tieSlots >>> nearest) & 1) != 0
          || row.violation + rates[nearest] <= Tolerances.SWEEP_PRICING) {
        step = distance;
        leavingSlot = nearest;
        return;
      }
      row.violation += rates[nearest];
      rates[nearest] = -rates[nearest];
      basis.flip(nearest);
      candidates &= ~(1L << nearest);
    }
  }
}
