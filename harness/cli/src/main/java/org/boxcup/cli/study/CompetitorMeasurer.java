package org.boxcup.cli.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.boxcup.InputException;
import org.boxcup.cli.competitor.Attempt;
import org.boxcup.cli.competitor.Competitor;
import org.boxcup.cli.competitor.Judge;
import org.boxcup.cli.competitor.ModelForm;
import org.boxcup.cli.competitor.OriginalFile;
import org.boxcup.cli.process.Cores;
import org.boxcup.cli.process.Outcome;
import org.boxcup.format.ModelFile;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;
import org.boxcup.relax.Encoding;
import org.boxcup.relax.LinearModel;
import org.boxcup.relax.Recipe;
import org.boxcup.search.PointCheck;
import org.boxcup.solve.Status;
import org.boxcup.solve.Tuning;

/** Runs a competitor on one instance, and keeps its log and its point. */
final class CompetitorMeasurer {
  /** Logs round an objective to about this share of its size. */
  private static final double LOGGED_DIGITS = 1e-5;

  private CompetitorMeasurer() {}

  static Row measure(Subject subject, Trial trial, Bench bench, Cores cores) throws IOException {
    Job job = trial.job();
    Settings settings = subject.settings();
    Competitor competitor = bench.own().competitor(job.variant()).orElseThrow().competitor();
    if (competitor.form().encoding().isPresent()) {
      return measurePieces(subject, trial, competitor.form().encoding().get(), bench, cores);
    }
    Optional<ModelFile> read = subject.model().file();
    Program multipliedOut = subject.model().program();
    Program original = multipliedOut;
    Program given = subject.program();
    Optional<OriginalFile> file = Optional.empty();
    if (competitor.form() == ModelForm.ORIGINAL) {
      file =
          subject
              .task()
              .instance()
              .source()
              .map(source -> OriginalFile.of(source.path(), source.options()));
      multipliedOut = subject.model().asWritten();
      // A solver with no format to choose from takes only polynomials that are multiplied out.
      original =
          file.isEmpty() || competitor.kind().formats().isEmpty()
              ? multipliedOut
              : file.get().withWholeSums(read.orElseThrow()).asWritten();
      given = settings.tighten() ? withBoundsOf(subject.program(), original) : original;
    }
    Attempt attempt =
        run(
            job,
            bench,
            cores,
            new Attempt.Problem(
                subject.permuted(original, job),
                subject.permuted(given, job),
                file.filter(any -> job.permutation() == 0 && !settings.tighten()),
                read.map(ModelFile::startAsWritten).orElse(Map.of()),
                trial.recipe(),
                settings.timeLimit(Measurement.EFFORT),
                settings.relativeGap()));
    Map<Metric, Double> values = subject.values(trial, attempt.outcome().time());
    Optional<double[]> point = attempt.verdict().point();
    if (point.isPresent()) {
      values.put(
          Metric.TOLERANCE_GAIN,
          PointCheck.toleranceGain(subject.permuted(original, job), point.get()));
    }
    return row(job, attempt, values, cores)
        .with(
            Note.POINT,
            point.isEmpty()
                ? ""
                : bench.store(job, subject.permuted(multipliedOut, job), point.get()));
  }

  /** The MILP's point is no point of the model, so the row keeps only the bound. */
  private static Row measurePieces(
      Subject subject, Trial trial, Encoding encoding, Bench bench, Cores cores)
      throws IOException {
    Recipe recipe =
        Tuning.of(subject.program(), trial.recipe().with(trial.recipe().pieces().with(encoding)));
    Program milp =
        subject.permuted(LinearModel.of(subject.program(), recipe).asProgram(), trial.job());
    Attempt attempt =
        run(
            trial.job(),
            bench,
            cores,
            new Attempt.Problem(
                milp,
                milp,
                Optional.empty(),
                Map.of(),
                recipe,
                subject.settings().timeLimit(Measurement.EFFORT),
                subject.settings().relativeGap()));
    Judge.Verdict verdict = attempt.verdict();
    return row(
        trial.job(),
        new Attempt(
            attempt.outcome(),
            attempt.input(),
            attempt.answer(),
            new Judge.Verdict(
                verdict.status(),
                verdict.check(),
                verdict.message(),
                Optional.empty(),
                Double.NaN,
                verdict.bound())),
        subject.values(trial, attempt.outcome().time()),
        cores);
  }

