package org.boxcup.search.internal.corners;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The linear rows of one {@link Network}, in flat arrays.
 *
 * <p>A row with the multiplier y has lent y times each coefficient to its variable's cost. It keeps
 * the cost y · (side − activity), where the side is the upper one for y > 0 and the lower one
 * otherwise. That cost is never negative at a feasible corner, so the bound counts it as 0. All
 * numbers are whole, so moving a multiplier changes no corner's value.
 */
final class NetworkRows {
  /** One update passes at most so many breakpoints, each of which costs a scan of the row. */
  private static final int MOST_STEPS = 24;

  /**
   * Most of a variable's cost lies in its terms, out of a long row's sight, so the best step for
   * the rest is too short.
   */
  private static final double OVER_RELAXATION = 1.8;

  private static final int LONG_ROW = 12;

  /** What all rows lend together stays below this, so that no sum can overflow. */
  private static final long MOST_LENT = 1L << 59;

  int count;

  /** Row r has the entries from starts[r] on. */
  int[] starts = new int[1];

  int[] variables = new int[0];
  long[] coefficients = new long[0];

  /** Each row's number in the program. */
  int[] names = new int[0];

  long[] lower = new long[0];
  long[] upper = new long[0];
  long[] multipliers = new long[0];
  private long[] largestMultipliers = new long[0];
  private double[] breakpoints = new double[0];

  /** Replaces the rows by those of a program. */
  void load(List<WholeRows.Row> rows) {
    count = 0;
    for (WholeRows.Row row : rows) {
      makeRoom(count + 1, starts[count] + row.bits().length);
      System.arraycopy(row.bits(), 0, variables, starts[count], row.bits().length);
      System.arraycopy(row.coefficients(), 0, coefficients, starts[count], row.bits().length);
      long size = 2 + Arrays.stream(row.coefficients()).map(Math::abs).sum();
      finishRow(
          count,
          starts[count] + row.bits().length,
          row.lower(),
          row.upper(),
          0,
          MOST_LENT / rows.size() / (2 * size));
    }
  }

  private void makeRoom(int rows, int entries) {
    if (rows > lower.length) {
      lower = Network.room(lower, rows);
      names = Arrays.copyOf(names, lower.length);
      upper = Arrays.copyOf(upper, lower.length);
      multipliers = Arrays.copyOf(multipliers, lower.length);
      largestMultipliers = Arrays.copyOf(largestMultipliers, lower.length);
      starts = Arrays.copyOf(starts, lower.length + 1);
    }
    variables = Network.room(variables, entries);
    coefficients = Network.room(coefficients, entries);
  }

  private void finishRow(int name, int end, long least, long most, long multiplier, long largest) {
    names[count] = name;
    lower[count] = least;
    upper[count] = most;
    multipliers[count] = multiplier;
    largestMultipliers[count] = largest;
    starts[++count] = end;
  }

  int entries() {
    return starts[count];
  }

  /** The constant of the cost that a row keeps. */
  long keptConstant(int row) {
    return multipliers[row] * (multipliers[row] > 0 ? upper[row] : lower[row]);
  }

  /**
   * Fixes each free variable of which a row allows only one value. False if some row cannot hold.
   */
  boolean propagate(byte[] fates) {
    // It ends once every row has been visited since the last fixing.
    for (int row = 0, left = count; left > 0; left--, row = row + 1 == count ? 0 : row + 1) {
      long least = 0;
      long most = 0;
      long largest = 0;
      for (int at = starts[row]; at < starts[row + 1]; at++) {
        long coefficient = coefficients[at];
        int fate = fates[variables[at]];
        long down = Ascent.negative(coefficient);
        least += fate == Reduction.FREE ? down : fate * coefficient;
        most += fate == Reduction.FREE ? coefficient - down : fate * coefficient;
        largest = fate == Reduction.FREE ? Math.max(largest, coefficient - 2 * down) : largest;
      }
      long above = upper[row] - least;
      long below = most - lower[row];
      if (above < 0 || below < 0 || lower[row] > upper[row]) {
        return false;
      }
      for (int at = starts[row]; largest > Math.min(above, below) && at < starts[row + 1]; at++) {
        long size = Math.abs(coefficients[at]);
        if (fates[variables[at]] == Reduction.FREE && size > Math.min(above, below)) {
          fates[variables[at]] = (byte) ((size > above) == (coefficients[at] > 0) ? 0 : 1);
          left = count + 1;
        }
      }
    }
    return true;
  }

