package org.boxcup.solve.internal.presolve;

/** A product of intervals, built up in place and rounded outwards. Zero times infinity is zero. */
final class Range {
  double lower;
  double upper;

  Range set(double newLower, double newUpper) {
    lower = newLower;
    upper = newUpper;
    return this;
  }

  void times(double from, double to) {
    double least =
        Math.min(
            Math.min(down(lower, from), down(lower, to)),
            Math.min(down(upper, from), down(upper, to)));
    upper =
        -Math.min(
            Math.min(down(-lower, from), down(-lower, to)),
            Math.min(down(-upper, from), down(-upper, to)));
    lower = least;
  }

  void timesPower(double from, double to, int exponent) {
    if (exponent == 1) {
      times(from, to);
    } else if (exponent % 2 == 1) {
      times(
          from < 0 ? -powerUp(-from, exponent) : powerDown(from, exponent),
          to < 0 ? -powerDown(-to, exponent) : powerUp(to, exponent));
    } else if (exponent > 0) {
      times(
          powerDown(Math.max(0, Math.max(from, -to)), exponent),
          powerUp(Math.max(-from, to), exponent));
    }
  }

  /** Becomes a range of every x for which x times some value of the divisor is in this range. */
  void over(double from, double to) {
    if ((from < 0 && to > 0)
        || (from <= 0 && to >= 0 && lower <= 0 && upper >= 0)
        || (from == 0 && to == 0)) {
      set(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    } else if (from >= 0) {
      times(Math.max(0, Math.nextDown(1 / to)), Math.nextUp(1 / Math.abs(from)));
    } else {
      times(Math.nextDown(-1 / Math.abs(to)), Math.min(0, Math.nextUp(1 / from)));
    }
  }

  /** Becomes a range of the x between the two ends whose power is in this range. */
  void root(int exponent, double from, double to) {
    if (exponent == 1) {
      return;
    }
    double greatest = root(upper, exponent, 1);
    if (exponent % 2 == 1) {
      set(root(lower, exponent, -1), greatest);
    } else {
      double hole = root(Math.max(0, lower), exponent, -1);
      set(from > -hole ? hole : -greatest, to < hole ? -hole : greatest);
    }
  }

  private static double root(double value, int exponent, int outwards) {
    // The exponent 1/n is itself rounded, which large values magnify.
    return Math.copySign(
        Math.pow(Math.abs(value), 1.0 / exponent) * (1 + 1e-13 * outwards * Math.signum(value)),
        value);
  }

  private static double powerDown(double base, int exponent) {
    double power = base;
    for (int times = 1; times < exponent; times++) {
      power = Math.max(0, down(power, base));
    }
    return power;
  }

  private static double powerUp(double base, int exponent) {
    double power = base;
    for (int times = 1; times < exponent; times++) {
      power = -down(-power, base);
    }
    return power;
  }

  static double down(double left, double right) {
    if (left == 0 || right == 0) {
      return 0;
    }
    double product = left * right;
    return Math.fma(left, right, -product) >= 0 && Math.abs(product) >= Double.MIN_NORMAL
        ? product
        : Math.nextDown(product);
  }
}
