package org.boxcup.search.internal.corners;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.boxcup.internal.Deadline;

/**
 * Simulated annealing over the corners, under rows or without. Each run is longer than the last by
 * a fixed factor, so a fixed share of any amount of work goes to the longest run that has ended.
 * That keeps it independent of the time limit. For one thread.
 */
final class Annealing {
  private static final int FIRST_SWEEPS = 16;
  private static final double GROWTH = 1.5;

  // A run's first and last temperature, as shares of the mean size of a move's change.
  private static final double HOT = 0.6;
  private static final double COLD = 0.065;

  /** So many of its own steps take as long as one unit of {@link Network#work}. */
  private static final int STEPS_FOR_WORK = 6;

  private static final int STEPS_OF_A_TRIAL = 4;

  /**
   * In a longer row, few of the partners for a swap are any good, so more of them are looked at.
   */
  private static final int LONG_ROW = 12;

  private static final int PARTNERS_IN_A_LONG_ROW = 8;

  /**
   * With more variables, copying every better corner of a cooling run would cost more than its
   * moves.
   */
  private static final int MOST_VARIABLES_TO_COPY_OFTEN = 256;

  /**
   * Quantiles of the exponential distribution. A move is kept if its change is below one of them
   * times the temperature.
   */
  private static final double[] THRESHOLDS =
      IntStream.range(0, 1 << 10)
          .mapToDouble(index -> -StrictMath.log((index + 0.5) / (1 << 10)))
          .toArray();

  private final Neighbours neighbours;
  private final SplittableRandom random;
  private final Landscape landscape;
  private final RowMoves rows;
  private final int[] movable;

  private final boolean[] best;
  private long bestValue = Long.MAX_VALUE;
  private boolean improved;
  private long trials;
  private long draws;
  private double sweeps;

  /**
   * Under rows, every other run repairs most of its moves and ends colder. Each kind of run is far
   * better on some models.
   */
  private boolean strict;

  private long sweepsLeft;
  private double temperature;
  private double cooling;

  Annealing(Neighbours neighbours, long seed) {
    this.neighbours = neighbours;
    random = new SplittableRandom(seed);
    draws = random.nextLong();
    landscape = new Landscape(neighbours);
    rows = new RowMoves(neighbours, landscape, random);
    movable =
        IntStream.range(0, landscape.corner.length)
            .filter(variable -> !neighbours.tables.isFixed(variable))
            .toArray();
    best = new boolean[landscape.corner.length];
  }

  /** In the measure of {@link Network#work}. */
  long work() {
    return (STEPS_OF_A_TRIAL * trials + landscape.steps + rows.steps) / STEPS_FOR_WORK;
  }

  /**
   * Goes on until its work has reached this much. True if it has then given the frontier one of its
   * best corners.
   */
  boolean run(long until, Frontier frontier, Deadline deadline) {
    for (long checked = -CornerSearch.WORK_BETWEEN_CHECKS;
        work() < until;
        trials += 1L + movable.length) {
      if (work() - checked >= CornerSearch.WORK_BETWEEN_CHECKS) {
        checked = work();
        // The first run is short, and is finished under any limit, so that there is a point.
        if (sweeps > FIRST_SWEEPS && deadline.hasPassed()) {
          break;
        }
      }
      if (sweepsLeft-- == 0) {
        combineWithTheBest();
        restart();
      }
      // The last sweeps only descend, so that each run ends in a local optimum.
      double heat = sweepsLeft < 2 ? 0 : temperature;
      if (neighbours.tables.rows.isEmpty()) {
        sweep(heat);
      } else {
        sweepUnderRows(heat);
      }
      record();
      temperature *= cooling;
    }
    boolean news = improved && frontier.offer(bestValue, best);
    improved = false;
    return news;
  }

  /**
   * In a sparse program two runs differ in many separate places, and each is the better in some of
   * them.
   */
  private void combineWithTheBest() {
    if (bestValue == Long.MAX_VALUE || !rows.isFeasible()) {
      return;
    }
    for (int[] group : Differences.between(neighbours, landscape.corner, best)) {
      long before = landscape.value;
      Arrays.stream(group).forEach(this::flipAlone);
      if (landscape.value > before) {
        Arrays.stream(group).forEach(this::flipAlone);
      }
    }
    record();
  }

  private void flipAlone(int variable) {
    rows.propose(variable, false);
    landscape.flip(variable);
  }

  /**
   * Shuffles the corner, and takes the temperatures from the size of the changes that it meets
   * there.
   */
  private void restart() {
    sweeps = sweeps == 0 ? FIRST_SWEEPS : sweeps * GROWTH;
    sweepsLeft = (long) sweeps;
    rows.setWeights(1);
    for (int variable : movable) {
      if (random.nextBoolean()) {
        rows.propose(variable, true);
        if (rows.penalty > 0) {
          rows.takeBack();
        } else {
          flipMove();
        }
      }
    }
    double scale = scale();
    rows.setWeights(2 * scale + meanChange());
    strict = !strict && rows.needsRepairs();
    temperature = HOT * scale;
    cooling = StrictMath.pow((strict ? COLD / 3 : COLD) / HOT, 1 / sweeps);
  }

