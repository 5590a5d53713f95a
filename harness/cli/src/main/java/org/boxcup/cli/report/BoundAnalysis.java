package org.boxcup.cli.report;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.boxcup.cli.study.Measurement;
import org.boxcup.cli.study.Metric;
import org.boxcup.cli.study.Results;
import org.boxcup.cli.study.Row;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;
import org.boxcup.internal.numerics.Gap;

/** The LP bounds against each other, for instances whose optimum is not known. */
final class BoundAnalysis {
  /** A relative distance below this is a tie. */
  private static final double TIE = 1e-7;

  private static final Analysis.Subject SUBJECT =
      new Analysis.Subject(
          "Bounds against each other",
          "Which relaxation gives the tightest bound?",
          "Where no optimum is known, each bound is compared with the tightest one of its"
              + " instance.");

  private BoundAnalysis() {}

  static Analysis of(Results results, Optima optima) {
    List<Row> bounds =
        results.rows(Measurement.BOUND).stream()
            .filter(row -> row.isSolved() && Double.isNaN(optima.of(row)))
            .toList();
    Map<List<String>, List<Row>> instances = Rows.by(bounds, Rows::instanceKey);
    ToDoubleFunction<Row> distance = distanceFromTightest(bounds);
    Function<List<Row>, Long> wins =
        rows -> rows.stream().filter(row -> distance.applyAsDouble(row) < TIE).count();
    Table<?> table =
        Rows.groupTable(
                "bounds-summary",
                "Where no optimum is known: each LP bound's relative distance from the tightest."
                    + " The table optimality-gaps has the bounds.",
                bounds)
            .column("instances", rows -> Cell.of(rows.size()))
            .column(
                "mean_distance",
                rows -> Cell.share(rows.stream().mapToDouble(distance).average().orElseThrow()))
            .column("tightest", rows -> Cell.of(wins.apply(rows)));
    List<String> findings =
        Rows.by(bounds, Row::namedRelaxation).entrySet().stream()
            .max(Comparator.comparing(entry -> wins.apply(entry.getValue())))
            .stream()
            .map(
                leader ->
                    "The bound of "
                        + leader.getKey().label()
                        + " is most often the tightest: on "
                        + wins.apply(leader.getValue())
                        + " of "
                        + Words.count(instances.size(), "instance")
                        + " with no known optimum, ties included.")
            .toList();
    return new Analysis(SUBJECT, findings, List.of(), List.of(table), List.of());
  }

  /**
   * For each of these solved rows, the relative distance from the tightest bound of its instance.
   */
  static ToDoubleFunction<Row> distanceFromTightest(List<Row> bounds) {
    Map<List<String>, List<Row>> instances = Rows.by(bounds, Rows::instanceKey);
    return row -> {
      Row tightest =
          Collections.max(
              instances.getOrDefault(Rows.instanceKey(row), List.of(row)),
              Comparator.comparingDouble(
                  other -> other.get(Metric.SENSE) * other.get(Metric.BOUND)));
      return Gap.between(row.get(Metric.BOUND), tightest.get(Metric.BOUND));
    };
  }
}
