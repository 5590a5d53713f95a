package org.boxcup.checker;

/**
 * Elementary functions by their series, in intervals of doubles. Each operation is rounded
 * outwards, so nothing is trusted but the four operations of IEEE 754.
 */
record Enclosure(double lower, double upper) {
  static final Enclosure PI = new Enclosure(Math.PI, Math.nextUp(Math.PI));
  private static final Enclosure ONE = of(1);
  private static final Enclosure LOG_TWO =
      new Enclosure(0x1.62e42fefa39efp-1, 0x1.62e42fefa39f0p-1);

  static Enclosure of(double point) {
    return new Enclosure(point, point);
  }

  static Enclosure of(Range range) {
    return new Enclosure(range.lower().down(), range.upper().up());
  }

  Range exact() {
    return Range.of(lower, upper);
  }

  private static Enclosure outwards(double lower, double upper) {
    return new Enclosure(Math.nextDown(lower), Math.nextUp(upper));
  }

  Enclosure plus(Enclosure other) {
    return outwards(lower + other.lower, upper + other.upper);
  }

  /** Both are finite. */
  Enclosure times(Enclosure other) {
    double first = lower * other.lower;
    double second = lower * other.upper;
    double third = upper * other.lower;
    double fourth = upper * other.upper;
    return outwards(
        Math.min(Math.min(first, second), Math.min(third, fourth)),
        Math.max(Math.max(first, second), Math.max(third, fourth)));
  }

  /** The divisor is positive. */
  Enclosure over(Enclosure divisor) {
    return times(outwards(1 / divisor.upper, 1 / divisor.lower));
  }

  static Enclosure exp(double point) {
    if (point == 0 || point > 709 || point < -700) {
      return point == 0
          ? ONE
          : point > 0 ? new Enclosure(1e307, Double.POSITIVE_INFINITY) : new Enclosure(0, 1e-304);
    }
    int twos = (int) Math.rint(point / LOG_TWO.lower);
    Enclosure rest = of(point).plus(LOG_TWO.times(of(-twos)));
    // The rest is below 0.35 in size, so the tail of the series, over its first term, is in [0, 2].
    Enclosure sum = new Enclosure(0, 2);
    for (int order = 16; order > 0; order--) {
      sum = ONE.plus(sum.times(rest).over(of(order)));
    }
    return new Enclosure(Math.scalb(sum.lower, twos), Math.scalb(sum.upper, twos));
  }

  /** The point is not negative. */
  static Enclosure log(double point) {
    if (point == 1 || point == Double.POSITIVE_INFINITY || point < Double.MIN_NORMAL) {
      return point == 1
          ? of(0)
          : point > 1 ? new Enclosure(709, point) : new Enclosure(Double.NEGATIVE_INFINITY, -708);
    }
    int twos =
        Math.getExponent(point) + (Math.scalb(point, -Math.getExponent(point)) > 1.42 ? 1 : 0);
    Enclosure rest = of(Math.scalb(point, -twos));
    // The logarithm is twice the sum of r^(2k+1) / (2k+1), and r is below 0.18 in size.
    Enclosure ratio = rest.plus(of(-1)).over(rest.plus(ONE));
    Enclosure square = ratio.times(ratio);
    Enclosure sum = new Enclosure(0, 1);
    for (int order = 23; order > 0; order -= 2) {
      sum = ONE.over(of(order)).plus(sum.times(square));
    }
    return sum.times(ratio).times(of(2)).plus(LOG_TWO.times(of(twos)));
  }

  /** The sine of the point plus so many half turns, 0 or 1/2. The point is below 1e9 in size. */
  static Enclosure sine(double point, double phase) {
    if (point == 0) {
      return of(2 * phase);
    }
    double turns = Math.rint(point / Math.PI + phase);
    Enclosure rest = of(point).plus(PI.times(of(phase - turns)));
    Enclosure square = rest.times(rest).times(of(-1));
    // The terms fall and alternate, so the tail, over its first term, is in [0, 1].
    Enclosure sum = new Enclosure(0, 1);
    for (int order = 24; order > 0; order -= 2) {
      sum = ONE.plus(sum.times(square).over(of(order * (order + 1.0))));
    }
    return sum.times(rest).times(of(turns % 2 == 0 ? 1 : -1));
  }
}
