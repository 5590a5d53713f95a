package org.boxcup.solve.internal.lp;

import java.util.List;
import java.util.Optional;
import org.boxcup.internal.Deadline;
import org.boxcup.solve.LpSolver;
import org.boxcup.solve.internal.loading.NativeLibrary;

/**
 * A native LP solver, for one thread. Nothing that it says is trusted; see {@link DualCertificate}.
 */
public interface Simplex extends AutoCloseable {
  /** What the solver claims. */
  enum Ending {
    OPTIMAL,
    INFEASIBLE,
    /** Stopped early, at the cutoff or the deadline, with multipliers that give some bound. */
    STOPPED,
    /** No values may be read. */
    FAILED
  }

  /** How much work the solver spends on the model before it starts. */
  enum Care {
    /** None: the fastest way for a model that is already scaled. */
    FAST,
    /** Its own scaling, and presolve if it has one. */
    CAREFUL
  }

  /** Where OR-Tools does not expose CLP, as on Windows, GLOP stands in for it. */
  static Simplex open(LpSolver solver, Care care) {
    if (solver == LpSolver.CLP && ClpLibrary.isAvailable()) {
      return new ClpSimplex(care);
    }
    NativeLibrary.load();
    return new OrToolsSimplex(care);
  }

  /** Replaces the LP. */
  void load(SparseLp lp);

  void addRows(List<SparseRow> rows);

  /** The status of each column, then of each row; empty if the solver does not tell. */
  default byte[] basis() {
    return new byte[0];
  }

  /** Starts the next solve from this basis, if it fits. */
  default void startFrom(byte[] basis) {}

  /**
   * Minimises {@code costs / scale}, and may stop once the minimum of the costs is above the
   * cutoff.
   */
  Ending minimize(double[] costs, double scale, double cutoff, Deadline deadline);

  double[] point();

  /** The multipliers of the rows, for the costs before scaling. */
  double[] duals();

  /** After {@link Ending#INFEASIBLE}: multipliers that, or whose negatives, may prove it. */
  default Optional<double[]> infeasibilityRay() {
    return Optional.empty();
  }

  /**
   * The work so far, as pivots times the size of their LP: like time, but the same on every
   * machine.
   */
  long effort();

  /** Frees the native memory, which nothing else does. */
  @Override
  void close();
}
