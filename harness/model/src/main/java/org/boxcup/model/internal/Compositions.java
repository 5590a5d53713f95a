package org.boxcup.model.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.boxcup.geometry.Interval;
import org.boxcup.model.UnaryFunction;

/** Functions that are written with those that have a {@link Curve}. */
public final class Compositions {
  private static final Formula ONE = Formula.of(1);

  private Compositions() {}

  /**
   * The function of this name, if it is one of these. A comparison is 1 where it holds, and
   * otherwise 0.
   */
  public static Optional<Formula> of(String name, List<Formula> operands) {
    if (operands.isEmpty()) {
      return Optional.empty();
    }
    Formula first = operands.get(0);
    Formula last = operands.get(operands.size() - 1);
    return Optional.ofNullable(
        switch (name) {
          case "tan" ->
              quotient(call(UnaryFunction.Kind.SIN, first), call(UnaryFunction.Kind.COS, first));
          case "asin" -> arcSine(first);
          case "acos" -> minus(call(UnaryFunction.Kind.ATAN, ONE).times(2), arcSine(first));

          case "acosh" ->
              call(UnaryFunction.Kind.ASINH, root(minus(first, ONE).times(0.5))).times(2);
          case "atanh" ->
              minus(
                      call(UnaryFunction.Kind.LOG, plus(ONE, first)),
                      call(UnaryFunction.Kind.LOG, minus(ONE, first)))
                  .times(0.5);
          case "max" ->
              operands.stream().reduce((left, right) -> extreme(left, right, 1)).orElseThrow();
          case "min" ->
              operands.stream().reduce((left, right) -> extreme(left, right, -1)).orElseThrow();
          case ">=" -> atLeast(first, last);
          case "<=" -> atLeast(last, first);
          case ">" -> minus(ONE, atLeast(last, first));
          case "<" -> minus(ONE, atLeast(first, last));
          case "=" -> times(atLeast(first, last), atLeast(last, first));
          case "!=" -> minus(ONE, times(atLeast(first, last), atLeast(last, first)));
          case "not" -> minus(ONE, first);
          case "and" -> times(first, last);
          case "or" -> minus(plus(first, last), times(first, last));
          case "if" -> plus(branch(first, operands.get(1)), branch(minus(ONE, first), last));
          default -> null;
        });
  }

  /**
   * The formula where the condition is 1, and zero where it is 0. There each function that has a
   * domain gets the argument 1, so that the formula need only be defined on its own side.
   */
  private static Formula branch(Formula condition, Formula formula) {
    Formula total =
        new Formula.Fold<Formula>(List.of(formula), same -> same, same -> same)
            .of(
                formula,
                (node, operands) -> {
                  boolean logarithm =
                      node instanceof Formula.Call call
                          && !Curve.of(call.function()).isDefinedOn(Interval.of(-1, 1));
                  int place =
                      node == Formula.Operation.QUOTIENT
                          ? 1
                          : logarithm
                                  || (node == Formula.Operation.POWER && !operands.get(1).isCount())
                              ? 0
                              : -1;
                  List<Formula> guarded = new ArrayList<>(operands);
                  if (place >= 0 && !operands.get(place).isConstant()) {
                    guarded.set(
                        place, plus(ONE, times(condition, minus(operands.get(place), ONE))));
                  }
                  return new Formula(node, guarded);
                });
    return times(condition, total);
  }

  private static Formula arcSine(Formula sine) {
    Formula cosine = root(minus(ONE, Formula.of(Formula.Operation.POWER, sine, Formula.of(2))));
    return call(UnaryFunction.Kind.ATAN, quotient(sine, plus(ONE, cosine))).times(2);
  }

  private static Formula extreme(Formula left, Formula right, int sign) {
    return plus(
        plus(left, right).times(0.5),
        call(UnaryFunction.Kind.ABS, minus(left, right)).times(0.5 * sign));
  }

  private static Formula atLeast(Formula left, Formula right) {
    return call(UnaryFunction.Kind.STEP, minus(left, right));
  }

  private static Formula call(UnaryFunction.Kind kind, Formula argument) {
    return Formula.of(new Formula.Call(UnaryFunction.of(kind)), argument);
  }

  private static Formula root(Formula square) {
    return Formula.of(Formula.Operation.POWER, square, Formula.of(0.5));
  }

  private static Formula plus(Formula left, Formula right) {
    return Formula.of(Formula.Operation.SUM, left, right);
  }

  private static Formula minus(Formula left, Formula right) {
    return plus(left, right.times(-1));
  }

  private static Formula times(Formula left, Formula right) {
    return Formula.of(Formula.Operation.PRODUCT, left, right);
  }

  private static Formula quotient(Formula dividend, Formula divisor) {
    return Formula.of(Formula.Operation.QUOTIENT, dividend, divisor);
  }
}
