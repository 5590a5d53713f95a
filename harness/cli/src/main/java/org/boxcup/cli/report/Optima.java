package org.boxcup.cli.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    results.rows(Measurement.EFFORT).stream()
        .filter(
            row -> row.isSolved() && CrossCheck.hasVerifiedPoint(row) && known.of(row).isEmpty())
        .forEach(
            row ->
                proved.merge(
                    Rows.instanceKey(row),
                    row.get(Metric.OBJECTIVE),
                    row.get(Metric.SENSE) > 0 ? Math::min : Math::max));
    results.rows(Measurement.OPTIMUM).stream()
        .filter(Row::isSolved)
        .forEach(row -> proved.put(Rows.instanceKey(row), row.get(Metric.OBJECTIVE)));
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