  /**
   * Gives the child what is left of each row. One that can no longer bind hands its cost back.
   *
   * @param places each variable's number in the child, or a negative one if it is fixed
   */
  void moveTo(Network child, byte[] fates, int[] places) {
    NetworkRows own = child.rows;
    own.makeRoom(count, entries());
    for (int row = 0; row < count; row++) {
      int start = own.entries();
      int end = start;
      long fixed = 0;
      long least = 0;
      long most = 0;
      for (int at = starts[row]; at < starts[row + 1]; at++) {
        int place = places[variables[at]];
        long coefficient = coefficients[at];
        if (place < 0) {
          fixed += fates[variables[at]] * coefficient;
        } else {
          own.variables[end] = place;
          own.coefficients[end++] = coefficient;
          least += Ascent.negative(coefficient);
          most += coefficient - Ascent.negative(coefficient);
        }
      }
      if (end > start && (fixed + least < lower[row] || fixed + most > upper[row])) {
        own.finishRow(
            names[row],
            end,
            lower[row] - fixed,
            upper[row] - fixed,
            multipliers[row],
            largestMultipliers[row]);
      } else if (multipliers[row] != 0) {
        child.constant += keptConstant(row) - multipliers[row] * fixed;
        for (int at = start; at < end; at++) {
          child.unary[own.variables[at]] -= multipliers[row] * own.coefficients[at];
        }
      }
    }
  }

  /** Gives each row in turn the multiplier that is best for the variables' present costs. */
  void ascend(Network network) {
    for (int row = 0; row < count; row++) {
      double largest = (double) largestMultipliers[row];
      long change =
          (long)
                  Math.max(
                      -largest,
                      Math.min(
                          largest,
                          (double) multipliers[row]
                              + (starts[row + 1] - starts[row] >= LONG_ROW ? OVER_RELAXATION : 1)
                                  * bestChange(row, network.unary)))
              - multipliers[row];
      if (change != 0) {
        network.constant += keptConstant(row);
        multipliers[row] += change;
        network.constant -= keptConstant(row);
        for (int at = starts[row]; at < starts[row + 1]; at++) {
          network.unary[variables[at]] += change * coefficients[at];
        }
      }
    }
  }

  /**
   * The bound is concave and piecewise linear in the multiplier. Its slope falls by a coefficient's
   * size where that variable's cost passes 0, and by the width of the range where the multiplier
   * does. The best multiplier is thus a weighted median. On a level stretch it is the middle.
   */
  private double bestChange(int row, long[] costs) {
    int start = starts[row];
    int length = starts[row + 1] - start;
    breakpoints = breakpoints.length > length ? breakpoints : new double[2 * length + 1];
    long range = upper[row] - lower[row];
    long slope = -lower[row] - (multipliers[row] >= 0 ? range : 0);
    for (int place = 0; place < length; place++) {
      long coefficient = coefficients[start + place];
      long cost = costs[variables[start + place]];
      breakpoints[place] = -(double) cost / (double) coefficient;
      slope += coefficient & ((cost + (coefficient >> 63)) >> 63);
    }
    int points = range == 0 ? length : length + 1;
    breakpoints[length] = -(double) multipliers[row];
    // From here on the breakpoints are distances along the direction of ascent, and infinite once
    // passed.
    double direction = slope >= 0 ? 1 : -1;
    double passed = Double.NEGATIVE_INFINITY;
    for (int place = 0; place < points; place++) {
      boolean ahead = (breakpoints[place] > 0) == (slope >= 0);
      passed =
          ahead || direction * breakpoints[place] < passed
              ? passed
              : direction * breakpoints[place];
      breakpoints[place] = ahead ? direction * breakpoints[place] : Double.POSITIVE_INFINITY;
    }
    long left = Math.abs(slope);
    for (int step = 0; step < MOST_STEPS && left >= 0; step++) {
      int nearest = 0;
      for (int place = 1; place < points; place++) {
        nearest = breakpoints[place] < breakpoints[nearest] ? place : nearest;
      }
      double next = breakpoints[nearest];
      if (Double.isInfinite(next) || left == 0) {
        return Double.isInfinite(passed)
            ? 0
            : direction * (Double.isInfinite(next) ? passed : (passed + next) / 2);
      }
      passed = next;
      breakpoints[nearest] = Double.POSITIVE_INFINITY;
      left -= nearest == length ? range : Math.abs(coefficients[start + nearest]);
    }
    return direction * passed;
  }

  /** The members of rows that pick one of their variables, with no variable in two. */
  List<int[]> choices(int size) {
    List<int[]> choices = new ArrayList<>();
    BitSet taken = new BitSet(size);
    for (int row = 0; row < count; row++) {
      int[] members = Arrays.copyOfRange(variables, starts[row], starts[row + 1]);
      if (members.length > 1
          && lower[row] == 1
          && upper[row] == 1
          && Arrays.stream(coefficients, starts[row], starts[row + 1]).allMatch(value -> value == 1)
          && Arrays.stream(members).noneMatch(taken::get)) {
        Arrays.stream(members).forEach(taken::set);
        choices.add(members);
      }
    }
    return choices;
  }

  boolean bindsBelow(int row) {
    return Arrays.stream(coefficients, starts[row], starts[row + 1])
            .filter(value -> value < 0)
            .sum()
        < lower[row];
  }

  boolean bindsAbove(int row) {
    return Arrays.stream(coefficients, starts[row], starts[row + 1])
            .filter(value -> value > 0)
            .sum()
        > upper[row];
  }

  long bytes() {
    return 12L * coefficients.length + 36L * lower.length;
  }
}
