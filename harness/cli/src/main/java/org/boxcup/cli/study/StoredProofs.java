package org.boxcup.cli.study;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.boxcup.InputException;
import org.boxcup.checker.Verdict;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Csv;
import org.boxcup.format.ModelFile;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.Workers;
import org.boxcup.search.GlobalSolver;
import org.boxcup.search.ProofFile;
import org.boxcup.solve.Status;

/**
 * The proofs of a results folder: one file for each row, which is written after all rows are
 * measured.
 */
public final class StoredProofs {
  static final String FOLDER = "proofs";

  /** A proof may take this many times the row's limit, or this long if the row had none. */
  private static final int TIMES_THE_LIMIT = 3;

  private static final Duration WITHOUT_A_LIMIT = Duration.ofMinutes(1);

  private final ResultsFolder folder;
  private final KeptModels models;

  public StoredProofs(ResultsFolder folder) {
    this.folder = folder;
    models = new KeptModels(folder);
  }

  /** Whether a row says something that a proof could confirm. */
  static boolean makesAClaim(Row row) {
    return row.job().measurement() != Measurement.WIDTH
        && !row.job().variant().hasCompetitor()
        && !row.isWrong()
        && claim(row) > Double.NEGATIVE_INFINITY;
  }

  /** The row's bound on the minimised objective. */
  private static double claim(Row row) {
    Metric metric = row.has(Metric.BOUND) ? Metric.BOUND : Metric.VALID_BOUND;
    return row.status() == Status.INFEASIBLE
        ? Double.POSITIVE_INFINITY
        : row.has(metric) ? row.get(Metric.SENSE) * row.get(metric) : Double.NEGATIVE_INFINITY;
  }

  private Path file(Row row) {
    return folder.resolve(FOLDER).resolve(row.job().name() + ".proof.gz");
  }

  /** Leaves no file if the proof falls short of the row, and says why. */
  Optional<String> write(Task task, Row row, BooleanSupplier stop) throws IOException {
    if (!makesAClaim(row) || (Files.exists(file(row)) && contradiction(row).isEmpty())) {
      return Optional.empty();
    }
    Optional<KeptModels.Found> found =
        task.instance().source().isPresent()
            ? task.instance()
                .source()
                .map(source -> new KeptModels.Found(source.path(), source.options()))
            : models.find(task.instance().modelName(), List.of());
    Duration limit = task.settings().timeLimit(row.job().measurement());
    GlobalSolver prover =
        new GlobalSolver()
            .threads(1)
            .stopWhen(stop)
            .timeLimit(
                limit.equals(Deadline.UNLIMITED)
                    ? WITHOUT_A_LIMIT
                    : limit.multipliedBy(TIMES_THE_LIMIT));
    Optional<String> trouble;
    try {
      ModelFile model = found.orElseThrow(() -> new InputException("its model is not kept")).read();
      ProofFile proof = ProofFile.of(model, found.get().path(), file(row));
      int sign = model.program().sense().sign();
      if (row.status() == Status.OPTIMAL
          && row.has(Metric.OBJECTIVE)
          && task.settings().relativeGap() <= GlobalSolver.DEFAULT_RELATIVE_GAP) {
        prover
            .start(
                Files.isRegularFile(folder.resolve(row.get(Note.POINT)))
                    ? folder.point(row.get(Note.POINT))
                    : Map.of())
            .solve(proof);
      } else {
        prover.proveBound(proof, sign * claim(row));
      }
      trouble = contradiction(row);
    } catch (InputException refusal) {
      trouble = Optional.of(refusal.getMessage());
    }
    if (trouble.isPresent()) {
      Files.deleteIfExists(file(row));
    }
    return trouble;
  }

  /** The cheap check: whether the row says more than the first lines of its proof claim. */
  Optional<String> contradiction(Row row) {
    if (!makesAClaim(row) || !Files.isRegularFile(file(row))) {
      return Optional.empty();
    }
    try (BufferedReader lines =
        new BufferedReader(
            new InputStreamReader(
                new GZIPInputStream(Files.newInputStream(file(row))), StandardCharsets.UTF_8))) {
      String[] words =
          lines
              .lines()
              .filter(line -> line.startsWith("claim "))
              .findFirst()
              .orElse("claim nothing")
              .split(" ", -1);
      return contradiction(
          row,
          words.length > 2
              ? row.get(Metric.SENSE) * Double.parseDouble(words[2])
              : words[1].equals("infeasible")
                  ? Double.POSITIVE_INFINITY
                  : Double.NEGATIVE_INFINITY);
    } catch (IOException | UncheckedIOException | NumberFormatException damaged) {
      // A damaged proof says nothing against the row, and verify rejects it.
      return Optional.empty();
    }
  }

