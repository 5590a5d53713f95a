package org.boxcup.cli.study;

import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;
import org.boxcup.search.TightBounds;
import org.boxcup.solve.ImpliedBounds;

/** A task's instance, loaded and with its bounds derived. */
record Subject(Task task, Instance.Model model, Program program, Duration tightening) {
  static Subject of(Task task, BooleanSupplier stop) {
    Settings settings = task.settings();
    Instance.Model model = task.instance().loader().get();
    Program given = model.program();
    Deadline deadline = new Deadline(settings.timeLimit(task.jobs().get(0).measurement()), stop);
    Program program =
        ImpliedBounds.add(
            settings.tighten()
                ? TightBounds.of(given, deadline.remaining(), stop).orElse(given)
                : given,
            deadline.remaining(),
            stop);
    return new Subject(task, model, program, deadline.elapsed());
  }

  Settings settings() {
    return task.settings();
  }

  Program permuted(Program any, Job job) {
    return Permutation.of(any, task.seed(), job.permutation());
  }

  /** The numbers that every measured row has. */
  Map<Metric, Double> values(Trial trial, Duration time) {
    Map<Metric, Double> values = times(time, settings().timeLimit(trial.job().measurement()));
    if (settings().tighten()) {
      values.put(Metric.TIGHTEN_SECONDS, tightening.toNanos() / 1e9);
    }
    values.put(Metric.SENSE, (double) program.sense().sign());
    values.put(Metric.VARIABLES, (double) program.decisionVariables().size());
    values.put(Metric.TERMS, (double) program.objective().terms().size());
    values.put(Metric.CONSTRAINTS, (double) program.constraints().size());
    trial
        .stored()
        .ifPresent(stored -> values.put(Metric.CUTS, (double) stored.output().cutCount()));
    return values;
  }

  static Map<Metric, Double> times(Duration time, Duration limit) {
    Map<Metric, Double> values = new EnumMap<>(Metric.class);
    values.put(Metric.SECONDS, time.toNanos() / 1e9);
    if (!limit.equals(Deadline.UNLIMITED)) {
      values.put(Metric.TIME_LIMIT, limit.toNanos() / 1e9);
    }
    return values;
  }
}
