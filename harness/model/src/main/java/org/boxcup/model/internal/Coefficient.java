package org.boxcup.model.internal;

import java.math.BigInteger;
import java.util.Optional;
import org.apache.commons.numbers.core.DD;
import org.boxcup.InputException;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.internal.numerics.Dyadic;
import org.jspecify.annotations.Nullable;

/**
 * The result of arithmetic on a model's numbers: an exact fraction that can neither overflow nor
 * underflow. Only the value of a function, such as log(10), is known no better than to a radius.
 */
public final class Coefficient {
  public static final Coefficient ZERO = of(0);
  public static final Coefficient ONE = of(1);

  /**
   * Longer numbers are cut, with the loss in their radius. This is twice the span of all doubles.
   */
  private static final int MOST_BITS = 4400;

  private static final int LARGEST_EXPONENT = 1 << 20;

  /** The numbers (numerator ± radius) / denominator. */
  private record Fraction(Dyadic numerator, Dyadic radius, BigInteger denominator) {
    Fraction widened(BigInteger factor) {
      Dyadic by = new Dyadic(factor, 0);
      return new Fraction(numerator.times(by), radius.times(by), denominator.multiply(factor));
    }

    /** Rounded down to at least so many bits, of which the last is set if anything was dropped. */
    Dyadic quotient(Dyadic dividend, int bits) {
      int shift = Math.max(0, bits + denominator.bitLength() - dividend.mantissa().bitLength());
      BigInteger[] parts =
          dividend.mantissa().abs().shiftLeft(shift).divideAndRemainder(denominator);
      BigInteger size = parts[1].signum() == 0 ? parts[0] : parts[0].setBit(0);
      return new Dyadic(dividend.signum() < 0 ? size.negate() : size, dividend.exponent() - shift);
    }
  }

  private final double nearest;

  /** Absent for a double, as most coefficients are. */
  private final @Nullable Fraction fraction;

  private Coefficient(double nearest, @Nullable Fraction fraction) {
    this.nearest = nearest;
    this.fraction = fraction;
  }

  public static Coefficient of(double value) {
    if (!Double.isFinite(value)) {
      throw new InputException("a constant is " + value + "; give a finite number");
    }
    return new Coefficient(value, null);
  }

  /** A number near this value, of which only an enclosure is known. */
  static Coefficient within(double value, Interval enclosure) {
    double radius = enclosure.plus(Interval.point(-value)).magnitude();
    return of(new Fraction(Dyadic.of(value), Dyadic.of(radius), BigInteger.ONE));
  }

  private static Coefficient of(Fraction given) {
    Fraction exact = given;
    if (Math.abs(given.numerator().exponent()) > LARGEST_EXPONENT
        && given.numerator().signum() != 0) {
      throw new InputException(
          "a power of its numbers is far beyond the range of a double; rescale it");
    }
    if (Math.max(
            given.denominator().bitLength(),
            Math.max(
                given.numerator().mantissa().bitLength(), given.radius().mantissa().bitLength()))
        > MOST_BITS) {
      Dyadic radius = given.quotient(given.radius(), Long.SIZE);
      Dyadic value = given.quotient(given.numerator(), MOST_BITS / 2);
      int unit =
          Math.max(
              value.ceilingLog() - MOST_BITS / 2,
              radius.signum() == 0 ? -LARGEST_EXPONENT : radius.ceilingLog() - Long.SIZE);
      exact =
          new Fraction(
              new Dyadic(value.floorOver(unit), unit),
              new Dyadic(radius.floorOver(unit).add(BigInteger.TEN), unit),
              BigInteger.ONE);
    }
    double nearest =
        (exact.denominator().equals(BigInteger.ONE)
                ? exact.numerator()
                : exact.quotient(exact.numerator(), Long.SIZE))
            .nearest();
    boolean isDouble =
        Double.isFinite(nearest)
            && exact.radius().signum() == 0
            && Dyadic.of(nearest)
                    .times(new Dyadic(exact.denominator(), 0))
                    .minus(exact.numerator())
                    .signum()
                == 0;
    return new Coefficient(nearest, isDouble ? null : exact);
  }

