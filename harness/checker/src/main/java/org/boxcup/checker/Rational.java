package org.boxcup.checker;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * An exact number, numerator · 2^exponent / denominator, or an infinity, whose denominator is 0.
 * The power of two stands apart because most numbers are doubles, which then need no division.
 */
public final class Rational implements Comparable<Rational> {
  public static final Rational ZERO = new Rational(BigInteger.ZERO, 0, BigInteger.ONE);
  public static final Rational ONE = new Rational(BigInteger.ONE, 0, BigInteger.ONE);
  public static final Rational INFINITY = new Rational(BigInteger.ONE, 0, BigInteger.ZERO);

  /** No honest proof needs longer numbers, and an absurd one would take hours with them. */
  private static final int MOST_BITS = 100_000;

  private final BigInteger numerator;
  private final int exponent;
  private final BigInteger denominator;

  private Rational(BigInteger numerator, int exponent, BigInteger denominator) {
    this.numerator = numerator;
    this.exponent = exponent;
    this.denominator = denominator;
  }

  private static Rational of(BigInteger numerator, long exponent, BigInteger denominator) {
    int twos = numerator.getLowestSetBit();
    if (twos < 0) {
      return ZERO;
    }
    Rejection.unless(
        Math.abs(exponent) + numerator.bitLength() + denominator.bitLength() <= MOST_BITS,
        "a number needs more than 100000 bits");
    return new Rational(numerator.shiftRight(twos), (int) exponent + twos, denominator);
  }

  public static Rational of(double value) {
    Rejection.unless(!Double.isNaN(value), "a number is NaN");
    if (Double.isInfinite(value)) {
      return value > 0 ? INFINITY : INFINITY.negate();
    }
    int shift = Math.getExponent(value) - 52;
    return of(BigInteger.valueOf((long) Math.scalb(value, -shift)), shift, BigInteger.ONE);
  }

  /** Reads a decimal, 3p-4 for 3 · 2^-4, or the quotient of two such numbers. */
  public static Rational parse(String text) {
    int slash = text.lastIndexOf('/');
    return slash < 0
        ? parseUndivided(text)
        : parseUndivided(text.substring(0, slash))
            .dividedBy(parseUndivided(text.substring(slash + 1)));
  }

  private static Rational parseUndivided(String text) {
    try {
      Rejection.unless(text.length() <= MOST_BITS / 3, "a number has too many digits");
      int power = text.indexOf('p');
      if (power >= 0) {
        return of(
            new BigInteger(text.substring(0, power)),
            Integer.parseInt(text.substring(power + 1)),
            BigInteger.ONE);
      }
      BigDecimal decimal = new BigDecimal(text);
      int scale = decimal.scale();
      Rejection.unless(Math.abs((long) scale) <= MOST_BITS / 4, "a number's exponent is too large");
      BigInteger fives = BigInteger.valueOf(5).pow(Math.abs(scale));
      return scale > 0
          ? of(decimal.unscaledValue(), -scale, fives).reduced()
          : of(decimal.unscaledValue().multiply(fives), -scale, BigInteger.ONE);
    } catch (NumberFormatException notOne) {
      throw new Rejection(Rejection.quote(text) + " is not a number");
    }
  }

  public int signum() {
    return numerator.signum();
  }

  public boolean isFinite() {
    return denominator.signum() != 0;
  }

  public boolean isInteger() {
    return isFinite() && exponent >= 0 && numerator.mod(denominator).signum() == 0;
  }

  public Rational negate() {
    return new Rational(numerator.negate(), exponent, denominator);
  }

  public Rational abs() {
    return signum() < 0 ? negate() : this;
  }

