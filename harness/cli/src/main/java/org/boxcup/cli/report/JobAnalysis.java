package org.boxcup.cli.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.boxcup.cli.study.Measurement;
import org.boxcup.cli.study.Metric;
import org.boxcup.cli.study.Note;
import org.boxcup.cli.study.Results;
import org.boxcup.cli.study.Row;
import org.boxcup.cli.study.Shard;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;
import org.boxcup.solve.Status;

/** What ran, what did not, and how the LPs were checked. */
final class JobAnalysis {
  private static final Analysis.Subject SUBJECT =
      new Analysis.Subject(
          "Jobs and checks",
          "Did every job finish?",
          "A job is one measurement of one instance under one relaxation.");

  private JobAnalysis() {}

  static Analysis of(Results results) {
    List<Row> widths =
        results.rows(Measurement.WIDTH).stream()
            .filter(
                row ->
                    Rows.sum(List.of(row), Metric.CERTIFIED)
                            + Rows.sum(List.of(row), Metric.HANDED_OVER)
                        > 0)
            .toList();
    List<String> findings = new ArrayList<>();
    List<Row> unsolved = results.rows().stream().filter(row -> !row.isSolved()).toList();
    if (unsolved.isEmpty() && results.missing().isEmpty()) {
      findings.add("All " + Words.count(results.rows().size(), "job") + " ran to the end.");
    } else if (!unsolved.isEmpty()) {
      findings.add(
          "Of "
              + Words.count(results.rows().size(), "job")
              + " that ran, "
              + Words.list(
                  Rows.by(unsolved, row -> row.isWrong() ? "wrong" : row.status().label())
                      .entrySet()
                      .stream()
                      .map(entry -> entry.getValue().size() + " ended as " + entry.getKey()))
              + "; the table 'unsolved' lists them.");
    }
    if (!widths.isEmpty()) {
      findings.add(
          "The sweep solver certified "
              + Words.count(Rows.sum(widths, Metric.CERTIFIED), "LP")
              + " and handed "
              + Words.count(Rows.sum(widths, Metric.HANDED_OVER), "LP")
              + " to OR-Tools."
              + (Rows.sum(widths, Metric.AUDITED) == 0
                  ? ""
                  : " OR-Tools audited "
                      + Words.count(Rows.sum(widths, Metric.AUDITED), "LP")
                      + ", and the greatest disagreement was "
                      + Cell.round(disagreement(widths), 2)
                      + " of the objective's scale."));
    }
    Table<List<Row>> assurance =
        Rows.groupTable("assurance", "How the LPs behind the widths were checked.", widths);
    Stream.of(Metric.CERTIFIED, Metric.HANDED_OVER, Metric.AUDITED)
        .forEach(
            metric ->
                assurance.column(metric.column(), rows -> Cell.of((long) Rows.sum(rows, metric))));
    assurance.column("greatest_disagreement", rows -> Cell.of(disagreement(rows), 2));
    Table<Row> failures =
        Rows.table("unsolved", "The jobs that did not end as optimal, or are wrong.", unsolved)
            .column("measurement", row -> Cell.of(row.job().measurement()))
            .column("status", row -> Cell.of(row.status()))
            .column("message", row -> Cell.of(row.message()));
    Rows.addSolver(failures, row -> row)
        .column("check", row -> Cell.of(row.check()))
        .column("log", row -> Cell.of(row.get(Note.LOG)));
    return new Analysis(
        SUBJECT,
        findings,
        List.of(),
        List.of(),
        List.of(statuses(results), failures, assurance, timings(results), repeated(results)));
  }

