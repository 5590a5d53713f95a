package org.boxcup.cli.study;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.boxcup.cli.competitor.Answer;
import org.boxcup.generate.Generator;
import org.boxcup.generate.Scenario;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.Numbers;
import org.boxcup.internal.numerics.Gap;
import org.boxcup.model.Program;
import org.boxcup.search.GlobalSolver;
import org.boxcup.search.Method;
import org.boxcup.search.PointCheck;
import org.boxcup.search.Progress;
import org.boxcup.search.Proof;
import org.boxcup.search.Solution;
import org.boxcup.solve.Status;

/** Measures Boxcup's global solves in this process. */
final class SolveMeasurer {
  private static final Duration WARM_UP = Duration.ofSeconds(3);

  /** Compiled code outlives a study, so a later one in the same JVM needs only one pass. */
  private static final AtomicBoolean WARM = new AtomicBoolean();

  private static final Set<Method> ON_THE_RELAXATION =
      Set.of(Method.SPATIAL, Method.SCIP, Method.MILP);
  private static final Set<Status> CONCLUSIVE =
      Set.of(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED);

  private final Subject subject;
  private final Trial trial;
  private final Bench bench;
  private final Program program;
  private final List<Answer.Improvement> improvements = new ArrayList<>();

  private SolveMeasurer(Subject subject, Trial trial, Bench bench) {
    this.subject = subject;
    this.trial = trial;
    this.bench = bench;
    program = subject.permuted(subject.program(), trial.job());
  }

  /**
   * Runs each variant untimed on small programs, so that the first timed job does not pay for the
   * JIT.
   */
  static void warmUp(List<Variant> variants, BooleanSupplier stop) {
    if (variants.isEmpty()) {
      return;
    }
    Generator generator = Generator.builder(Scenario.DENSE).variables(8).build();
    Deadline deadline = new Deadline(WARM.getAndSet(true) ? Duration.ZERO : WARM_UP, stop);
    for (int index = 0; index == 0 || !deadline.hasPassed(); index++) {
      for (Variant variant : variants) {
        solver(Settings.DEFAULTS, variant).stopWhen(stop).solve(generator.generate(0, index));
      }
    }
  }

  static Row effort(Subject subject, Trial trial, Bench bench) throws IOException {
    SolveMeasurer measurer = new SolveMeasurer(subject, trial, bench);
    Method method = trial.job().variant().method();
    Solution solution = measurer.solver(method).onProgress(measurer::note).solve(measurer.program);
    Map<Metric, Double> values = measurer.values(solution);
    values.put(
        Metric.RELAXATION_RAN,
        solution.ran().stream()
                .anyMatch(
                    ran ->
                        ON_THE_RELAXATION.contains(ran) && (method == Method.AUTO || ran == method))
            ? 1.0
            : 0.0);
    solution
        .objective()
        .ifPresent(value -> measurer.note(new Progress(0, 0, value, value, solution.time())));
    return measurer.row(solution, values, solution.proof()).withImprovements(measurer.improvements);
  }

  /** The first method's row. Each further one must agree with it, and may certify it. */
  static Row optimum(Subject subject, Trial trial, Bench bench) throws IOException {
    SolveMeasurer measurer = new SolveMeasurer(subject, trial, bench);
    List<Method> methods = subject.settings().optimumMethods();
    double gap = subject.settings().relativeGap();
    int sign = measurer.program.sense().sign();
    Solution first = measurer.solver(methods.get(0)).solve(measurer.program);
    Map<Metric, Double> values = measurer.values(first);
    Proof proof = first.proof();
    for (Method method :
        CONCLUSIVE.contains(first.status())
            ? methods.subList(1, methods.size())
            : List.<Method>of()) {
      Solution second = measurer.solver(method).solve(measurer.program);
      if (disagree(first, second, gap)) {
        return new Row(
            trial.job(),
            Status.FAILED,
            first.method().label()
                + " found "
                + claim(first)
                + ", but "
                + method.label()
                + " found "
                + claim(second),
            Map.of());
      }
      if (second.status() == Status.OPTIMAL && second.proof() == Proof.CERTIFIED) {
        double objective = first.objective().orElseThrow();
        double bound = second.bound().orElseThrow();
        if (Gap.between(objective, bound) <= gap) {
          values.put(Metric.BOUND, sign * Math.min(sign * bound, sign * objective));
          proof = Proof.CERTIFIED;
        }
      }
    }
    return measurer.row(first, values, proof);
  }

  /**
   * Whether a later solve contradicts a conclusive one. A point refutes "infeasible" even if it was
   * found at a limit.
   */
  static boolean disagree(Solution first, Solution second, double gap) {
    if (first.status() == Status.OPTIMAL && second.status() == Status.OPTIMAL) {
      return Gap.between(first.objective().orElseThrow(), second.objective().orElseThrow())
          > 2 * gap;
    }
    return CONCLUSIVE.contains(second.status())
        ? second.status() != first.status()
        : first.status() == Status.INFEASIBLE && second.objective().isPresent();
  }

  private static String claim(Solution solution) {
    return solution.objective().isPresent() && solution.status() != Status.UNBOUNDED
        ? Numbers.stable(solution.objective().getAsDouble())
        : "it " + solution.status().label();
  }

  private static GlobalSolver solver(Settings settings, Variant variant) {
    return new GlobalSolver()
        .threads(1)
        .gaps(settings.relativeGap(), GlobalSolver.DEFAULT_ABSOLUTE_GAP)
        .recipe(settings.recipe(variant))
        .method(variant.method())
        .branching(variant.branching());
  }

  private GlobalSolver solver(Method method) {
    return solver(subject.settings(), trial.job().variant())
        .recipe(trial.recipe())
        .method(method)
        .objectiveError(subject.model().objectiveError())
        .timeLimit(subject.settings().timeLimit(trial.job().measurement()))
        .stopWhen(bench.stop());
  }

  private void note(Progress progress) {
    if (Double.isFinite(progress.incumbent())
        && (improvements.isEmpty()
            || improvements.get(improvements.size() - 1).objective() != progress.incumbent())) {
      improvements.add(
          new Answer.Improvement(progress.time().toNanos() / 1e9, progress.incumbent()));
    }
  }

  private Map<Metric, Double> values(Solution solution) {
    Map<Metric, Double> values = subject.values(trial, solution.time());
    solution.objective().ifPresent(value -> values.put(Metric.OBJECTIVE, value));
    solution.bound().ifPresent(value -> values.put(Metric.BOUND, value));
    solution.rootBound().ifPresent(value -> values.put(Metric.ROOT_BOUND, value));
    values.put(Metric.NODES, (double) solution.nodes());
    return values;
  }

  private Row row(Solution solution, Map<Metric, Double> values, Proof proof) throws IOException {
    double[] point = solution.point().stream().mapToDouble(Double::doubleValue).toArray();
    if (point.length > 0) {
      values.put(Metric.TOLERANCE_GAIN, PointCheck.toleranceGain(program, point));
    }
    return new Row(trial.job(), solution.status(), "", values, Optional.of(proof))
        .with(Note.POINT, point.length == 0 ? "" : bench.store(trial.job(), program, point));
  }
}
