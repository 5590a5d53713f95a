package org.boxcup.cli.study;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.format.internal.SafeFiles;
import org.boxcup.format.internal.TextInput;
import org.jspecify.annotations.Nullable;

/** The stored form of a study's results. docs/formats.md describes it. */
public final class ResultsFolder {
  static final int FORMAT_VERSION = 1;

  static final String LOGS = "logs";
  static final String POINTS = "points";
  static final String RELAXATIONS = "relaxations";

  /** Journals are read in the order of their names, which must be the order of their runs. */
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss'Z'SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

  private static final String SETTINGS = "settings.csv";
  private static final String MANIFEST = "manifest.json";
  private static final String STUDY = "study.toml";
  private static final String PLAN = "plan.csv";
  private static final String OPTIMA = "known-optima.csv";
  private static final String ROWS = "rows";
  private static final String RUNS = "runs";
  private static final List<String> OWN_NAMES =
      List.of(STUDY, PLAN, SETTINGS, OPTIMA, ROWS, RUNS, "tables", "figures", "report.html");

  static final ObjectMapper JSON =
      new ObjectMapper()
          .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  /** What marks a folder as Boxcup's. */
  record Manifest(@Nullable String program, int formatVersion, String title, long seed) {}

  private final Path root;

  public ResultsFolder(Path root) {
    this.root = root;
  }

  public Path resolve(String name) {
    return root.resolve(name);
  }

  /** The lock for everything but the journals. */
  public FolderLock lock() throws IOException {
    return new FolderLock(root.resolve(".locks/folder"), () -> {});
  }

  FolderLock lock(Shard shard, Runnable beforeWaiting) throws IOException {
    return new FolderLock(
        root.resolve(".locks/shard-" + shard.number() + "-of-" + shard.count()), beforeWaiting);
  }

  /** Refuses a folder in which a study would overwrite files that are not Boxcup's. */
  void requireUsable(Study study) throws IOException {
    if (Files.exists(root) && !Files.isDirectory(root)) {
      throw new InputException(root + " is a file; name a folder for the results");
    }
    // The names come first: another process writes the manifest before any of them.
    Optional<String> taken =
        Stream.concat(
                OWN_NAMES.stream(),
                Stream.of(LOGS, POINTS, RELAXATIONS).filter(any -> study.hasOwnMethods()))
            .filter(name -> Files.exists(resolve(name)))
            .findFirst();
    if (Files.exists(resolve(MANIFEST))) {
      manifest();
    } else if (taken.isPresent()) {
      throw new InputException(
          root
              + " is not a results folder, and its "
              + taken.get()
              + " would be overwritten; name a new folder");
    }
  }

  /**
   * Makes this study the folder's current one. Rows of earlier ones stay, and no report uses them.
   */
  Path adopt(Study study, List<Task> tasks) throws IOException {
    // Every shard comes here, while others read these files; on a network, replacing one breaks
    // that.
    SafeFiles.update(
        resolve(MANIFEST),
        json(new Manifest("boxcup", FORMAT_VERSION, study.title(), study.seed())));
    SafeFiles.update(resolve(STUDY), output -> output.write(study.text()));
    SafeFiles.update(resolve(PLAN), output -> PlanFile.write(tasks, output));
    SafeFiles.update(resolve(SETTINGS), output -> Description.write(study.descriptions(), output));
    if (!study.optima().isEmpty() || Files.exists(resolve(OPTIMA))) {
      SafeFiles.update(resolve(OPTIMA), study.optima()::store);
    }
    return root;
  }

  public KnownOptima knownOptima() {
    return KnownOptima.readStored(resolve(OPTIMA));
  }

  /** The values that {@link Bench#store} has written, by name. */
  Map<String, Double> point(String path) throws IOException {
    Map<String, Double> point = new LinkedHashMap<>();
    for (String line : Files.readAllLines(resolve(path))) {
      int blank = line.lastIndexOf(' ');
      point.put(
          line.substring(0, Math.max(0, blank)), Double.parseDouble(line.substring(blank + 1)));
    }
    return point;
  }

  /** The place for a log of this name. */
  Path log(String name) throws IOException {
    SafeFiles.createFolder(resolve(LOGS));
    return resolve(LOGS).resolve(name).toAbsolutePath();
  }

  /**
   * For other programs' files. The shard's lock guards it, so what a killed run has left there can
   * go.
   */
  Scratch scratch(Shard shard) throws IOException {
    Scratch scratch =
        new Scratch(
            resolve(".locks/scratch-" + shard.number() + "-of-" + shard.count()).toAbsolutePath());
    scratch.close();
    return scratch;
  }

  /**
   * Leaves an existing file, so that all shards use one output of a command that is not
   * deterministic.
   */
  void writeOnce(String name, String text) throws IOException {
    Path draft = resolve(name + "." + UUID.randomUUID());
    SafeFiles.write(draft, output -> output.write(text));
    try {
      Files.move(draft, resolve(name));
    } catch (FileAlreadyExistsException anotherWasFirst) {
      Files.delete(draft);
    }
  }

