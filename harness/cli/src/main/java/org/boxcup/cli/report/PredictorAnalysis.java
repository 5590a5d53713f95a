package org.boxcup.cli.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.boxcup.cli.study.Measurement;
import org.boxcup.cli.study.Metric;
import org.boxcup.cli.study.Results;
import org.boxcup.cli.study.Row;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;
import org.boxcup.relax.Relaxation;

/** How well each predictor explains the measured gaps of the double McCormicks. */
final class PredictorAnalysis {
  private static final List<Metric> PREDICTORS =
      List.of(
          Metric.RADIAL_DISTANCE,
          Metric.MEAN_VERTICAL_GAP,
          Metric.EDGE_GAIN,
          Metric.NEIGHBOUR_GAIN);

  private static final Analysis.Subject SUBJECT =
      new Analysis.Subject(
          "Measured against predicted gaps",
          "How well do the volumes predict the size of the width gaps?",
          "R² is the share of the measured gaps' variance that a straight line through a predictor"
              + " explains; 1 is all of it.");

  /** The estimate is kept, because a table makes its cells anew for every format. */
  private record Line(
      String scenario,
      Metric predictor,
      List<Row> rows,
      Statistics.Fit fit,
      Statistics.Estimate rSquared) {
    static Line of(String scenario, Metric predictor, List<Row> rows) {
      return new Line(
          scenario,
          predictor,
          rows,
          Statistics.fit(values(rows, predictor), values(rows, Metric.GAP)),
          estimateRSquared(predictor, rows));
    }

    /** A fixed sweep is no sample, and has no interval. */
    Cell limit(ToDoubleFunction<Statistics.Estimate> end) {
      return rows.get(0).has(Metric.WORST_CASE_A)
          ? Cell.blank()
          : Cell.of(end.applyAsDouble(rSquared), 3);
    }

    String predictorName() {
      return predictor.column().replace('_', ' ');
    }
  }

  private PredictorAnalysis() {}

  static Analysis of(Results results) {
    // The hull's gap is zero by definition, and no volume speaks of what linking or a cut gains.
    List<Row> rows =
        results.rows(Measurement.WIDTH).stream()
            .filter(
                row ->
                    row.has(Metric.GAP)
                        && !row.namedRelaxation().is(Relaxation.HULL)
                        && !(row.get(Metric.CUTS) > 0)
                        && row.relaxation() != Relaxation.LINKED
                        && row.relaxation() != Relaxation.RLT
                        && row.relaxation() != Relaxation.ENVELOPE)
            .toList();
    List<Line> lines = new ArrayList<>();

    Rows.by(rows, Row::scenario)
        .forEach(
            (scenario, own) ->
                PREDICTORS.stream()
                    .filter(predictor -> own.stream().allMatch(row -> row.has(predictor)))
                    .forEach(predictor -> lines.add(Line.of(scenario, predictor, own))));
    Table<Line> table =
        new Table<>(
                "fit",
                "Least-squares fit of the measured gap to each predictor, over instances and"
                    + " relaxations, with the 95% confidence interval of R² over the instances.",
                lines)
            .column("scenario", line -> Cell.of(line.scenario()))
            .column("predictor", line -> Cell.of(line.predictor().column()))
            .column("points", line -> Cell.of(line.fit().points()))
            .column("slope", line -> Cell.of(line.fit().slope(), 3))
            .column("intercept", line -> Cell.of(line.fit().intercept(), 3))
            .column("r_squared", line -> Cell.of(line.fit().rSquared(), 3))
            .column("rank_correlation", line -> Cell.of(line.fit().rankCorrelation(), 3))
            .column("r_squared_low", line -> line.limit(Statistics.Estimate::low))
            .column("r_squared_high", line -> line.limit(Statistics.Estimate::high));
    return new Analysis(
        SUBJECT,
        findings(lines),
        shown(lines).map(PredictorAnalysis::figure).toList(),
        List.of(table),
        List.of());
  }

