package org.boxcup.search.internal.corners;

import java.util.Arrays;

/** Fills one network after another, merging parts on the same variables. For one thread. */
final class NetworkBuilder {
  /** Up to this many variables, pairs are found in a square array. */
  private static final int DIRECT = 256;

  private Network network = new Network();

  /** Each pair's number plus 1, by its variables or by open addressing; zero between networks. */
  private int[] slots = new int[0];

  private int[] usedSlots = new int[0];
  private int mask;
  private int[] uses = new int[0];

  /** Starts on a network whose variables are in place, and which will get at most so many pairs. */
  void start(Network target, int mostPairs) {
    network = target;
    mask = target.size <= DIRECT ? -1 : 4 * Integer.highestOneBit(mostPairs + 1) - 1;
    slots = Network.room(slots, mask < 0 ? target.size * target.size : mask + 1);
    usedSlots = Network.room(usedSlots, mostPairs);
  }

  /** Adds to the pair of two ascending variables, and returns its number. */
  int addPair(int first, int second, long x, long y, long xy) {
    int slot = slot(first, second);
    int pair = slots[slot] - 1;
    if (pair < 0) {
      pair = network.appendPair(first, second, x, y, xy);
      slots[slot] = pair + 1;
      usedSlots[pair] = slot;
    } else {
      network.pairs[3 * pair] += x;
      network.pairs[3 * pair + 1] += y;
      network.pairs[3 * pair + 2] += xy;
    }
    return pair;
  }

  /** Adds a table of values over ascending variables, and may change it. */
  void addTable(int[] scope, int length, long[] table) {
    if (length > 3) {
      network.appendTable(scope, length, table);
      return;
    }
    // The Möbius transform, from values to coefficients.
    for (int bit = 1; bit < 1 << length; bit *= 2) {
      for (int subset = bit; subset < 1 << length; subset = (subset + 1) | bit) {
        table[subset] -= table[subset - bit];
      }
    }
    network.constant += table[0];
    if (length == 1) {
      network.unary[scope[0]] += table[1];
    } else if (length == 2) {
      addPair(scope[0], scope[1], table[1], table[2], table[3]);
    } else if (length == 3 && table[7] == 0) {
      addPair(scope[0], scope[1], table[1], 0, table[3]);
      addPair(scope[0], scope[2], 0, table[4], table[5]);
      addPair(scope[1], scope[2], table[2], 0, table[6]);
    } else if (length == 3) {
      int triple = network.appendTriple(scope[0], scope[1], scope[2]);
      System.arraycopy(table, 0, network.triples, 8 * triple, 8);
      for (int side = 0; side < 3; side++) {
        network.tripleEnds[6 * triple + 3 + side] =
            addPair(scope[side / 2], scope[side == 0 ? 1 : 2], 0, 0, 0);
      }
    }
  }

  /**
   * Links each triple to its pairs. A pair that only one triple holds moves into that triple, and
   * an empty one into its variables.
   */
  void finish() {
    int count = network.pairCount;
    uses = Network.room(uses, count);
    Arrays.fill(uses, 0, count, 0);
    int[] ends = network.tripleEnds;
    for (int at = 0; at < 6 * network.tripleCount; at += 6) {
      link(at + 3, ends[at], ends[at + 1]);
      link(at + 4, ends[at], ends[at + 2]);
      link(at + 5, ends[at + 1], ends[at + 2]);
    }
    for (int place = 0; place < network.cycleStarts[network.cycleCount]; place++) {
      uses[network.cyclePairs[place]] = 2;
    }
    for (int triple = 0; triple < network.tripleCount; triple++) {
      absorb(6 * triple + 3, 8 * triple, 1, 2);
      absorb(6 * triple + 4, 8 * triple, 1, 4);
      absorb(6 * triple + 5, 8 * triple, 2, 4);
    }
    compact(count);
  }

  private void link(int at, int first, int second) {
    int pair = network.tripleEnds[at];
    pair = pair == Network.PRIVATE ? slots[slot(first, second)] - 1 : pair;
    network.tripleEnds[at] = pair;
    if (pair >= 0) {
      uses[pair]++;
    }
  }

  private void absorb(int link, int triple, int first, int second) {
    int pair = network.tripleEnds[link];
    if (pair >= 0 && uses[pair] == 1) {
      network.triples[triple + first] += network.pairs[3 * pair];
      network.triples[triple + second] += network.pairs[3 * pair + 1];
      network.triples[triple + first + second] += network.pairs[3 * pair + 2];
      network.tripleEnds[link] = Network.PRIVATE;
    }
  }

  private void compact(int count) {
    int[] ends = network.pairEnds;
    long[] pairs = network.pairs;
    int kept = 0;
    for (int pair = 0; pair < count; pair++) {
      slots[usedSlots[pair]] = 0;
      if (uses[pair] == 0 && pairs[3 * pair + 2] == 0) {
        network.unary[ends[2 * pair]] += pairs[3 * pair];
        network.unary[ends[2 * pair + 1]] += pairs[3 * pair + 1];
      } else if (uses[pair] != 1) {
        ends[2 * kept] = ends[2 * pair];
        ends[2 * kept + 1] = ends[2 * pair + 1];
        pairs[3 * kept] = pairs[3 * pair];
        pairs[3 * kept + 1] = pairs[3 * pair + 1];
        pairs[3 * kept + 2] = pairs[3 * pair + 2];
        // From here on the entry is the pair's new number.
        uses[pair] = kept++;
      }
    }
    network.pairCount = kept;
    for (int at = 3; kept < count && at < 6 * network.tripleCount; at += 6) {
      for (int link = at; link < at + 3; link++) {
        network.tripleEnds[link] =
            network.tripleEnds[link] < 0 ? Network.PRIVATE : uses[network.tripleEnds[link]];
      }
    }
    for (int place = 0; kept < count && place < network.cycleStarts[network.cycleCount]; place++) {
      network.cyclePairs[place] = uses[network.cyclePairs[place]];
    }
  }

  private int slot(int first, int second) {
    if (mask < 0) {
      return first * network.size + second;
    }
    int slot = (int) (((((long) first << 32) + second) * 0x9E3779B97F4A7C15L) >>> 33) & mask;
    while (slots[slot] != 0
        && (network.pairEnds[2 * slots[slot] - 2] != first
            || network.pairEnds[2 * slots[slot] - 1] != second)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
