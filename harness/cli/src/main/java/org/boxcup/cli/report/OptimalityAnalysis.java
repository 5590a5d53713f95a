package org.boxcup.cli.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.boxcup.cli.study.Measurement;
import org.boxcup.cli.study.Metric;
import org.boxcup.cli.study.NamedRelaxation;
import org.boxcup.cli.study.Results;
import org.boxcup.cli.study.Row;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;
import org.boxcup.internal.numerics.Gap;
import org.boxcup.relax.Relaxation;

/** How far each LP bound is from the proven optimum of the instance's own objective. */
final class OptimalityAnalysis {
  /** A relative gap below this is closed. */
  private static final double CLOSED = 1e-7;

  private static final Analysis.Subject SUBJECT =
      new Analysis.Subject(
          "Bounds against the optimum",
          "How close does each relaxation's bound come to the optimum?",
          "The gap is the distance from the LP bound to the optimum of the instance's own"
              + " objective.");

  private static final Analysis.Subject WITHOUT_OPTIMA =
      new Analysis.Subject(
          "Bounds and solves",
          "What did each job find?",
          "No instance has both an LP bound and a known optimum, so there is no gap to measure.");

  private final Optima optima;

  private OptimalityAnalysis(Optima optima) {
    this.optima = optima;
  }

  static Analysis of(Results results, Optima optima) {
    List<Row> solves = results.rows(Measurement.OPTIMUM);
    List<Row> bounds = results.rows(Measurement.BOUND);
    OptimalityAnalysis analysis = new OptimalityAnalysis(optima);
    List<Row> compared =
        bounds.stream()
            .filter(row -> !row.isWrong() && !Double.isNaN(analysis.relativeGap(row)))
            .toList();
    Table<Row> optimaTable =
        Rows.table(
            "optima", "The global solves: the best objective found and the bound on it.", solves);
    Rows.addMetrics(optimaTable, 8, Metric.OBJECTIVE, Metric.BOUND)
        .column("status", row -> Cell.of(row.status()))
        .column("proof", row -> Cell.of(row.proof()));
    return new Analysis(
        compared.isEmpty() ? WITHOUT_OPTIMA : SUBJECT,
        analysis.findings(compared),
        List.of(),
        List.of(analysis.summary(compared)),
        List.of(analysis.gaps(bounds), optimaTable));
  }

  private double optimum(Row bound) {
    return optima.of(bound);
  }

  private double gap(Row bound) {
    return Math.abs(optimum(bound) - bound.get(Metric.BOUND));
  }

  private double relativeGap(Row bound) {
    return Gap.between(bound.get(Metric.BOUND), optimum(bound));
  }

  private double meanRelativeGap(List<Row> bounds) {
    return bounds.stream().mapToDouble(this::relativeGap).average().orElseThrow();
  }

  private List<String> findings(List<Row> compared) {
    if (compared.isEmpty()) {
      return List.of();
    }
    List<Boolean> bestLost = new ArrayList<>();
    for (List<Row> instance : Rows.by(compared, Rows::instanceKey).values()) {
      Map<NamedRelaxation, Row> bounds =
          instance.stream().collect(Collectors.toMap(Row::namedRelaxation, row -> row));
      Row best = bounds.get(NamedRelaxation.of(Relaxation.BEST));
      Row worst = bounds.get(NamedRelaxation.of(Relaxation.WORST));
      if (best != null && worst != null) {
        bestLost.add(Rows.compareBounds(best, worst) < 0);
      }
    }
    List<List<Row>> ranked =
        Rows.by(compared, Row::namedRelaxation).values().stream()
            .sorted(Comparator.comparingDouble(this::meanRelativeGap))
            .toList();
    List<Row> last = ranked.get(ranked.size() - 1);
    return List.of(
        "The bound of "
            + ranked.get(0).get(0).namedRelaxation().label()
            + " comes closest, with a mean gap of "
            + Words.percent(meanRelativeGap(ranked.get(0)))
            + (ranked.size() == 1
                ? "."
                : "; that of "
                    + last.get(0).namedRelaxation().label()
                    + " is furthest, with "
                    + Words.percent(meanRelativeGap(last))
                    + ".")
            + (bestLost.isEmpty()
                ? ""
                : " The bound of best is weaker than that of worst on "
                    + Collections.frequency(bestLost, true)
                    + " of "
                    + Words.count(bestLost.size(), "instance")
                    + "."));
  }

  private Table<?> summary(List<Row> compared) {
    return Rows.groupTable(
            "optimality-summary",
            "Distance from the LP bound to the optimum, relative to the larger of the two (so above"
                + " 100% if their signs differ), and how often it is zero.",
            compared)
        .column("instances", rows -> Cell.of(rows.size()))
        .column("mean_gap", rows -> Cell.share(meanRelativeGap(rows)))
        .column(
            "greatest_gap",
            rows -> Cell.share(rows.stream().mapToDouble(this::relativeGap).max().orElseThrow()))
        .column(
            "closed",
            rows -> Cell.of(rows.stream().filter(row -> relativeGap(row) < CLOSED).count()));
  }

  private Table<?> gaps(List<Row> bounds) {
    return Rows.addMetrics(
            Rows.table(
                "optimality-gaps",
                "Each LP bound, beside the optimum where that is known.",
                bounds),
            8,
            Metric.BOUND)
        .column("optimum", row -> Cell.of(optimum(row), 8))
        .column("gap", row -> Cell.of(gap(row), 4))
        .column("relative_gap", row -> Cell.share(relativeGap(row)))
        .column("status", row -> Cell.of(row.status()));
  }
}
