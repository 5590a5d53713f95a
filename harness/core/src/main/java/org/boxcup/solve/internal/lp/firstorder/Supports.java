package org.boxcup.solve.internal.lp.firstorder;

/**
 * Sets of a cell's points, as bits. A projection on a simplex is one subtraction once its support
 * is known, and that seldom changes from pass to pass.
 */
final class Supports {
  /** The numbers for each set: 1 or 0 for each of up to ten points, and then 1 over their count. */
  static final int STRIDE = 16;

  static final int RECIPROCAL = 10;
  static final double[] TABLE = table();

  /** Rounding can make a point at the very edge go in and out for ever. */
  static final int MOST_TRIES = 12;

  private Supports() {}

  /** 1 for a positive number, without a branch to mispredict. */
  static int positive(double value) {
    return (int) (~Double.doubleToRawLongBits(value) >>> 63);
  }

  private static double[] table() {
    double[] table = new double[STRIDE << RECIPROCAL];
    for (int set = 1; set < 1 << RECIPROCAL; set++) {
      for (int point = 0; point < RECIPROCAL; point++) {
        table[STRIDE * set + point] = (set >> point) & 1;
      }
      table[STRIDE * set + RECIPROCAL] = 1.0 / Integer.bitCount(set);
    }
    return table;
  }
}
