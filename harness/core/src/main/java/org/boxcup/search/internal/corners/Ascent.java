package org.boxcup.search.internal.corners;

/**
 * Dual block coordinate ascent. Each part in turn takes in the costs of its variables and pairs,
 * and hands back shares of its min-marginals. Whatever is subtracted in one place is added in
 * another, so rounding a share loses nothing.
 */
final class Ascent {
  private Ascent() {}

  /** One pass over all parts; returns the bound. */
  static long pass(Network network) {
    long bound = 0;
    for (int table = 0; table < network.tableCount; table++) {
      bound += table(network, table);
    }
    for (int triple = 0; triple < network.tripleCount; triple++) {
      bound +=
          triple(
              network.triples,
              8 * triple,
              network.tripleEnds,
              6 * triple,
              network.unary,
              network.pairs);
    }
    for (int cycle = 0; cycle < network.cycleCount; cycle++) {
      bound += Cycles.update(network, cycle);
    }
    bound += pairs(network);
    network.rows.ascend(network);
    for (int variable = 0; variable < network.size; variable++) {
      bound += negative(network.unary[variable]);
    }
    return network.constant + bound;
  }

  /** Updates the pairs, and returns the sum of their minima. */
  private static long pairs(Network network) {
    long[] unary = network.unary;
    long[] pairs = network.pairs;
    int[] ends = network.pairEnds;
    long bound = 0;
    for (int pair = network.pairCount - 1; pair >= 0; pair--) {
      int first = ends[2 * pair];
      int second = ends[2 * pair + 1];
      long x = pairs[3 * pair] + unary[first];
      long y = pairs[3 * pair + 1] + unary[second];
      long xy = pairs[3 * pair + 2];
      long keptY = balance(x - ((x - balance(y, xy)) >> 1), xy);
      long keptX = balance(keptY, xy);
      pairs[3 * pair] = keptX;
      pairs[3 * pair + 1] = keptY;
      unary[first] = x - keptX;
      unary[second] = y - keptY;
      bound += negative(keptY);
    }
    return bound;
  }

  /**
   * Returns the triple's minimum afterwards. A value is named by the variables that are 1 in it.
   */
  private static long triple(
      long[] costs, int at, int[] ends, int end, long[] unary, long[] pairs) {
    int first = ends[end];
    int second = ends[end + 1];
    int third = ends[end + 2];
    // A private link is negative, so this asks whether any pair is shared.
    boolean linked = (ends[end + 3] & ends[end + 4] & ends[end + 5]) >= 0;
    if (linked) {
      takePair(costs, at, 1, 2, pairs, 3 * ends[end + 3]);
      takePair(costs, at, 1, 4, pairs, 3 * ends[end + 4]);
      takePair(costs, at, 2, 4, pairs, 3 * ends[end + 5]);
    }
    long x = costs[at + 1] + unary[first];
    long y = costs[at + 2] + unary[second];
    long z = costs[at + 4] + unary[third];
    long xy = costs[at + 3];
    long xz = costs[at + 5];
    long yz = costs[at + 6];
    long xyz = costs[at + 7];
    // At its best z, the triple is a pair of x and y with these further coefficients.
    long none = negative(z);
    long overX = negative(z + xz) - none;
    long overY = negative(z + yz) - none;
    long overXy = xy + negative(z + xz + yz + xyz) - none - overX - overY;
    long keptX = x - third(x + overX - balance(y + overY, overXy));
    long keptY = y - ((y + overY - balance(keptX + overX, overXy)) >> 1);
    long keptZ = least(keptX, keptY, xy) - least(keptX + xz, keptY + yz, xy + xyz);
    // The first two take what the third has left over.
    none = negative(keptZ);
    overX = negative(keptZ + xz) - none;
    overY = negative(keptZ + yz) - none;
    overXy = xy + negative(keptZ + xz + yz + xyz) - none - overX - overY;
    long pairY = balance(keptX + overX, overXy);
    keptY = pairY - overY;
    keptX = balance(pairY, overXy) - overX;
    unary[first] = x - keptX;
    unary[second] = y - keptY;
    unary[third] = z - keptZ;
    costs[at + 1] = keptX;
    costs[at + 2] = keptY;
    costs[at + 4] = keptZ;
    if (!linked) {
      return none + negative(pairY);
    }
    givePair(
        costs,
        at,
        1,
        2,
        pairs,
        3 * ends[end + 3],
        ends[end + 4] >= 0 || ends[end + 5] >= 0 ? 1 : 0);
    givePair(costs, at, 1, 4, pairs, 3 * ends[end + 4], ends[end + 5] >= 0 ? 1 : 0);
    givePair(costs, at, 2, 4, pairs, 3 * ends[end + 5], 0);
    x = costs[at + 1];
    y = costs[at + 2];
    z = costs[at + 4];
    return min(
        least(y, z, costs[at + 6]),
        x + least(y + costs[at + 3], z + costs[at + 5], costs[at + 6] + xyz));
  }

