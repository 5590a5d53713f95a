package org.boxcup.solve.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.relax.LinearModel;
import org.boxcup.solve.LpSolver;
import org.boxcup.solve.Status;
import org.jspecify.annotations.Nullable;

/** Minimises one objective after another over a model that stays loaded. For one thread. */
public final class LpSession implements AutoCloseable {
  private static final double COST_CEILING = 1e4;

  private final SparseLp lp;
  private final LpSolver solver;
  private @Nullable Simplex loaded;

  public LpSession(LinearModel model, LpSolver solver) {
    this(SparseLp.of(model), solver);
  }

  public LpSession(SparseLp lp, LpSolver solver) {
    this.lp = lp;
    this.solver = solver;
  }

  /** The status of work that a deadline has ended. */
  public static Status statusAfter(Deadline deadline) {
    return deadline.isInterrupted() ? Status.INTERRUPTED : Status.TIME_LIMIT;
  }

  /** Integrality is ignored. */
  public LpResult minimize(double[] costs, Deadline deadline) {
    Optional<LpResult.Solved> solved = solve(costs, deadline);
    if (solved.isPresent()) {
      return solved.get();
    }
    return new LpResult.Unsolved(
        deadline.hasPassed() ? statusAfter(deadline) : LpDiagnosis.of(lp, costs, solver, deadline));
  }

  /**
   * A confirmed optimum: from the fast settings, or else afresh with careful ones, or else from the
   * other solver.
   */
  Optional<LpResult.Solved> solve(double[] costs, Deadline deadline) {
    if (lp.rows.isEmpty()) {
      return withoutRows(costs);
    }
    if (loaded == null) {
      loaded = Simplex.open(solver, Simplex.Care.FAST);
      loaded.load(lp);
    }
    Optional<LpResult.Solved> solved = attempt(loaded, costs, COST_CEILING, deadline);
    if (solved.isPresent()) {
      return solved;
    }
    close();
    for (LpSolver fallback :
        List.of(solver, solver == LpSolver.GLOP ? LpSolver.CLP : LpSolver.GLOP)) {
      if (solved.isEmpty() && !deadline.hasPassed()) {
        try (Simplex careful = Simplex.open(fallback, Simplex.Care.CAREFUL)) {
          careful.load(lp);
          solved = attempt(careful, costs, 1, deadline);
        }
      }
    }
    return solved;
  }

  private Optional<LpResult.Solved> attempt(
      Simplex simplex, double[] costs, double ceiling, Deadline deadline) {
    Simplex.Ending ending =
        simplex.minimize(
            costs, SparseLp.costScale(costs, ceiling), Double.POSITIVE_INFINITY, deadline);
    return ending == Simplex.Ending.OPTIMAL
        ? DualCertificate.confirm(lp, costs, simplex.point(), simplex.duals())
        : Optional.empty();
  }

  private Optional<LpResult.Solved> withoutRows(double[] costs) {
    double[] point = new double[costs.length];
    Arrays.setAll(
        point, column -> Interval.of(lp.lower[column], lp.upper[column]).cheapest(costs[column]));
    return DualCertificate.confirm(lp, costs, point, new double[0]);
  }

  /** Frees the native solver. The next call of {@link #minimize} starts afresh. */
  @Override
  public void close() {
    if (loaded != null) {
      loaded.close();
      loaded = null;
    }
  }
}
