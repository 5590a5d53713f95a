package org.boxcup.model;

import java.util.stream.IntStream;

/**
 * A variable of a {@link Program} that stands for an expression in others. A point needs no value
 * for it, and is infeasible where the expression is undefined.
 */
public sealed interface Definition {
  /** The position of the variable that is defined. */
  int variable();

  /** The positions of the variables that it is computed from. */
  IntStream operands();

  /**
   * A sum that is not multiplied out.
   *
   * @param remainder what rounding the coefficients has taken off the value, such as the rest of
   *     1/3
   * @param doubt the share of each term that even the remainder leaves unknown
   */
  record Sum(int variable, Polynomial value, Polynomial remainder, double doubt)
      implements Definition {
    /** A sum whose coefficients are not rounded. */
    public Sum(int variable, Polynomial value) {
      this(variable, value, Polynomial.of(), 0);
    }

    public boolean isExact() {
      return doubt == 0 && remainder.constant() == 0 && remainder.terms().isEmpty();
    }

    @Override
    public IntStream operands() {
      return value.terms().stream()
          .flatMap(term -> term.factors().stream())
          .mapToInt(Factor::variable);
    }
  }

  /** A function of another variable. */
  record Call(int variable, UnaryFunction function, int argument) implements Definition {
    @Override
    public IntStream operands() {
      return IntStream.of(argument);
    }
  }
}
