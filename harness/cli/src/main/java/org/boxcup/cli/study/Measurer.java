package org.boxcup.cli.study;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.boxcup.InputException;
import org.boxcup.cli.table.Cell;
import org.boxcup.generate.Generator;
import org.boxcup.generate.Scenario;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Gap;
import org.boxcup.model.Program;
import org.boxcup.relax.Advice;
import org.boxcup.relax.PredictedGap;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.search.GlobalSolver;
import org.boxcup.search.Method;
import org.boxcup.search.Proof;
import org.boxcup.search.Solution;
import org.boxcup.search.TightBounds;
import org.boxcup.solve.Bound;
import org.boxcup.solve.BoundSolver;
import org.boxcup.solve.Status;
import org.boxcup.solve.internal.Context;
import org.boxcup.solve.internal.presolve.Presolve;
import org.boxcup.width.Assurance;
import org.boxcup.width.Width;
import org.boxcup.width.WidthMeter;

/** Measures one task. Whatever goes wrong with its instance becomes a row with a status. */
final class Measurer {
  private static final Duration WARM_UP = Duration.ofSeconds(3);

  private final Task task;
  private final Settings settings;
  private final Program program;

  private final Duration tightening;
  private final BooleanSupplier stop;

  private Measurer(Task task, BooleanSupplier stop) {
    this.task = task;
    this.stop = stop;
    settings = task.settings();
    Program given = task.instance().loader().get();
    Deadline deadline = new Deadline(settings.timeLimit(task.jobs().get(0).measurement()), stop);
    program =
        Presolve.none(
                settings.tighten()
                    ? TightBounds.of(given, deadline.remaining(), stop).orElse(given)
                    : given)
            .withMissingBounds(Context.of(deadline))
            .program();
    tightening = deadline.elapsed();
  }

  static List<Row> measure(Task task, int threads, BooleanSupplier stop) {
    try {
      Measurer measurer = new Measurer(task, stop);
      Job job = task.jobs().get(0);
      return switch (job.measurement()) {
        case WIDTH -> measurer.widths(threads);
        case BOUND -> List.of(measurer.bound(job, threads));
        case OPTIMUM -> List.of(measurer.optimum(job));
        case EFFORT -> List.of(measurer.row(job, measurer.solve(job, job.variant().method())));
      };
    } catch (Instance.ChangedException changed) {
      throw changed;
    } catch (InputException refusal) {
      return withoutNumbers(task, Status.REFUSED, refusal.getMessage());
    } catch (RuntimeException fault) {
      return withoutNumbers(task, Status.FAILED, fault.toString());
    }
  }

  /**
   * Runs each variant untimed on small programs, so that the first timed job does not pay for the
   * JIT.
   */
  static void warmUp(List<Variant> variants, BooleanSupplier stop) {
    Generator generator = Generator.builder(Scenario.DENSE).variables(8).build();
    Deadline deadline = new Deadline(WARM_UP, stop);
    for (int index = 0; !variants.isEmpty() && (index == 0 || !deadline.hasPassed()); index++) {
      for (Variant variant : variants) {
        solver(Settings.DEFAULTS, variant).stopWhen(stop).solve(generator.generate(0, index));
      }
    }
  }

  private static GlobalSolver solver(Settings settings, Variant variant) {
    return new GlobalSolver()
        .threads(1)
        .gaps(
            settings.gap().orElse(GlobalSolver.DEFAULT_RELATIVE_GAP),
            GlobalSolver.DEFAULT_ABSOLUTE_GAP)
        .recipe(settings.recipe(variant))
        .method(variant.method())
        .branching(variant.branching());
  }

  private static List<Row> withoutNumbers(Task task, Status status, String message) {
    return task.jobs().stream()
        .map(job -> new Row(job, status, Cell.of(message).rounded(), Map.of()))
        .toList();
  }

  private List<Row> widths(int threads) {
    List<Recipe> recipes =
        new ArrayList<>(task.jobs().stream().map(job -> settings.recipe(job.variant())).toList());
    // Gaps are paired direction by direction, so the hull runs again even if its row is stored.
    if (recipes.stream().noneMatch(recipe -> recipe.relaxation() == Relaxation.HULL)) {
      recipes.add(Recipe.of(Relaxation.HULL));
    }
    List<Width> widths =
        WidthMeter.of(settings.directions(), task.seed())
            .withSolver(settings.solver())
            .withThreads(threads)
            .withStop(stop)
            .withTimeLimit(settings.timeLimit(Measurement.WIDTH))
            .measure(program, recipes);
    return IntStream.range(0, task.jobs().size())
        .mapToObj(index -> widthRow(task.jobs().get(index), widths.get(index)))
        .toList();
  }

