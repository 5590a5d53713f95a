package org.boxcup.cli.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.boxcup.cli.study.Measurement;
import org.boxcup.cli.study.Metric;
import org.boxcup.cli.study.Results;
import org.boxcup.cli.study.Row;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;
import org.boxcup.relax.Relaxation;

/**
 * Products of two factors in [0, 1] and one in [a, b], where the order of grouping matters most.
 */
final class WorstCaseAnalysis {
  private static final double NORMAL_QUANTILE = 1.96;
  private static final int CURVE_STEPS = 60;

  private static final Analysis.Subject SUBJECT =
      new Analysis.Subject(
          "The worst case",
          "On which box does a wrong grouping cost most?",
          "Two factors lie in [0, 1] and the third in [a, b]. The gap is the width beyond the"
              + " hull's.");

  private WorstCaseAnalysis() {}

  static Analysis of(Results results) {
    List<Row> widths = results.rows(Measurement.WIDTH);
    List<Row> rows =
        widths.stream()
            .filter(
                row ->
                    row.has(Metric.WORST_CASE_A)
                        && row.has(Metric.GAP)
                        && !row.namedRelaxation().is(Relaxation.HULL))
            .toList();
    List<String> findings = new ArrayList<>();
    List<Figure> figures = new ArrayList<>();
    Rows.by(rows, Row::scenario)
        .forEach(
            (scenario, own) -> {
              Row peak =
                  Collections.max(own, Comparator.comparingDouble(row -> row.get(Metric.GAP)));
              findings.add(
                  "In "
                      + scenario
                      + ", the width gap is greatest at a = "
                      + Cell.round(peak.get(Metric.WORST_CASE_A), 3)
                      + ", where it is "
                      + Cell.round(peak.get(Metric.GAP), 3)
                      + "; the volume difference is greatest at a = b/3 = "
                      + Cell.round(peak.get(Metric.WORST_CASE_B) / 3, 3)
                      + ".");
              figures.add(curve(scenario, own));
            });
    if (widths.stream().anyMatch(Row::isSolved)) {
      figures.add(volumeDifference());
    }
    Table<Row> table =
        Rows.table(
                "worst-case",
                "The width gap as a grows, beside the volume difference a(b-a)^2/(8b) of a wrongly"
                    + " grouped term.",
                rows)
            .column("a", row -> Cell.of(row.get(Metric.WORST_CASE_A), 4))
            .column("b", row -> Cell.of(row.get(Metric.WORST_CASE_B), 4));
    Rows.addMetrics(table, 4, Metric.GAP, Metric.GAP_STD_ERROR)
        .column(
            "volume_difference",
            row ->
                Cell.of(difference(row.get(Metric.WORST_CASE_A), row.get(Metric.WORST_CASE_B)), 4));
    return new Analysis(SUBJECT, findings, figures, List.of(), List.of(table));
  }

  /** Speakman and Lee's corollary for [0, 1] × [0, 1] × [a, b]. */
  private static double difference(double a, double b) {
    return a * (b - a) * (b - a) / (8 * b);
  }

  private static List<Figure.Mark> differenceCurve(double b) {
    return IntStream.rangeClosed(0, CURVE_STEPS)
        .mapToDouble(step -> b * step / CURVE_STEPS)
        .mapToObj(a -> new Figure.Mark(a, difference(a, b)))
        .toList();
  }

  private static Figure curve(String scenario, List<Row> rows) {
    List<Figure.Series> series = new ArrayList<>();
    Rows.by(rows, Row::namedRelaxation)
        .forEach(
            (relaxation, own) ->
                series.add(
                    Figure.Series.of(
                        relaxation,
                        Figure.Style.POINTS,
                        own.stream()
                            .map(
                                row ->
                                    new Figure.Mark(
                                        row.get(Metric.WORST_CASE_A),
                                        row.get(Metric.GAP),
                                        NORMAL_QUANTILE * row.get(Metric.GAP_STD_ERROR)))
                            .toList())));
    series.add(
        new Figure.Series(
            "volume",
            Palette.DARK_GREY,
            Figure.Style.REFERENCE,
            differenceCurve(rows.get(0).get(Metric.WORST_CASE_B))));
    return new Figure(
        "curve-" + scenario,
        "The worst-case curve: " + scenario,
        "Measured width gaps with 95% confidence intervals over the directions (left axis), and one"
            + " term's volume difference (right axis).",
        new Figure.Axes(
            "lower bound a of the wide variable",
            "measured width gap",
            "a(b − a)² / (8b)",
            Figure.Scale.LINEAR,
            List.of()),
        series);
  }

  private static Figure volumeDifference() {
    List<Figure.Series> series = new ArrayList<>();
    List<Figure.Mark> peaks = new ArrayList<>();
    for (Palette shade :
        List.of(Palette.DARK_GREY, Palette.GREY, Palette.LIGHT_GREY, Palette.PALE_GREY)) {
      int b = 30 - 6 * series.size();
      series.add(new Figure.Series("b3 = " + b, shade, Figure.Style.LINE, differenceCurve(b)));
      peaks.add(new Figure.Mark(b / 3.0, difference(b / 3.0, b)));
    }
    series.add(new Figure.Series("a3 = b3/3", Palette.DARK_GREY, Figure.Style.POINTS, peaks));
    return new Figure(
        "volume-difference",
        "Volume difference over (a3, b3)",
        "What a wrong grouping adds to the volume on [0, 1] × [0, 1] × [a3, b3], by Speakman and"
            + " Lee's formula. Each curve peaks at a3 = b3/3.",
        Figure.Axes.of("a3", "volume difference", Figure.Scale.LINEAR),
        series);
  }
}
