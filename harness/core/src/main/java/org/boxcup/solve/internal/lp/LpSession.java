package org.boxcup.solve.internal.lp;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiPredicate;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Gap;
import org.boxcup.internal.numerics.Tolerances;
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
  private double[] lastPoint = new double[0];
  private double bestBound = Double.NEGATIVE_INFINITY;

  public LpSession(LinearModel model, LpSolver solver) {
    this(SparseLp.of(model), solver);
  }

  public LpSession(SparseLp lp, LpSolver solver) {
    this.lp = lp;
    this.solver = solver;
  }

  /** Integrality is ignored. */
  public LpResult minimize(double[] costs, Deadline deadline) {
    forget(costs);
    return solve(costs, deadline)
        .map(LpResult.class::cast)
        .orElseGet(() -> unsolved(costs, deadline));
  }

  /**
   * The same on PDLP. Its own test of optimality is not the recheck's, so it runs with finer
   * tolerances until that passes.
   *
   * @param offset the objective's constant, which a relative gap takes in
   */
  public LpResult minimizeByPdlp(
      double[] costs, double offset, OptionalDouble gap, Deadline deadline) {
    forget(costs);
    double tolerance = Math.max(Tolerances.PDLP_FINEST, gap.orElse(Tolerances.LP_GAP) / 4);
    for (;
        !lp.rows.isEmpty() && tolerance >= Tolerances.PDLP_FINEST && !deadline.hasPassed();
        tolerance /= 30) {
      Optional<Pdlp.Answer> answer = Pdlp.solve(lp, costs, offset, tolerance, deadline);
      if (answer.isEmpty()) {
        break;
      }
      Optional<LpResult.Solved> solved =
          recheck(
              costs, answer.get().point, answer.get().duals, within(gap, costs, offset), deadline);
      if (solved.isPresent()) {
        return solved.get();
      }
    }
    return lp.rows.isEmpty() ? minimize(costs, deadline) : unsolved(costs, deadline);
  }

  /** The same by {@link PrimalDual}, for the relaxation of a box program. */
  public LpResult minimizeByPrimalDual(
      double[] costs, double offset, OptionalDouble gap, Deadline deadline) {
    forget(costs);
    return lp.rows.isEmpty()
        ? minimize(costs, deadline)
        : new PrimalDual(lp, costs)
            .solve(
                (point, duals) ->
                    recheck(costs, point, duals, within(gap, costs, offset), deadline),
                deadline)
            .map(LpResult.class::cast)
            .orElseGet(() -> unsolved(costs, deadline));
  }

  private static BiPredicate<double[], Double> within(
      OptionalDouble gap, double[] costs, double offset) {
    return (point, bound) ->
        gap.isEmpty()
            ? SparseLp.closes(costs, point, bound)
            : Gap.between(SparseLp.cost(costs, point) + offset, bound + offset)
                <= gap.getAsDouble();
  }

  private void forget(double[] costs) {
    lastPoint = new double[costs.length];
    bestBound = Double.NEGATIVE_INFINITY;
  }

  private LpResult unsolved(double[] costs, Deadline deadline) {
    return (ExactLp.serves(lp)
            ? new ExactLp().minimize(lp, costs, deadline)
            : Optional.<LpResult>empty())
        .orElseGet(
            () ->
                new LpResult.Unsolved(
                    deadline.hasPassed()
                        ? Status.ofLimit(deadline.isInterrupted())
                        : LpDiagnosis.of(
                            lp, costs, solver == LpSolver.GLOP ? solver : LpSolver.CLP, deadline),
                    Math.max(
                        bestBound, DualCertificate.of(lp, costs, new double[0], deadline).bound()),
                    lastPoint));
  }

  /**
   * An optimum if the point is feasible and meets the proven bound. An answer that does not still
   * proves some bound.
   */
  private Optional<LpResult.Solved> recheck(
      double[] costs,
      double[] point,
      double[] duals,
      BiPredicate<double[], Double> closes,
      Deadline deadline) {
    if (!Arrays.stream(point).allMatch(Double::isFinite)) {
      return Optional.empty();
    }
    double bound = DualCertificate.of(lp, costs, duals, deadline).bound();
    lastPoint = point;
    bestBound = Math.max(bestBound, bound);
    return closes.test(point, bound) && lp.admits(point)
        ? Optional.of(new LpResult.Solved(bound, point))
        : Optional.empty();
  }

  Optional<LpResult.Solved> recheck(
      double[] costs, double[] point, double[] duals, Deadline deadline) {
    return recheck(
        costs, point, duals, (values, bound) -> SparseLp.closes(costs, values, bound), deadline);
  }

  /**
   * A confirmed optimum: from the fast settings, or else afresh with careful ones, or else from the
   * other solver.
   */
  Optional<LpResult.Solved> solve(double[] costs, Deadline deadline) {
    if (lp.rows.isEmpty()) {
      return withoutRows(costs, deadline);
    }
    if (loaded == null) {
      Simplex fast = Simplex.open(solver, Simplex.Care.FAST);
      loaded = fast instanceof ClpSimplex && LazyRows.suit(lp) ? new LazyRows(fast) : fast;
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
    return ending == Simplex.Ending.OPTIMAL || ending == Simplex.Ending.STOPPED
        ? recheck(costs, simplex.point(), simplex.duals(), deadline)
        : Optional.empty();
  }

  private Optional<LpResult.Solved> withoutRows(double[] costs, Deadline deadline) {
    double[] point = new double[costs.length];
    Arrays.setAll(
        point, column -> Interval.of(lp.lower[column], lp.upper[column]).cheapest(costs[column]));
    return recheck(costs, point, new double[0], deadline);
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
