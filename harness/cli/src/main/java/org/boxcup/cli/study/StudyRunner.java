package org.boxcup.cli.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.boxcup.InputException;
import org.boxcup.cli.competitor.Competitor;
import org.boxcup.cli.process.CommandWords;
import org.boxcup.cli.process.Cores;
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

    /** From any thread. */
    default void warn(String warning) {}
  }

  private final Study study;
  private final ResultsFolder folder;
  private final List<Task> tasks;
  private boolean rerun;

  /** Plans the study and records the plan in the folder. */
  public StudyRunner(Study study, ResultsFolder folder) throws IOException {
    this.study = study;
    this.folder = folder;
    folder.requireUsable(study);
    Set<String> stored = folder.storedNames();
    List<Task> planned = Task.plan(study, job -> stored.contains(job.name()));
    Work.holding(folder.lock(), () -> folder.adopt(study, planned));
    tasks = planned;
  }

  /**
   * Makes {@link #run} measure stored timed rows anew: those of other builds and versions, or all
   * if there are none.
   */
  public StudyRunner rerunning() {
    rerun = true;
    return this;
  }

  /** Refuses a study that needs a program or more cores than this machine has. */
  public static void requirePrograms(Study study) {
    List<Variant> variants = study.variants();
    for (Variant variant : variants) {
      study
          .own()
          .relaxation(variant)
          .ifPresent(own -> require(own.command(), "the relaxation '" + own.named().label() + "'"));
      study.own().competitor(variant).ifPresent(StudyRunner::require);
    }
  }

  private static void require(OwnMethods.Entrant entrant) {
    String user = "the competitor '" + entrant.family() + "'";
    require(entrant.competitor().command(), user);
    if (entrant.competitor().cores() > Cores.available()) {
      throw new InputException(
          user
              + " asks for "
              + entrant.competitor().cores()
              + " cores, and this process may use "
              + Cores.available()
              + "; lower cores, or give the job more");
    }
  }

  private static void require(CommandWords command, String user) {
    try {
      command.resolved();
    } catch (InputException missing) {
      throw missing.at(user);
    }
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
        () -> {
          try (Scratch scratch = folder.scratch(shard)) {
            Bench bench =
                new Bench(
                    study.own(),
                    folder,
                    scratch.path(),
                    new RelaxationCommands(folder, scratch.path(), stop),
                    versions(scratch.path()),
                    listener::warn,
                    stop);
            return runLocked(shard, threads, command, listener, bench);
          }
        });
  }

  private int runLocked(Shard shard, int threads, String command, Listener listener, Bench bench)
      throws IOException {
    BooleanSupplier stop = bench.stop();
    List<Task> own =
        tasks.stream()
            .filter(task -> Shard.of(task.jobs().get(0), shard.count()).equals(shard))
            .toList();
    Map<Long, Row> stored = new HashMap<>();
    folder.readRows(
        own.stream().flatMap(task -> task.jobs().stream()),
        row -> stored.put(row.job().key(), row));
    List<Row> timed =
        stored.values().stream().filter(row -> row.job().measurement().isTimed()).toList();
    List<Row> outdated = timed.stream().filter(row -> isOutdated(row, bench.versions())).toList();
    if (rerun) {
      List<Row> again = outdated.isEmpty() ? timed : outdated;
      again.forEach(row -> stored.remove(row.job().key()));
      listener.warn(
          again.size()
              + " stored rows are measured anew, and the table 'repeated' will keep the earlier"
              + " ones");
    } else if (!outdated.isEmpty()) {
      listener.warn(
          "another build of Boxcup, or another version of a competitor, timed "
              + outdated.size()
              + " of the stored rows; --rerun measures them anew");
    }
    List<Task> pending =
        own.stream()
            .map(task -> task.keeping(job -> !stored.containsKey(job.key())))
            .filter(task -> !task.jobs().isEmpty())
            .toList();
    AtomicInteger failed = new AtomicInteger(failures(stored.values()));
    // This loads OR-Tools, so a broken machine stops the run here and marks no job as failed.
    RunRecord record = RunRecord.now(command, shard, threads, jobCount(pending), study);
    listener.starting(stored.size(), jobCount(pending));
    SolveMeasurer.warmUp(
        pending.stream()
            .flatMap(task -> task.jobs().stream())
            .filter(
                job -> job.measurement() == Measurement.EFFORT && !job.variant().hasCompetitor())
            .map(Job::variant)
            .distinct()
            .toList(),
        stop);
    KeptModels models = new KeptModels(folder);
    for (Task task :
        own.stream()
            .collect(
                Collectors.toMap(
                    task -> task.instance().fingerprint(),
                    task -> task,
                    (first, second) -> first.settings().proofs() ? first : second))
            .values()) {
      models.keep(task.instance(), task.settings());
    }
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
                        : Measurer.measure(pending.get(index), threadsEach, bench);
                if (!stop.getAsBoolean()) {
                  journal.append(rows);
                  failed.addAndGet(failures(rows));
                  listener.stored(rows);
                }
              });
    }
    prove(own.stream().filter(task -> task.settings().proofs()).toList(), threads, listener, stop);
    return failed.get();
  }

  /** Proofs come after all rows, so that they take no time from a timed one. */
  private void prove(List<Task> wanting, int threads, Listener listener, BooleanSupplier stop)
      throws IOException {
    Map<Long, Row> stored = new HashMap<>();
    folder.readRows(
        wanting.stream().flatMap(task -> task.jobs().stream()),
        row -> stored.put(row.job().key(), row));
    StoredProofs proofs = new StoredProofs(folder);
    Workers.run(
        threads,
        wanting.size(),
        () ->
            index -> {
              Task task = wanting.get(index);
              Row row = stored.get(task.jobs().get(0).key());
              try {
                if (row != null && !stop.getAsBoolean()) {
                  proofs
                      .write(task, row, stop)
                      .ifPresent(
                          reason ->
                              listener.warn(
                                  row.instance()
                                      + ", "
                                      + row.job().name()
                                      + " gets no proof: "
                                      + reason));
                }
              } catch (IOException failure) {
                throw new UncheckedIOException(failure);
              }
            });
  }

  /** By competitor. The points of a grid share a program, which is asked once. */
  private Map<String, String> versions(Path scratchParent) throws IOException {
    Map<String, String> byFamily = new HashMap<>();
    Map<String, String> versions = new HashMap<>();
    for (OwnMethods.Entrant entrant :
        study.variants().stream()
            .flatMap(variant -> study.own().competitor(variant).stream())
            .toList()) {
      Competitor competitor = entrant.competitor();
      if (!byFamily.containsKey(entrant.family())) {
        try (Scratch scratch = Scratch.in(scratchParent)) {
          byFamily.put(entrant.family(), competitor.version(scratch.path()));
        }
      }
      versions.put(competitor.name(), byFamily.getOrDefault(entrant.family(), ""));
    }
    return versions;
  }

  private static boolean isOutdated(Row row, Map<String, String> versions) {
    String version = versions.getOrDefault(row.job().variant().competitor(), "");
    return !row.get(Note.BUILD).equals(Build.NAME)
        || !(version.isEmpty() || version.equals(row.get(Note.VERSION)));
  }

  private static int failures(Collection<Row> rows) {
    return (int) rows.stream().filter(row -> row.status() == Status.FAILED).count();
  }

  private static int jobCount(List<Task> tasks) {
    return tasks.stream().mapToInt(task -> task.jobs().size()).sum();
  }
}
