package org.boxcup.search.internal.corners;

import java.util.Arrays;
import java.util.OptionalLong;

/**
 * A spin form less whole multiples of triangle inequalities and of the rows' products, and so never
 * above it at a feasible corner. Its bounds are those of the network, and {@link Frontier#NO_BOUND}
 * where a diagonal gives none.
 */
final class Lagrangian {
  private final SpinForm form;
  private final long[][] couplings;
  private final long constant;

  Lagrangian(SpinForm form, Triangles triangles, SpinRows rows) {
    this.form = form;
    couplings = Arrays.stream(form.couplings).map(long[]::clone).toArray(long[][]::new);
    constant = triangles.subtractFrom(couplings) + rows.subtractFrom(couplings);
  }

  /** Raises the diagonal almost as far as a bound above the target allows. */
  long boundAbove(double target, double[] diagonal) {
    double room = (double) constant - Arrays.stream(diagonal).sum() / 2 - target;
    return room > 0 ? bound(diagonal, 1.9 * room / form.size) : Frontier.NO_BOUND;
  }

  /** Raises the diagonal until it gives a bound, starting with this share of its largest entry. */
  long anyBound(double[] diagonal, double firstShare) {
    double largest = 1 + Arrays.stream(diagonal).max().orElseThrow();
    long bound = Frontier.NO_BOUND;
    for (double share = firstShare; bound == Frontier.NO_BOUND && share < 4; share *= 2) {
      bound = bound(diagonal, share * largest);
    }
    return bound;
  }

  /**
   * The only diagonal that could show these spins to be best. A node that holds the optimum needs
   * it, since an estimate is never exact.
   */
  double[] diagonalAt(int[] spins) {
    double[] diagonal = new double[form.size];
    for (int first = 0; first < form.size; first++) {
      for (int second = 0; second < first; second++) {
        double term = (double) couplings[first][second] * spins[first] * spins[second];
        diagonal[first] -= term;
        diagonal[second] -= term;
      }
    }
    return diagonal;
  }

  private long bound(double[] diagonal, double shift) {
    OptionalLong sum = GramCertificate.bound(couplings, diagonal, shift);
    return sum.isPresent() ? form.networkBound(sum.getAsLong() + constant) : Frontier.NO_BOUND;
  }
}
