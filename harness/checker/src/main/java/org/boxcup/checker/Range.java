package org.boxcup.checker;

/** A closed interval with exact ends, which may be infinite. It is empty if they are reversed. */
public record Range(Rational lower, Rational upper) {
  public static final Range ALL = new Range(Rational.INFINITY.negate(), Rational.INFINITY);
  static final Range EMPTY = new Range(Rational.INFINITY, Rational.INFINITY.negate());
  static final Range NOT_NEGATIVE = atLeast(Rational.ZERO);

  public static Range of(Rational point) {
    return new Range(point, point);
  }

  static Range of(double lower, double upper) {
    return new Range(Rational.of(lower), Rational.of(upper));
  }

  public static Range atLeast(Rational lower) {
    return new Range(lower, Rational.INFINITY);
  }

  public static Range atMost(Rational upper) {
    return new Range(ALL.lower, upper);
  }

  public boolean isEmpty() {
    return lower.compareTo(upper) > 0 || lower.equals(Rational.INFINITY) || upper.equals(ALL.lower);
  }

  public boolean isPoint() {
    return lower.equals(upper);
  }

  boolean isFinite() {
    return lower.isFinite() && upper.isFinite();
  }

  boolean holdsZero() {
    return lower.signum() <= 0 && upper.signum() >= 0;
  }

  Rational magnitude() {
    return upper.max(lower.negate());
  }

  Range within(Range other) {
    return new Range(lower.max(other.lower), upper.min(other.upper));
  }

  Range hull(Range other) {
    return isEmpty()
        ? other
        : other.isEmpty() ? this : new Range(lower.min(other.lower), upper.max(other.upper));
  }

  Range negate() {
    return new Range(upper.negate(), lower.negate());
  }

  Range abs() {
    return new Range(lower.max(upper.negate()).max(Rational.ZERO), magnitude());
  }

  Range plus(Range other) {
    return new Range(lower.plus(other.lower), upper.plus(other.upper));
  }

  Range times(Rational factor) {
    return factor.signum() < 0
        ? new Range(upper.times(factor), lower.times(factor))
        : new Range(lower.times(factor), upper.times(factor));
  }

  Range times(Range other) {
    if (lower.signum() >= 0 && other.lower.signum() >= 0) {
      return new Range(lower.times(other.lower), upper.times(other.upper));
    }
    Range first = times(other.lower);
    Range second = times(other.upper);
    return new Range(first.lower.min(second.lower), first.upper.max(second.upper));
  }

  Range power(int count) {
    Range base = count % 2 == 0 ? abs() : this;
    return new Range(base.lower.power(count), base.upper.power(count));
  }
}
