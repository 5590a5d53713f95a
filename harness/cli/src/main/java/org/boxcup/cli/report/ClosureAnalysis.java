package org.boxcup.cli.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.boxcup.cli.study.Measurement;
import org.boxcup.cli.study.Metric;
import org.boxcup.cli.study.NamedRelaxation;
import org.boxcup.cli.study.Results;
import org.boxcup.cli.study.Row;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;
import org.boxcup.relax.Relaxation;

/** How much of the gap that a model has as written each relaxation closes. */
final class ClosureAnalysis {
  private static final Analysis.Subject SUBJECT =
      new Analysis.Subject(
          "Gap closed",
          "How much of the gap between a model's bound as written and its optimum does each"
              + " relaxation close?",
          "0% is the bound of the products as written on the bounds as given, and 100% is the"
              + " optimum.");

  private static final double SECONDS_SHIFT = 0.01;

  /**
   * The share that one bound closes, from −1 to 1: one much weaker bound must not decide a mean.
   */
  private record Closure(Row row, double share) {}

  private record Field(boolean tightened, NamedRelaxation relaxation, List<Closure> closures) {
    double mean() {
      return closures.stream().mapToDouble(Closure::share).average().orElseThrow();
    }

    double[] shares() {
      return closures.stream().mapToDouble(Closure::share).sorted().toArray();
    }
  }

  private ClosureAnalysis() {}

  static Analysis of(Results results, Optima optima) {
    List<Row> bounds = results.rows(Measurement.BOUND);
    // Scenarios on the same files give them the same names, which ties a tightened model to itself.
    Map<String, Row> baselines = new LinkedHashMap<>();
    bounds.stream()
        .filter(
            row ->
                row.isSolved()
                    && row.namedRelaxation().is(Relaxation.AS_WRITTEN)
                    && !Rows.isTightened(row)
                    && Math.abs(optima.of(row) - row.get(Metric.BOUND)) > optima.slack(row))
        .forEach(row -> baselines.putIfAbsent(row.instance(), row));
    List<Field> fields =
        Rows.by(
                bounds.stream().filter(row -> baselines.containsKey(row.instance())).toList(),
                row -> Map.entry(Rows.isTightened(row), row.namedRelaxation()))
            .entrySet()
            .stream()
            .filter(
                entry ->
                    entry.getKey().getKey() || !entry.getKey().getValue().is(Relaxation.AS_WRITTEN))
            .map(
                entry ->
                    new Field(
                        entry.getKey().getKey(),
                        entry.getKey().getValue(),
                        entry.getValue().stream()
                            .map(
                                row ->
                                    closure(
                                        row,
                                        Objects.requireNonNull(baselines.get(row.instance())),
                                        optima))
                            .toList()))
            .toList();
    Table<Closure> details =
        new Table<>(
                "closure",
                "The share of each model's gap that each relaxation closes.",
                fields.stream().flatMap(field -> field.closures().stream()).toList())
            .column("instance", closure -> Cell.of(closure.row().instance()))
            .column("bounds", closure -> Cell.of(Words.bounds(Rows.isTightened(closure.row()))))
            .column("relaxation", closure -> Cell.of(closure.row().namedRelaxation()))
            .column("closed", closure -> Cell.share(closure.share()))
            .column("status", closure -> Cell.of(closure.row().status()));
    return new Analysis(
        SUBJECT,
        Stream.concat(
                findings(fields, baselines.size()).stream(),
                onLongProducts(bounds, fields).stream())
            .toList(),
        Stream.of(false, true).map(tightened -> profile(fields, tightened)).toList(),
        List.of(summary(fields)),
        List.of(details));
  }

  private static Closure closure(Row row, Row baseline, Optima optima) {
    double start = baseline.get(Metric.BOUND);
    double share = (row.get(Metric.BOUND) - start) / (optima.of(baseline) - start);
    return new Closure(
        row, row.isSolved() ? Math.max(-1, Math.min(1, Math.rint(share * 1e6) / 1e6)) + 0.0 : 0);
  }

