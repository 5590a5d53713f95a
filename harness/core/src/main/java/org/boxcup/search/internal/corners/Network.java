package org.boxcup.search.internal.corners;

import java.util.Arrays;

/**
 * A cost function network over 0/1 variables: one node's function, as a sum of small parts in flat
 * arrays. Moving cost between parts changes no corner's value, and the sum of the parts' minima is
 * a bound.
 *
 * <p>Pairs and triples are polynomials without a constant, so that fixing a variable only adds
 * coefficients. Larger parts are tables of values.
 */
final class Network {
  /** A triple's link where it keeps that pair to itself. */
  static final int PRIVATE = -1;

  int size;

  /** Each variable's number in the program. */
  int[] names = new int[0];

  long constant;

  /** The cost of each variable's value 1. */
  long[] unary = new long[0];

  /** For each pair its two variables, ascending, and the coefficients of x, y and xy. */
  int pairCount;

  int[] pairEnds = new int[0];
  long[] pairs = new long[0];

  /**
   * For each triple its three variables, ascending, and its links to the pairs xy, xz and yz; then
   * eight coefficients, by subset.
   */
  int tripleCount;

  int[] tripleEnds = new int[0];
  long[] triples = new long[0];

  /** Table t has the variables from scopeStarts[t] on, and the values from valueStarts[t] on. */
  int tableCount;

  int[] scopeStarts = new int[1];
  int[] scopes = new int[0];
  int[] valueStarts = new int[1];
  long[] values = new long[0];
  private long tableWork;

  /**
   * Cycle c has the pairs from cycleStarts[c] on, and a cost for each pair's variables to differ.
   */
  int cycleCount;

  int[] cycleStarts = new int[1];
  int[] cyclePairs = new int[0];
  long[] cycleCosts = new long[0];

  final NetworkRows rows = new NetworkRows();
  final NetworkChoices choices = new NetworkChoices();

  /** Leaves room for so many variables, and nothing in it. */
  void clear(int variables) {
    names = room(names, variables);
    unary = room(unary, variables);
    size = 0;
    constant = 0;
    pairCount = 0;
    tripleCount = 0;
    tableCount = 0;
    tableWork = 0;
    cycleCount = 0;
    rows.count = 0;
    choices.clear();
  }

  int appendPair(int first, int second, long x, long y, long xy) {
    if (3 * pairCount + 3 > pairs.length) {
      pairs = room(pairs, 3 * pairCount + 3);
      pairEnds = room(pairEnds, pairs.length);
    }
    pairEnds[2 * pairCount] = first;
    pairEnds[2 * pairCount + 1] = second;
    pairs[3 * pairCount] = x;
    pairs[3 * pairCount + 1] = y;
    pairs[3 * pairCount + 2] = xy;
    return pairCount++;
  }

  /** The caller fills in its links and coefficients. */
  int appendTriple(int first, int second, int third) {
    if (8 * tripleCount + 8 > triples.length) {
      triples = room(triples, 8 * tripleCount + 8);
      tripleEnds = room(tripleEnds, triples.length);
    }
    tripleEnds[6 * tripleCount] = first;
    tripleEnds[6 * tripleCount + 1] = second;
    tripleEnds[6 * tripleCount + 2] = third;
    return tripleCount++;
  }

  void appendTable(int[] scope, int length, long[] table) {
    scopeStarts = room(scopeStarts, tableCount + 2);
    valueStarts = room(valueStarts, tableCount + 2);
    scopeStarts[tableCount + 1] = scopeStarts[tableCount] + length;
    valueStarts[tableCount + 1] = valueStarts[tableCount] + (1 << length);
    scopes = room(scopes, scopeStarts[tableCount + 1]);
    values = room(values, valueStarts[tableCount + 1]);
    tableWork += (long) length << (length - 1);
    System.arraycopy(scope, 0, scopes, scopeStarts[tableCount], length);
    System.arraycopy(table, 0, values, valueStarts[tableCount++], 1 << length);
  }

  /** Returns where its pairs and costs start, for the caller to fill in. */
  int appendCycle(int length) {
    int start = cycleStarts[cycleCount];
    cycleStarts = room(cycleStarts, cycleCount + 2);
    cyclePairs = room(cyclePairs, start + length);
    cycleCosts = room(cycleCosts, start + length);
    cycleStarts[++cycleCount] = start + length;
    return start;
  }

  /** About the time of one pass of ascent, in that of one pair. */
  long work() {
    return size
        + pairCount
        + 3L * tripleCount
        + tableWork
        + cycleStarts[cycleCount]
        + rows.entries()
        + choices.work();
  }

  /** About the mean size of a pair's cost for differing, with what its cycles hold. */
  double meanCoupling() {
    double couplings = 0;
    for (int pair = 0; pair < pairCount; pair++) {
      couplings += Math.abs((double) pairs[3 * pair + 2]) / 2;
    }
    for (int place = 0; place < cycleStarts[cycleCount]; place++) {
      couplings += Math.abs((double) cycleCosts[place]);
    }
    int links = 0;
    for (int link = 0; link < choices.linkCount; link++) {
      couplings += (double) choices.couplings[link];
      links += Long.signum(choices.couplings[link]);
    }
    return couplings / Math.max(1, pairCount + links);
  }

  long bytes() {
    return 12L * (unary.length + pairs.length + triples.length + values.length + cycleCosts.length)
        + rows.bytes()
        + choices.bytes();
  }

  static int[] room(int[] array, int needed) {
    return needed <= array.length ? array : Arrays.copyOf(array, needed + needed / 4 + 8);
  }

  static long[] room(long[] array, int needed) {
    return needed <= array.length ? array : Arrays.copyOf(array, needed + needed / 4 + 8);
  }
}
