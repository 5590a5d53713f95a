package org.boxcup.search;

import com.google.ortools.linearsolver.MPSolver;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.internal.RelaxedProgram;
import org.boxcup.solve.LpSolver;
import org.boxcup.solve.Status;
import org.boxcup.solve.internal.BoundPropagation;
import org.boxcup.solve.internal.LpResult;
import org.boxcup.solve.internal.LpSession;
import org.boxcup.solve.internal.OrToolsModel;

/** One exact MILP on SCIP, with its answer checked against the polynomial itself. */
final class MilpSolve {
  private static final double COST_CEILING = 1e6;

  /** How far SCIP's values may be from the polynomial's, as a share of their scale. */
  private static final double TOLERANCE = 1e-6;

  private static final double SCIP_EPSILON = 1e-9;

  /** A wider gap, as a share of the objective or of 1, is no optimum whatever the scale. */
  private static final double WIDEST_GAP = 1e-3;

  private static final long POLL_MILLISECONDS = 50;

  private final Program program;
  private final RelaxedProgram relaxed;
  private final Limits limits;
  private final double[] costs;
  private final int sign;

  MilpSolve(Program program, Recipe recipe, Limits limits) {
    this.program = program;
    this.limits = limits;
    // Loose big-M bounds would leave the feasible set a sliver of the scaled box, within SCIP's
    // tolerances.
    relaxed =
        RelaxedProgram.of(
            program.withVariables(BoundPropagation.run(program)),
            recipe,
            Exactness.milpFrame(program));
    costs = relaxed.costs();
    sign = program.sense().sign();
  }

  Solution run() {
    LpResult root;
    try (LpSession session = new LpSession(relaxed.model(), LpSolver.CLP)) {
      root = session.minimize(costs, limits.deadline());
    }
    if (root.status() == Status.INFEASIBLE) {
      return Solution.without(Method.MILP, Status.INFEASIBLE, limits.deadline());
    }
    try (OrToolsModel scip = OrToolsModel.mixedInteger(relaxed.model())) {
      double scale = OrToolsModel.costScale(costs, COST_CEILING);
      MPSolver.ResultStatus result = solve(scip, scale);
      Status status = status(result, root.status(), scip.nodes());
      if (status == Status.FAILED || status == Status.INFEASIBLE || status == Status.UNBOUNDED) {
        return Solution.without(Method.MILP, status, limits.deadline());
      }
      double rootBound =
          root instanceof LpResult.Solved solved ? solved.bound() : Double.NEGATIVE_INFINITY;
      if (result == MPSolver.ResultStatus.OPTIMAL || result == MPSolver.ResultStatus.FEASIBLE) {
        // SCIP reports "no bound yet" as its own infinity, a finite number.
        double bound =
            scip.bestBound() <= -1e19
                ? rootBound
                : Math.max(rootBound, scip.bestBound() * scale - blur());
        return checked(status, relaxed.point(scip.columnValues()), bound, rootBound, scip.nodes());
      }
      if (program.constraints().isEmpty()) {
        return checked(
            status, relaxed.point(new double[costs.length]), rootBound, rootBound, scip.nodes());
      }
      return new Solution(
          Method.MILP,
          status,
          OptionalDouble.empty(),
          objectiveBound(rootBound),
          objectiveBound(rootBound),
          List.of(),
          scip.nodes(),
          limits.deadline().elapsed());
    }
  }

  private MPSolver.ResultStatus solve(OrToolsModel scip, double scale) {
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

  /** What SCIP cannot see of a continuous variable that constraints hold inside its bounds. */
  private double blur() {
    boolean discrete =
        program.constraints().isEmpty()
            || program.variables().stream().allMatch(Variable::isInteger);
    return discrete ? 0 : SCIP_EPSILON * Arrays.stream(costs).map(Math::abs).sum();
  }

  private Status status(MPSolver.ResultStatus result, Status root, long nodes) {
    if (result == MPSolver.ResultStatus.OPTIMAL) {
      return Status.OPTIMAL;
    }
    if (result == MPSolver.ResultStatus.INFEASIBLE || result == MPSolver.ResultStatus.UNBOUNDED) {
      // A box always has an optimum, and SCIP's "infeasible" also stands for "or unbounded".
      return program.constraints().isEmpty()
          ? Status.FAILED
          : root == Status.UNBOUNDED
              ? Status.UNBOUNDED
              : root == Status.OPTIMAL ? Status.INFEASIBLE : Status.FAILED;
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
    return limits.memoryBytes().isPresent() ? Status.MEMORY_LIMIT : Status.FAILED;
  }

  private Solution checked(
      Status status, double[] found, double costBound, double rootBound, long nodes) {
    double[] point =
        program.constraints().isEmpty()
            ? new LocalSearch(program).improve(nearestCorner(found))
            : rounded(found);
    double objective = program.objective().valueAt(point);
    OptionalDouble bound = objectiveBound(costBound);
    double scale = Arrays.stream(costs).map(Math::abs).sum() + Math.abs(costBound);
    double rounding = 4 * relaxed.allowance();
    double tolerance = TOLERANCE * scale + rounding;
    double gap = sign * (objective - bound.orElse(sign * Double.NEGATIVE_INFINITY));
    if (gap < -tolerance
        || (status == Status.OPTIMAL
            && gap > Math.min(tolerance, WIDEST_GAP * Math.max(1, Math.abs(objective)) + rounding))
        || !isFeasible(point)) {
      return Solution.without(Method.MILP, Status.FAILED, limits.deadline());
    }
    return new Solution(
        Method.MILP,
        status,
        OptionalDouble.of(objective),
        gap < 0 ? OptionalDouble.of(objective) : bound,
        objectiveBound(rootBound),
        Arrays.stream(point).boxed().toList(),
        nodes,
        limits.deadline().elapsed());
  }

  private OptionalDouble objectiveBound(double costBound) {
    return DoubleStream.of(relaxed.objectiveBound(costBound)).filter(Double::isFinite).findAny();
  }

  private double[] nearestCorner(double[] point) {
    return IntStream.range(0, point.length)
        .mapToDouble(
            index -> {
              Interval bounds = program.variables().get(index).bounds();
              return point[index] < bounds.midpoint() ? bounds.lower() : bounds.upper();
            })
        .toArray();
  }

  private double[] rounded(double[] point) {
    return IntStream.range(0, point.length)
        .mapToDouble(
            index ->
                program.variables().get(index).isInteger()
                    ? Math.rint(point[index]) + 0.0
                    : point[index])
        .toArray();
  }

  private boolean isFeasible(double[] point) {
    return program.constraints().stream()
        .allMatch(
            constraint -> {
              double value = constraint.body().valueAt(point);
              double size =
                  1
                      + constraint.body().terms().stream()
                          .mapToDouble(term -> Math.abs(term.valueAt(point)))
                          .sum();
              return Math.abs(value - constraint.allowed().clamp(value)) <= TOLERANCE * size;
            });
  }
}
