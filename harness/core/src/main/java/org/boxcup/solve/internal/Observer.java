package org.boxcup.solve.internal;

import java.util.List;
import java.util.function.UnaryOperator;
import org.boxcup.model.internal.Bounds;
import org.boxcup.solve.internal.lp.SparseRow;

/**
 * Sees each step that could lose an optimum, so that a test can watch a known one through the
 * search.
 */
public interface Observer {
  Observer NONE = new Observer() {};

  /** Without heuristics the tree must reach the optimum itself, and a wrong prune shows. */
  default boolean allowsHeuristics() {
    return true;
  }

  /** A cut for this box, and the way from a point of the program to its columns. */
  default void cut(Bounds box, SparseRow row, UnaryOperator<double[]> columnsAt) {}

  /**
   * A node has got this bound on its points below the cutoff, and has passed them on to these
   * children, if any.
   */
  default void node(Bounds box, double cutoff, double bound, List<Bounds> children) {}
}
