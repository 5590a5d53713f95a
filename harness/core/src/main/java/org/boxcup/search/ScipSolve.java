package org.boxcup.search;

import com.google.ortools.linearsolver.MPSolver;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.boxcup.relax.internal.RelaxedProgram;
import org.boxcup.solve.Status;
import org.boxcup.solve.internal.OrToolsModel;

/**
 * One run of SCIP on a relaxation with integer variables. What it claims is for the caller to
 * check.
 */
final class ScipSolve {
  private static final double COST_CEILING = 1e6;
  private static final long POLL_MILLISECONDS = 50;

  private final Status status;
  private final long nodes;
  private final double bound;

  /** How much weaker rounding alone can make the bound. */
  private final double blur;

  private final Optional<double[]> point;

  ScipSolve(RelaxedProgram relaxed, Limits limits) {
    double[] costs = relaxed.costs();
    double scale = OrToolsModel.costScale(costs, COST_CEILING);
    blur = 4 * relaxed.allowance();
    try (OrToolsModel scip = OrToolsModel.mixedInteger(relaxed.model())) {
      MPSolver.ResultStatus result = solve(scip, costs, scale, limits);
      boolean found =
          result == MPSolver.ResultStatus.OPTIMAL || result == MPSolver.ResultStatus.FEASIBLE;
      // After an error OR-Tools answers every question with a line on standard error.
      nodes = result == MPSolver.ResultStatus.ABNORMAL ? 0 : scip.nodes();
      status = status(result, nodes, limits);
      bound =
          relaxed.program().sense().sign()
              * relaxed.objectiveBound(found ? scip.bestBound() * scale : Double.NEGATIVE_INFINITY);
      point = found ? Optional.of(relaxed.point(scip.columnValues())) : Optional.empty();
    }
  }

  Status status() {
    return status;
  }

  long nodes() {
    return nodes;
  }

  /** On the objective as one to minimise. */
  double bound() {
    return bound;
  }

  Optional<double[]> point() {
    return point;
  }

  /** Whether the status and bound agree with the best point that is known to be feasible. */
  boolean agreesWith(Incumbent incumbent) {
    return switch (status) {
      case FAILED -> false;
      case INFEASIBLE -> !incumbent.exists();
      case OPTIMAL ->
          incumbent.isWithin(bound + blur, BranchAndBound.ACCEPTED_GAP, BranchAndBound.ACCEPTED_GAP)
              && !incumbent.refutes(bound, BranchAndBound.ACCEPTED_GAP);
      default -> !incumbent.refutes(bound, BranchAndBound.ACCEPTED_GAP);
    };
  }

  private static MPSolver.ResultStatus solve(
      OrToolsModel scip, double[] costs, double scale, Limits limits) {
    // Left to itself SCIP would take Ctrl-C away from the JVM.
    scip.configure(
        "misc/catchctrlc = FALSE\nlimits/totalnodes = "
            + limits.nodes()
            + "\n"
            + (limits.memoryBytes().isPresent()
                ? "limits/memory = " + Math.max(1, limits.memoryBytes().getAsLong() >> 20) + "\n"
                : ""));
    scip.limitTime(limits.deadline());
    AtomicBoolean running = new AtomicBoolean(true);
    ScheduledExecutorService watcher = Executors.newSingleThreadScheduledExecutor();
    Future<?> watch =
        watcher.scheduleWithFixedDelay(
            () -> {
              synchronized (running) {
                if (running.get() && limits.stop().getAsBoolean()) {
                  scip.interrupt();
                }
              }
            },
            POLL_MILLISECONDS,
            POLL_MILLISECONDS,
            TimeUnit.MILLISECONDS);
    try {
      return scip.minimize(costs, scale);
    } finally {
      // Under the lock, so that the watcher never touches a solver that has been freed.
      synchronized (running) {
        running.set(false);
      }
      watch.cancel(false);
      watcher.shutdown();
    }
  }

  private static Status status(MPSolver.ResultStatus result, long nodes, Limits limits) {
    if (result == MPSolver.ResultStatus.OPTIMAL || result == MPSolver.ResultStatus.INFEASIBLE) {
      return result == MPSolver.ResultStatus.OPTIMAL ? Status.OPTIMAL : Status.INFEASIBLE;
    }
    if (limits.stop().getAsBoolean()) {
      return Status.INTERRUPTED;
    }
    if (nodes >= limits.nodes()) {
      return Status.NODE_LIMIT;
    }
    // SCIP's clock may run out a moment before this one.
    if (limits.deadline().remainingMillis() <= POLL_MILLISECONDS) {
      return Status.TIME_LIMIT;
    }
    return limits.memoryBytes().isPresent() && result != MPSolver.ResultStatus.ABNORMAL
        ? Status.MEMORY_LIMIT
        : Status.FAILED;
  }
}
