package org.boxcup.search.internal.tree;

/**
 * For each variable and child, how far splits have raised the bound for each unit of their measure.
 */
final class PseudoCosts {
  private final double[] gains;
  private final double[] measures;
  private double totalGain;
  private double totalMeasure;
  private long total;

  PseudoCosts(int variables) {
    gains = new double[2 * variables];
    measures = new double[2 * variables];
  }

  void record(int variable, boolean upper, double measure, double gain) {
    if (measure > 0 && Double.isFinite(gain)) {
      int side = 2 * variable + (upper ? 1 : 0);
      // The pseudo-costs add up square roots, so that the large gains at shallow nodes do not
      // dominate the average.
      gains[side] += Math.sqrt(Math.max(0, gain));
      measures[side] += Math.sqrt(measure);
      totalGain += Math.sqrt(Math.max(0, gain));
      totalMeasure += Math.sqrt(measure);
      total++;
    }
  }

  /** The geometric mean of the two children's rates, relative to that of all variables. */
  double rate(int variable) {
    return totalGain == 0 ? 1 : side(2 * variable) * side(2 * variable + 1);
  }

  /** Each side starts from one average split. */
  private double side(int side) {
    return (gains[side] + totalGain / (double) total)
        / (measures[side] + totalMeasure / (double) total)
        / (totalGain / totalMeasure);
  }
}
