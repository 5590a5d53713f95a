package org.boxcup.internal.numerics;

/**
 * A compensated sum with a running bound on its error. While every step is exact, both ends are the
 * sum.
 */
public final class EnclosedSum {
  /** Covers the rounding of the radius's own sum, for up to 2^30 parts. */
  private static final double MARGIN = 1 + 0x1p-20;

  private double sum;
  private double tail;
  private double radius;

  public EnclosedSum add(double value) {
    double before = sum;
    sum += value;
    return addToTail(Directed.sumError(before, value, sum));
  }

  /** Zero times infinity is zero. */
  public EnclosedSum addProduct(double left, double right) {
    if (left == 0 || right == 0) {
      return this;
    }
    double product = left * right;
    radius += Math.abs(product) < Directed.UNDERFLOW ? Double.MIN_NORMAL : 0;
    return add(product).addToTail(Math.fma(left, right, -product));
  }

  /** Adds a value of which only this bound on its size is known. */
  public EnclosedSum widen(double size) {
    radius += size;
    return this;
  }

  /** Minus infinity after an overflow. */
  public double lower() {
    return end(1);
  }

  public double upper() {
    return -end(-1);
  }

  private double end(int sign) {
    double end = Directed.sumDown(sign * sum, Directed.sumDown(sign * tail, -MARGIN * radius));
    return Double.isNaN(end) ? Double.NEGATIVE_INFINITY : end;
  }

  private EnclosedSum addToTail(double error) {
    tail += error;
    radius += Tolerances.EPSILON * Math.abs(tail);
    return this;
  }
}
