package org.boxcup.model.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.boxcup.internal.Numbers;
import org.boxcup.model.UnaryFunction;
import org.boxcup.model.Variable;

/**
 * An expression as a file or a caller wrote it, with nothing computed. Parts may be shared. Only
 * {@link Definer} turns it into terms.
 */
public final class Formula {
  /** What a formula does with its operands. */
  public sealed interface Node {}

  public record Constant(double value) implements Node {}

  /** The variable at this position of the model. */
  public record Position(int variable) implements Node {}

  /** The variable with this name, if it has these bounds. */
  public record Named(Variable variable) implements Node {}

  /** A sum has any number of operands, and the others have two. */
  public enum Operation implements Node {
    SUM,
    PRODUCT,
    QUOTIENT,
    POWER
  }

  public record Call(UnaryFunction function) implements Node {}

  /**
   * A function that Boxcup takes only of numbers.
   *
   * @param value NaN where it has none
   */
  public record Numeric(String name, ToDoubleFunction<double[]> value, boolean rounds)
      implements Node {}

  /** A factor of 1 that marks a condition. */
  private static final Formula TRUTH = of(1);

  private final Node node;
  private final List<Formula> operands;
  private final boolean constant;

  public Formula(Node node, List<Formula> operands) {
    this.node = node;
    this.operands = List.copyOf(operands);
    boolean allConstant = !(node instanceof Position || node instanceof Named);
    for (Formula operand : operands) {
      allConstant &= operand.constant;
    }
    constant = allConstant;
  }

  /** The same formula, marked as one that is only ever 0 or 1. */
  public Formula asCondition() {
    return of(Operation.PRODUCT, this, TRUTH);
  }

  public boolean isCondition() {
    return operands.size() == 2 && operands.get(1) == TRUTH;
  }

  /** Whether no variable stands in it. */
  public boolean isConstant() {
    return constant;
  }

  /** Whether it is written as a whole number that is not negative. */
  boolean isCount() {
    return node instanceof Constant number
        && number.value() >= 0
        && Numbers.isInteger(number.value());
  }

  public static Formula of(Node node, Formula... operands) {
    return new Formula(node, List.of(operands));
  }

  public static Formula of(double number) {
    return of(new Constant(number));
  }

  public Formula times(double number) {
    return of(Operation.PRODUCT, this, of(number));
  }

  /**
   * Computes values from the leaves up, once for a part that several formulas share. It keeps its
   * own stack, since a sum that was built in a loop is as deep as it is long.
   */
  public static final class Fold<T> {
    private record Frame<T>(Formula formula, List<T> values) {}

    private final IdentityHashMap<Formula, Integer> usesLeft = new IdentityHashMap<>();
    private final IdentityHashMap<Formula, T> shared = new IdentityHashMap<>();
    private final UnaryOperator<T> share;
    private final UnaryOperator<T> copy;

    /**
     * @param share prepares a value that will be used more than once
     * @param copy gives one for a use that is not the last, since steps may change their operands
     */
    public Fold(List<Formula> roots, UnaryOperator<T> share, UnaryOperator<T> copy) {
      this.share = share;
      this.copy = copy;
      for (Deque<Formula> open = new ArrayDeque<>(roots); !open.isEmpty(); ) {
        Formula next = open.pop();
        if (!next.operands.isEmpty() && usesLeft.merge(next, 1, Integer::sum) == 1) {
          next.operands.forEach(open::push);
        }
      }
    }

    /** The value of one of the roots. */
    public T of(Formula root, BiFunction<Node, List<T>, T> step) {
      Deque<Frame<T>> stack = new ArrayDeque<>(List.of(new Frame<>(root, new ArrayList<T>(2))));
      while (true) {
        Frame<T> top = stack.element();
        Formula formula = top.formula();
        T value = formula.operands.isEmpty() || shared.isEmpty() ? null : shared.get(formula);
        if (value == null && top.values().size() < formula.operands.size()) {
          stack.push(new Frame<>(formula.operands.get(top.values().size()), new ArrayList<>(2)));
          continue;
        }
        int left = formula.operands.isEmpty() ? 0 : usesLeft.merge(formula, -1, Integer::sum);
        if (value == null) {
          value = step.apply(formula.node, top.values());
          value = left > 0 ? share.apply(value) : value;
        }
        if (left > 0) {
          shared.put(formula, value);
          value = copy.apply(value);
        } else if (!shared.isEmpty()) {
          shared.remove(formula);
        }
        stack.pop();
        if (stack.isEmpty()) {
          return value;
        }
        stack.element().values().add(value);
      }
    }
  }
}