  /** For a file that Boxcup refuses. Throws that refusal unless the competitor gives an answer. */
  static Row measureUnread(Task task, InputException refusal, Bench bench, Cores cores)
      throws IOException {
    Job job = task.jobs().get(0);
    Duration limit = task.settings().timeLimit(Measurement.EFFORT);
    Competitor competitor =
        bench.own().competitor(job.variant()).orElseThrow(() -> refusal).competitor();
    if (competitor.form() != ModelForm.ORIGINAL
        || job.permutation() > 0
        || task.settings().tighten()) {
      throw refusal;
    }
    Attempt attempt;
    try {
      attempt =
          run(
              job,
              bench,
              cores,
              task.instance()
                  .source()
                  .flatMap(
                      source ->
                          Attempt.Problem.unread(
                              competitor,
                              OriginalFile.of(source.path(), source.options()),
                              limit,
                              task.settings().relativeGap()))
                  .orElseThrow(() -> refusal));
    } catch (InputException unreadByTheSolverToo) {
      throw refusal;
    }
    if (attempt.verdict().status() == Status.FAILED) {
      throw refusal;
    }
    return row(job, attempt, Subject.times(attempt.outcome().time(), limit), cores)
        .saying("Boxcup cannot check it: " + refusal.getMessage());
  }

  private static Program withBoundsOf(Program tightened, Program program) {
    Map<String, Interval> bounds =
        tightened.decisionVariables().stream()
            .collect(Collectors.toMap(Variable::name, Variable::bounds, (first, second) -> first));
    return program.withVariables(
        program.variables().stream()
            .map(
                variable ->
                    variable.withBounds(bounds.getOrDefault(variable.name(), variable.bounds())))
            .toList());
  }

  private static Attempt run(Job job, Bench bench, Cores cores, Attempt.Problem problem)
      throws IOException {
    Path errors = bench.folder().log(job.name() + ".err");
    try (Scratch scratch = Scratch.in(bench.scratch())) {
      Attempt attempt =
          Attempt.run(
              bench.own().competitor(job.variant()).orElseThrow().competitor(),
              problem,
              new Attempt.Place(
                  cores,
                  scratch.path(),
                  bench.folder().log(job.name() + ".log"),
                  errors,
                  bench.stop()));
      if (attempt.outcome().errors().isEmpty()) {
        Files.deleteIfExists(errors);
      }
      return attempt;
    }
  }

  private static Row row(Job job, Attempt attempt, Map<Metric, Double> values, Cores cores) {
    Outcome outcome = attempt.outcome();
    Judge.Verdict verdict = attempt.verdict();
    double sign = values.getOrDefault(Metric.SENSE, 0.0);
    values.putAll(
        Map.of(
            Metric.OBJECTIVE,
            verdict.objective(),
            Metric.BOUND,
            verdict.bound(),
            Metric.NODES,
            attempt.answer().nodes(),
            Metric.CPU_SECONDS,
            outcome.cpuSeconds(),
            Metric.PEAK_MEGABYTES,
            outcome.peakBytes() / 0x1p20,
            Metric.CORES,
            (double) cores.count(),
            Metric.SOLVER_SECONDS,
            attempt.answer().seconds()));
    return new Row(
            job, verdict.status(), verdict.message(), values, Optional.of(attempt.answer().proof()))
        .with(Note.PINNED_TO, cores.pinnedTo())
        .with(Note.INPUT, attempt.input().label())
        .with(verdict.check())
        .with(Note.VERSION, attempt.answer().version())
        .with(Note.LOG, ResultsFolder.LOGS + "/" + job.name() + ".log")

        // No point of the log can have been better than the one that was checked.
        .withImprovements(
            attempt.answer().improvements().stream()
                .filter(
                    step ->
                        sign * (verdict.objective() - step.objective())
                            <= LOGGED_DIGITS * Math.max(1, Math.abs(step.objective())))
                .toList());
  }
}