  private Fraction fraction() {
    return fraction == null
        ? new Fraction(Dyadic.of(nearest), Dyadic.ZERO, BigInteger.ONE)
        : fraction;
  }

  /** Infinite or zero if it is beyond the range of doubles. */
  public double nearest() {
    return nearest;
  }

  public boolean isDouble() {
    return fraction == null;
  }

  boolean isZero() {
    return fraction == null && nearest == 0;
  }

  /** 0 unless its sign is certain. */
  int sign() {
    Fraction own = fraction();
    return own.numerator().abs().minus(own.radius()).signum() > 0 ? own.numerator().signum() : 0;
  }

  /** About how many binary digits its size is from 1. It is 0 only for 0, 1 and −1. */
  int spread() {
    if (fraction == null) {
      return nearest == 0 || Math.abs(nearest) == 1 ? 0 : 1 + Math.abs(Math.getExponent(nearest));
    }
    return 1 + Math.abs(fraction.numerator().ceilingLog() - fraction.denominator().bitLength());
  }

  Coefficient plus(Coefficient other) {
    if (fraction == null && other.fraction == null) {
      DD sum = DD.ofSum(nearest, other.nearest);
      if (sum.isFinite() && sum.lo() == 0) {
        return new Coefficient(sum.hi(), null);
      }
    }
    Fraction own = fraction();
    Fraction theirs = other.fraction();
    BigInteger shared = own.denominator().gcd(theirs.denominator());
    Fraction left = own.widened(theirs.denominator().divide(shared));
    Fraction right = theirs.widened(own.denominator().divide(shared));
    return of(
        new Fraction(
            left.numerator().plus(right.numerator()),
            left.radius().plus(right.radius()),
            left.denominator()));
  }

  Coefficient times(Coefficient other) {
    double product = nearest * other.nearest;
    if (isZero() || other.isZero()) {
      return ZERO;
    }
    if (fraction == null
        && other.fraction == null
        && Directed.productDown(nearest, other.nearest)
            == Directed.productUp(nearest, other.nearest)) {
      return new Coefficient(product, null);
    }
    Fraction left = fraction();
    Fraction right = other.fraction();
    return of(
        new Fraction(
            left.numerator().times(right.numerator()),
            left.radius()
                .times(right.numerator().abs().plus(right.radius()))
                .plus(right.radius().times(left.numerator().abs())),
            left.denominator().multiply(right.denominator())));
  }

  /** Nothing if it may be zero. */
  Optional<Coefficient> reciprocal() {
    Fraction own = fraction();
    Dyadic times = new Dyadic(own.denominator(), 0);
    boolean sharp = own.radius().signum() == 0;
    // The ends 1/(n + r) and 1/(n − r) are (n ∓ r)/(n² − r²).
    Dyadic divisor =
        sharp ? own.numerator().abs() : own.numerator().power(2).minus(own.radius().power(2));
    if (divisor.signum() <= 0) {
      return Optional.empty();
    }
    Dyadic scale = times.times(new Dyadic(BigInteger.ONE, -divisor.exponent()));
    return Optional.of(
        of(
            new Fraction(
                scale.times(sharp ? Dyadic.of(own.numerator().signum()) : own.numerator()),
                scale.times(own.radius()),
                divisor.mantissa())));
  }

  Coefficient power(long exponent) {
    if (exponent == 0) {
      return ONE;
    }
    Coefficient half = power(exponent / 2);
    return exponent % 2 == 0 ? half.times(half) : half.times(half).times(this);
  }

  /** What it has beyond a double. */
  Coefficient minus(double value) {
    return plus(of(-value));
  }

  /** A double that its size does not pass. */
  double magnitude() {
    if (fraction == null) {
      return Math.abs(nearest);
    }
    return Math.nextUp(
        fraction.quotient(fraction.numerator().abs().plus(fraction.radius()), Long.SIZE).nearest());
  }

  /** Nothing if it is beyond the range of doubles. */
  Optional<Interval> enclosure() {
    if (!Double.isFinite(nearest)) {
      return Optional.empty();
    }
    double radius = minus(nearest).magnitude();
    return Optional.of(Interval.point(nearest).plus(Interval.of(-radius, radius)))
        .filter(Interval::isFinite);
  }
}
