package org.boxcup.solve.internal.lp.firstorder;

import java.util.Arrays;
import org.apache.commons.numbers.core.Sum;

/** What an audit finds in one part of the cells. */
final class Tally {
  /** For each coordinate, the sum of the cells' multipliers. */
  final double[] multipliers;

  /**
   * The cells' least costs under those multipliers, and the sizes of all that was added for them.
   */
  final Sum least = Sum.create();

  double size;

  /**
   * The cost of a point that agrees with the consensus, and by how much it is outside a polytope.
   */
  double value;

  double violation;

  Tally(double[] multipliers) {
    this.multipliers = multipliers;
    Arrays.fill(multipliers, 0);
  }
}
