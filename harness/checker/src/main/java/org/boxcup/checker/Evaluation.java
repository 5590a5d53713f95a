package org.boxcup.checker;

import java.util.IdentityHashMap;
import java.util.function.IntFunction;

/** Encloses the values of expressions, as they are written, on a box or at a point. */
final class Evaluation {
  private final IntFunction<Range> variables;
  private final IdentityHashMap<Expression, Range> known = new IdentityHashMap<>();

  Evaluation(IntFunction<Range> variables) {
    this.variables = variables;
  }

  /** Rejects an expression that may be undefined there. */
  Range of(Expression expression) {
    Range range = known.get(expression);
    if (range == null) {
      range = compute(expression);
      known.put(expression, range);
    }
    return range;
  }

  private Range compute(Expression expression) {
    if (expression instanceof Expression.Constant constant) {
      Rejection.unless(constant.value().isFinite(), "a coefficient is infinite");
      return Range.of(constant.value());
    } else if (expression instanceof Expression.Variable variable) {
      return variables.apply(variable.number());
    } else if (expression instanceof Expression.Sum sum) {
      return sum.parts().stream().map(this::of).reduce(Range.of(Rational.ZERO), Range::plus);
    } else if (expression instanceof Expression.Product product) {
      return of(product.left()).times(of(product.right()));
    } else if (expression instanceof Expression.Call call) {
      return apply(Curve.of(call.kind()), of(call.argument()));
    }
    Expression.Power power = (Expression.Power) expression;
    Range base = of(power.base());
    Range exponent = of(power.exponent());
    if (!exponent.isPoint()) {
      return apply(Curve.of(Curve.Kind.EXP), exponent.times(apply(Curve.of(Curve.Kind.LOG), base)));
    }
    return exponent.lower().isInteger() && exponent.lower().signum() >= 0
        ? base.power(Symbols.degree(exponent.lower()))
        : apply(new Curve(Curve.Kind.POWER, exponent.lower()), base);
  }

  private static Range apply(Curve curve, Range argument) {
    Rejection.unless(curve.isDefinedOn(argument), "a function may be undefined");
    return curve.image(argument);
  }

  /** The size of the largest summand, against which a row's violation is measured. */
  Rational largestSummand(Expression expression, int depth) {
    if (depth > 0 && expression instanceof Expression.Sum sum) {
      return sum.parts().stream()
          .map(part -> largestSummand(part, depth - 1))
          .reduce(Rational.ZERO, Rational::max);
    }
    return of(expression).magnitude();
  }
}
