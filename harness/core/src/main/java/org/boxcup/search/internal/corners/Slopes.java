package org.boxcup.search.internal.corners;

import java.util.Arrays;

/**
 * The range of the objective's slope along each variable over a node, and what follows from it. For
 * one thread.
 */
final class Slopes {
  /** Counts as so many neighbours that the variable is never eliminated. */
  private static final int MANY = 1 << 10;

  long[] least = new long[0];
  long[] greatest = new long[0];

  /** Each variable's neighbours, counted once for each part. */
  int[] degrees = new int[0];

  private long[] lent = new long[0];

  void measure(Network network) {
    int size = network.size;
    least = Network.room(least, size);
    greatest = Network.room(greatest, size);
    degrees = Network.room(degrees, size);
    System.arraycopy(network.unary, 0, least, 0, size);
    System.arraycopy(network.unary, 0, greatest, 0, size);
    Arrays.fill(degrees, 0, size, 0);
    measurePairs(network);
    long[] costs = network.triples;
    for (int triple = 0; triple < network.tripleCount; triple++) {
      int at = 8 * triple;
      addTriple(
          network.tripleEnds[6 * triple],
          costs[at + 1],
          costs[at + 3],
          costs[at + 5],
          costs[at + 7]);
      addTriple(
          network.tripleEnds[6 * triple + 1],
          costs[at + 2],
          costs[at + 3],
          costs[at + 6],
          costs[at + 7]);
      addTriple(
          network.tripleEnds[6 * triple + 2],
          costs[at + 4],
          costs[at + 5],
          costs[at + 6],
          costs[at + 7]);
    }
    for (int table = 0; table < network.tableCount; table++) {
      measureTable(network, table);
    }
  }

  /** What cycles hold of a pair counts with the pair, where it may cancel. */
  private void measurePairs(Network network) {
    boolean cycles = network.cycleCount > 0;
    if (cycles) {
      lent = Network.room(lent, network.pairCount);
      Arrays.fill(lent, 0, network.pairCount, 0);
      for (int place = 0; place < network.cycleStarts[network.cycleCount]; place++) {
        int pair = network.cyclePairs[place];
        lent[pair] += network.cycleCosts[place];
        degrees[network.pairEnds[2 * pair]] |= MANY;
        degrees[network.pairEnds[2 * pair + 1]] |= MANY;
      }
    }
    for (int pair = 0; pair < network.pairCount; pair++) {
      long extra = cycles ? lent[pair] : 0;
      long xy = network.pairs[3 * pair + 2] - 2 * extra;
      long down = Ascent.negative(xy);
      add(network.pairEnds[2 * pair], network.pairs[3 * pair] + extra, down, xy - down, 1);
      add(network.pairEnds[2 * pair + 1], network.pairs[3 * pair + 1] + extra, down, xy - down, 1);
    }
  }

  private void addTriple(int variable, long x, long xy, long xz, long xyz) {
    long both = xy + xz + xyz;
    long lesser = Ascent.min(xy, xz);
    long below = Ascent.negative(both);
    add(variable, x, Ascent.min(lesser, below), -Ascent.min(lesser - xy - xz, below - both), 2);
  }

  private void measureTable(Network network, int table) {
    int start = network.scopeStarts[table];
    int length = network.scopeStarts[table + 1] - start;
    int at = network.valueStarts[table];
    for (int place = 0, bit = 1; place < length; place++, bit *= 2) {
      long down = network.values[at + bit] - network.values[at];
      long up = down;
      for (int entry = bit; entry < 1 << length; entry = (entry + 1) | bit) {
        long slope = network.values[at + entry] - network.values[at + entry - bit];
        down = Ascent.min(down, slope);
        up = -Ascent.min(-up, -slope);
      }
      add(network.scopes[start + place], 0, down, up, MANY);
    }
  }

  private void add(int variable, long slope, long down, long up, int neighbours) {
    least[variable] += slope + down;
    greatest[variable] += slope + up;
    degrees[variable] += neighbours;
  }

  /**
   * Gives each variable its fate, and returns how many are not free. A value is ruled out if it
   * costs the whole gap, or if the slope never favours it.
   */
  int decide(Network network, long gap, int mostNeighbours, byte[] fates) {
    int decided = 0;
    int eliminated = 0;
    for (int variable = 0; variable < network.size; variable++) {
      long cost = network.unary[variable];
      byte fate =
          cost >= gap
              ? 0
              : -cost >= gap
                  ? 1
                  : least[variable] >= 0
                      ? 0
                      : greatest[variable] <= 0
                          ? 1
                          : Integer.compareUnsigned(degrees[variable], mostNeighbours) <= 0
                              ? Reduction.ELIMINATED
                              : Reduction.FREE;
      fates[variable] = fate;
      decided += fate == Reduction.FREE ? 0 : 1;
      eliminated += fate == Reduction.ELIMINATED ? 1 : 0;
    }
    for (int pair = 0; eliminated > 1 && pair < network.pairCount; pair++) {
      decided -= keepOne(fates, network.pairEnds[2 * pair], network.pairEnds[2 * pair + 1]);
    }
    for (int at = 0; eliminated > 1 && at < 6 * network.tripleCount; at += 6) {
      int[] ends = network.tripleEnds;
      decided -=
          keepOne(fates, ends[at], ends[at + 1])
              + keepOne(fates, ends[at], ends[at + 2])
              + keepOne(fates, ends[at + 1], ends[at + 2]);
    }
    return decided;
  }

  /** Neighbours cannot be eliminated at once. */
  private static int keepOne(byte[] fates, int first, int second) {
    if (fates[first] == Reduction.ELIMINATED && fates[second] == Reduction.ELIMINATED) {
      fates[second] = Reduction.FREE;
      return 1;
    }
    return 0;
  }
}
