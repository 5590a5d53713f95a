package org.boxcup.search.internal.corners;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows' activities at one corner, and moves that keep them. A move starts with one flip, and
 * goes on with flips that repair the rows which it has broken. That gives a swap in a cardinality
 * or one-of-these row, and an exchange in an assignment. A row that stays violated costs its
 * weight. For one thread.
 */
final class RowMoves {
  private static final int LONGEST_MOVE = 6;
  private static final int MOST_CANDIDATES = 16;

  /**
   * A candidate that harms no other row counts as this many, so that three of them end the search
   * for a repair.
   */
  private static final int HARMLESS_CANDIDATE = 6;

  // In each sweep a violated row's weight grows, or all weights shrink if no row is violated.
  private static final double GROWTH = 1.25;
  private static final double DECAY = 0.75;

  /** The variables of the move in hand. */
  final int[] move = new int[LONGEST_MOVE];

  int length;

  /** What the move in hand adds to the weighted violations. */
  double penalty;

  /** The entries of rows that have been visited. */
  long steps;

  private final Neighbours neighbours;
  private final WholeRows.Row[] rows;
  private final Landscape landscape;
  private final int[] corner;
  private final SplittableRandom random;
  private final long[] activities;
  private final long[] lower;
  private final long[] upper;
  private final double[] weights;
  private final boolean[] moved;

  /**
   * For each variable its row, if that is an equation with coefficients of 1 whose variables are in
   * no other; otherwise −1.
   */
  private final int[] swapRows;

  /** The rows that the move in hand has taken further from holding. */
  private int[] broken = new int[0];

  private int brokenCount;
  private int violatedCount;

  /** The corner is all 0 at first, and the caller flips it with each move that it keeps. */
  RowMoves(Neighbours neighbours, Landscape landscape, SplittableRandom random) {
    this.landscape = landscape;
    this.neighbours = neighbours;
    corner = landscape.corner;
    this.random = random;
    rows = neighbours.tables.rows.toArray(WholeRows.Row[]::new);
    lower = Stream.of(rows).mapToLong(WholeRows.Row::lower).toArray();
    upper = Stream.of(rows).mapToLong(WholeRows.Row::upper).toArray();
    activities = new long[rows.length];
    weights = new double[rows.length];
    moved = new boolean[corner.length];
    swapRows = new int[corner.length];
    Arrays.fill(swapRows, -1);
    for (int row = 0; row < rows.length; row++) {
      int number = row;
      if (lower[row] == upper[row]
          && Arrays.stream(rows[row].coefficients()).allMatch(value -> value == 1)
          && Arrays.stream(bits(row))
              .allMatch(bit -> neighbours.rowStarts[bit + 1] == neighbours.rowStarts[bit] + 1)) {
        Arrays.stream(bits(row)).forEach(bit -> swapRows[bit] = number);
      }
    }
    violatedCount =
        (int) IntStream.range(0, rows.length).filter(row -> violation(row, 0) > 0).count();
  }

  boolean isFeasible() {
    return violatedCount == 0;
  }

  /** Whether some row cannot be kept by swaps alone. */
  boolean needsRepairs() {
    return Stream.of(rows).anyMatch(row -> row.bits().length > 0 && swapRows[row.bits()[0]] < 0);
  }

  int[] bits(int row) {
    return rows[row].bits();
  }

  /**
   * The row within which any swap of this variable keeps all rows, if that row holds now; otherwise
   * −1.
   */
  int swapRow(int variable) {
    int row = swapRows[variable];
    return row >= 0 && activities[row] == lower[row] ? row : -1;
  }

  /** Makes missing a row by its mean coefficient cost this much. */
  void setWeights(double cost) {
    Arrays.setAll(
        weights,
        row -> cost / Arrays.stream(rows[row].coefficients()).map(Math::abs).average().orElse(1));
  }

  /**
   * Keeps the search near the boundary of the feasible corners, where the best ones of a knapsack
   * lie.
   */
  void adaptWeights() {
    for (int row = 0; row < rows.length; row++) {
      double factor = violatedCount == 0 ? DECAY : violation(row, activities[row]) > 0 ? GROWTH : 1;
      weights[row] = Math.max(0x1p-10, Math.min(0x1p80, factor * weights[row]));
    }
    steps += rows.length;
  }

