package org.boxcup.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.boxcup.InputException;
import org.boxcup.internal.Numbers;

/**
 * Sums, products, quotients and functions of variables and numbers, made from the variables of a
 * {@link ProgramBuilder}. It is immutable, and its factors keep the order in which they are
 * multiplied.
 */
public final class Expression {
  /** What is done at each kind of node, to evaluate an expression or to multiply it out. */
  interface Algebra<T> {
    T number(double value);

    T variable(Variable variable);

    T sum(T left, T right);

    T product(T left, T right);

    T quotient(T dividend, T divisor);

    T power(T base, double exponent);

    T call(UnaryFunction function, T argument);

    /** An operand that is needed again later, in case the operations change theirs. */
    T copy(T value);
  }

  private sealed interface Node {}

  private record Constant(double value) implements Node {}

  private record Leaf(Variable variable) implements Node {}

  private record Sum() implements Node {}

  private record Product() implements Node {}

  private record Quotient() implements Node {}

  private record Power(double exponent) implements Node {}

  private record Call(UnaryFunction function) implements Node {}

  private final Node node;
  private final List<Expression> operands;

  private Expression(Node node, Expression... operands) {
    this.node = node;
    this.operands = List.of(operands);
  }

  public static Expression of(double number) {
    if (!Double.isFinite(number)) {
      throw new InputException("a number in an expression is " + number + "; give a finite one");
    }
    return new Expression(new Constant(number));
  }

  static Expression of(Variable variable) {
    return new Expression(new Leaf(variable));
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
    return new Expression(new Sum(), this, other);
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
    return new Expression(new Product(), this, other);
  }

  public Expression times(double number) {
    return times(of(number));
  }

  /** A point at which the divisor is 0 is infeasible. */
  public Expression dividedBy(Expression divisor) {
    return new Expression(new Quotient(), this, divisor);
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
    return new Expression(new Power(exponent), this);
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

  /** Any function of it, such as an exponential to another base. */
  public Expression apply(UnaryFunction function) {
    return function.kind() == UnaryFunction.Kind.POWER
        ? power(function.parameter())
        : new Expression(new Call(function), this);
  }

  /** Its value where each variable, by name, has the value given. */
  public double valueAt(ToDoubleFunction<String> values) {
    return fold(
        new Algebra<Double>() {
          @Override
          public Double number(double value) {
            return value;
          }

          @Override
          public Double variable(Variable variable) {
            return values.applyAsDouble(variable.name());
          }

          @Override
          public Double sum(Double left, Double right) {
            return left + right;
          }

          @Override
          public Double product(Double left, Double right) {
            return left * right;
          }

          @Override
          public Double quotient(Double dividend, Double divisor) {
            return dividend / divisor;
          }

          @Override
          public Double call(UnaryFunction function, Double argument) {
            return function.valueAt(argument);
          }

          @Override
          public Double power(Double base, double exponent) {
            return StrictMath.pow(base, exponent);
          }

          @Override
          public Double copy(Double value) {
            return value;
          }
        });
  }

  /**
   * Works from the leaves up, and visits a shared part once. It keeps its own stack, since a sum
   * that was built in a loop is as deep as it is long.
   */
  <T> T fold(Algebra<T> algebra) {
    IdentityHashMap<Expression, Integer> usesLeft = new IdentityHashMap<>();
    Deque<Expression> open = new ArrayDeque<>(List.of(this));
    while (!open.isEmpty()) {
      for (Expression operand : open.pop().operands) {
        if (usesLeft.merge(operand, 1, Integer::sum) == 1) {
          open.push(operand);
        }
      }
    }
    IdentityHashMap<Expression, T> results = new IdentityHashMap<>();
    for (open.push(this); !open.isEmpty(); ) {
      Expression next = open.element();
      Optional<Expression> missing =
          next.operands.stream().filter(operand -> !results.containsKey(operand)).findFirst();
      if (missing.isPresent()) {
        open.push(missing.get());
        continue;
      }
      List<T> values = new ArrayList<>();
      for (Expression operand : next.operands) {
        T value = Objects.requireNonNull(results.get(operand));
        boolean isLastUse = usesLeft.merge(operand, -1, Integer::sum) == 0;
        values.add(isLastUse ? value : algebra.copy(value));
        if (isLastUse) {
          results.remove(operand);
        }
      }
      results.put(open.pop(), next.apply(algebra, values));
    }
    return Objects.requireNonNull(results.get(this));
  }

  private <T> T apply(Algebra<T> algebra, List<T> values) {
    if (node instanceof Constant constant) {
      return algebra.number(constant.value());
    }
    if (node instanceof Leaf leaf) {
      return algebra.variable(leaf.variable());
    }
    if (node instanceof Power power) {
      return algebra.power(values.get(0), power.exponent());
    }
    if (node instanceof Call call) {
      return algebra.call(call.function(), values.get(0));
    }
    if (node instanceof Quotient) {
      return algebra.quotient(values.get(0), values.get(1));
    }
    return node instanceof Sum
        ? algebra.sum(values.get(0), values.get(1))
        : algebra.product(values.get(0), values.get(1));
  }
}
