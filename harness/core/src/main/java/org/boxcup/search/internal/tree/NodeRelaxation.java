package org.boxcup.search.internal.tree;

import java.util.Optional;
import org.boxcup.model.internal.Bounds;

/**
 * Bounds the minimised objective on a box. Each outcome has the relaxation for the boxes inside.
 */
interface NodeRelaxation {
  /** What a node's relaxation has shown. */
  final class Outcome {
    /** Infinite if the box holds no point that is better than the best known. */
    final double bound;

    final Optional<double[]> point;

    /** For each variable, the violation of its products at the LP's solution. */
    final double[] violations;

    /**
     * Whether the relaxation's own rounding is as large as the gap, so that branching would not
     * help.
     */
    final boolean precisionLimited;

    final NodeRelaxation next;

    Outcome(
        double bound,
        Optional<double[]> point,
        double[] violations,
        boolean precisionLimited,
        NodeRelaxation next) {
      this.bound = bound;
      this.point = point;
      this.violations = violations;
      this.precisionLimited = precisionLimited;
      this.next = next;
    }
  }

  /**
   * What the search knows of the optimum: any bound from {@code pruningBound} up closes a node, and
   * no value above {@code cutoff} matters.
   */
  record Goal(double pruningBound, double cutoff) {}

  /** May shrink the box. */
  Outcome solve(Bounds box, Goal goal, int depth);

  /** The relaxation for one side of a split. */
  default NodeRelaxation child(Branch branch, boolean upper) {
    return this;
  }

  /** The memory that it holds for one node. */
  long bytes();
}
