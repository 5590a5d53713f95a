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

/**
 * A sum or product of variables and numbers, made from the variables of a {@link ProgramBuilder}.
 * It is immutable, and its factors keep the order in which they are multiplied.
 */
public final class Expression {
  /** What is done at each kind of node, to evaluate an expression or to multiply it out. */
  interface Algebra<T> {
    T number(double value);

    T variable(Variable variable);

    T sum(T left, T right);

    T product(T left, T right);

    T power(T base, int exponent);

    /** An operand that is needed again later, in case the operations change theirs. */
    T copy(T value);
  }

  private sealed interface Node {}

  private record Constant(double value) implements Node {}

  private record Leaf(Variable variable) implements Node {}

  private record Sum() implements Node {}

  private record Product() implements Node {}

  private record Power(int exponent) implements Node {}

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

  /** A whole power, from 0 to {@link Term#MAXIMUM_DEGREE}. */
  public Expression power(int exponent) {
    if (exponent < 0 || exponent > Term.MAXIMUM_DEGREE) {
      throw new InputException(
          "the exponent is " + exponent + "; give one from 0 to " + Term.MAXIMUM_DEGREE);
    }
    return new Expression(new Power(exponent), this);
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
          public Double power(Double base, int exponent) {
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
    return node instanceof Sum
        ? algebra.sum(values.get(0), values.get(1))
        : algebra.product(values.get(0), values.get(1));
  }
}