  /** The keys of all stored lines, damaged ones too. */
  Set<String> storedNames() throws IOException {
    Set<String> names = new HashSet<>();
    for (Path journal : list(ROWS, ".csv")) {
      try (Stream<String> lines = Files.lines(journal, StandardCharsets.ISO_8859_1)) {
        lines.forEach(line -> names.add(line.substring(0, Math.max(0, line.indexOf(',')))));
      }
    }
    return names;
  }

  /** Records a run, and gives it a journal of its own. */
  Journal begin(RunRecord run) throws IOException {
    String name =
        STAMP.format(Instant.parse(run.started()))
            + "-"
            + UUID.randomUUID().toString().substring(0, 8);
    SafeFiles.write(resolve(RUNS).resolve(name + ".json"), json(run));
    SafeFiles.createFolder(resolve(ROWS));
    return new Journal(resolve(ROWS).resolve(name + ".csv"));
  }

  /** Passes on the stored rows of these jobs, and returns the number of damaged lines. */
  int readRows(Stream<Job> jobs, Consumer<Row> sink) throws IOException {
    Map<Long, Job> planned =
        jobs.collect(Collectors.toMap(Job::key, Function.identity(), (first, second) -> first));
    int damaged = 0;
    for (Path journal : list(ROWS, ".csv")) {
      damaged += Journal.read(journal, planned, sink);
    }
    return damaged;
  }

  /** Refuses anything but a results folder that this release can read. */
  public void requireResults() throws IOException {
    manifest();
  }

  /**
   * The rows, with those marked wrong that a point, a known optimum or their own proof contradicts.
   */
  public Results read() throws IOException {
    return read(true);
  }

  /** The rows as they are stored. */
  Results readUnjudged() throws IOException {
    return read(false);
  }

  private Results read(boolean judges) throws IOException {
    Manifest manifest = manifest();
    List<Job> jobs = PlanFile.read(resolve(PLAN));
    Map<Long, Row> stored = new HashMap<>();
    List<Row> superseded = new ArrayList<>();
    int damaged =
        readRows(
            jobs.stream(),
            row ->
                Optional.ofNullable(stored.put(row.job().key(), row)).ifPresent(superseded::add));
    Supplier<List<Row>> rows =
        () -> jobs.stream().map(job -> stored.get(job.key())).filter(Objects::nonNull).toList();
    StoredProofs proofs = new StoredProofs(this);
    stored.replaceAll(
        (key, row) -> judges ? proofs.contradiction(row).map(row::wrong).orElse(row) : row);
    CrossCheck.Findings findings =
        CrossCheck.of(
            judges ? rows.get() : List.of(), knownOptima(), new StoredCuts(this)::refutation);
    findings
        .wrong()
        .forEach(found -> stored.put(found.row().job().key(), found.row().wrong(found.reason())));
    List<RunRecord> runs = new ArrayList<>();
    for (Path file : list(RUNS, ".json")) {
      try {
        runs.add(JSON.readValue(Files.readAllBytes(file), RunRecord.class));
      } catch (JacksonException unreadable) {
        // A power cut can leave one empty. It holds no result, so the report goes on without it.
        damaged++;
      }
    }
    runs.sort(Comparator.comparing(RunRecord::started));
    return new Results(
        manifest.title(),
        manifest.seed(),
        Files.exists(resolve(STUDY)) ? TextInput.read(resolve(STUDY)).content() : "",
        rows.get(),
        jobs.stream().filter(job -> !stored.containsKey(job.key())).toList(),
        damaged,
        runs,
        findings.wrong(),
        superseded,
        Description.read(resolve(SETTINGS)),
        findings.disagreements());
  }

  private Manifest manifest() throws IOException {
    if (!Files.isRegularFile(resolve(MANIFEST))) {
      throw new InputException(
          root
              + " is not a results folder (it has no "
              + MANIFEST
              + "); name the folder that 'run' or 'reproduce' wrote");
    }
    Manifest manifest;
    try {
      manifest = JSON.readValue(TextInput.read(resolve(MANIFEST)).content(), Manifest.class);
    } catch (JacksonException malformed) {
      manifest = null;
    }
    if (manifest == null || !"boxcup".equals(manifest.program())) {
      throw new InputException(
          resolve(MANIFEST) + " is damaged, or not Boxcup's; restore it, or name another folder");
    }
    if (manifest.formatVersion() != FORMAT_VERSION) {
      throw new InputException(
          root
              + " has format version "
              + manifest.formatVersion()
              + ", and this Boxcup reads version "
              + FORMAT_VERSION
              + "; use a newer release");
    }
    return manifest;
  }

  private List<Path> list(String folder, String ending) throws IOException {
    if (!Files.isDirectory(resolve(folder))) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(resolve(folder))) {
      return files.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    }
  }

  static SafeFiles.Content json(Object value) {
    return output ->
        output.write(JSON.writerWithDefaultPrettyPrinter().writeValueAsString(value) + "\n");
  }
}