  /** The table has every fit. A reader needs to see the best predictor of each scenario. */
  private static Stream<Line> shown(List<Line> lines) {
    return lines.stream()
        .collect(
            Collectors.toMap(
                Line::scenario,
                line -> line,
                (first, next) -> next.fit().rSquared() > first.fit().rSquared() ? next : first,
                LinkedHashMap::new))
        .values()
        .stream();
  }

  /**
   * The instance is the unit, since its relaxations share their directions. Fisher's transformation
   * keeps the interval below 1.
   */
  private static Statistics.Estimate estimateRSquared(Metric predictor, List<Row> rows) {
    return Statistics.jackknife(
            List.copyOf(Rows.by(rows, Row::instance).values()),
            instances -> {
              List<Row> some = instances.stream().flatMap(List::stream).toList();
              return FastMath.atanh(
                  Math.sqrt(
                      Statistics.fit(values(some, predictor), values(some, Metric.GAP))
                          .rSquared()));
            })
        .map(z -> Math.pow(StrictMath.tanh(Math.max(0, z)), 2));
  }

  private static List<String> findings(List<Line> lines) {
    List<Map.Entry<String, Double>> ranked =
        lines.stream()
            .filter(line -> !Double.isNaN(line.fit().rSquared()))
            .collect(
                Collectors.groupingBy(
                    Line::predictorName,
                    TreeMap::new,
                    Collectors.averagingDouble(line -> line.fit().rSquared())))
            .entrySet()
            .stream()
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .toList();
    Function<Double, String> twoDecimals = value -> String.format(Locale.ROOT, "%.2f", value);
    return ranked.size() < 2
        ? List.of()
        : List.of(
            "The "
                + ranked.get(0).getKey()
                + " predicts "
                + (ranked.size() == 2 ? "better" : "best")
                + ": its mean R² over the scenarios is "
                + twoDecimals.apply(ranked.get(0).getValue())
                + ", against "
                + Words.list(
                    ranked.stream()
                        .skip(1)
                        .map(
                            entry ->
                                twoDecimals.apply(entry.getValue()) + " for the " + entry.getKey()))
                + ".");
  }

  private static double[] values(List<Row> rows, Metric metric) {
    return rows.stream().mapToDouble(row -> row.get(metric)).toArray();
  }

  private static Figure figure(Line line) {
    List<Figure.Series> series = new ArrayList<>();
    Rows.by(line.rows(), Row::namedRelaxation)
        .forEach(
            (relaxation, rows) ->
                series.add(
                    Figure.Series.of(
                        relaxation,
                        Figure.Style.POINTS,
                        rows.stream()
                            .map(
                                row ->
                                    new Figure.Mark(row.get(line.predictor()), row.get(Metric.GAP)))
                            .toList())));
    Statistics.Fit fit = line.fit();
    String verdict = "too few distinct points for a fit";
    if (!Double.isNaN(fit.slope())) {
      double[] x = values(line.rows(), line.predictor());
      series.add(
          new Figure.Series(
              "fit",
              Palette.DARK_GREY,
              Figure.Style.DASHED,
              DoubleStream.of(
                      Arrays.stream(x).min().orElseThrow(), Arrays.stream(x).max().orElseThrow())
                  .mapToObj(end -> new Figure.Mark(end, fit.intercept() + fit.slope() * end))
                  .toList()));
      verdict = "slope " + Cell.round(fit.slope(), 3) + ", R² " + Cell.round(fit.rSquared(), 2);
    }
    return new Figure(
        line.predictorName() + "-" + line.scenario(),
        "Gap against " + line.predictorName() + ": " + line.scenario(),
        "One point for each instance of " + line.scenario() + " and relaxation; " + verdict + ".",
        Figure.Axes.of(
            "predicted: " + line.predictorName(), "measured width gap", Figure.Scale.LINEAR),
        series);
  }
}
