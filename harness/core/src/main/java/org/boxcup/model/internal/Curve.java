package org.boxcup.model.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Numbers;
import org.boxcup.model.UnaryFunction;

/**
 * All that the solvers know of one function. Its image, preimage and lines follow from this entry,
 * piece by piece: between two breaks the function is strictly monotone, and convex or concave.
 *
 * @param value within one unit in the last place, and infinite at a pole, which can only be at 0
 * @param isExact whether the value at this argument is not rounded
 * @param rises at a point inside a piece
 * @param isConvex likewise
 * @param inverse about the argument that has a value, on the piece that holds a given point
 */
public record Curve(
    DoubleUnaryOperator value,
    DoublePredicate isExact,
    DoubleUnaryOperator slope,
    DoublePredicate rises,
    DoublePredicate isConvex,
    DoubleBinaryOperator inverse,
    Breaks breaks) {
  /** Where the pieces end. */
  public enum Breaks {
    NONE,
    AT_ZERO,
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

  private static final double WIDEST_TURNS = 8 * Math.PI;

  public static Curve of(UnaryFunction function) {
    double parameter = function.parameter();
    return switch (function.kind()) {
      case POWER -> power(parameter);
      case EXPONENTIAL -> exponential(x -> StrictMath.pow(parameter, x), StrictMath.log(parameter));
      case EXP -> exponential(StrictMath::exp, 1);
      case LOG -> logarithm(StrictMath::log, 1);
      case LOG10 -> logarithm(StrictMath::log10, StrictMath.log(10));
      case ABS ->
          new Curve(
              Math::abs,
              x -> true,
              x -> Math.copySign(1, x),
              x -> x > 0,
              x -> true,
              Math::copySign,
              Breaks.AT_ZERO);
      case SIN -> wave(StrictMath::sin, StrictMath::cos, 0);
      case COS -> wave(StrictMath::cos, x -> -StrictMath.sin(x), 0.5);
    };
  }

  private static Curve power(double exponent) {
    boolean odd = Math.abs(exponent % 2) == 1;
    DoubleUnaryOperator value =
        x -> exponent == -1 ? 1 / x : exponent == 0.5 ? Math.sqrt(x) : StrictMath.pow(x, exponent);
    return new Curve(
        value,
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

  private static Curve exponential(DoubleUnaryOperator value, double rate) {
    return new Curve(
        value,
        x -> x == 0,
        x -> rate * value.applyAsDouble(x),
        x -> rate > 0,
        x -> true,
        (y, near) -> StrictMath.log(y) / rate,
        Breaks.NONE);
  }

  private static Curve logarithm(DoubleUnaryOperator value, double rate) {
    return new Curve(
        value,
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
    // One unit in the last place of the true value can be two of the rounded one.
    return Double.isInfinite(x) || isExact.test(x) || rounded == Double.NEGATIVE_INFINITY
        ? rounded
        : Math.nextDown(Math.nextDown(rounded));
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
