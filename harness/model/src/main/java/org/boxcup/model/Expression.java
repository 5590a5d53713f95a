package org.boxcup.model;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.internal.Numbers;
import org.boxcup.model.internal.Compositions;
import org.boxcup.model.internal.Formula;

/**
 * Sums, products, quotients and functions of variables and numbers, made from the variables of a
 * {@link ProgramBuilder}. It is immutable, and its factors keep the order in which they are
 * multiplied.
 */
public final class Expression {
  final Formula formula;

  Expression(Formula formula) {
    this.formula = formula;
  }

  private Expression then(Formula.Operation operation, Expression other) {
    return new Expression(Formula.of(operation, formula, other.formula));
  }

  public static Expression of(double number) {
    if (!Double.isFinite(number)) {
      throw new InputException("a number in an expression is " + number + "; give a finite one");
    }
    return new Expression(Formula.of(number));
  }

  /** The sum of them all, which is 0 for none. */
  public static Expression sum(Iterable<Expression> summands) {
    Expression sum = of(0);
    for (Expression summand : summands) {
      sum = sum.plus(summand);
    }
    return sum;
  }

  public Expression plus(Expression other) {
    return then(Formula.Operation.SUM, other);
  }

  public Expression plus(double number) {
    return plus(of(number));
  }

  public Expression minus(Expression other) {
    return plus(other.times(-1));
  }

  public Expression minus(double number) {
    return plus(-number);
  }

  public Expression times(Expression other) {
    return then(Formula.Operation.PRODUCT, other);
  }

  public Expression times(double number) {
    return times(of(number));
  }

  /** A point at which the divisor is 0 is infeasible. */
  public Expression dividedBy(Expression divisor) {
    return then(Formula.Operation.QUOTIENT, divisor);
  }

  public Expression dividedBy(double divisor) {
    return dividedBy(of(divisor));
  }

  /**
   * Any power up to {@link Term#MAXIMUM_DEGREE}. Unless it is whole, a point at which the base is
   * negative is infeasible.
   */
  public Expression power(double exponent) {
    if (!(Math.abs(exponent) <= Term.MAXIMUM_DEGREE)) {
      throw new InputException(
          "the exponent is "
              + Numbers.stable(exponent)
              + "; give one from -"
              + Term.MAXIMUM_DEGREE
              + " to "
              + Term.MAXIMUM_DEGREE);
    }
    return then(Formula.Operation.POWER, of(exponent));
  }

  /** If the exponent has variables, the bounds must keep the base positive. */
  public Expression power(Expression exponent) {
    return then(Formula.Operation.POWER, exponent);
  }

  public Expression sqrt() {
    return power(0.5);
  }

  public Expression exp() {
    return apply(UnaryFunction.of(UnaryFunction.Kind.EXP));
  }

  /** The natural logarithm. */
  public Expression log() {
    return apply(UnaryFunction.of(UnaryFunction.Kind.LOG));
  }

  public Expression abs() {
    return apply(UnaryFunction.of(UnaryFunction.Kind.ABS));
  }

  public Expression sin() {
    return apply(UnaryFunction.of(UnaryFunction.Kind.SIN));
  }

  public Expression cos() {
    return apply(UnaryFunction.of(UnaryFunction.Kind.COS));
  }

  public Expression tan() {
    return composed("tan");
  }

  public Expression tanh() {
    return apply(UnaryFunction.of(UnaryFunction.Kind.TANH));
  }

  public Expression asin() {
    return composed("asin");
  }

  public Expression acos() {
    return composed("acos");
  }

  public Expression acosh() {
    return composed("acosh");
  }

  public Expression atanh() {
    return composed("atanh");
  }

  public Expression min(Expression other) {
    return composed("min", other);
  }

  public Expression max(Expression other) {
    return composed("max", other);
  }

  /**
   * The first where this is at least 0, and the second elsewhere. Each need only be defined on its
   * side.
   */
  public Expression ifNotNegative(Expression then, Expression otherwise) {
    return composed(">=", of(0)).composed("if", then, otherwise);
  }

  private Expression composed(String name, Expression... others) {
    return new Expression(
        Compositions.of(
                name,
                Stream.concat(Stream.of(this), Stream.of(others))
                    .map(operand -> operand.formula)
                    .toList())
            .orElseThrow());
  }

  /** Any function of it, such as an exponential to another base. */
  public Expression apply(UnaryFunction function) {
    return function.kind() == UnaryFunction.Kind.POWER
        ? power(function.parameter())
        : new Expression(Formula.of(new Formula.Call(function), formula));
  }

  /** Its value where each variable, by name, has the value given. */
  public double valueAt(ToDoubleFunction<String> values) {
    return new Formula.Fold<Double>(List.of(formula), value -> value, value -> value)
        .of(
            formula,
            (node, operands) -> {
              if (node instanceof Formula.Operation operation) {
                double left = operands.get(0);
                double right = operands.get(1);
                return switch (operation) {
                  case SUM -> left + right;
                  case PRODUCT -> left * right;
                  case QUOTIENT -> left / right;
                  case POWER -> StrictMath.pow(left, right);
                };
              }
              return node instanceof Formula.Call call
                  ? call.function().valueAt(operands.get(0))
                  : node instanceof Formula.Named named
                      ? values.applyAsDouble(named.variable().name())
                      : ((Formula.Constant) node).value();
            });
  }
}
