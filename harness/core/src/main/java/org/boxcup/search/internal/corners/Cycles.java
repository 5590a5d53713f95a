package org.boxcup.search.internal.corners;

import java.util.Arrays;

/**
 * Frustrated cycles of pairs, which give a quadratic its cycle inequalities, the triangle ones
 * among them. Around any cycle an even number of pairs differ. So a cycle whose pairs would rather
 * have an odd number pays for the cheapest change. For one thread.
 */
final class Cycles {
  /**
   * The unit of length in the shortest-path search for violated cycles. Each pair prefers its
   * variables to agree or to differ, and its length estimates the LP's weight on the other outcome.
   * A cycle with an odd number of pairs that prefer to differ is violated if it is shorter than
   * this.
   */
  private static final int ONE = 1 << 10;

  /** Cycles of more than six pairs cost more than they prune. */
  private static final int DEEPEST = 2;

  private static final int LONGEST_PAIR = ONE * 45 / 100;
  private static final int LONGEST_PATH = ONE * 8 / 10;
  private static final int LONGEST_CYCLE = ONE * 9 / 10;

  /** For each pair 2·length + 1 if its variables would rather differ, and 2·length otherwise. */
  private int[] lengths = new int[0];

  /** The ends of short pairs, by their variables. */
  private int[] starts = new int[0];

  private int[] incident = new int[0];

  /**
   * The search tree from one root: each variable's pair towards the root, its depth, and its first
   * step and parity as 2·step + parity.
   */
  private int[] upwards = new int[0];

  private int[] depths = new int[0];
  private int[] labels = new int[0];
  private int[] distances = new int[0];
  private int[] queue = new int[0];
  private int nextRoot;

  /** What a cycle adds to the bound, beyond the sum of its pairs' separate minima. */
  static long gain(long[] costs, int start, int end) {
    long signs = 0;
    long cheapest = Long.MAX_VALUE;
    for (int place = start; place < end; place++) {
      signs ^= costs[place];
      cheapest = Ascent.min(cheapest, Math.abs(costs[place]));
    }
    return cheapest & (signs >> 63);
  }

  /** One step of ascent; returns the cycle's minimum afterwards. */
  static long update(Network network, int cycle) {
    int start = network.cycleStarts[cycle];
    int end = network.cycleStarts[cycle + 1];
    long[] costs = network.cycleCosts;
    long signs = 0;
    long cheapest = Long.MAX_VALUE;
    for (int place = start; place < end; place++) {
      long taken = preference(network.pairs, network.cyclePairs[place]);
      charge(network.pairs, network.cyclePairs[place], -taken);
      costs[place] += taken;
      signs ^= costs[place];
      cheapest = Ascent.min(cheapest, Math.abs(costs[place]));
    }
    // A frustrated cycle needs only the cheapest cost on each pair, and any other needs none.
    long kept = signs < 0 ? cheapest : 0;
    long minimum = kept;
    for (int place = start; place < end; place++) {
      long cost = costs[place] < 0 ? -kept : kept;
      charge(network.pairs, network.cyclePairs[place], costs[place] - cost);
      costs[place] = cost;
      minimum += Ascent.negative(cost);
    }
    return minimum;
  }

  /** How much more the pair costs at best if its variables differ than if they agree. */
  private static long preference(long[] pairs, int pair) {
    long x = pairs[3 * pair];
    long y = pairs[3 * pair + 1];
    return Ascent.min(x, y) - Ascent.negative(x + y + pairs[3 * pair + 2]);
  }

  static void charge(long[] pairs, int pair, long cost) {
    pairs[3 * pair] += cost;
    pairs[3 * pair + 1] += cost;
    pairs[3 * pair + 2] -= 2 * cost;
  }

  /** Adds violated cycles through so many variables. Returns their number. */
  int separate(Network network, int roots, SmoothAscent smooth) {
    int before = network.cycleCount;
    index(network, smooth);
    for (int done = 0; done < Math.min(roots, network.size); done++) {
      nextRoot = (nextRoot + 1) % network.size;
      search(network, nextRoot);
    }
    return network.cycleCount - before;
  }

