package org.boxcup.cli.report;

import java.util.List;
import java.util.Optional;
import org.boxcup.cli.study.KnownOptima;
import org.boxcup.cli.study.Measurement;
import org.boxcup.cli.study.Metric;
import org.boxcup.cli.study.Results;
import org.boxcup.cli.study.Row;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;
import org.boxcup.solve.Status;

/** The rows that cannot be true if the known optima are. */
final class ContradictionAnalysis {
  private static final Analysis.Subject SUBJECT =
      new Analysis.Subject(
          "Known optima",
          "Does any bound or answer contradict a known optimum?",
          "A row contradicts an optimum if its bound cuts it off, its point is better, or it says"
              + " that there is none.");

  private record Contradiction(Row row, double optimum, String claim, double value) {}

  private final List<Row> checked;
  private final List<Contradiction> found;

  ContradictionAnalysis(Results results, KnownOptima known) {
    checked =
        results.rows().stream()
            .filter(
                row ->
                    row.job().measurement() != Measurement.WIDTH
                        && row.has(Metric.SENSE)
                        && known.of(row).isPresent())
            .toList();
    found =
        checked.stream().flatMap(row -> check(row, known.of(row).orElseThrow()).stream()).toList();
  }

  private static Optional<Contradiction> check(Row row, KnownOptima.Optimum optimum) {
    double sign = row.get(Metric.SENSE);
    for (Metric metric :
        List.of(Metric.BOUND, Metric.VALID_BOUND, Metric.ROOT_BOUND, Metric.OBJECTIVE)) {
      double excess = sign * (row.get(metric) - optimum.value());
      if ((metric == Metric.OBJECTIVE ? -excess : excess) > optimum.slack()) {
        return Optional.of(
            new Contradiction(row, optimum.value(), metric.column(), row.get(metric)));
      }
    }
    // A relaxation may be unbounded where the model is not.
    boolean denies =
        row.status() == Status.INFEASIBLE
            || (row.status() == Status.UNBOUNDED && row.job().measurement() != Measurement.BOUND);
    return denies
        ? Optional.of(new Contradiction(row, optimum.value(), row.status().label(), Double.NaN))
        : Optional.empty();
  }

  Optional<String> warning() {
    return found.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Known optima are contradicted by "
                + Words.count(found.size(), "row")
                + "; the table 'contradictions' lists them.");
  }

  Analysis analysis() {
    Table<Contradiction> table =
        new Table<>("contradictions", "The rows that contradict a known optimum.", found)
            .column("scenario", item -> Cell.of(item.row().scenario()))
            .column("instance", item -> Cell.of(item.row().instance()))
            .column("measurement", item -> Cell.of(item.row().job().measurement()))
            .column("relaxation", item -> Cell.of(item.row().relaxation()))
            .column("claim", item -> Cell.of(item.claim()))
            .column("value", item -> Cell.of(item.value(), 8))
            .column("known_optimum", item -> Cell.of(item.optimum(), 8));
    List<String> findings =
        checked.isEmpty()
            ? List.of()
            : List.of(
                "Of "
                    + Words.count(checked.size(), "row")
                    + " with a known optimum, "
                    + (found.isEmpty()
                        ? "none contradicts"
                        : found.size() + (found.size() == 1 ? " contradicts" : " contradict"))
                    + " it.");
    return new Analysis(SUBJECT, findings, List.of(), List.of(table), List.of());
  }
}