  public Rational plus(Rational other) {
    if (!isFinite() || !other.isFinite()) {
      Rejection.unless(
          isFinite() || other.isFinite() || signum() == other.signum(), "infinities cancel");
      return isFinite() ? other : this;
    }
    if (signum() == 0 || other.signum() == 0) {
      return signum() == 0 ? other : this;
    }
    int least = Math.min(exponent, other.exponent);
    BigInteger left = numerator.shiftLeft(exponent - least);
    BigInteger right = other.numerator.shiftLeft(other.exponent - least);
    if (denominator.equals(other.denominator)) {
      return of(left.add(right), least, denominator);
    }
    BigInteger shared =
        denominator.bitLength() == 1 || other.denominator.bitLength() == 1
            ? BigInteger.ONE
            : denominator.gcd(other.denominator);
    BigInteger scale = other.denominator.divide(shared);
    return of(
        left.multiply(scale).add(right.multiply(denominator.divide(shared))),
        least,
        denominator.multiply(scale));
  }

  public Rational minus(Rational other) {
    return plus(other.negate());
  }

  /** Zero times an infinity is zero, as the product of two intervals needs it. */
  public Rational times(Rational other) {
    if (signum() == 0 || other.signum() == 0) {
      return ZERO;
    }
    if (!isFinite() || !other.isFinite()) {
      return signum() == other.signum() ? INFINITY : INFINITY.negate();
    }
    return of(
        numerator.multiply(other.numerator),
        exponent + other.exponent,
        other.denominator.bitLength() == 1 ? denominator : denominator.multiply(other.denominator));
  }

  public Rational dividedBy(Rational other) {
    Rejection.unless(other.signum() != 0, "a number is divided by zero");
    return times(
            of(
                other.signum() < 0 ? other.denominator.negate() : other.denominator,
                -other.exponent,
                other.numerator.abs()))
        .reduced();
  }

  public Rational power(int count) {
    Rational power = count == 0 ? ONE : this;
    for (int done = 1; done < count; done++) {
      power = power.times(this);
    }
    return power;
  }

  public Rational floor() {
    if (!isFinite() || isInteger()) {
      return this;
    }
    BigInteger top = numerator.shiftLeft(Math.max(0, exponent));
    BigInteger bottom = denominator.shiftLeft(Math.max(0, -exponent));
    return of(top.subtract(top.mod(bottom)).divide(bottom), 0, BigInteger.ONE);
  }

  public Rational ceiling() {
    return negate().floor().negate();
  }

  public Rational min(Rational other) {
    return compareTo(other) <= 0 ? this : other;
  }

  public Rational max(Rational other) {
    return compareTo(other) >= 0 ? this : other;
  }

  /** The nearest double. Nothing that is accepted rests on it without an exact comparison. */
  public double nearest() {
    if (!isFinite() || signum() == 0) {
      return signum() == 0 ? 0 : signum() * Double.POSITIVE_INFINITY;
    }
    int shift = 66 + denominator.bitLength() - numerator.bitLength();
    BigInteger[] parts =
        numerator
            .abs()
            .shiftLeft(Math.max(0, shift))
            .divideAndRemainder(denominator.shiftLeft(Math.max(0, -shift)));
    return signum()
        * Math.scalb(
            (parts[1].signum() == 0 ? parts[0] : parts[0].setBit(0)).doubleValue(),
            exponent - shift);
  }

  /** A double that is not above this number, and next to it. */
  public double down() {
    double value = nearest();
    while (of(value).compareTo(this) > 0) {
      value = Math.nextDown(value);
    }
    return value;
  }

  public double up() {
    return 0 - negate().down();
  }

  private Rational reduced() {
    if (denominator.bitLength() <= 1) {
      return this;
    }
    BigInteger shared = numerator.gcd(denominator);
    return new Rational(numerator.divide(shared), exponent, denominator.divide(shared));
  }

  @Override
  public int compareTo(Rational other) {
    if (signum() != other.signum() || (!isFinite() && !other.isFinite())) {
      return Integer.compare(signum(), other.signum());
    }
    return minus(other).signum();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rational number && compareTo(number) == 0;
  }

  @Override
  public int hashCode() {
    return 31 * reduced().numerator.hashCode() + exponent;
  }

  /** As {@link #parse} reads it. */
  @Override
  public String toString() {
    Rational lowest = reduced();
    String top =
        exponent >= 0 && exponent < 20
            ? lowest.numerator.shiftLeft(exponent).toString()
            : lowest.numerator + "p" + exponent;
    return lowest.denominator.equals(BigInteger.ONE) ? top : top + "/" + lowest.denominator;
  }
}
