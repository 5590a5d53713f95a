package org.boxcup.model.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Numbers;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.UnaryFunction;

/**
 * All that the solvers know of one function. Its image, preimage and lines follow from this entry,
 * piece by piece: between two breaks the function is strictly monotone, and convex or concave.
 *
 * @param value infinite at a pole, which can only be at 0
 * @param accuracy how far the value may be from the true one
 * @param isExact whether the value at this argument is not rounded
 * @param rises at a point inside a piece
 * @param isConvex likewise
 * @param inverse about the argument that has a value, on the piece that holds a given point
 */
public record Curve(
    DoubleUnaryOperator value,
    Accuracy accuracy,
    DoublePredicate isExact,
    DoubleUnaryOperator slope,
    DoublePredicate rises,
    DoublePredicate isConvex,
    DoubleBinaryOperator inverse,
    Breaks breaks) {
  /**
   * A power's error bound also covers an exponent that is off by this share, as 1/3 is once it is
   * rounded.
   */
  static final double EXPONENT_ERROR = 4 * Tolerances.EPSILON;

  /** Error bounds for fdlibm, which {@link StrictMath} follows. */
  public enum Accuracy {
    /**
     * Less than one unit in the last place, by the analysis in fdlibm's source of exp, log, sin and
     * cos.
     */
    ONE_UNIT,
    /**
     * Computed in a few steps from such a function. The base-10 logarithm is off by a little more
     * than two units.
     */
    FEW_UNITS,
    /**
     * The exponential of y·log x, whose rounding grows with that argument. It reaches some 700
     * units for a base near 1.
     */
    POWER;

    /** The most by which the true value can differ from this finite one. */
    double error(double value) {
      double size = Math.abs(value);
      return switch (this) {
        // One unit of the true value can be two of the rounded one.
        case ONE_UNIT -> 2 * Math.ulp(size);
        case FEW_UNITS -> 8 * Math.ulp(size);
        case POWER ->
            2 * Math.ulp(size)
                + size
                    * (2 * Tolerances.EPSILON + EXPONENT_ERROR)
                    * (1 + Math.abs(Math.getExponent(size)))
                    * 0.7;
      };
    }
  }

  /** Where the pieces end. */
  public enum Breaks {
    NONE,
    AT_ZERO,
    /** The function is constant on each side of zero, and zero belongs to the upper side. */
    JUMP,
    /** The function is undefined below zero. */
    FROM_ZERO,
    /** At the multiples of π/2. The function and its slope stay between −1 and 1. */
    QUARTER_TURNS
  }

  /**
   * A part of the domain between two breaks. An end at zero has the sign of the side that it
   * closes.
   */
  record Piece(double from, double to) {
    double inside() {
      return Double.isFinite(to - from)
          ? from / 2 + to / 2
          : Math.max(Math.nextUp(from), Math.min(Math.nextDown(to), 0));
    }

    double clamp(double point) {
      return Math.max(from, Math.min(to, point));
    }
  }

  /**
   * Up to this size a computed multiple of π/2 is within 1e-9 of the true one, so that a piece of a
   * sine misses its shape by less than {@link #BREAK_ERROR}.
   */
  private static final double FARTHEST_TURN = 1e6;

  static final double BREAK_ERROR = 1e-17;

  /**
   * A piece ends at the last double before a jump. No finite slope makes more than this of what is
   * left out.
   */
  static final double JUMP_ERROR = 1e-15;

  private static final double WIDEST_TURNS = 8 * Math.PI;

  public static Curve of(UnaryFunction function) {
    double parameter = function.parameter();
    DoubleUnaryOperator value = function::valueAt;
    return switch (function.kind()) {
      case POWER -> power(value, parameter);
      case EXPONENTIAL -> exponential(value, Accuracy.POWER, StrictMath.log(parameter));
      case EXP -> exponential(value, Accuracy.ONE_UNIT, 1);
      case LOG -> logarithm(value, Accuracy.ONE_UNIT, 1);
      case LOG10 -> logarithm(value, Accuracy.FEW_UNITS, StrictMath.log(10));
      case ABS ->
          new Curve(
              value,
              Accuracy.ONE_UNIT,
              x -> true,
              x -> Math.copySign(1, x),
              x -> x > 0,
              x -> true,
              Math::copySign,
              Breaks.AT_ZERO);
      case SIN -> wave(value, StrictMath::cos, 0);
      case COS -> wave(value, x -> -StrictMath.sin(x), 0.5);
      case TANH ->
          odd(
              value,
              x -> 1 / StrictMath.cosh(x) / StrictMath.cosh(x),
              false,
              y -> (StrictMath.log1p(y) - StrictMath.log1p(-y)) / 2);
      case SINH ->
          odd(value, StrictMath::cosh, true, UnaryFunction.of(UnaryFunction.Kind.ASINH)::valueAt);
      case ATAN -> odd(value, x -> 1 / (1 + x * x), false, StrictMath::tan);
      case ASINH -> odd(value, x -> 1 / StrictMath.hypot(1, x), false, StrictMath::sinh);
      case COSH ->
          new Curve(
              value,
              Accuracy.FEW_UNITS,
              x -> x == 0,
              StrictMath::sinh,
              x -> x > 0,
              x -> true,
              (y, near) -> Math.copySign(StrictMath.log(y + Math.sqrt((y - 1) * (y + 1))), near),
              Breaks.AT_ZERO);
      case STEP ->
          new Curve(
              value,
              Accuracy.ONE_UNIT,
              x -> true,
              x -> 0,
              x -> true,
              x -> false,
              (y, near) -> 0,
              Breaks.JUMP);
    };
  }

  /** A rising function whose only inflection is at the origin. */
  private static Curve odd(
      DoubleUnaryOperator value,
      DoubleUnaryOperator slope,
      boolean steepens,
      DoubleUnaryOperator inverse) {
    return new Curve(
        value,
        Accuracy.FEW_UNITS,
        x -> x == 0,
        slope,
        x -> true,
        x -> (x > 0) == steepens,
        (y, near) -> inverse.applyAsDouble(y),
        Breaks.AT_ZERO);
  }

  private static Curve power(DoubleUnaryOperator value, double exponent) {
    boolean odd = Math.abs(exponent % 2) == 1;

    return new Curve(
        value,
        exponent == -1 || exponent == 0.5 ? Accuracy.ONE_UNIT : Accuracy.POWER,
        x ->
            x == 0
                || x == 1
                || (exponent == -1 && Math.fma(1 / x, x, -1) == 0)
                || (exponent == 0.5 && x > 1e-200 && Math.fma(Math.sqrt(x), Math.sqrt(x), -x) == 0),
        x -> exponent * StrictMath.pow(x, exponent - 1),
        x -> (exponent > 0) == (x > 0 || odd),
        x -> (exponent < 0 || exponent > 1) == (x > 0 || !odd),
        (y, near) -> Math.copySign(StrictMath.pow(Math.abs(y), 1 / exponent), near),
        Numbers.isInteger(exponent) ? Breaks.AT_ZERO : Breaks.FROM_ZERO);
  }

  private static Curve exponential(DoubleUnaryOperator value, Accuracy accuracy, double rate) {
    return new Curve(
        value,
        accuracy,
        x -> x == 0,
        x -> rate * value.applyAsDouble(x),
        x -> rate > 0,
        x -> true,
        (y, near) -> StrictMath.log(y) / rate,
        Breaks.NONE);
  }

  private static Curve logarithm(DoubleUnaryOperator value, Accuracy accuracy, double rate) {
    return new Curve(
        value,
        accuracy,
        x -> x == 0 || x == 1,
        x -> 1 / x / rate,
        x -> true,
        x -> false,
        (y, near) -> StrictMath.exp(rate * y),
        Breaks.FROM_ZERO);
  }

  /** The sine of x + phase · π. */
  private static Curve wave(DoubleUnaryOperator value, DoubleUnaryOperator slope, double phase) {
    return new Curve(
        value,
        Accuracy.ONE_UNIT,
        x -> x == 0,
        slope,
        x -> slope.applyAsDouble(x) > 0,
        x -> value.applyAsDouble(x) < 0,
        (y, near) -> {
          double halfTurns = Math.rint(near / Math.PI + phase);
          return (halfTurns - phase) * Math.PI + StrictMath.asin(halfTurns % 2 == 0 ? y : -y);
        },
        Breaks.QUARTER_TURNS);
  }

  public boolean hasPole() {
    return Double.isInfinite(value.applyAsDouble(0));
  }

  /** Whether the function has a value at every point of the interval. */
  public boolean isDefinedOn(Interval argument) {
    return !(breaks == Breaks.FROM_ZERO && argument.lower() < 0)
        && !(argument.clamp(0) == 0 && hasPole());
  }

  /** A number that is not above sign · f(x), or at a pole or at infinity not above its limit. */
  double below(int sign, double x) {
    double rounded = sign * value.applyAsDouble(x);
    if ((Double.isInfinite(x) && Math.rint(rounded) == rounded)
        || isExact.test(x)
        || rounded == Double.NEGATIVE_INFINITY) {
      return rounded;
    }
    double finite = Math.min(rounded, Double.MAX_VALUE);
    return Directed.sumDown(finite, -accuracy.error(finite));
  }

  /** False if the interval has too many breaks, or lies too far out to place them. */
  boolean hasPieces(Interval argument) {
    return breaks != Breaks.QUARTER_TURNS
        || (argument.width() <= WIDEST_TURNS && argument.magnitude() <= FARTHEST_TURN);
  }

  /** The pieces of the domain within an interval, from left to right. */
  List<Piece> pieces(Interval argument) {
    double from = argument.lower();
    double to = argument.upper();
    List<Piece> pieces = new ArrayList<>(2);
    if (breaks == Breaks.QUARTER_TURNS) {
      for (double turn = Math.floor(from / (Math.PI / 2)); turn * (Math.PI / 2) < to; turn++) {
        if (turn * (Math.PI / 2) > from) {
          pieces.add(new Piece(from, turn * (Math.PI / 2)));
          from = turn * (Math.PI / 2);
        }
      }
    } else if (breaks == Breaks.JUMP) {
      if (from < 0 && to >= 0) {
        pieces.add(new Piece(from, -Double.MIN_VALUE));
        from = 0;
      }
    } else if (breaks != Breaks.NONE && from <= 0) {
      if (from < 0 && breaks == Breaks.AT_ZERO) {
        pieces.add(new Piece(from, Math.min(to, -0.0)));
      }
      if (to < 0 || (to == 0 && (hasPole() || !pieces.isEmpty()))) {
        return pieces;
      }
      from = 0;
    }
    pieces.add(new Piece(from, to));
    return pieces;
  }
}
