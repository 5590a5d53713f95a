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

  /** A sum that is not multiplied out. */
  record Sum(int variable, Polynomial value) implements Definition {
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
