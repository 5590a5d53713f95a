package org.boxcup.cli.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.boxcup.cli.study.Measurement;
import org.boxcup.cli.study.Metric;
import org.boxcup.cli.study.Note;
import org.boxcup.cli.study.Row;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;

/** Grouping that keeps the order of the plan, and the columns that many tables start with. */
final class Rows {
  private Rows() {}

  static <K> Map<K, List<Row>> by(List<Row> rows, Function<Row, K> key) {
    return rows.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  /** The rows of each scenario and relaxation. */
  static List<List<Row>> byScenarioAndRelaxation(List<Row> rows) {
    return List.copyOf(
        by(rows, row -> List.of(row.scenario(), row.namedRelaxation().label())).values());
  }

  /** What tells one instance of a study from the others. */
  static List<String> instanceKey(Row row) {
    return List.of(row.scenario(), row.instance());
  }

  /**
   * 1 if the first bound is the tighter, −1 if it is the weaker, and 0 if they agree to six digits
   * or decimals.
   */
  static int compareBounds(Row first, Row second) {
    double lead = first.get(Metric.SENSE) * (first.get(Metric.BOUND) - second.get(Metric.BOUND));
    return Math.abs(lead) <= 1e-6 * Math.max(1, Math.abs(second.get(Metric.BOUND)))
        ? 0
        : (int) Math.signum(lead);
  }

  /** What tells one run of a contestant from its others: the instance and its permutation. */
  static List<String> runKey(Row row) {
    return List.of(row.scenario(), row.instance(), Integer.toString(row.job().permutation()));
  }

  /** The columns that say who made a row, beyond the relaxation. */
  static <T> Table<T> addSolver(Table<T> table, Function<T, Row> row) {
    return table
        .column("competitor", item -> Cell.of(row.apply(item).job().variant().competitor()))
        .column(
            "method",
            item ->
                isByMethod(row.apply(item))
                    ? Cell.of(row.apply(item).job().variant().method())
                    : Cell.blank())
        .column("permutation", item -> Cell.of(row.apply(item).job().permutation()));
  }

  /** Whether it is an effort row that Boxcup solved in the harness's own process. */
  static boolean isByMethod(Row row) {
    return row.job().measurement() == Measurement.EFFORT && !row.job().variant().hasCompetitor();
  }

  /** Blank for a method that uses none, whatever its row is filed under. */
  static Cell relaxation(Row row) {
    return row.job().variant().usesRelaxation() ? Cell.of(row.namedRelaxation()) : Cell.blank();
  }

  /** How the cores of a competitor's run were held, in words. */
  static String cores(Row row) {
    return !row.has(Metric.CORES)
        ? "unrecorded"
        : (long) row.get(Metric.CORES)
            + (row.get(Note.PINNED_TO).isEmpty() ? " unpinned" : " pinned");
  }

  static boolean isTightened(Row row) {
    return row.has(Metric.TIGHTEN_SECONDS);
  }

  static double sum(List<Row> rows, Metric metric) {
    return rows.stream().filter(row -> row.has(metric)).mapToDouble(row -> row.get(metric)).sum();
  }

  static Table<Row> table(String name, String caption, List<Row> rows) {
    return new Table<>(name, caption, rows)
        .column("scenario", row -> Cell.of(row.scenario()))
        .column("instance", row -> Cell.of(row.instance()))
        .column("relaxation", row -> Cell.of(row.namedRelaxation()));
  }

  static Table<List<Row>> groupTable(String name, String caption, List<Row> rows) {
    return new Table<>(name, caption, byScenarioAndRelaxation(rows))
        .column("scenario", group -> Cell.of(group.get(0).scenario()))
        .column("relaxation", group -> Cell.of(group.get(0).namedRelaxation()));
  }

  static Table<Row> addMetrics(Table<Row> table, int digits, Metric... metrics) {
    for (Metric metric : metrics) {
      table.column(metric.column(), row -> Cell.of(row.get(metric), digits));
    }
    return table;
  }
}