  private Row widthRow(Job job, Width width) {
    Map<Metric, Double> values = common(width.time());
    values.put(Metric.DIRECTIONS, (double) settings.directions());
    width
        .width()
        .ifPresent(
            estimate ->
                values.putAll(
                    Map.of(
                        Metric.WIDTH,
                        estimate.mean(),
                        Metric.STD_ERROR,
                        estimate.standardError())));
    width
        .gap()
        .ifPresent(
            estimate ->
                values.putAll(
                    Map.of(
                        Metric.GAP,
                        estimate.mean(),
                        Metric.GAP_STD_ERROR,
                        estimate.standardError())));
    PredictedGap predicted = PredictedGap.of(program, width.recipe());
    values.put(Metric.RADIAL_DISTANCE, predicted.radialDistance());
    values.put(Metric.MEAN_VERTICAL_GAP, predicted.meanVerticalGap());
    Assurance assurance = width.assurance();
    values.put(Metric.CERTIFIED, (double) assurance.certified());
    values.put(Metric.HANDED_OVER, (double) assurance.handedOver());
    values.put(Metric.AUDITED, (double) assurance.audited());
    values.put(Metric.DISAGREEMENT, assurance.disagreement());
    if (task.instance().generator().equals(Optional.of(Scenario.WORST_CASE))) {
      Interval wide = program.variables().get(program.variables().size() - 1).bounds();
      values.put(Metric.WORST_CASE_A, wide.lower());
      values.put(Metric.WORST_CASE_B, wide.upper());
    }
    return new Row(
        job,
        width.status(),
        assurance.disagreement() > Assurance.TOLERANCE
            ? "the audit by OR-Tools disagrees with the sweep solver"
            : "",
        values);
  }

  private Row bound(Job job, int threads) {
    BoundSolver solver =
        new BoundSolver()
            .solver(settings.lpSolver())
            .threads(threads)
            .timeLimit(settings.timeLimit(Measurement.BOUND))
            .stopWhen(stop);
    settings.gap().ifPresent(solver::gap);
    Bound bound = solver.solve(program, settings.recipe(job.variant()));
    Map<Metric, Double> values = common(bound.time());
    bound.value().ifPresent(value -> values.put(Metric.BOUND, value));
    bound.validBound().ifPresent(value -> values.put(Metric.VALID_BOUND, value));
    bound.gap().ifPresent(value -> values.put(Metric.LP_GAP, value));
    values.put(
        Metric.PREDICTED_GAP, PredictedGap.of(program, settings.recipe(job.variant())).boundGap());
    if (job.variant().relaxation() == Relaxation.BEST && task.instance().generator().isEmpty()) {
      values.put(
          Metric.UNTIED_PRODUCTS,
          (double) Advice.of(program).stream().filter(product -> product.tie().isEmpty()).count());
    }
    return new Row(job, bound.status(), "", values);
  }

  private Solution solve(Job job, Method method) {
    return solver(settings, job.variant())
        .method(method)
        .timeLimit(settings.timeLimit(job.measurement()))
        .stopWhen(stop)
        .solve(program);
  }

  /** The first method's row. Each further one must agree with it, and may certify it. */
  private Row optimum(Job job) {
    Solution first = solve(job, settings.optimumMethods().get(0));
    Row row = row(job, first);
    int sign = program.sense().sign();
    for (Method method : settings.optimumMethods().subList(1, settings.optimumMethods().size())) {
      Solution second = first.status() == Status.OPTIMAL ? solve(job, method) : first;
      if (second.status() == Status.OPTIMAL) {
        double objective = first.objective().orElseThrow();
        double bound = second.bound().orElseThrow();
        double gap = settings.gap().orElse(GlobalSolver.DEFAULT_RELATIVE_GAP);
        if (Gap.between(objective, second.objective().orElseThrow()) > 2 * gap) {
          return new Row(
              job,
              Status.FAILED,
              first.method().label()
                  + " found "
                  + objective
                  + ", but "
                  + method.label()
                  + " found "
                  + second.objective().orElseThrow(),
              Map.of());
        }
        if (second.proof() == Proof.CERTIFIED && Gap.between(objective, bound) <= gap) {
          row =
              row(
                  job,
                  new Solution(
                      first.method(),
                      first.status(),
                      first.objective(),
                      OptionalDouble.of(sign * Math.min(sign * bound, sign * objective)),
                      first.rootBound(),
                      first.point(),
                      first.nodes(),
                      first.time(),
                      Proof.CERTIFIED,
                      first.ran(),
                      first.absoluteGap()));
        }
      }
    }
    return row;
  }

  private Row row(Job job, Solution solution) {
    Map<Metric, Double> values = common(solution.time());
    solution.objective().ifPresent(value -> values.put(Metric.OBJECTIVE, value));
    solution.bound().ifPresent(value -> values.put(Metric.BOUND, value));
    solution.rootBound().ifPresent(value -> values.put(Metric.ROOT_BOUND, value));
    values.put(Metric.NODES, (double) solution.nodes());
    return new Row(job, solution.status(), "", values, Optional.of(solution.proof()));
  }

  private Map<Metric, Double> common(Duration time) {
    Map<Metric, Double> values = new EnumMap<>(Metric.class);
    values.put(Metric.SECONDS, time.toNanos() / 1e9);
    if (settings.tighten()) {
      values.put(Metric.TIGHTEN_SECONDS, tightening.toNanos() / 1e9);
    }
    values.put(Metric.SENSE, (double) program.sense().sign());
    values.put(Metric.VARIABLES, (double) program.variables().size());
    values.put(Metric.TERMS, (double) program.objective().terms().size());
    return values;
  }
}
