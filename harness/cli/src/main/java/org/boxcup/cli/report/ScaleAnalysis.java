package org.boxcup.cli.report;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.boxcup.cli.study.Measurement;
import org.boxcup.cli.study.Metric;
import org.boxcup.cli.study.NamedRelaxation;
import org.boxcup.cli.study.Results;
import org.boxcup.cli.study.Row;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;
import org.boxcup.relax.Relaxation;

/**
 * The distance of each bound from the hull's, beside its prediction, over programs of very
 * different sizes.
 */
final class ScaleAnalysis {
  private static final Analysis.Subject SUBJECT =
      new Analysis.Subject(
          "Bounds as programs grow",
          "Do the volumes still predict the distance between bounds as programs grow?",
          "The loss is how much weaker a bound is than the hull's. Its prediction adds up each"
              + " term's excess volume over its box, halved and times its coefficient.");

  /** The largest program must be this many times the smallest for size to be the subject. */
  private static final double SPREAD = 100;

  /** Sums over the instances of one scenario. */
  private record Entry(
      Row first,
      int instances,
      double terms,
      double hull,
      double loss,
      double predicted,
      double seconds) {
    double ratio() {
      return predicted > 0 ? loss / predicted : Double.NaN;
    }
  }

  private ScaleAnalysis() {}

  static Analysis of(Results results) {
    List<Row> bounds =
        results.rows(Measurement.BOUND).stream()
            .filter(
                row -> row.isSolved() && row.has(Metric.PREDICTED_GAP) && !Rows.isTightened(row))
            .toList();
    Map<List<String>, Row> hulls =
        bounds.stream()
            .filter(row -> row.namedRelaxation().is(Relaxation.HULL))
            .collect(Collectors.toMap(Rows::instanceKey, row -> row));
    List<Entry> all =
        Rows.byScenarioAndRelaxation(
                bounds.stream().filter(row -> hulls.containsKey(Rows.instanceKey(row))).toList())
            .stream()
            .map(rows -> entry(rows, hulls))
            .toList();
    DoubleSummaryStatistics sizes = all.stream().mapToDouble(Entry::terms).summaryStatistics();
    List<Entry> entries = sizes.getMax() >= SPREAD * sizes.getMin() ? all : List.of();
    Table<Entry> table =
        new Table<>(
                "scale",
                "Each bound's loss as a share of the hull's bound, measured and predicted. A"
                    + " negative loss is a gain, which no volume predicts.",
                entries)
            .column("terms", entry -> Cell.of(Math.round(entry.terms())))
            .column("relaxation", entry -> Cell.of(entry.first().namedRelaxation()))
            .column("instances", entry -> Cell.of(entry.instances()))
            .column("loss", entry -> Cell.share(entry.loss() / entry.hull()))
            .column("predicted", entry -> Cell.share(entry.predicted() / entry.hull()))
            .column("ratio", entry -> Cell.of(entry.ratio(), 3))
            .column("seconds", entry -> Cell.of(entry.seconds(), 2));
    List<Entry> predicted =
        entries.stream()
            .filter(entry -> !Double.isNaN(entry.ratio()))
            .sorted(Comparator.comparingDouble(Entry::terms))
            .toList();
    Map<NamedRelaxation, List<Entry>> lines =
        predicted.stream()
            .collect(
                Collectors.groupingBy(
                    entry -> entry.first().namedRelaxation(),
                    () ->
                        new TreeMap<>(
                            Comparator.comparing(NamedRelaxation::base)
                                .thenComparing(NamedRelaxation::label)),
                    Collectors.toList()));
    Figure figure =
        new Figure(
            "scale",
            "Measured over predicted loss",
            "A level line means that the prediction scales with the program; 1 would mean that it"
                + " is exact.",
            Figure.Axes.of("terms (logarithmic)", "measured / predicted", Figure.Scale.LOGARITHMIC),
            lines.entrySet().stream()
                .map(
                    line ->
                        Figure.Series.of(
                            line.getKey(),
                            Figure.Style.LINE,
                            line.getValue().stream()
                                .map(entry -> new Figure.Mark(entry.terms(), entry.ratio()))
                                .toList()))
                .toList());
    List<String> findings =
        lines.isEmpty()
            ? List.of()
            : List.of(
                "From "
                    + Words.count(sizes.getMin(), "term")
                    + " to "
                    + Words.count(sizes.getMax(), "term")
                    + ", the measured loss is "
                    + Words.list(
                        lines.entrySet().stream()
                            .map(
                                line ->
                                    range(line.getValue())
                                        + " times the prediction for "
                                        + line.getKey().label())
                            .limit(1))
                    + (lines.size() > 1
                        ? ", and " + range(predicted) + " times over all groupings."
                        : "."));
    return new Analysis(SUBJECT, findings, List.of(figure), List.of(table), List.of());
  }

  private static String range(List<Entry> entries) {
    DoubleSummaryStatistics ratios = entries.stream().mapToDouble(Entry::ratio).summaryStatistics();
    return Cell.round(ratios.getMin(), 2) + " to " + Cell.round(ratios.getMax(), 2);
  }

  private static Entry entry(List<Row> rows, Map<List<String>, Row> hulls) {
    ToDoubleFunction<Row> hull =
        row -> Objects.requireNonNull(hulls.get(Rows.instanceKey(row))).get(Metric.BOUND);
    return new Entry(
        rows.get(0),
        rows.size(),
        Rows.sum(rows, Metric.TERMS) / rows.size(),
        rows.stream().mapToDouble(hull).map(Math::abs).sum(),
        rows.stream()
            .mapToDouble(
                row -> row.get(Metric.SENSE) * (hull.applyAsDouble(row) - row.get(Metric.BOUND)))
            .sum(),
        Rows.sum(rows, Metric.PREDICTED_GAP),
        Rows.sum(rows, Metric.SECONDS) / rows.size());
  }
}
