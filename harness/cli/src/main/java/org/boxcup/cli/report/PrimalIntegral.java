package org.boxcup.cli.report;

import java.util.ArrayList;
import java.util.List;
import org.boxcup.cli.competitor.Answer;
import org.boxcup.cli.study.Metric;
import org.boxcup.cli.study.Row;
import org.boxcup.internal.numerics.Gap;

/**
 * Berthold's primal integral, divided by the time limit: the mean over time of the best point's gap
 * to the best value known.
 */
final class PrimalIntegral {
  private PrimalIntegral() {}

  /**
   * NaN if no point of the instance is known. A point that the log omits counts from the end of the
   * run.
   *
   * @param rivals all rows of its instance
   */
  static double of(Row row, List<Row> rivals, double knownOptimum) {
    double horizon =
        row.has(Metric.TIME_LIMIT)
            ? row.get(Metric.TIME_LIMIT)
            : rivals.stream()
                .filter(other -> other.has(Metric.SECONDS))
                .mapToDouble(other -> other.get(Metric.SECONDS))
                .max()
                .orElse(Double.NaN);
    double best =
        Double.isNaN(knownOptimum) ? Optima.best(rivals).orElse(Double.NaN) : knownOptimum;
    if (Double.isNaN(best)) {
      return Double.NaN;
    }
    if (!row.has(Metric.OBJECTIVE) || row.isWrong()) {
      return 1;
    }
    // A solver's clock starts after its process does, and the time between counts as having no
    // point.
    double delay =
        row.has(Metric.SOLVER_SECONDS)
            ? Math.max(0, row.get(Metric.SECONDS) - row.get(Metric.SOLVER_SECONDS))
            : 0;
    double area = 0;
    double time = 0;
    double gap = 1;
    List<Answer.Improvement> steps = new ArrayList<>(row.improvements());
    steps.add(new Answer.Improvement(row.get(Metric.SECONDS) - delay, row.get(Metric.OBJECTIVE)));
    for (Answer.Improvement step : steps) {
      double found = Math.max(time, Math.min(horizon, delay + step.seconds()));
      area += gap * (found - time);
      time = found;
      gap = Math.min(1, Gap.between(step.objective(), best));
    }
    return (area + gap * (horizon - time)) / horizon;
  }
}
