package org.boxcup.model;

import java.util.Optional;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.Labelled;

/**
 * A function of one variable.
 *
 * @param parameter the exponent of a power, or the base of an exponential; otherwise 0
 */
public record UnaryFunction(Kind kind, double parameter) {
  /** The functions that Boxcup can bound. */
  public enum Kind implements Labelled {
    /** x to a constant. Unless that is whole, x must not be negative. */
    POWER,
    /** A constant to the x. */
    EXPONENTIAL,
    EXP,
    LOG,
    LOG10,
    ABS,
    SIN,
    COS,
    TANH,
    SINH,
    COSH,
    ATAN,
    ASINH,
    /** It is 1 from zero upwards, and 0 below. */
    STEP
  }

  public UnaryFunction {
    if (kind == Kind.POWER && !(Double.isFinite(parameter) && parameter != 0)) {
      throw new InputException("the exponent is " + parameter + "; give a finite one other than 0");
    }
    if (kind == Kind.EXPONENTIAL
        && !(Double.isFinite(parameter) && parameter > 0 && parameter != 1)) {
      throw new InputException("the base is " + parameter + "; give a positive one other than 1");
    }
  }

  /** A function that has no parameter. */
  public static UnaryFunction of(Kind kind) {
    return new UnaryFunction(kind, 0);
  }

  public static UnaryFunction power(double exponent) {
    return new UnaryFunction(Kind.POWER, exponent);
  }

  /** The function that has this name in an expression, such as {@code sqrt} or {@code log10}. */
  public static Optional<UnaryFunction> named(String name) {
    return name.equals("sqrt")
        ? Optional.of(power(0.5))
        : Stream.of(Kind.values())
            .filter(
                kind -> kind != Kind.POWER && kind != Kind.EXPONENTIAL && kind.label().equals(name))
            .findFirst()
            .map(UnaryFunction::of);
  }

  /** The same on every machine. It is NaN outside the domain, and infinite at a pole. */
  public double valueAt(double argument) {
    return switch (kind) {
      case POWER ->
          parameter == -1
              ? 1 / argument
              : parameter == 0.5 ? Math.sqrt(argument) : StrictMath.pow(argument, parameter);
      case EXPONENTIAL -> StrictMath.pow(parameter, argument);
      case EXP -> StrictMath.exp(argument);
      case LOG -> StrictMath.log(argument);
      case LOG10 -> StrictMath.log10(argument);
      case ABS -> Math.abs(argument);
      case SIN -> StrictMath.sin(argument);
      case COS -> StrictMath.cos(argument);
      case TANH -> StrictMath.tanh(argument);
      case SINH -> StrictMath.sinh(argument);
      case COSH -> StrictMath.cosh(argument);
      case ATAN -> StrictMath.atan(argument);
      case ASINH -> Math.copySign(areaSine(Math.abs(argument)), argument);
      case STEP -> argument >= 0 ? 1 : argument < 0 ? 0 : Double.NaN;
    };
  }

  /** The second form keeps its digits near zero, and the first cannot overflow. */
  private static double areaSine(double size) {
    return size > 1e10
        ? StrictMath.log(size) + StrictMath.log(2)
        : StrictMath.log1p(size + size * size / (1 + StrictMath.hypot(1, size)));
  }
}
