package org.boxcup.internal.numerics;

/**
 * Arithmetic that rounds one way. A result that is exact stays as it is, and zero times infinity is
 * zero.
 */
public final class Directed {
  /** Below this, a product's rounding error may itself underflow. */
  static final double UNDERFLOW = 0x1p-960;

  private Directed() {}

  public static double sumDown(double left, double right) {
    double sum = left + right;
    return sumError(left, right, sum) < 0 || Double.isInfinite(sum) ? Math.nextDown(sum) : sum;
  }

  public static double sumUp(double left, double right) {
    return -sumDown(-left, -right);
  }

  public static double productDown(double left, double right) {
    if (left == 0 || right == 0) {
      return 0;
    }
    double product = left * right;
    boolean mayBeHigh = Double.isInfinite(product) || Math.abs(product) < UNDERFLOW;
    return mayBeHigh || Math.fma(left, right, -product) < 0 ? Math.nextDown(product) : product;
  }

  public static double productUp(double left, double right) {
    return -productDown(-left, right);
  }

  /** Zero over anything is zero, and so is anything over infinity. */
  public static double quotientDown(double dividend, double divisor) {
    if (dividend == 0 || Double.isInfinite(divisor)) {
      return 0;
    }
    double quotient = dividend / divisor;
    boolean mayBeHigh =
        Double.isInfinite(quotient) || Math.min(Math.abs(dividend), Math.abs(quotient)) < UNDERFLOW;
    return mayBeHigh || Math.signum(divisor) * Math.fma(quotient, divisor, -dividend) > 0
        ? Math.nextDown(quotient)
        : quotient;
  }

  public static double quotientUp(double dividend, double divisor) {
    return -quotientDown(-dividend, divisor);
  }

  /** A root of a value that is not negative. */
  public static double rootDown(double value, int exponent) {
    double root = Math.min(Double.MAX_VALUE, StrictMath.pow(value, 1.0 / exponent));
    for (double step = Math.ulp(root); root > 0 && power(root, exponent, 1) > value; step *= 2) {
      root -= step;
    }
    return Math.max(0, root);
  }

  public static double rootUp(double value, int exponent) {
    double root = StrictMath.pow(value, 1.0 / exponent);
    for (double step = Math.ulp(root);
        Double.isFinite(root) && power(root, exponent, -1) < value;
        step *= 2) {
      root += step;
    }
    return root;
  }

  /** The greatest power of two that is not above a positive size. Scaling by it rounds nothing. */
  public static double powerOfTwo(double size) {
    return Math.scalb(1.0, Math.getExponent(size));
  }

  private static double power(double base, int exponent, int upwards) {
    double power = base;
    for (int times = 1; times < exponent; times++) {
      power = -upwards * productDown(-upwards * power, base);
    }
    return power;
  }

  /** Knuth's two-sum: exactly what the rounded sum lacks. */
  static double sumError(double left, double right, double sum) {
    double rightPart = sum - left;
    return (left - (sum - rightPart)) + (right - rightPart);
  }

  /** The least product of a value from each of two intervals. */
  public static double leastProduct(double from, double to, double otherFrom, double otherTo) {
    return Math.min(
        Math.min(productDown(from, otherFrom), productDown(from, otherTo)),
        Math.min(productDown(to, otherFrom), productDown(to, otherTo)));
  }
}
