package org.boxcup.model.internal;

import org.boxcup.geometry.Interval;
import org.boxcup.internal.numerics.Directed;

/** Interval arithmetic between a product and its factors. */
public final class ProductRanges {
  private static final Interval ONE = Interval.point(1);
  private static final Interval ALL =
      Interval.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Enough to pass all divisors of a number up to 1e10, in a millisecond. */
  private static final int MOST_DIVISOR_STEPS = 1 << 17;

  private ProductRanges() {}

  /**
   * The range of a monomial without the factor at one place, or without none if that is negative.
   */
  public static Interval without(FlatProgram program, int monomial, int skipped, Bounds box) {
    Interval range = ONE;
    for (int place = 0; place < program.factors[monomial].length; place++) {
      if (place != skipped) {
        Interval power =
            box.interval(program.factors[monomial][place])
                .power(program.exponents[monomial][place]);
        range = range.equals(ONE) ? power : range.times(power);
      }
    }
    return range;
  }

  /** Holds every x for which x times some value of the divisor is in the product. */
  public static Interval quotient(Interval product, Interval divisor) {
    if (divisor.straddlesZero()
        || divisor.magnitude() == 0
        || (divisor.clamp(0) == 0 && product.clamp(0) == 0)) {
      return ALL;
    }
    double near = Math.abs(divisor.clamp(0));
    double far = divisor.magnitude();
    double least = Directed.quotientDown(product.lower(), product.lower() < 0 ? near : far);
    double greatest = Directed.quotientUp(product.upper(), product.upper() > 0 ? near : far);
    least = product.lower() == Double.NEGATIVE_INFINITY ? product.lower() : least;
    greatest = product.upper() == Double.POSITIVE_INFINITY ? product.upper() : greatest;
    return divisor.upper() > 0 ? Interval.of(least, greatest) : Interval.of(-greatest, -least);
  }

  /** Holds every x within its bounds whose power is in this range. */
  public static Interval root(Interval power, int exponent, Interval bounds) {
    if (exponent % 2 == 1) {
      return exponent == 1
          ? power
          : Interval.of(-oddRootUp(-power.lower(), exponent), oddRootUp(power.upper(), exponent));
    }
    double greatest = Directed.rootUp(Math.max(0, power.upper()), exponent);
    double hole = Directed.rootDown(Math.max(0, power.lower()), exponent);
    // An even power confines x to [−greatest, −hole] or [hole, greatest]. An interval that the
    // bounds of x exclude is dropped, and otherwise the result is the hull of both.
    return bounds.lower() > -hole
        ? Interval.of(hole, greatest)
        : Interval.of(-greatest, bounds.upper() < hole ? -hole : greatest);
  }

  private static double oddRootUp(double value, int exponent) {
    return value < 0 ? -Directed.rootDown(-value, exponent) : Directed.rootUp(value, exponent);
  }

  /**
   * The least whole number from this one up that has a multiple from {@code least} to {@code
   * greatest}, both positive; or a step towards it.
   */
  public static double nextDivisor(double from, long least, long greatest) {
    if (Math.abs(from) > 0x1p53) {
      return from < 0 ? (double) -greatest : from;
    }
    long value = Math.max((long) from, -greatest);
    for (int step = 0; step < MOST_DIVISOR_STEPS && value <= greatest; step++) {
      long size = Math.abs(value);
      if (size > 0 && greatest / size * size >= least) {
        break;
      }
      // All values before the next one have the same quotient, and so no such multiple.
      value =
          value == 0
              ? 1
              : value > 0
                  ? -Math.floorDiv(-least, greatest / size)
                  : -(greatest / -Math.floorDiv(-least, size));
    }
    return (double) value;
  }
}
