package org.boxcup.cli.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.boxcup.cli.competitor.Attempt;
import org.boxcup.cli.competitor.Competitor;
import org.boxcup.cli.competitor.Judge;
import org.boxcup.cli.competitor.ModelForm;
import org.boxcup.cli.process.Outcome;
import org.boxcup.model.Program;
import org.boxcup.solve.Status;

/** Runs a competitor on one instance, and keeps its log and its point. */
final class CompetitorMeasurer {
  /** Logs round an objective to about this share of its size. */
  private static final double LOGGED_DIGITS = 1e-5;

  private CompetitorMeasurer() {}

  static Row measure(Subject subject, Trial trial, Bench bench) throws IOException {
    Job job = trial.job();
    Settings settings = subject.settings();
    Competitor competitor = bench.own().competitor(job.variant()).orElseThrow().competitor();
    boolean untouched = competitor.form() == ModelForm.ORIGINAL && !settings.tighten();
    Program original =
        subject.permuted(untouched ? subject.model().asWritten() : subject.model().program(), job);
    Duration limit = settings.timeLimit(Measurement.EFFORT);
    Path errors = bench.folder().log(job.name() + ".err");
    Attempt attempt;
    try (Scratch scratch = Scratch.in(bench.scratch())) {
      attempt =
          Attempt.run(
              competitor,
              new Attempt.Problem(
                  original,
                  untouched ? original : subject.permuted(subject.program(), job),
                  trial.recipe(),
                  limit,
                  settings.relativeGap()),
              scratch.path(),
              bench.folder().log(job.name() + ".log"),
              errors,
              bench.stop());
    }
    Outcome outcome = attempt.outcome();
    Judge.Verdict verdict = attempt.verdict();
    if (outcome.errors().isEmpty()) {
      Files.deleteIfExists(errors);
    }
    Map<Metric, Double> values = subject.values(trial, outcome.time());
    values.putAll(
        Map.of(
            Metric.OBJECTIVE, verdict.objective(),
            Metric.BOUND, verdict.bound(),
            Metric.NODES, attempt.answer().nodes(),
            Metric.CPU_SECONDS, outcome.cpuSeconds(),
            Metric.PEAK_MEGABYTES, outcome.peakBytes() / 0x1p20,
            Metric.SOLVER_SECONDS, attempt.answer().seconds()));
    // The grace after the limit is for writing an answer, and not for finding a proof.
    boolean late = verdict.status() == Status.OPTIMAL && outcome.time().compareTo(limit) > 0;
    return new Row(job, late ? Status.TIME_LIMIT : verdict.status(), verdict.message(), values)
        .with(verdict.check())
        .with(Note.VERSION, attempt.answer().version())
        .with(Note.LOG, ResultsFolder.LOGS + "/" + job.name() + ".log")
        .with(
            Note.POINT,
            verdict.point().isEmpty() ? "" : bench.store(job, original, verdict.point().get()))
        // No point of the log can have been better than the one that was checked.
        .withImprovements(
            attempt.answer().improvements().stream()
                .filter(
                    step ->
                        original.sense().sign() * (verdict.objective() - step.objective())
                            <= LOGGED_DIGITS * Math.max(1, Math.abs(step.objective())))
                .toList());
  }
}
