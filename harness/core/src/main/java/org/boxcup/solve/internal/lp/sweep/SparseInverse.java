package org.boxcup.solve.internal.lp.sweep;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.boxcup.internal.numerics.Tolerances;

/**
 * The inverse of a basis with many slots: for each variable, how fast it moves as each slot's row
 * goes slack. Nearly all of these rates are zero.
 */
final class SparseInverse {
  /** The variables' values. The last pads short terms, and stays 0. */
  final double[] values;

  /** The entering row's rate for each slot, and the slots at which that may not be zero. */
  final double[] row;

  final int[] rowSlots;
  int rowSize;

  private final int[][] slots;
  private final double[][] rates;
  private final int[] sizes;

  /** For each slot, the variables that move with it, as a bit set. */
  private final long[][] movers;

  private final boolean[] inRow;
  private final boolean[] seen;
  private final IntConsumer onMove;

  /** Tells {@code onMove} of each variable whose value changes. */
  SparseInverse(int variables, IntConsumer onMove) {
    this.onMove = onMove;
    values = new double[variables + 1];
    row = new double[variables];
    rowSlots = new int[variables];
    slots = new int[variables + 1][4];
    rates = new double[variables + 1][4];
    sizes = new int[variables + 1];
    movers = new long[variables][variables / Long.SIZE + 1];
    inRow = new boolean[variables];
    seen = new boolean[variables];
  }

  /**
   * Makes a variable move with one slot alone, from the end of its interval that it is nearer to.
   */
  void hold(int variable, int slot) {
    for (int entry = 0; entry < sizes[variable]; entry++) {
      movers[slots[variable][entry]][variable / Long.SIZE] &= ~(1L << variable);
    }
    sizes[variable] = 0;
    values[variable] = SweepModel.signBit(0.5 - values[variable]);
    append(variable, slot, 1 - 2 * values[variable]);
  }

  void clearRow() {
    for (int entry = 0; entry < rowSize; entry++) {
      row[rowSlots[entry]] = 0;
      inRow[rowSlots[entry]] = false;
    }
    rowSize = 0;
  }

  /** Adds a slope along one variable to the entering row. */
  void addToRow(double slope, int variable) {
    for (int entry = 0; entry < sizes[variable]; entry++) {
      int slot = slots[variable][entry];
      setInRow(slot, row[slot] + slope * rates[variable][entry]);
    }
  }

  void setInRow(int slot, double rate) {
    row[slot] = rate;
    if (!inRow[slot]) {
      inRow[slot] = true;
      rowSlots[rowSize++] = slot;
    }
  }

  /** Sends the variable that this slot holds to its other end. */
  void flip(int slot) {
    for (int variable = nextMover(slot, 0);
        variable >= 0;
        variable = nextMover(slot, variable + 1)) {
      int entry = find(variable, slot);
      values[variable] += rates[variable][entry];
      rates[variable][entry] = -rates[variable][entry];
      onMove.accept(variable);
    }
  }

  /**
   * The first of a term's ties takes over from its key, so that its slot's rate becomes minus the
   * sum of them all.
   */
  void handKeyToTie(int[] ties, int from, int count) {
    int heir = ties[from];
    for (int variable = nextMover(heir, 0);
        variable >= 0;
        variable = nextMover(heir, variable + 1)) {
      rates[variable][find(variable, heir)] *= -1;
    }
    for (int tie = from + 1; tie < from + count; tie++) {
      for (int variable = nextMover(ties[tie], 0);
          variable >= 0;
          variable = nextMover(ties[tie], variable + 1)) {
        if (((movers[heir][variable / Long.SIZE] >>> variable) & 1) == 0) {
          append(variable, heir, 0);
        }
        rates[variable][find(variable, heir)] -= rates[variable][find(variable, ties[tie])];
      }
    }
  }

  /** Puts the entering row into a slot, which moves the point onto that row. */
  void exchange(int slot, double violation) {
    double reciprocal = 1 / row[slot];
    for (int variable = nextMover(slot, 0);
        variable >= 0;
        variable = nextMover(slot, variable + 1)) {
      double multiple = rates[variable][find(variable, slot)] * reciprocal;
      values[variable] -= multiple * violation;
      subtractRow(variable, slot, multiple);
      onMove.accept(variable);
    }
  }

  private void subtractRow(int variable, int pivot, double multiple) {
    int[] own = slots[variable];
    double[] ownRates = rates[variable];
    int kept = 0;
    for (int entry = 0; entry < sizes[variable]; entry++) {
      int slot = own[entry];
      double rate = slot == pivot ? -multiple : ownRates[entry] - multiple * row[slot];
      seen[slot] = inRow[slot];
      if (Math.abs(rate) > Tolerances.RESIDUE) {
        own[kept] = slot;
        ownRates[kept++] = rate;
      } else {
        movers[slot][variable / Long.SIZE] &= ~(1L << variable);
      }
    }
    sizes[variable] = kept;
    for (int entry = 0; entry < rowSize; entry++) {
      int slot = rowSlots[entry];
      if (!seen[slot] && Math.abs(row[slot]) > Tolerances.RESIDUE) {
        append(variable, slot, -multiple * row[slot]);
      }
      seen[slot] = false;
    }
  }

  private void append(int variable, int slot, double rate) {
    int size = sizes[variable]++;
    if (size == slots[variable].length) {
      slots[variable] = Arrays.copyOf(slots[variable], 2 * size);
      rates[variable] = Arrays.copyOf(rates[variable], 2 * size);
    }
    slots[variable][size] = slot;
    rates[variable][size] = rate;
    movers[slot][variable / Long.SIZE] |= 1L << variable;
  }

  private int find(int variable, int slot) {
    int entry = 0;
    while (slots[variable][entry] != slot) {
      entry++;
    }
    return entry;
  }

  /** The first variable from this one on that moves with the slot, or −1. */
  private int nextMover(int slot, int from) {
    long[] words = movers[slot];
    int word = from / Long.SIZE;
    long rest = words[word] & (-1L << from);
    while (rest == 0 && ++word < words.length) {
      rest = words[word];
    }
    return rest == 0 ? -1 : word * Long.SIZE + Long.numberOfTrailingZeros(rest);
  }
}
