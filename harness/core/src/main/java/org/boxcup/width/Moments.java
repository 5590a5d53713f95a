package org.boxcup.width;

/**
 * The count, mean and summed squared deviations of a sample, merged by Chan's formula. Commons
 * Statistics does the same, but its blocks would cost a tenth as much as the LPs behind them.
 */
record Moments(long count, double mean, double squares) {
  /** The widths of one relaxation, and their differences from the hull's. */
  record Pair(Moments width, Moments gap) {
    Pair plus(Pair other) {
      return new Pair(width.plus(other.width), gap.plus(other.gap));
    }
  }

  /** The moments of {@code values - baseline} over the first {@code count} entries. */
  static Moments of(double[] values, double[] baseline, int count) {
    double sum = 0;
    for (int index = 0; index < count; index++) {
      sum += values[index] - baseline[index];
    }
    double mean = sum / count;
    double squares = 0;
    for (int index = 0; index < count; index++) {
      double deviation = values[index] - baseline[index] - mean;
      squares += deviation * deviation;
    }
    return new Moments(count, mean, squares);
  }

  Moments plus(Moments other) {
    long total = count + other.count;
    double difference = other.mean - mean;
    double share = (double) other.count / total;
    return new Moments(
        total,
        mean + difference * share,
        squares + other.squares + difference * difference * share * count);
  }

  Estimate estimate() {
    return new Estimate(mean, Math.sqrt(squares / (count - 1) / count));
  }
}
