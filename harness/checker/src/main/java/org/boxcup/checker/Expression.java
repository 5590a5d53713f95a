package org.boxcup.checker;

import java.util.List;

/** An expression as the model's file has it. Parts may be shared. */
public sealed interface Expression {
  /** A finite number. */
  record Constant(Rational value) implements Expression {}

  /** The model's variable with this number. */
  record Variable(int number) implements Expression {}

  /** The sum of any number of parts. */
  record Sum(List<Expression> parts) implements Expression {}

  /** The product of two parts. */
  record Product(Expression left, Expression right) implements Expression {}

  /** A power with any exponent. */
  record Power(Expression base, Expression exponent) implements Expression {}

  /** A function other than a power. */
  record Call(Curve.Kind kind, Expression argument) implements Expression {}

  static Expression of(double number) {
    return new Constant(Rational.of(number));
  }

  default Expression plus(Expression other) {
    return new Sum(List.of(this, other));
  }

  default Expression minus(Expression other) {
    return plus(other.times(of(-1)));
  }

  default Expression times(Expression other) {
    return new Product(this, other);
  }

  default Expression over(Expression other) {
    return times(new Power(other, of(-1)));
  }

  default Expression under(Curve.Kind function) {
    return new Call(function, this);
  }
}
