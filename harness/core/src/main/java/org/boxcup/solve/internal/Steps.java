package org.boxcup.solve.internal;

import java.util.List;
import java.util.function.Supplier;
import org.boxcup.model.internal.Bounds;

/**
 * The way from the methods at a node to the writer of a proof. A method proposes a step with its
 * reasons, and goes on with the answer, which is what has been proved. If no proof is written, the
 * answer is the proposal, and no reason is ever computed.
 */
public interface Steps {
  Steps NONE = new Steps() {};

  default boolean areWritten() {
    return false;
  }

  /** By one row, the cutoff or a function, the variable lies between these. */
  default void narrow(Fact cause, int variable, double least, double greatest) {}

  /** One row, the cutoff or a function fails on the whole box. */
  default void refute(Fact cause) {}

  /** Sets the box to what is proved of it; false if it is proved empty. */
  default boolean settle(Bounds box, boolean possible) {
    return possible;
  }

  /** Whether the sum of these is negative on the whole box, which is therefore empty. */
  default boolean refutes(List<Product> products) {
    return true;
  }

  /** A lower bound on the minimised objective. */
  default double boundObjective(double proposed, Supplier<List<Product>> products) {
    return proposed;
  }

  /** A lower bound on sign · variable. It takes effect at {@link #settle}. */
  default double boundVariable(
      int variable, int sign, double proposed, Supplier<List<Product>> products) {
    return proposed;
  }

  /** Draws bounds from the last bound on the objective. They take effect at {@link #settle}. */
  default void fixByReducedCosts() {}
}
