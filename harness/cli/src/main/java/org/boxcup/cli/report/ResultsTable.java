package org.boxcup.cli.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.boxcup.cli.study.Description;
import org.boxcup.cli.study.Metric;
import org.boxcup.cli.study.Note;
import org.boxcup.cli.study.Results;
import org.boxcup.cli.study.Row;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;

/** Every row with its settings, for pandas or R. */
final class ResultsTable {
  private static final List<Metric> FIRST =
      List.of(Metric.OBJECTIVE, Metric.BOUND, Metric.WIDTH, Metric.SECONDS, Metric.NODES);

  private ResultsTable() {}

  static Table<Row> of(Results results) {
    Table<Row> table =
        new Table<>("results", "Every row with its settings.", results.rows())
            .column("scenario", row -> Cell.of(row.scenario()))
            .column("instance", row -> Cell.of(row.instance()))
            .column("measurement", row -> Cell.of(row.job().measurement()))
            .column("relaxation", Rows::relaxation);
    Rows.addSolver(table, row -> row).column("status", row -> Cell.of(row.status()));
    Rows.addMetrics(table, 8, FIRST.toArray(Metric[]::new))
        .column("check", row -> Cell.of(row.check()))
        .column("proof", row -> Cell.of(row.proof()))
        .column(
            "branching",
            row -> Rows.isByMethod(row) ? Cell.of(row.job().variant().branching()) : Cell.blank())
        .column(
            "pairing",
            row -> Rows.isByMethod(row) ? Cell.of(row.job().variant().pairing()) : Cell.blank())
        .column(
            "base", row -> row.namedRelaxation().isOwn() ? Cell.of(row.relaxation()) : Cell.blank())
        .column("bits", row -> row.job().bits())
        .column("partition", row -> row.job().partition())
        .column("seed", row -> Cell.of(results.seed()));
    Rows.addMetrics(
        table,
        8,
        Stream.of(Metric.values())
            .filter(metric -> !FIRST.contains(metric))
            .toArray(Metric[]::new));
    addSettings(table, results, Description.Subject.SCENARIO, Row::scenario);
    addSettings(
        table, results, Description.Subject.COMPETITOR, row -> row.job().variant().competitor());
    Stream.of(Note.values())
        .forEach(note -> table.column(note.column(), row -> Cell.of(row.get(note))));
    return table
        .column("message", row -> Cell.of(row.message()))
        .column("job", row -> Cell.of(row.job().name()));
  }

  /** A setting such as the number of terms is left to the column that measures it. */
  private static void addSettings(
      Table<Row> table, Results results, Description.Subject subject, Function<Row, String> name) {
    List<Description> all =
        results.descriptions().stream().filter(each -> each.subject() == subject).toList();
    Map<String, Description> byName =
        all.stream().collect(Collectors.toMap(Description::name, each -> each));
    Function<Row, Optional<Description>> of =
        row -> Optional.ofNullable(byName.get(name.apply(row)));
    table.column(
        subject.label() + "_family",
        row -> Cell.of(of.apply(row).map(Description::family).orElse(name.apply(row))));
    all.stream()
        .flatMap(each -> each.settings().keySet().stream())
        .distinct()
        .filter(key -> !table.headers().contains(key))
        .toList()
        .forEach(
            key ->
                table.column(
                    key, row -> Cell.of(of.apply(row).map(each -> each.get(key)).orElse(""))));
  }
}
