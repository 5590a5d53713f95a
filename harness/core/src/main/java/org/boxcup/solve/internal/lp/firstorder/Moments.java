package org.boxcup.solve.internal.lp.firstorder;

/**
 * A distribution on the corners of [−1, 1]³, by the means of the products of x, y and z. Entry s
 * belongs to the subset s, so x is 1, y is 2, xy is 3, z is 4, and xyz is 7.
 */
final class Moments {
  private Moments() {}

  /**
   * Turns the coefficients of the products into the values at the corners; bit i of a corner says
   * that its i-th coordinate is −1. Done twice, it multiplies by 8.
   */
  static void transform(double[] values) {
    for (int bit = 1; bit < 8; bit *= 2) {
      for (int low = 0; low < 8; low = (low + bit + 1) & ~bit) {
        double high = values[low + bit];
        values[low + bit] = values[low] - high;
        values[low] += high;
      }
    }
  }

  /** Replaces the values by the nearest weights that add up to 1, by Michelot's method. */
  static void project(double[] values) {
    double shift = Double.NEGATIVE_INFINITY;
    for (int before = values.length + 1; ; ) {
      double sum = 0;
      int kept = 0;
      for (double value : values) {
        sum += value > shift ? value : 0;
        kept += value > shift ? 1 : 0;
      }
      if (kept >= before || kept == 0) {
        break;
      }
      before = kept;
      shift = (sum - 1) / kept;
    }
    for (int point = 0; point < values.length; point++) {
      values[point] = Math.max(0, values[point] - shift);
    }
  }

  /**
   * Gives one coordinate the wanted mean by sending a share of all the weight to one face. The
   * other coordinates keep their distribution.
   *
   * @return that share, signed as the face is
   */
  static double moveTo(double[] moments, int bit, double wanted) {
    double face = wanted > moments[bit] ? 1 : -1;
    double share =
        wanted == moments[bit]
            ? 0
            : Math.max(0, Math.min(1, (wanted - moments[bit]) / (face - moments[bit])));
    for (int low = 0; low < 8; low = (low + bit + 1) & ~bit) {
      moments[low + bit] += share * (face * moments[low] - moments[low + bit]);
    }
    return face * share;
  }
}
