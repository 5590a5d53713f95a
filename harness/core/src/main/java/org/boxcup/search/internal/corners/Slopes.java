package org.boxcup.search.internal.corners;

import java.util.Arrays;

/**
 * The range of the objective's slope along each variable over a node, and what follows from it. For
 * one thread.
 */
final class Slopes {
  /** Counts as so many neighbours that the variable is never eliminated. */
  private static final int MANY = 1 << 10;

  private static final int RISING = 1;
  private static final int FALLING = 2;

  /** With the prices of the rows. */
  long[] least = new long[0];

  long[] greatest = new long[0];

  /** Each variable's neighbours, counted once for each part. */
  int[] degrees = new int[0];

  private long[] lent = new long[0];

  /** What the rows have lent to each variable's cost, which is no part of the objective's slope. */
  private long[] prices = new long[0];

  /** For each variable, whether a row may object to its rising and to its falling. */
  private int[] locks = new int[0];

  void measure(Network network) {
    int size = network.size;
    least = Network.room(least, size);
    greatest = Network.room(greatest, size);
    degrees = Network.room(degrees, size);
    System.arraycopy(network.unary, 0, least, 0, size);
    System.arraycopy(network.unary, 0, greatest, 0, size);
    Arrays.fill(degrees, 0, size, 0);
    measureRows(network.rows, size);
    measurePairs(network);
    measureLinks(network.choices);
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

  private void measureRows(NetworkRows rows, int size) {
    prices = Network.room(prices, size);
    locks = Network.room(locks, size);
    Arrays.fill(prices, 0, size, 0);
    Arrays.fill(locks, 0, size, 0);
    for (int row = 0; row < rows.count; row++) {
      long lowest = 0;
      long highest = 0;
      for (int at = rows.starts[row]; at < rows.starts[row + 1]; at++) {
        lowest += Ascent.negative(rows.coefficients[at]);
        highest -= Ascent.negative(-rows.coefficients[at]);
      }
      int ifPositive =
          (highest > rows.upper[row] ? RISING : 0) | (lowest < rows.lower[row] ? FALLING : 0);
      int ifNegative =
          (highest > rows.upper[row] ? FALLING : 0) | (lowest < rows.lower[row] ? RISING : 0);
      for (int at = rows.starts[row]; at < rows.starts[row + 1]; at++) {
        int variable = rows.variables[at];
        prices[variable] += rows.multipliers[row] * rows.coefficients[at];
        locks[variable] |= rows.coefficients[at] > 0 ? ifPositive : ifNegative;
        degrees[variable] |= MANY;
      }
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

  /** A member's row rules out fixing it by its slope, so this range only guides the branching. */
  private void measureLinks(NetworkChoices choices) {
    for (int end = 0; end < 2 * choices.linkCount; end++) {
      long half = choices.couplings[end / 2] / 2;
      int choice = choices.linkEnds[end];
      for (int at = choices.starts[choice]; at < choices.starts[choice + 1]; at++) {
        add(choices.members[at], 0, -half, half, 0);
      }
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
   * costs the whole gap. It is also ruled out if the slope never favours it and no row objects to
   * leaving it.
   *
   * @param onlyTheBest false if corners that are not the best are wanted too, which leaves only the
   *     first rule
   */
  int decide(Network network, long gap, int mostNeighbours, boolean onlyTheBest, byte[] fates) {
    int decided = 0;
    int eliminated = 0;
    for (int variable = 0; variable < network.size; variable++) {
      long cost = network.unary[variable];
      byte fate =
          Math.abs(cost) >= gap
              ? (byte) (cost >>> 63)
              : onlyTheBest ? dominant(variable, mostNeighbours) : Reduction.FREE;
      fates[variable] = fate;
      decided += fate == Reduction.FREE ? 0 : 1;
      eliminated += fate == Reduction.ELIMINATED ? 1 : 0;
    }
    decided += ruleOutMembers(network, gap, fates);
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

  /** Picking a member also gives up what the bound has gained from the choice's other members. */
  private static int ruleOutMembers(Network network, long gap, byte[] fates) {
    NetworkChoices choices = network.choices;
    int ruledOut = 0;
    for (int choice = 0; choice < choices.count; choice++) {
      long counted = 0;
      for (int at = choices.starts[choice]; at < choices.starts[choice + 1]; at++) {
        counted += Ascent.negative(network.unary[choices.members[at]]);
      }
      for (int at = choices.starts[choice]; at < choices.starts[choice + 1]; at++) {
        int member = choices.members[at];
        if (fates[member] == Reduction.FREE && network.unary[member] - counted >= gap) {
          fates[member] = 0;
          ruledOut++;
        }
      }
    }
    return ruledOut;
  }

  private byte dominant(int variable, int mostNeighbours) {
    if (least[variable] >= prices[variable] && (locks[variable] & FALLING) == 0) {
      return 0;
    }
    if (greatest[variable] <= prices[variable] && (locks[variable] & RISING) == 0) {
      return 1;
    }
    return Integer.compareUnsigned(degrees[variable], mostNeighbours) <= 0
        ? Reduction.ELIMINATED
        : Reduction.FREE;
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
