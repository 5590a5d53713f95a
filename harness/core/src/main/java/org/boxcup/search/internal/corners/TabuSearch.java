package org.boxcup.search.internal.corners;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.boxcup.internal.Deadline;

/**
 * One-flip tabu search with random tenures, which restarts from a shaken copy of its best corner
 * whenever it stalls. For one thread.
 */
final class TabuSearch {
  /** A run ends after this many moves for each variable without a gain. */
  private static final long STALLED_SWEEPS = 20;

  private static final int TENURE = 10;

  private final CostTables tables;
  private final SplittableRandom random = new SplittableRandom(1);

  /** For each variable its tables, and its bit in each. */
  private final int[][] tablesOf;

  private final int[][] bitsOf;
  private final int[] movable;
  private final int[] entries;
  private final boolean[] corner;

  /** By how much flipping each variable would change the value. */
  private final long[] changes;

  private final long[] tabuUntil;
  private final boolean[] best;
  private long bestValue;
  private long value;
  private long moves;
  private long lastGain;
  private long runValue;
  private long work;

  TabuSearch(CostTables tables) {
    this.tables = tables;
    int[] counts = new int[tables.variables];
    for (int[] scope : tables.scopes) {
      for (int variable : scope) {
        counts[variable]++;
      }
    }
    movable = IntStream.range(0, counts.length).filter(variable -> counts[variable] > 0).toArray();
    tablesOf = new int[counts.length][];
    bitsOf = new int[counts.length][];
    for (int variable = 0; variable < counts.length; variable++) {
      tablesOf[variable] = new int[counts[variable]];
      bitsOf[variable] = new int[counts[variable]];
    }
    entries = new int[tables.scopes.length];
    corner = new boolean[counts.length];
    best = new boolean[counts.length];
    changes = new long[counts.length];
    tabuUntil = new long[counts.length];
    for (int table = 0; table < entries.length; table++) {
      for (int place = 0; place < tables.scopes[table].length; place++) {
        int variable = tables.scopes[table][place];
        tablesOf[variable][--counts[variable]] = table;
        bitsOf[variable][counts[variable]] = 1 << place;
        changes[variable] += tables.values[table][1 << place];
      }
    }
  }

  void moveTo(boolean[] start) {
    Arrays.stream(movable)
        .filter(variable -> corner[variable] != start[variable])
        .forEach(this::flip);
  }

  long work() {
    return work;
  }

  /**
   * Goes on until its work, in the measure of {@link Network#work}, has reached this. True if it
   * has found a new best corner.
   */
  boolean run(long until, Frontier frontier, Deadline deadline) {
    if (moves == 0) {
      descend();
    }
    while (work < until && movable.length > 0 && (moves % 64 != 0 || !deadline.hasPassed())) {
      if (++moves - lastGain > STALLED_SWEEPS * movable.length) {
        restart();
      }
      int variable = bestMove();
      flip(variable);
      tabuUntil[variable] =
          moves
              + 2
              + random.nextInt(1 + Math.min(movable.length / 2, TENURE + movable.length / 16));
      record();
    }
    return frontier.offer(bestValue, best);
  }

  private int bestMove() {
    int chosen = movable[random.nextInt(movable.length)];
    long least = Long.MAX_VALUE;
    for (int variable : movable) {
      if (changes[variable] < least
          && (tabuUntil[variable] <= moves || value + changes[variable] < runValue)) {
        least = changes[variable];
        chosen = variable;
      }
    }
    work += movable.length / 4;
    return chosen;
  }

  /** From the best corner with a part of it drawn anew, or every other time from a random one. */
  private void restart() {
    double share = random.nextBoolean() ? 1 : 0.4;
    for (int variable : movable) {
      if (corner[variable]
          != (random.nextDouble() < share ? random.nextBoolean() : best[variable])) {
        flip(variable);
      }
    }
    runValue = Long.MAX_VALUE;
    descend();
  }

  private void descend() {
    for (long before = Long.MAX_VALUE; value < before; ) {
      before = value;
      for (int variable : movable) {
        if (changes[variable] < 0) {
          flip(variable);
        }
      }
    }
    record();
  }

  private void record() {
    if (value < runValue) {
      runValue = value;
      lastGain = moves;
    }
    if (value < bestValue) {
      bestValue = value;
      System.arraycopy(corner, 0, best, 0, best.length);
    }
  }

  private void flip(int variable) {
    long change = changes[variable];
    int[] own = tablesOf[variable];
    for (int index = 0; index < own.length; index++) {
      int table = own[index];
      long[] values = tables.values[table];
      int[] scope = tables.scopes[table];
      int before = entries[table];
      int after = before ^ bitsOf[variable][index];
      long shift = values[before] - values[after];
      for (int place = 0; place < scope.length; place++) {
        changes[scope[place]] +=
            values[after ^ (1 << place)] - values[before ^ (1 << place)] + shift;
      }
      entries[table] = after;
    }
    value += change;
    corner[variable] = !corner[variable];
    work += 1 + 2L * own.length;
  }
}