  /** What a reader must know before trusting any number. */
  static List<String> warnings(Results results) {
    List<String> warnings = new ArrayList<>();
    if (!results.missing().isEmpty()) {
      List<Shard> shards = results.missingShards();
      warnings.add(
          "The study is incomplete: "
              + results.missing().size()
              + " of "
              + Words.count(results.rows().size() + results.missing().size(), "job")
              + " have not run"
              + (shards.isEmpty()
                  ? ""
                  : ", in "
                      + (shards.size() == 1 ? "shard " : "shards ")
                      + Words.list(shards.stream().map(Shard::toString)))
              + ". Run it again to finish them.");
      if (results.damagedLines() > 0) {
        warnings.add(
            Words.count(results.damagedLines(), "stored line")
                + " failed the checksum and did not count.");
      }
    }
    if (!results.superseded().isEmpty()) {
      warnings.add(
          Words.count(
                  (double)
                      results.superseded().stream().map(row -> row.job().key()).distinct().count(),
                  "job")
              + " ran more than once. The latest row of each counts, and the table 'repeated' has"
              + " the earlier ones.");
    }
    long builds =
        results.rows(Measurement.EFFORT).stream()
            .map(row -> row.get(Note.BUILD))
            .distinct()
            .count();
    if (builds > 1) {
      warnings.add(
          "The solves were timed by "
              + builds
              + " builds of Boxcup; 'boxcup run --rerun' measures those of other builds anew.");
    }
    warnings.addAll(aboutCores(results));
    long failed =
        results.rows().stream()
            .filter(row -> row.status() == Status.FAILED && !row.isWrong())
            .count();
    if (failed > 0) {
      warnings.add(Words.count((double) failed, "job") + " failed and gave no number.");
    }
    return warnings;
  }

  private static List<String> aboutCores(Results results) {
    List<Row> runs =
        results.rows().stream()
            .filter(row -> row.job().variant().hasCompetitor() && row.has(Metric.SECONDS))
            .toList();
    long older = runs.stream().filter(row -> !row.has(Metric.CORES)).count();
    long unpinned = runs.stream().filter(row -> row.get(Note.PINNED_TO).isEmpty()).count() - older;
    String of = " of the competitors' " + Words.count(runs.size(), "run");
    List<String> warnings = new ArrayList<>();
    if (older > 0) {
      warnings.add(
          "An older build measured "
              + older
              + of
              + " without pinning them to cores or limiting their CPU time"
              + (older < runs.size() ? ", and the tables pool them with the others" : "")
              + "; 'boxcup run --rerun' measures them anew.");
    }
    if (unpinned > 0) {
      warnings.add(
          "The platform could not pin "
              + unpinned
              + of
              + " to cores, which needs Linux and taskset. Only the limit on CPU time held them.");
    }
    return warnings;
  }

  private static Table<?> repeated(Results results) {
    Table<Row> table =
        Rows.table(
                "repeated",
                "Earlier rows of jobs that ran more than once, which do not count.",
                results.superseded())
            .column("measurement", row -> Cell.of(row.job().measurement()));
    Rows.addSolver(table, row -> row).column("status", row -> Cell.of(row.status()));
    return Rows.addMetrics(table, 8, Metric.OBJECTIVE, Metric.BOUND, Metric.WIDTH, Metric.SECONDS)
        .column("build", row -> Cell.of(row.get(Note.BUILD)));
  }

  private static double disagreement(List<Row> rows) {
    return rows.stream().mapToDouble(row -> row.get(Metric.DISAGREEMENT)).max().orElseThrow();
  }

  private static Table<?> statuses(Results results) {
    Map<List<String>, Long> counts = new LinkedHashMap<>();
    results
        .rows()
        .forEach(
            row ->
                counts.merge(
                    List.of(row.scenario(), row.job().measurement().label(), row.status().label()),
                    1L,
                    Long::sum));
    results
        .missing()
        .forEach(
            job ->
                counts.merge(
                    List.of(job.scenario(), job.measurement().label(), "missing"), 1L, Long::sum));
    return new Table<>(
            "jobs", "The number of jobs with each status.", List.copyOf(counts.entrySet()))
        .column("scenario", entry -> Cell.of(entry.getKey().get(0)))
        .column("measurement", entry -> Cell.of(entry.getKey().get(1)))
        .column("status", entry -> Cell.of(entry.getKey().get(2)))
        .column("jobs", entry -> Cell.of(entry.getValue()));
  }

  private static Table<?> timings(Results results) {
    List<List<Row>> groups =
        List.copyOf(
            Rows.by(results.rows(), row -> List.of(row.scenario(), row.job().measurement().label()))
                .values());
    return new Table<>(
            "timings",
            "Time spent in jobs. Jobs run side by side, so the total exceeds the elapsed time.",
            groups)
        .column("scenario", rows -> Cell.of(rows.get(0).scenario()))
        .column("measurement", rows -> Cell.of(rows.get(0).job().measurement()))
        .column("seconds", rows -> Cell.of(Rows.sum(rows, Metric.SECONDS), 3));
  }
}
