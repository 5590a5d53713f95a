package org.boxcup.search.internal.corners;

/**
 * Branches on the variable whose slope is most in doubt, weighted by pseudo-costs: what its
 * branches have lately gained for such doubt. For one thread.
 */
final class SlopeBranching {
  private static final double MEMORY = 0.98;

  /** For each variable of the program and each value. */
  private final double[] gains;

  private final double[] counts;
  private double allGains;
  private double allCounts;

  SlopeBranching(int variables) {
    gains = new double[2 * variables];
    counts = new double[2 * variables];
  }

  void choose(Node node, Slopes slopes) {
    Network network = node.network;
    double mean = allGains > 0 ? allGains / allCounts : 1;
    double best = Double.NEGATIVE_INFINITY;
    for (int variable = 0; variable < network.size; variable++) {
      if (node.fates[variable] == Reduction.FREE) {
        double least = (double) slopes.least[variable];
        double greatest = (double) slopes.greatest[variable];
        // Under rows a variable can be free though its slope has one sign, so the width of the
        // slope's range counts too, and
        // most of all its part below 0. Those weights gave the fewest nodes on generated programs.
        double width =
            network.rows.count == 0 ? 0 : 0.15 * (greatest - least) + 0.3 * Math.max(0, -least);
        double square = 1 + Math.max(0, -least * greatest) + width * width;
        int at = 2 * network.names[variable];
        // The spread counts twice over, since it is known and the pseudo-costs are noisy.
        double score =
            square
                * square
                * (gains[at] + mean)
                * (gains[at + 1] + mean)
                / ((counts[at] + 1) * (counts[at + 1] + 1));
        if (score > best) {
          best = score;
          node.variable = variable;
          node.spread = Math.sqrt(square);
        }
      }
    }
    node.value = network.unary[node.variable] < 0 ? 1 : 0;
    node.untried = 2;
  }

  /** The branch that the parent has just tried has reached this bound. */
  void learn(Node parent, long bound) {
    double gain = (double) Math.max(0, bound - parent.ownBound) / parent.spread;
    int at = 2 * parent.network.names[parent.variable] + 1 - parent.value;
    gains[at] = gains[at] * MEMORY + gain;
    counts[at] = counts[at] * MEMORY + 1;
    allGains += gain;
    allCounts++;
  }
}
