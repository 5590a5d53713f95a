package org.boxcup.search.internal.tree;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.boxcup.model.internal.Bounds;

/** One way to choose a split. The rules are asked in turn, until one has an answer. */
interface BranchingRule {
  /**
   * A node's box, with its LP's solution, each variable's violation there, and the variables that
   * can be split.
   */
  final class Candidates {
    /** A violation below this share of the greatest is no reason to split. */
    private static final double NEGLIGIBLE = 1e-6;

    final Bounds box;
    final double[] point;
    final double[] violations;
    final double greatestViolation;
    private final int[] open;

    Candidates(Bounds box, double[] point, double[] violations, int[] open) {
      this.box = box;
      this.point = point;
      this.violations = violations;
      this.open = open;
      greatestViolation = open().mapToDouble(variable -> violations[variable]).max().orElse(0);
    }

    IntStream open() {
      return Arrays.stream(open);
    }

    IntStream violated() {
      return open().filter(variable -> violations[variable] > NEGLIGIBLE * greatestViolation);
    }
  }

  /** For the statistics. */
  String name();

  Optional<Branch> branch(Candidates node);

  /** Learns from the rise of a child's bound. */
  default void record(Branch branch, boolean upper, double gain) {}

  static Optional<Integer> best(IntStream candidates, IntToDoubleFunction score) {
    return candidates
        .boxed()
        .reduce(
            (first, second) ->
                score.applyAsDouble(second) > score.applyAsDouble(first) ? second : first);
  }
}
