package org.boxcup.search.internal.corners;

import java.util.Arrays;
import org.boxcup.internal.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * The semidefinite relaxation of one quadratic network, with triangle inequalities. Its vectors
 * descend while its multipliers ascend, in doubles. That only guides: each bound is a {@link
 * GramCertificate}. Once solved it never changes, and its descendants start from it.
 */
final class Semidefinite {
  /** Larger networks take too long for a node, and {@link GramCertificate} needs this limit. */
  static final int MOST_VARIABLES = 300;

  /** Each round separates triangles, perturbs the vectors and sweeps so many times. */
  private static final int SWEEPS = 10;

  private static final int ROUNDS = 12;
  private static final int ROOT_ROUNDS = 20;
  private static final int SETTLING_SWEEPS = 50;
  private static final int NEW_TRIANGLES_A_SPIN = 3;
  private static final double NOISE = 0.2;

  /** A node branches if so many more rounds at its pace would not prune it. */
  private static final double PATIENCE = 3;

  /** It also does after so many certificates have failed where the estimate would prune it. */
  private static final int FAILURES = 3;

  /** A pair of spins costs one unit of work for each so many dimensions of their vectors. */
  private static final int DIMENSIONS_FOR_WORK = 12;

  private final SpinForm form;
  private final int[] names;
  private final SpinVectors vectors;
  private final Triangles triangles;
  private final SpinRows rows;

  /** The form's couplings less the multiples of the triangles. */
  private final double[][] couplings;

  /** The running mean of the dual value of each vector's length. */
  private final double[] diagonal;

  private long work;

  Semidefinite(Network network, @Nullable Semidefinite ancestor) {
    form = new SpinForm(network);
    names = Arrays.copyOf(network.names, network.size);
    couplings = form.inDoubles();
    diagonal = new double[form.size];
    rows = new SpinRows(network);
    if (ancestor == null) {
      vectors = new SpinVectors(form.size);
      triangles = new Triangles();
      vectors.perturb(1);
    } else {
      int[] places = new int[ancestor.form.size];
      for (int spin = 1; spin < places.length; spin++) {
        int place = Arrays.binarySearch(names, ancestor.names[spin - 1]);
        places[spin] = place < 0 ? -1 : place + 1;
      }
      vectors = ancestor.vectors.moved(places, form.size);
      triangles = ancestor.triangles.moved(places, ancestor.form.unit - form.unit, couplings);
      rows.inherit(ancestor.rows, places, ancestor.form.unit - form.unit, couplings);
    }
    for (int left = ancestor == null ? SWEEPS : 1; left > 0; left--) {
      sweep(1);
    }
  }

  /** A bound on the network, which is only made strong where it may reach the cutoff. */
  long solve(long cutoff, boolean root, Deadline deadline) {
    double target = form.sumAt(cutoff);
    double estimate = Double.NEGATIVE_INFINITY;
    int failures = 0;
    for (int left = (root ? ROOT_ROUNDS : ROUNDS) - 1; left >= 0 && !deadline.hasPassed(); left--) {
      double before = estimate;
      estimate = round();
      if (estimate > target) {
        Lagrangian lagrangian = new Lagrangian(form, triangles, rows);
        long bound = lagrangian.boundAbove(target, diagonal);
        if (bound < cutoff) {
          bound = lagrangian.boundAbove(target, lagrangian.diagonalAt(vectors.rounded()));
        }
        if (bound >= cutoff) {
          return bound;
        }
        failures++;
      }
      boolean slow = estimate < target && estimate + PATIENCE * (estimate - before) < target;
      if (!root && (slow || failures == FAILURES)) {
        break;
      }
    }
    if (root) {
      settle(deadline);
    }
    return new Lagrangian(form, triangles, rows).anyBound(diagonal, root ? 0x1p-11 : 0x1p-6);
  }

  /** Returns about the Lagrangian's value. */
  private double round() {
    triangles.separate(vectors.products(), NEW_TRIANGLES_A_SPIN * form.size, diagonal);
    vectors.perturb(NOISE);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      double[][] products = vectors.products();
      triangles.ascend(products, couplings);
      rows.ascend(products, diagonal, couplings);
      sweep(Triangles.AVERAGING);
    }
    return -Arrays.stream(diagonal).sum() / 2 - triangles.meanSum() + rows.constant();
  }

  /**
   * Finds the best diagonal for the mean multipliers. The root's bound is the one that users see.
   */
  private void settle(Deadline deadline) {
    triangles.applyMeans(couplings);
    rows.applyMeans(couplings);
    vectors.perturb(1);
    for (int sweep = 0; sweep < SETTLING_SWEEPS && !deadline.hasPassed(); sweep++) {
      sweep(1);
    }
  }

  private void sweep(double share) {
    for (int spin = 0; spin < form.size; spin++) {
      diagonal[spin] += share * (vectors.move(spin, couplings[spin]) - diagonal[spin]);
    }
    work +=
        (long) form.size * form.size * vectors.rank() / DIMENSIONS_FOR_WORK
            + triangles.size()
            + rows.work();
  }

  /** Branches on the free variable whose vector is least decided, weighted by its dual value. */
  void choose(Node node) {
    double[][] products = vectors.products();
    double best = -1;
    for (int variable = 0; variable < names.length; variable++) {
      double product = products[variable + 1][0];
      double score = diagonal[variable + 1] * (1 - product * product);
      if (node.fates[variable] == Reduction.FREE && score > best) {
        best = score;
        node.variable = variable;
        node.value = product < 0 ? 1 : 0;
      }
    }
  }

  /** In the measure of {@link Network#work}. */
  long work() {
    return work;
  }

  /** Roughly. */
  long bytes() {
    return 20L * form.size * form.size + 80L * triangles.size();
  }
}