  /** The coefficient of x at which a pair's minimum is the same for both values of x. */
  private static long balance(long y, long xy) {
    return negative(y) - negative(y + xy);
  }

  private static void takePair(
      long[] costs, int at, int first, int second, long[] pairs, int pair) {
    if (pair >= 0) {
      costs[at + first] += pairs[pair];
      costs[at + second] += pairs[pair + 1];
      costs[at + first + second] += pairs[pair + 2];
    }
  }

  /** Hands the pair its min-marginals, halved so many times. */
  private static void givePair(
      long[] costs, int at, int first, int second, long[] pairs, int pair, int halvings) {
    if (pair >= 0) {
      int other = 7 - first - second;
      long slope = costs[at + other];
      long withFirst = slope + costs[at + other + first];
      long withSecond = slope + costs[at + other + second];
      long withBoth = withFirst + withSecond - slope + costs[at + 7];
      long x = (costs[at + first] + negative(withFirst) - negative(slope)) >> halvings;
      long y = (costs[at + second] + negative(withSecond) - negative(slope)) >> halvings;
      long xy =
          (costs[at + first + second]
                  + negative(withBoth)
                  - negative(withFirst)
                  - negative(withSecond)
                  + negative(slope))
              >> halvings;
      costs[at + first] -= x;
      costs[at + second] -= y;
      costs[at + first + second] -= xy;
      pairs[pair] = x;
      pairs[pair + 1] = y;
      pairs[pair + 2] = xy;
    }
  }

  /** A larger table exchanges costs with its variables alone. Returns its minimum afterwards. */
  private static long table(Network network, int table) {
    int start = network.scopeStarts[table];
    int length = network.scopeStarts[table + 1] - start;
    int at = network.valueStarts[table];
    long[] values = network.values;
    for (int place = 0; place < length; place++) {
      shift(values, at, length, 1 << place, network.unary[network.scopes[start + place]]);
    }
    long minimum = 0;
    for (int place = 0; place < length; place++) {
      int bit = 1 << place;
      long atZero = values[at];
      long atOne = values[at + bit];
      for (int entry = (bit + 1) | bit; entry < 1 << length; entry = (entry + 1) | bit) {
        atZero = min(atZero, values[at + entry - bit]);
        atOne = min(atOne, values[at + entry]);
      }
      long share = (atOne - atZero) / (length - place);
      shift(values, at, length, bit, -share);
      network.unary[network.scopes[start + place]] = share;
      minimum = atZero;
    }
    return minimum;
  }

  private static void shift(long[] values, int at, int length, int bit, long cost) {
    for (int entry = bit; entry < 1 << length; entry = (entry + 1) | bit) {
      values[at + entry] += cost;
    }
  }

  /** Near enough to a third, without a division. */
  static long third(long value) {
    return (value >> 2) + (value >> 4) + (value >> 6);
  }

  /** The minimum of a pair. */
  private static long least(long x, long y, long xy) {
    long without = negative(y);
    return without + negative(x + negative(y + xy) - without);
  }

  // The JIT would compile Math.min on longs to a branch, which these values mispredict half the
  // time.
  static long negative(long value) {
    return value & (value >> 63);
  }

  static long min(long left, long right) {
    return right + negative(left - right);
  }
}
