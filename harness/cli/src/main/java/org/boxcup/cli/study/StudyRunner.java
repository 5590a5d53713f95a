package org.boxcup.cli.study;

import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.boxcup.internal.Workers;
import org.boxcup.solve.Status;

/** Runs the jobs of a study that its results folder lacks. */
public final class StudyRunner {
  /** Hears how a run goes. */
  public interface Listener {
    void waiting();

    /** Before any work: how many of this shard's jobs are stored, and how many are to do. */
    void starting(int stored, int pending);

    /** From any thread, once the rows are in the journal. */
    void stored(List<Row> rows);
  }

  private final Study study;
  private final ResultsFolder folder;
  private final List<Task> tasks;

  /** Plans the study and records the plan in the folder. */
  public StudyRunner(Study study, ResultsFolder folder) throws IOException {
    this.study = study;
    this.folder = folder;
    folder.requireUsable();
    List<Task> planned = Task.plan(study);
    Work.holding(folder.lock(), () -> folder.adopt(study, planned));
    tasks = planned;
  }

  public int jobCount() {
    return jobCount(tasks);
  }

  /**
   * Returns how many of the shard's rows, old or new, have the status {@code failed}.
   *
   * @param stop ends the running jobs, whose rows are then not stored
   */
  public int run(Shard shard, int threads, String command, Listener listener, BooleanSupplier stop)
      throws IOException {
    return Work.holding(
        folder.lock(shard, listener::waiting),
        () -> runLocked(shard, threads, command, listener, stop));
  }

  private int runLocked(
      Shard shard, int threads, String command, Listener listener, BooleanSupplier stop)
      throws IOException {
    List<Task> own =
        tasks.stream()
            .filter(task -> Shard.of(task.jobs().get(0), shard.count()).equals(shard))
            .toList();
    Map<Long, Status> stored = new HashMap<>();
    folder.readRows(
        own.stream().flatMap(task -> task.jobs().stream()),
        row -> stored.putIfAbsent(row.job().key(), row.status()));
    List<Task> pending =
        own.stream()
            .map(task -> task.keeping(job -> !stored.containsKey(job.key())))
            .filter(task -> !task.jobs().isEmpty())
            .toList();
    AtomicInteger failed = new AtomicInteger(Collections.frequency(stored.values(), Status.FAILED));
    // This loads OR-Tools, so a broken machine stops the run here and marks no job as failed.
    RunRecord record = RunRecord.now(command, shard, threads, jobCount(pending), study);
    listener.starting(stored.size(), jobCount(pending));
    Measurer.warmUp(
        pending.stream()
            .flatMap(task -> task.jobs().stream())
            .filter(job -> job.measurement() == Measurement.EFFORT)
            .map(Job::variant)
            .distinct()
            .toList(),
        stop);
    int instances = (int) pending.stream().map(Task::instance).distinct().limit(threads).count();
    int threadsEach = threads / Math.max(1, instances);
    try (Journal journal = folder.begin(record)) {
      Workers.run(
          threads,
          pending.size(),
          () ->
              index -> {
                List<Row> rows =
                    stop.getAsBoolean()
                        ? List.of()
                        : Measurer.measure(pending.get(index), threadsEach, stop);
                if (!stop.getAsBoolean()) {
                  journal.append(rows);
                  failed.addAndGet(
                      (int) rows.stream().filter(row -> row.status() == Status.FAILED).count());
                  listener.stored(rows);
                }
              });
    }
    return failed.get();
  }

  private static int jobCount(List<Task> tasks) {
    return tasks.stream().mapToInt(task -> task.jobs().size()).sum();
  }
}
