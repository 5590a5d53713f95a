package org.boxcup.cli.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.boxcup.InputException;
import org.boxcup.cli.process.Cores;
import org.boxcup.solve.Status;

/**
 * Measures one task. Whatever goes wrong with its instance or with a user's command becomes a row
 * with a status.
 */
final class Measurer {
  private Measurer() {}

  static List<Row> measure(Task task, int threads, Bench bench) {
    return orFailed(task.jobs(), () -> onOwnCores(task, threads, bench)).stream()
        .map(
            row ->
                row.with(Note.BUILD, Build.NAME)
                    .with(
                        Note.VERSION,
                        row.get(Note.VERSION).isEmpty()
                            ? bench.versions().getOrDefault(row.job().variant().competitor(), "")
                            : "")
                    .with(Note.MODEL, task.instance().modelName()))
        .toList();
  }

  /** Beside competitors, Boxcup's own jobs take cores too, so that none runs on a competitor's. */
  private static List<Row> onOwnCores(Task task, int threads, Bench bench) throws IOException {
    int count =
        bench
            .own()
            .competitor(task.jobs().get(0).variant())
            .map(entrant -> entrant.competitor().cores())
            .orElse(threads);
    try (Cores cores =
        bench.own().competitors().isEmpty() ? Cores.NONE : Cores.reserve(count, bench.stop())) {
      Subject subject;
      try {
        subject = Subject.of(task, bench.stop());
      } catch (InputException refusal) {
        return List.of(CompetitorMeasurer.measureUnread(task, refusal, bench, cores));
      }
      return measure(subject, threads, bench, cores);
    }
  }

  private static List<Row> measure(Subject subject, int threads, Bench bench, Cores cores) {
    subject
        .model()
        .warnings()
        .forEach(
            warning -> bench.warnings().accept(subject.task().instance().name() + ": " + warning));
    List<Row> rows = new ArrayList<>();
    List<Trial> trials = new ArrayList<>();
    for (Job job : subject.task().jobs()) {
      rows.addAll(
          orFailed(
              List.of(job),
              () -> {
                Trial trial = Trial.of(job, subject, bench);
                if (trial.cuts().refutation().isPresent()) {
                  return List.of(trial.marked(new Row(job, Status.FAILED, "", Map.of())));
                }
                trials.add(trial);
                return List.of();
              }));
    }
    if (!trials.isEmpty()) {
      rows.addAll(
          orFailed(
              trials.stream().map(Trial::job).toList(),
              () -> {
                List<Row> measured = measure(subject, trials, threads, bench, cores);
                return IntStream.range(0, trials.size())
                    .mapToObj(index -> trials.get(index).marked(measured.get(index)))
                    .toList();
              }));
    }
    return rows;
  }

  /** Only widths come several to a task. */
  private static List<Row> measure(
      Subject subject, List<Trial> trials, int threads, Bench bench, Cores cores)
      throws IOException {
    Trial first = trials.get(0);
    return switch (first.job().measurement()) {
      case WIDTH -> WidthMeasurer.measure(subject, trials, threads, bench.stop());
      case BOUND -> List.of(BoundMeasurer.measure(subject, first, threads, bench.stop()));
      case OPTIMUM -> List.of(SolveMeasurer.optimum(subject, first, bench));
      case EFFORT ->
          List.of(
              first.job().variant().hasCompetitor()
                  ? CompetitorMeasurer.measure(subject, first, bench, cores)
                  : SolveMeasurer.effort(subject, first, bench));
    };
  }

  /**
   * A changed file or a full disk is no property of a job, so it stops the run and leaves no row.
   */
  private static List<Row> orFailed(List<Job> jobs, Work<List<Row>> work) {
    try {
      return work.run();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    } catch (Instance.ChangedException | UncheckedIOException fatal) {
      throw fatal;
    } catch (InputException refusal) {
      return withoutNumbers(jobs, Status.REFUSED, refusal.getMessage());
    } catch (RelaxationCommands.FailedException failure) {
      return withoutNumbers(jobs, Status.FAILED, String.valueOf(failure.getMessage()));
    } catch (RuntimeException fault) {
      return withoutNumbers(jobs, Status.FAILED, fault.toString());
    }
  }

  private static List<Row> withoutNumbers(List<Job> jobs, Status status, String message) {
    return jobs.stream().map(job -> new Row(job, status, message, Map.of())).toList();
  }
}
