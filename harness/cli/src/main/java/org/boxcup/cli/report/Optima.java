package org.boxcup.cli.report;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.boxcup.cli.study.CrossCheck;
import org.boxcup.cli.study.KnownOptima;
import org.boxcup.cli.study.Measurement;
import org.boxcup.cli.study.Metric;
import org.boxcup.cli.study.Results;
import org.boxcup.cli.study.Row;
import org.boxcup.search.GlobalSolver;

/** The optimum of each instance: proved by the study, or else known from its file of optima. */
final class Optima {
  private final Map<List<String>, Double> proved = new HashMap<>();
  private final KnownOptima known;

  Optima(Results results, KnownOptima known) {
    this.known = known;
    Rows.by(
            results.rows(Measurement.EFFORT).stream()
                .filter(row -> row.isSolved() && known.of(row).isEmpty())
                .toList(),
            Rows::instanceKey)
        .forEach((instance, rows) -> best(rows).ifPresent(value -> proved.put(instance, value)));
    results.rows(Measurement.OPTIMUM).stream()
        .filter(Row::isSolved)
        .forEach(row -> proved.put(Rows.instanceKey(row), row.get(Metric.OBJECTIVE)));
  }

  /** The value of the best verified point, where none gains by missing a row. */
  static Optional<Double> best(List<Row> rows) {
    return rows.stream()
        .filter(CrossCheck::hasVerifiedPoint)
        .min(
            Comparator.comparingDouble(
                row -> row.get(Metric.SENSE) * CrossCheck.safeObjective(row)))
        .map(row -> row.get(Metric.OBJECTIVE));
  }

  /** NaN if there is none. */
  double of(Row row) {
    return proved.getOrDefault(
        Rows.instanceKey(row), known.of(row).map(KnownOptima.Optimum::value).orElse(Double.NaN));
  }

  /** How far from it a bound may be and still count as equal. */
  double slack(Row row) {
    return known
        .of(row)
        .orElse(new KnownOptima.Optimum(of(row), GlobalSolver.DEFAULT_RELATIVE_GAP))
        .slack();
  }
}