  /** The mean size of a move's change. Under rows, the parts of a swap's change largely cancel. */
  private double scale() {
    double sum = 0;
    for (int variable : movable) {
      rows.propose(variable, true);
      rows.takeBack();
      long change = 0;
      for (int place = 0; place < rows.length; place++) {
        change += landscape.change(rows.move[place]);
      }
      sum += Math.abs((double) change) / Math.sqrt(rows.length);
    }
    return Math.max(sum / Math.max(1, movable.length), (double) neighbours.tables.step / 4);
  }

  private double meanChange() {
    return Arrays.stream(movable)
        .mapToDouble(variable -> Math.abs((double) landscape.change(variable)))
        .average()
        .orElse(0);
  }

  /**
   * So many random bits from Knuth's linear congruential generator, which is good enough here and
   * far cheaper than a better one.
   */
  private int draw(int bits) {
    draws = draws * 6364136223846793005L + 1442695040888963407L;
    return (int) (draws >>> (Long.SIZE - bits));
  }

  private double threshold(double heat) {
    return heat * THRESHOLDS[draw(10)];
  }

  private void sweep(double heat) {
    long hopeless = (long) (heat * THRESHOLDS[0]);
    boolean often = movable.length <= MOST_VARIABLES_TO_COPY_OFTEN;
    for (int variable : movable) {
      long change = landscape.change(variable);
      if (change <= hopeless && (double) change <= threshold(heat)) {
        landscape.flip(variable);
        if (often) {
          record();
        }
      }
    }
  }

  private void sweepUnderRows(double heat) {
    boolean often = movable.length <= MOST_VARIABLES_TO_COPY_OFTEN;
    for (int variable : movable) {
      int row = rows.swapRow(variable);
      if (row >= 0) {
        if (landscape.corner[variable] == 1 && trySwap(variable, row, threshold(heat)) && often) {
          record();
        }
        continue;
      }
      // A move without repairs lets the weights lead the search across infeasible corners.
      rows.propose(variable, draw(3) < (strict ? 7 : 1));
      if (!tryMove(threshold(heat) - rows.penalty)) {
        rows.takeBack();
      } else if (often) {
        record();
      }
    }
    rows.adaptWeights();
  }

  /**
   * Hands a variable's 1 to the best of a few others in its row. No activity changes, which makes
   * this the cheapest move.
   */
  private boolean trySwap(int variable, int row, double allowed) {
    int[] bits = rows.bits(row);
    int partner = variable;
    long least = Long.MAX_VALUE / 2;
    int tries = bits.length > LONG_ROW ? PARTNERS_IN_A_LONG_ROW : 2;
    for (int left = tries; left > 0; left--) {
      int other = bits[(int) (((long) draw(31) * bits.length) >>> 31)];
      // A variable that is 1 already gets a change too large to be chosen.
      long change = landscape.change(other) + ((long) landscape.corner[other] << 61);
      partner = change < least ? other : partner;
      least = Math.min(least, change);
    }
    trials += tries;
    if (landscape.corner[partner] == 1) {
      return false;
    }
    rows.move[0] = variable;
    rows.move[1] = partner;
    rows.length = 2;
    return tryMove(allowed);
  }

  /** Flips the variables of the move in hand if that adds no more than this to the value. */
  private boolean tryMove(double allowed) {
    int first = rows.move[0];
    long change = 0;
    long doubt = 0;
    boolean listed = true;
    for (int place = 0; place < rows.length; place++) {
      change += landscape.change(rows.move[place]);
      doubt += place * neighbours.largestInteractions[rows.move[place]];
      listed &= place == 0 || !neighbours.hasLargeTables(rows.move[place]);
    }
    if (listed
        && ((double) (change - doubt) > allowed
            || (rows.length == 2
                && (double) (change + landscape.interaction(first, rows.move[1])) > allowed))) {
      return false;
    }
    long before = landscape.value;
    flipMove();
    if ((double) (landscape.value - before) > allowed) {
      flipMove();
      return false;
    }
    return true;
  }

  private void flipMove() {
    for (int place = 0; place < rows.length; place++) {
      landscape.flip(rows.move[place]);
    }
  }

  private void record() {
    if (landscape.value < bestValue && rows.isFeasible()) {
      bestValue = landscape.value;
      improved = true;
      for (int variable = 0; variable < best.length; variable++) {
        best[variable] = landscape.corner[variable] == 1;
      }
    }
  }
}