  /**
   * Builds a move from this variable and applies it to the activities. The caller then keeps it or
   * takes it back.
   */
  void propose(int variable, boolean repairs) {
    length = 0;
    penalty = 0;
    brokenCount = 0;
    add(variable);
    for (int next = 0; repairs && next < brokenCount && length < LONGEST_MOVE; ) {
      int row = broken[next];
      int repair = violation(row, activities[row]) > 0 ? repairOf(row) : -1;
      if (repair < 0) {
        next++;
      } else {
        add(repair);
      }
    }
    for (int place = 0; place < length; place++) {
      moved[move[place]] = false;
    }
  }

  /** The corner must be as it was before the move. */
  void takeBack() {
    for (int place = 0; place < length; place++) {
      int variable = move[place];
      long sign = 2L * corner[variable] - 1;
      for (int at = neighbours.rowStarts[variable]; at < neighbours.rowStarts[variable + 1]; at++) {
        shift(neighbours.rowNumbers[at], sign * neighbours.rowCoefficients[at]);
      }
    }
  }

  private void add(int variable) {
    move[length++] = variable;
    moved[variable] = true;
    long sign = 1 - 2L * corner[variable];
    int end = neighbours.rowStarts[variable + 1];
    broken = Network.room(broken, brokenCount + end - neighbours.rowStarts[variable]);
    for (int at = neighbours.rowStarts[variable]; at < end; at++) {
      int row = neighbours.rowNumbers[at];
      long worse = shift(row, sign * neighbours.rowCoefficients[at]);
      penalty += weights[row] * (double) worse;
      broken[brokenCount] = row;
      brokenCount += worse > 0 ? 1 : 0;
      steps += 30;
    }
  }

  /** Returns how much the violation grows. */
  private long shift(int row, long change) {
    long before = violation(row, activities[row]);
    activities[row] += change;
    long after = violation(row, activities[row]);
    violatedCount += Long.signum(after) - Long.signum(before);
    return after - before;
  }

  /** The cheapest of a few flips that help a row, from a random place in it on. */
  private int repairOf(int row) {
    int[] bits = rows[row].bits();
    long[] coefficients = rows[row].coefficients();
    boolean tooLarge = activities[row] > upper[row];
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    int place = (int) (((random.nextLong() >>> 32) * bits.length) >>> 32);
    for (int left = bits.length, candidates = 0;
        left > 0 && candidates < MOST_CANDIDATES;
        left--, place = place + 1 == bits.length ? 0 : place + 1) {
      int variable = bits[place];
      steps += 4;
      if (((coefficients[place] > 0) == (corner[variable] == 1)) == tooLarge && !moved[variable]) {
        double harm = harm(variable, row);
        boolean harmless = harm <= 0;
        // The objective's change counts for each unit of the row that the flip repairs.
        long needed = violation(row, activities[row]);
        harm =
            (harm + (double) landscape.change(variable))
                / (double) Math.min(needed, Math.abs(coefficients[place]));
        candidates += harmless ? HARMLESS_CANDIDATE - 1 : 0;
        best = harm < least ? variable : best;
        least = Math.min(least, harm);
        candidates++;
      }
    }
    return best;
  }

  /** What flipping a variable would add to the weighted violations of its other rows. */
  private double harm(int variable, int repaired) {
    long sign = 1 - 2L * corner[variable];
    double harm = 0;
    for (int at = neighbours.rowStarts[variable]; at < neighbours.rowStarts[variable + 1]; at++) {
      int row = neighbours.rowNumbers[at];
      if (row != repaired) {
        harm +=
            weights[row]
                * (double)
                    (violation(row, activities[row] + sign * neighbours.rowCoefficients[at])
                        - violation(row, activities[row]));
        steps += 6;
      }
    }
    return harm;
  }

  private long violation(int row, long activity) {
    return -Ascent.negative(upper[row] - activity) - Ascent.negative(activity - lower[row]);
  }
}
