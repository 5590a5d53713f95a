package org.boxcup.solve.internal;

import java.util.List;

/** Something that is not negative on the current box, from which a step of a proof can be built. */
public sealed interface Fact {
  /** The distance of a variable from its lower or its upper bound. */
  record Bound(int variable, boolean lower) implements Fact {}

  /** The slack of a row at its lower side, for the sign 1, or at its upper side. */
  record Side(int row, int sign) implements Fact {}

  /** The distance of the objective below the cutoff. */
  record Cutoff() implements Fact {}

  /** The same with the weight 1, in a sum that bounds the objective. */
  record Objective() implements Fact {}

  /** The square of a sum. */
  record Square(List<Product> root) implements Fact {}

  /** A variable of any sign, which may stand only inside a square. */
  record Value(int variable) implements Fact {}

  /** The product (x − below)(x − below − 1) of an integer. */
  record Gap(int variable, double below) implements Fact {}

  /** The height of sign · function above a line that is drawn near an argument. */
  record Line(int variable, int sign, double slope, double intercept, double at) implements Fact {}

  /**
   * That this variable is a function of its argument. It is a cause of bounds, and never a factor.
   */
  record Function(int variable) implements Fact {}
}