  private static Optional<String> contradiction(Row row, double proved) {
    return Optional.of(
            "the row's bound is "
                + row.get(Metric.SENSE) * claim(row)
                + ", and its proof gives only "
                + row.get(Metric.SENSE) * proved)
        .filter(any -> !ProofFile.supports(proved, claim(row)));
  }

  /**
   * Checks each row that makes a claim, and the results table against the rows.
   *
   * @param elsewhere folders with the models that were not copied
   * @param listener hears how many rows are done, and how many there are
   */
  public List<Verification> verify(
      List<Path> elsewhere, int threads, BiConsumer<Integer, Integer> listener) throws IOException {
    Results results = folder.readUnjudged();
    List<Row> rows = results.rows().stream().filter(StoredProofs::makesAClaim).toList();
    Map<Integer, Verification> checked = new ConcurrentSkipListMap<>();
    Workers.run(
        threads,
        rows.size(),
        () ->
            index -> {
              try {
                checked.put(index, verify(rows.get(index), elsewhere));
              } catch (IOException failure) {
                throw new UncheckedIOException(failure);
              }
              listener.accept(checked.size(), rows.size());
            });
    List<Verification> all = new ArrayList<>(checked.values());
    if (results.damagedLines() > 0) {
      all.add(
          without(
              "rows",
              "",
              Verification.Outcome.REJECTED,
              results.damagedLines() + " stored lines fail their checksum"));
    }
    all.addAll(editsOfTheTable(rows));
    return all;
  }

  private Verification verify(Row row, List<Path> elsewhere) throws IOException {
    String job = row.job().name();
    if (!Files.isRegularFile(file(row))) {
      return without(
          row.instance(),
          job,
          Verification.Outcome.UNPROVED,
          "it has no proof; run the study with proofs = true");
    }
    Optional<KeptModels.Found> model = models.find(row.get(Note.MODEL), elsewhere);
    if (model.isEmpty()) {
      return without(
          row.instance(),
          job,
          Verification.Outcome.UNPROVED,
          "no file has its model's checksum; name the folder of the models with --models");
    }
    Verification check =
        Verification.of(row.instance(), job, model.get().path(), file(row), model.get()::read);
    return check
        .verdict()
        .flatMap(verdict -> against(row, verdict))
        .map(check::rejected)
        .orElse(check);
  }

  private static Optional<String> against(Row row, Verdict verdict) {
    int sign = verdict.maximizes() ? -1 : 1;
    if (sign != row.get(Metric.SENSE)) {
      return Optional.of("the row and its model have opposite senses");
    }
    double objective = sign * row.get(Metric.OBJECTIVE);
    double attained =
        verdict.objective().map(range -> sign * range.lower().nearest()).orElse(objective);
    if (row.status() == Status.OPTIMAL
        && row.has(Metric.OBJECTIVE)
        && attained - objective > CrossCheck.slack(row, objective)) {
      return Optional.of(
          "the row's objective is "
              + sign * objective
              + ", and its proof's point has "
              + sign * attained);
    }
    return contradiction(row, sign * verdict.roundedBound());
  }

  /** Readers cite the table, so a number that was changed only there must not pass. */
  private List<Verification> editsOfTheTable(List<Row> rows) throws IOException {
    Path table = folder.resolve("tables/results.csv");
    Map<String, Row> byJob =
        rows.stream()
            .collect(
                Collectors.toMap(row -> row.job().name(), row -> row, (first, second) -> first));
    List<Verification> edits = new ArrayList<>();
    if (Files.isRegularFile(table)) {
      try (CSVParser parser =
          CSVParser.parse(table, StandardCharsets.UTF_8, Csv.FORMAT.builder().setHeader().get())) {
        for (CSVRecord line : parser) {
          Row row = line.isSet("job") ? byJob.get(line.get("job")) : null;
          for (Metric metric :
              row == null ? List.<Metric>of() : List.of(Metric.BOUND, Metric.OBJECTIVE)) {
            String shown = line.isSet(metric.column()) ? line.get(metric.column()) : "";
            if (row != null
                && !shown.isEmpty()
                && !shown.equals(Cell.of(row.get(metric), 0).exact())) {
              edits.add(
                  without(
                      row.instance(),
                      row.job().name(),
                      Verification.Outcome.REJECTED,
                      "tables/results.csv has the "
                          + metric.column()
                          + " "
                          + shown
                          + ", and the stored row has "
                          + row.get(metric)));
            }
          }
        }
      }
    }
    return edits;
  }

  private static Verification without(
      String instance, String job, Verification.Outcome outcome, String reason) {
    return new Verification(instance, job, outcome, Optional.empty(), reason, Duration.ZERO);
  }
}
