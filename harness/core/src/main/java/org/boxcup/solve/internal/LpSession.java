package org.boxcup.solve.internal;

import com.google.ortools.linearsolver.MPSolver;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.boxcup.internal.Deadline;
import org.boxcup.relax.LinearModel;
import org.boxcup.solve.LpSolver;
import org.boxcup.solve.Status;
import org.jspecify.annotations.Nullable;

/** Minimises one objective after another over a model that stays loaded. For one thread. */
public final class LpSession implements AutoCloseable {
  private static final double COST_CEILING = 1e4;

  private final LinearModel model;
  private final LpSolver solver;
  private @Nullable OrToolsModel loaded;

  public LpSession(LinearModel model, LpSolver solver) {
    this.model = model;
    this.solver = solver;
  }

  /** Integrality is ignored. */
  public LpResult minimize(double[] costs, Deadline deadline) {
    Optional<LpResult.Solved> solved = solve(costs, deadline);
    if (solved.isPresent()) {
      return solved.get();
    }
    Status status =
        deadline.hasPassed() ? Status.TIME_LIMIT : LpDiagnosis.of(model, costs, solver, deadline);
    return new LpResult.Unsolved(status);
  }

  /**
   * A confirmed optimum: from the fast settings, or else afresh with careful ones, or else from the
   * other solver.
   */
  Optional<LpResult.Solved> solve(double[] costs, Deadline deadline) {
    if (model.rows().isEmpty()) {
      return withoutRows(costs);
    }
    if (loaded == null) {
      loaded = OrToolsModel.fast(model, solver);
      loaded.tightenTolerances();
    }
    Optional<LpResult.Solved> solved = attempt(loaded, costs, COST_CEILING, deadline);
    if (solved.isPresent() || deadline.hasPassed()) {
      return solved;
    }
    close();
    for (LpSolver fallback :
        List.of(solver, solver == LpSolver.GLOP ? LpSolver.CLP : LpSolver.GLOP)) {
      if (solved.isEmpty()) {
        try (OrToolsModel careful = OrToolsModel.careful(model, fallback)) {
          solved = attempt(careful, costs, 1, deadline);
        }
      }
    }
    return solved;
  }

  private Optional<LpResult.Solved> attempt(
      OrToolsModel target, double[] costs, double ceiling, Deadline deadline) {
    double scale = OrToolsModel.costScale(costs, ceiling);
    target.limitTime(deadline);
    if (target.minimize(costs, scale) != MPSolver.ResultStatus.OPTIMAL) {
      return Optional.empty();
    }
    return DualCertificate.confirm(model, costs, target.columnValues(), target.dualValues(scale));
  }

  private Optional<LpResult.Solved> withoutRows(double[] costs) {
    double[] point = new double[costs.length];
    Arrays.setAll(
        point,
        column ->
            model
                .columns()
                .get(column)
                .bounds()
                .clamp(costs[column] == 0 ? 0 : costs[column] * Double.NEGATIVE_INFINITY));
    return DualCertificate.confirm(model, costs, point, new double[0]);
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