  private static List<String> findings(List<Field> fields, int models) {
    List<String> leaders = new ArrayList<>();
    for (boolean tightened : List.of(false, true)) {
      fields.stream()
          .filter(field -> field.tightened() == tightened)
          .max(Comparator.comparingDouble(Field::mean))
          .ifPresent(
              leader ->
                  leaders.add(
                      (tightened ? "after tightening " : "on the bounds as given ")
                          + leader.relaxation().label()
                          + (leaders.isEmpty() ? " closes most, " : " does, ")
                          + Words.percent(leader.mean())));
    }
    return leaders.isEmpty()
        ? List.of()
        : List.of(
            "On average over "
                + Words.count(models, "model")
                + " with a gap, "
                + String.join(", and ", leaders)
                + "."
                + fields.stream()
                    .filter(field -> !field.tightened() && field.relaxation().is(Relaxation.BEST))
                    .map(
                        field ->
                            " Regrouping by volume alone closes "
                                + Words.percent(field.mean())
                                + ".")
                    .collect(Collectors.joining()));
  }

  /**
   * Only a product of three or more factors can be regrouped, so the means are given for those
   * models alone too.
   */
  private static Optional<String> onLongProducts(List<Row> bounds, List<Field> fields) {
    Map<String, Boolean> hasOne =
        bounds.stream()
            .filter(row -> row.has(Metric.LONG_PRODUCTS))
            .collect(
                Collectors.toMap(
                    Row::instance, row -> row.get(Metric.LONG_PRODUCTS) > 0, Boolean::logicalOr));
    List<Field> regrouped =
        fields.stream()
            .filter(
                field ->
                    !field.tightened()
                        && (field.relaxation().is(Relaxation.BEST)
                            || field.relaxation().is(Relaxation.TUNED)))
            .map(
                field ->
                    new Field(
                        false,
                        field.relaxation(),
                        field.closures().stream()
                            .filter(closure -> hasOne.getOrDefault(closure.row().instance(), false))
                            .toList()))
            .filter(field -> !field.closures().isEmpty())
            .toList();
    if (regrouped.isEmpty() || !hasOne.containsValue(false)) {
      return Optional.empty();
    }
    return Optional.of(
        "A product of three or more factors with finite bounds is in "
            + Collections.frequency(hasOne.values(), true)
            + " of "
            + Words.count(hasOne.size(), "model")
            + ". On the "
            + regrouped.get(0).closures().size()
            + " of those with a gap, "
            + regrouped.stream()
                .map(field -> field.relaxation().label() + " closes " + Words.percent(field.mean()))
                .collect(Collectors.joining(" and "))
            + ".");
  }

  private static Table<?> summary(List<Field> fields) {
    return new Table<>(
            "closure-summary",
            "The share of the gap closed, and the shifted geometric mean of the time, tightening"
                + " included. An LP without a bound closes nothing, and a loss counts as at most"
                + " −100%.",
            fields)
        .column("bounds", field -> Cell.of(Words.bounds(field.tightened())))
        .column("relaxation", field -> Cell.of(field.relaxation()))
        .column("models", field -> Cell.of(field.closures().size()))
        .column("mean", field -> Cell.share(field.mean()))
        .column("median", field -> Cell.share(StatUtils.percentile(field.shares(), 50)))
        .column(
            "gains",
            field -> Cell.of(DoubleStream.of(field.shares()).filter(share -> share > 0).count()))
        .column(
            "losses",
            field -> Cell.of(DoubleStream.of(field.shares()).filter(share -> share < 0).count()))
        .column(
            "seconds",
            field ->
                Cell.of(
                    Statistics.shiftedGeometricMean(
                        field.closures().stream()
                            .map(Closure::row)
                            .mapToDouble(
                                row ->
                                    Rows.sum(List.of(row), Metric.SECONDS)
                                        + Rows.sum(List.of(row), Metric.TIGHTEN_SECONDS)),
                        SECONDS_SHIFT),
                    2));
  }

  private static Figure profile(List<Field> fields, boolean tightened) {
    return new Figure(
        "closure-" + Words.bounds(tightened),
        "Gap closed, bounds " + Words.bounds(tightened),
        "Share of the models on which a relaxation closes more than a given part of the gap. Higher"
            + " is better.",
        Figure.Axes.of("gap closed (%)", "share of models", Figure.Scale.LINEAR),
        fields.stream()
            .filter(field -> field.tightened() == tightened)
            .map(
                field ->
                    Figure.Series.of(
                        field.relaxation(), Figure.Style.STEPS, staircase(field.shares())))
            .toList());
  }

  private static List<Figure.Mark> staircase(double[] shares) {
    return DoubleStream.concat(
            DoubleStream.of(0, 1), DoubleStream.of(shares).filter(share -> share > 0))
        .sorted()
        .distinct()
        .mapToObj(
            level ->
                new Figure.Mark(
                    100 * level,
                    (double)
                            DoubleStream.of(shares)
                                .filter(share -> share > level || share == 1)
                                .count()
                        / shares.length))
        .toList();
  }
}
