package org.boxcup.search.internal.corners;

/**
 * Ascent over pairs and cycles on a smoothed dual, in which a minimum is rounded off wherever two
 * values are within a width of each other. Plain ascent stalls at ties, well short of the LP's
 * bound; this does not. It only moves costs, so the next plain pass gives an exact bound. For one
 * thread.
 */
final class SmoothAscent {
  private long width = 1;
  private int shift;
  private long[] suffixes = new long[0];

  /** Sets the width to a share of the mean coupling, rounded down to a power of two. */
  void setWidth(Network network, double share) {

    width = Long.highestOneBit(Math.max(1, (long) (share * network.meanCoupling())));
    shift = Long.numberOfLeadingZeros(width) - 1;
  }

  long width() {
    return width;
  }

  void pass(Network network) {
    for (int cycle = 0; cycle < network.cycleCount; cycle++) {
      cycle(network, network.cycleStarts[cycle], network.cycleStarts[cycle + 1]);
    }
    long[] pairs = network.pairs;
    for (int pair = network.pairCount - 1; pair >= 0; pair--) {
      long x = pairs[3 * pair];
      long y = pairs[3 * pair + 1];
      long xy = pairs[3 * pair + 2];
      x += take(network.unary, network.pairEnds[2 * pair], x + negative(y + xy) - negative(y));
      y += take(network.unary, network.pairEnds[2 * pair + 1], y + negative(x + xy) - negative(x));
      pairs[3 * pair] = x;
      pairs[3 * pair + 1] = y;
    }
  }

  /** How much more the pair costs if its variables differ than if they agree. */
  long preference(long[] pairs, int pair) {
    long y = pairs[3 * pair + 1];
    return y + negative(pairs[3 * pair] - y) - negative(pairs[3 * pair] + y + pairs[3 * pair + 2]);
  }

  private void cycle(Network network, int start, int end) {
    long[] costs = network.cycleCosts;
    suffixes = Network.room(suffixes, end - start);
    suffixes[end - start - 2] = costs[end - 1];
    for (int place = end - start - 3; place >= 0; place--) {
      suffixes[place] = parity(suffixes[place + 1], costs[start + place + 1]);
    }
    long prefix = 0;
    for (int place = start; place < end; place++) {
      long others =
          place == start
              ? suffixes[0]
              : place == end - 1 ? prefix : parity(prefix, suffixes[place - start]);
      long move =
          step(preference(network.pairs, network.cyclePairs[place]) - costs[place] - others);
      Cycles.charge(network.pairs, network.cyclePairs[place], -move);
      costs[place] += move;
      prefix = place == start ? costs[place] : parity(prefix, costs[place]);
    }
  }

  /** The preference for an odd number of differences in two paths together. */
  private long parity(long first, long second) {
    return second + negative(first - second) - negative(first + second);
  }

  private static long take(long[] unary, int variable, long marginal) {
    long move = step(unary[variable] - marginal);
    unary[variable] -= move;
    return move;
  }

  /** Half would even out two marginals; over-relaxing converges sooner. */
  static long step(long difference) {
    return (difference >> 2) * 3;
  }

  /** min(value, 0), with a parabola in place of the kink. */
  long negative(long value) {
    long near = -Ascent.negative(Math.abs(value) - width);
    return Ascent.negative(value) - Math.multiplyHigh(near << shift, near);
  }
}