  private void index(Network network, SmoothAscent smooth) {
    int size = network.size;
    starts = Network.room(starts, size + 2);
    upwards = Network.room(upwards, size);
    depths = Network.room(depths, size);
    labels = Network.room(labels, size);
    distances = Network.room(distances, size);
    queue = Network.room(queue, size);
    incident = Network.room(incident, 2 * network.pairCount);
    lengths = Network.room(lengths, network.pairCount);
    Arrays.fill(starts, 0, size + 2, 0);
    Arrays.fill(depths, 0, size, -1);
    double scale = ONE / 2.0 / smooth.width();
    for (int pair = 0; pair < network.pairCount; pair++) {
      long preference = smooth.preference(network.pairs, pair);
      lengths[pair] =
          2 * (int) (Math.max(0, smooth.width() - Math.abs(preference)) * scale)
              + (int) (preference >>> 63);
    }
    for (int end = 0; end < 2 * network.pairCount; end++) {
      starts[network.pairEnds[end] + 2] += lengths[end / 2] / 2 < LONGEST_PAIR ? 1 : 0;
    }
    for (int variable = 2; variable < size + 2; variable++) {
      starts[variable] += starts[variable - 1];
    }
    for (int end = 0; end < 2 * network.pairCount; end++) {
      if (lengths[end / 2] / 2 < LONGEST_PAIR) {
        incident[starts[network.pairEnds[end] + 1]++] = end;
      }
    }
  }

  /** Breadth first, down to the level of the first cycle. */
  private void search(Network network, int root) {
    int count = 1;
    int deepest = DEEPEST;

    queue[0] = root;
    depths[root] = 0;
    labels[root] = 0;
    distances[root] = 0;
    for (int next = 0; next < count && depths[queue[next]] <= deepest; next++) {
      int variable = queue[next];
      for (int place = starts[variable]; place < starts[variable + 1]; place++) {
        int pair = incident[place] / 2;
        int other = network.pairEnds[incident[place] ^ 1];
        int distance = distances[variable] + lengths[pair] / 2;
        int label = (variable == root ? 2 * (other + 1) : labels[variable]) ^ (lengths[pair] & 1);
        if (depths[other] < 0 && distance < LONGEST_PATH) {
          depths[other] = depths[variable] + 1;
          upwards[other] = incident[place];
          labels[other] = label;
          distances[other] = distance;
          queue[count++] = other;
        } else if (depths[other] > 0
            && ((label ^ labels[other]) & 1) != 0
            && label / 2 != labels[other] / 2
            && distance + distances[other] < LONGEST_CYCLE) {
          add(network, variable, pair, other);
          deepest = depths[variable];
        }
      }
    }
    for (int place = 0; place < count; place++) {
      depths[queue[place]] = -1;
    }
  }

  /**
   * Closes two paths from the root by a pair, unless earlier cycles have answered the violation.
   */
  private void add(Network network, int first, int pair, int second) {
    int start = network.appendCycle(depths[first] + depths[second] + 1);
    int place = start;
    network.cyclePairs[place++] = pair;
    int length = lengths[pair] / 2;
    for (int side = 0; side < 2; side++) {
      for (int at = side == 0 ? first : second;
          depths[at] > 0;
          at = network.pairEnds[upwards[at]]) {
        network.cyclePairs[place++] = upwards[at] / 2;
        length += lengths[upwards[at] / 2] / 2;
      }
    }
    if (length >= LONGEST_CYCLE) {
      network.cycleCount--;
      return;
    }
    // The new cycle will lengthen its pairs until it holds.
    int more = (ONE - length) / (place - start) + 1;
    for (int at = start; at < place; at++) {
      network.cycleCosts[at] = 0;
      lengths[network.cyclePairs[at]] += 2 * more;
    }
  }
}
