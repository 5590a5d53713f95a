package org.boxcup.internal.numerics;

import java.math.BigInteger;

/** A number mantissa · 2^exponent. Sums and products of doubles are exact in this form. */
public record Dyadic(BigInteger mantissa, int exponent) {
  public static final Dyadic ZERO = new Dyadic(BigInteger.ZERO, 0);
  public static final Dyadic ONE = new Dyadic(BigInteger.ONE, 0);

  private static final int FRACTION_BITS = 52;

  /** The exact value of a finite double. */
  public static Dyadic of(double value) {
    if (value == 0) {
      return ZERO;
    }
    int exponent = Math.getExponent(value) - FRACTION_BITS;
    long whole = (long) Math.scalb(value, -exponent);
    int zeros = Long.numberOfTrailingZeros(whole);
    return new Dyadic(BigInteger.valueOf(whole >> zeros), exponent + zeros);
  }

  public Dyadic plus(Dyadic other) {
    if (signum() == 0 || other.signum() == 0) {
      return signum() == 0 ? other : this;
    }
    int least = Math.min(exponent, other.exponent);
    return new Dyadic(floorOver(least).add(other.floorOver(least)), least);
  }

  public Dyadic minus(Dyadic other) {
    return plus(new Dyadic(other.mantissa.negate(), other.exponent));
  }

  public Dyadic times(Dyadic other) {
    return new Dyadic(mantissa.multiply(other.mantissa), exponent + other.exponent);
  }

  public Dyadic power(int times) {
    return new Dyadic(mantissa.pow(times), exponent * times);
  }

  public Dyadic abs() {
    return new Dyadic(mantissa.abs(), exponent);
  }

  public int signum() {
    return mantissa.signum();
  }

  /** A power of two that the size is below. */
  public int ceilingLog() {
    return mantissa.abs().bitLength() + exponent;
  }

  /** This number over 2^unit, rounded down. */
  public BigInteger floorOver(int unit) {
    return mantissa.shiftLeft(exponent - unit);
  }

  /** The nearest double. */
  public double nearest() {
    int dropped = Math.max(0, mantissa.bitLength() - (Long.SIZE - 2));
    // The last bit remembers that something was dropped, so that a near tie is not taken for one.
    long kept =
        mantissa.shiftRight(dropped).longValue()
            | (dropped > 0 && mantissa.getLowestSetBit() < dropped ? 1 : 0);
    return Math.scalb((double) kept, exponent + dropped);
  }

  /** The greatest double that is not above this number. */
  public double floor() {
    double nearest = nearest();
    boolean above = Double.isFinite(nearest) ? of(nearest).minus(this).signum() > 0 : nearest > 0;
    return above ? Math.nextDown(nearest) : nearest;
  }
}
