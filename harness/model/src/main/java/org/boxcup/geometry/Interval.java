package org.boxcup.geometry;

import org.boxcup.InputException;
import org.boxcup.internal.Numbers;
import org.boxcup.internal.numerics.Directed;

/**
 * A closed, non-empty interval. It may be a single point, and either end may be infinite.
 * Arithmetic rounds outwards, so a result always contains the exact one.
 */
public record Interval(double lower, double upper) {
  public Interval {
    if (Double.isNaN(lower) || Double.isNaN(upper)) {
      throw new InputException("a bound is NaN; give a number");
    }
    if (lower > upper || lower == Double.POSITIVE_INFINITY || upper == Double.NEGATIVE_INFINITY) {
      throw new InputException(
          "the lower bound "
              + Numbers.stable(lower)
              + " and the upper bound "
              + Numbers.stable(upper)
              + " leave no value between them; correct or swap them");
    }
    // Adding zero turns -0.0 into 0.0, so that equal intervals are equal records.
    lower += 0.0;
    upper += 0.0;
  }

  public static Interval of(double lower, double upper) {
    return new Interval(lower, upper);
  }

  public static Interval point(double value) {
    return new Interval(value, value);
  }

  public double width() {
    return upper - lower;
  }

  public double midpoint() {
    return lower / 2 + upper / 2;
  }

  /** The greatest absolute value in the interval. */
  public double magnitude() {
    return Math.max(-lower, upper);
  }

  public boolean isFinite() {
    return Double.isFinite(lower) && Double.isFinite(upper);
  }

  public boolean isPoint() {
    return lower == upper;
  }

  /** Whether zero lies strictly inside, the one case that Speakman and Lee's formulas leave out. */
  public boolean straddlesZero() {
    return lower < 0 && upper > 0;
  }

  /** The value in the interval that is nearest to {@code value}. */
  public double clamp(double value) {
    return Math.max(lower, Math.min(upper, value));
  }

  /**
   * Where {@code cost} times a value is least: an end, or the value nearest to zero if it is free.
   */
  public double cheapest(double cost) {
    return cost == 0 ? clamp(0) : cost > 0 ? lower : upper;
  }

  public Interval plus(Interval other) {
    return new Interval(Directed.sumDown(lower, other.lower), Directed.sumUp(upper, other.upper));
  }

  /** The range of x·y for independent x and y. Zero times infinity is zero. */
  public Interval times(Interval other) {
    return new Interval(
        Directed.leastProduct(lower, upper, other.lower, other.upper),
        -Directed.leastProduct(-upper, -lower, other.lower, other.upper));
  }

  /** The range of x to a positive power. */
  public Interval power(int exponent) {
    if (exponent < 1) {
      throw new InputException("the exponent is " + exponent + "; give 1 or more");
    }
    if (exponent == 1) {
      return this;
    }
    Interval left = powerOf(lower, exponent);
    Interval right = powerOf(upper, exponent);
    double least = exponent % 2 == 0 && straddlesZero() ? 0 : Math.min(left.lower, right.lower);
    return new Interval(least, Math.max(left.upper, right.upper));
  }

  private static Interval powerOf(double value, int exponent) {
    // An infinite end stands for the half-line beyond the largest double.
    Interval base =
        new Interval(Math.min(value, Double.MAX_VALUE), Math.max(value, -Double.MAX_VALUE));
    Interval result = base;
    for (int power = 1; power < exponent; power++) {
      result = result.times(base);
    }
    return result;
  }

  @Override
  public String toString() {
    return "[" + Numbers.stable(lower) + ", " + Numbers.stable(upper) + "]";
  }
}
