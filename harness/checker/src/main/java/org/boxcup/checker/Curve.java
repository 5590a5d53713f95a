package org.boxcup.checker;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * A function of one variable.
 *
 * @param exponent of a power, for which it is negative or no integer; 0 for the others
 */
public record Curve(Kind kind, Rational exponent) {
  /** The functions that a proof can name. */
  public enum Kind {
    POWER,
    EXP,
    LOG,
    SIN,
    COS,
    ABS
  }

  private static final Range UNIT = Range.of(-1, 1);
  private static final int MOST_SUBDIVISIONS = 4000;

  static Curve of(Kind kind) {
    return new Curve(kind, Rational.ZERO);
  }

  /** The part of the range that is in the domain, or at its edge. */
  private Range clipped(Range argument) {
    return kind == Kind.LOG || (kind == Kind.POWER && !exponent.isInteger())
        ? argument.within(Range.NOT_NEGATIVE)
        : argument;
  }

  boolean isDefinedOn(Range argument) {
    return clipped(argument).equals(argument) && !(hasPole() && argument.holdsZero());
  }

  private boolean hasPole() {
    return kind == Kind.LOG || exponent.signum() < 0;
  }

  /** Holds the values at those arguments of the range that are in the domain. */
  public Range image(Range given) {
    Range argument = clipped(given);
    if (argument.isEmpty() || (hasPole() && argument.magnitude().signum() == 0)) {
      return Range.EMPTY;
    }
    return switch (kind) {
      case POWER -> power(argument, exponent);
      case EXP -> exp(argument);
      case LOG -> log(argument);
      case SIN -> sine(argument, 0);
      case COS -> sine(argument, 0.5);
      case ABS -> argument.abs();
    };
  }

  /** Holds the slopes on a range on which the function is defined, and that is no point. */
  private Range slope(Range argument) {
    return switch (kind) {
      case POWER -> power(argument, exponent.minus(Rational.ONE)).times(exponent);
      case EXP -> exp(argument);
      case LOG -> power(argument, Rational.ONE.negate());
      case SIN -> sine(argument, 0.5);
      case COS -> sine(argument, 0).negate();
      case ABS ->
          Range.of(argument.lower().signum() < 0 ? -1 : 1, argument.upper().signum() > 0 ? 1 : -1);
    };
  }

  private static Range exp(Range argument) {
    return Range.of(
        Enclosure.exp(argument.lower().down()).lower(),
        Enclosure.exp(argument.upper().up()).upper());
  }

  private static Range log(Range argument) {
    return Range.of(
        Enclosure.log(argument.lower().down()).lower(),
        Enclosure.log(argument.upper().up()).upper());
  }

  private static Range power(Range base, Rational exponent) {
    if (base.lower().signum() < 0) {
      Range left = power(base.negate().within(Range.NOT_NEGATIVE), exponent);
      return (exponent.times(Rational.of(0.5)).isInteger() ? left : left.negate())
          .hull(
              base.upper().signum() > 0
                  ? power(base.within(Range.NOT_NEGATIVE), exponent)
                  : Range.EMPTY);
    }
    if (exponent.equals(Rational.ONE.negate())) {
      return new Range(
          Rational.ONE.dividedBy(base.upper()),
          base.lower().signum() == 0 ? Rational.INFINITY : Rational.ONE.dividedBy(base.lower()));
    }
    return base.upper().signum() == 0 ? base : exp(log(base).times(exponent));
  }

  private static Range sine(Range argument, double phase) {
    Enclosure angle = Enclosure.of(argument);
    if (angle.lower() < -1e9 || angle.upper() > 1e9) {
      return UNIT;
    }
    Range values =
        Enclosure.sine(angle.lower(), phase)
            .exact()
            .hull(Enclosure.sine(angle.upper(), phase).exact());
    // There is a peak where this count of half turns is even, and a trough where it is odd.
    Enclosure turns = angle.over(Enclosure.PI).plus(Enclosure.of(phase - 0.5));
    double first = Math.ceil(turns.lower());
    for (double turn = first; turn <= Math.min(turns.upper(), first + 1); turn++) {
      values = values.hull(Range.of(Rational.of(turn % 2 == 0 ? 1 : -1)));
    }
    return values.within(UNIT);
  }

  /** The expression ofValue · f(w) + ofArgument · w + constant. */
  public record Line(Rational ofValue, Rational ofArgument, Rational constant) {
    private Range on(Range value, Range argument) {
      return value.times(ofValue).plus(argument.times(ofArgument)).plus(Range.of(constant));
    }
  }

  /** Whether the line is not negative at any point of the graph within these two ranges. */
  public boolean satisfies(Line line, Range values, Range arguments) {
    Deque<Range> open = new ArrayDeque<>(List.of(clipped(arguments)));
    for (int done = 0; !open.isEmpty(); done++) {
      Range part = open.pop();
      if (!isEvident(line, values, part)) {
        Rational middle = middle(part);
        if (done > MOST_SUBDIVISIONS
            || middle.compareTo(part.lower()) <= 0
            || middle.compareTo(part.upper()) >= 0) {
          return false;
        }
        open.push(new Range(part.lower(), middle));
        open.push(new Range(middle, part.upper()));
      }
    }
    return true;
  }

  /** Tries plain intervals, then monotony, then the mean value theorem. */
  private boolean isEvident(Line line, Range values, Range part) {
    Range image = image(part).within(values);
    if (image.isEmpty() || line.on(image, part).lower().signum() >= 0) {
      return true;
    }
    if (part.isPoint() || !isDefinedOn(part)) {
      return false;
    }
    Range slope = slope(part).times(line.ofValue()).plus(Range.of(line.ofArgument()));
    Rational anchor =
        slope.lower().signum() >= 0
            ? part.lower()
            : slope.upper().signum() <= 0
                ? part.upper()
                : middle(part).max(part.lower()).min(part.upper());
    if (!anchor.isFinite()) {
      return false;
    }
    Range there = line.on(image(Range.of(anchor)), Range.of(anchor));
    return there.plus(slope.times(part.plus(Range.of(anchor.negate())))).lower().signum() >= 0;
  }

  /** Halves the count of doubles in the range, so that no range needs more than 64 halvings. */
  private static Rational middle(Range part) {
    if (part.lower().signum() < 0) {
      return part.upper().signum() > 0 ? Rational.ZERO : middle(part.negate()).negate();
    }
    return Rational.of(
        Double.longBitsToDouble(
            (Double.doubleToLongBits(part.lower().nearest())
                    + Double.doubleToLongBits(part.upper().nearest()))
                >>> 1));
  }
}
