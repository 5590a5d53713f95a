package org.boxcup.solve.internal.lp.sweep;

import java.util.Arrays;

/**
 * The rows that hold the point in place, one <em>slot</em> for each variable, and how they change.
 *
 * <p>A slot holds a variable at a bound, or a term's tie. Keys stay out, so the basis is as small
 * as the box however many terms there are. Its inverse is kept in the coordinates' rates, and bit
 * sets skip the many that are zero.
 */
final class Basis {
  final Coordinate[] coordinates;
  final TermState[] terms;

  /** The dual value of each slot. */
  final double[] weight;

  /** For a tie its term, and for a bound its variable. */
  final int[] owner;

  final int[] tiePiece;

  /** For each slot, the variables that may move with it. */
  final long[] movers;

  long tieSlots;

  /** The variables that no slot holds at a bound. */
  long free;

  /** The variables that have moved since the last pricing. */
  long moved;

  Basis(SweepModel model) {
    coordinates = new Coordinate[model.variables + 1];
    Arrays.setAll(coordinates, index -> new Coordinate(index, model));
    terms = new TermState[model.terms];
    int[] indices = model.termVariables;
    Arrays.setAll(
        terms,
        term ->
            new TermState(
                term,
                coordinates[indices[3 * term]],
                coordinates[indices[3 * term + 1]],
                coordinates[indices[3 * term + 2]]));
    for (int place = 0; place < indices.length; place++) {
      coordinates[indices[place]].terms[place / 3 / Long.SIZE] |= 1L << (place / 3);
    }
    weight = new double[model.variables];
    owner = new int[model.variables];
    tiePiece = new int[model.variables];
    movers = new long[model.variables];
  }

  /** Sends the variable that this slot holds to its other end. */
  void flip(int slot) {
    moved |= movers[slot];
    for (long rest = movers[slot]; rest != 0; rest &= rest - 1) {
      Coordinate coordinate = coordinates[Long.numberOfTrailingZeros(rest)];
      double rate = coordinate.rates[slot];
      coordinate.value += rate;
      coordinate.rates[slot] = -rate;
    }
    weight[slot] = -weight[slot];
  }

  /** Makes the term's first tie its key, and returns that slot, which now holds the old key. */
  int handKeyToTie(TermState term) {
    int heir = Long.numberOfTrailingZeros(term.ties);
    term.key = tiePiece[heir];
    long affected = 0;
    for (long ties = term.ties; ties != 0; ties &= ties - 1) {
      affected |= movers[Long.numberOfTrailingZeros(ties)];
    }
    movers[heir] = affected;
    for (; affected != 0; affected &= affected - 1) {
      Coordinate coordinate = coordinates[Long.numberOfTrailingZeros(affected)];
      coordinate.rates[heir] = -sum(coordinate.rates, term.ties);
      coordinate.slots |= 1L << heir;
    }
    return heir;
  }

  /** Puts the entering row into a slot, which moves the point onto that row. */
  void exchange(int slot, EnteringRow row, double rowWeight) {
    long bit = 1L << slot;
    double[] rowRates = row.rates;
    double reciprocal = 1 / rowRates[slot];
    long others = row.slots & ~bit;
    long moving = movers[slot];
    moved |= moving;
    for (long rest = moving; rest != 0; rest &= rest - 1) {
      Coordinate coordinate = coordinates[Long.numberOfTrailingZeros(rest)];
      double[] rates = coordinate.rates;
      double multiple = rates[slot] * reciprocal;
      coordinate.value -= multiple * row.violation;
      coordinate.slots |= others;
      rates[slot] = -multiple;
      for (long slots = others; slots != 0; slots &= slots - 1) {
        int other = Long.numberOfTrailingZeros(slots);
        rates[other] -= multiple * rowRates[other];
        movers[other] |= moving;
      }
    }
    release(slot);
    weight[slot] = rowWeight;
    owner[slot] = row.owner;
    if (row.piece == EnteringRow.BOUND) {
      hold(coordinates[row.owner], slot);
    } else {
      tiePiece[slot] = row.piece;
      tieSlots |= bit;
      terms[row.owner].ties |= bit;
    }
  }

  private void release(int slot) {
    if (((tieSlots >>> slot) & 1) != 0) {
      tieSlots &= ~(1L << slot);
      terms[owner[slot]].ties &= ~(1L << slot);
    } else {
      free |= 1L << owner[slot];
    }
  }

  /**
   * A variable at a bound moves with its own slot alone; saying so exactly keeps the sets small.
   */
  private void hold(Coordinate coordinate, int slot) {
    for (long rest = coordinate.slots; rest != 0; rest &= rest - 1) {
      int other = Long.numberOfTrailingZeros(rest);
      coordinate.rates[other] = 0;
      movers[other] &= ~coordinate.bit;
    }
    coordinate.value = SweepModel.signBit(0.5 - coordinate.value);
    coordinate.rates[slot] = 1 - 2 * coordinate.value;
    coordinate.slots = 1L << slot;
    movers[slot] |= coordinate.bit;
    free &= ~coordinate.bit;
  }

  static double sum(double[] values, long slots) {
    double sum = 0;
    for (long rest = slots; rest != 0; rest &= rest - 1) {
      sum += values[Long.numberOfTrailingZeros(rest)];
    }
    return sum;
  }
}
