package org.boxcup.cli.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.boxcup.cli.study.Description;
import org.boxcup.cli.study.Measurement;
import org.boxcup.cli.study.Metric;
import org.boxcup.cli.study.Results;
import org.boxcup.cli.study.Row;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;
import org.boxcup.internal.numerics.Gap;

/** Each measurement against each key that a scenario's or a competitor's grid varies. */
final class GridAnalysis {
  private static final Analysis.Subject SUBJECT =
      new Analysis.Subject(
          "Grids",
          "How does each measurement change with the settings that vary?",
          "Each point is a mean over the instances, and over the other keys of its grid, with a 95%"
              + " confidence interval over the instances.");

  /** An axis is logarithmic if its values span this factor. */
  private static final double WIDE_SPAN = 8;

  /**
   * One key of one grid. {@code values} gives its value for each name of a scenario or a
   * competitor.
   */
  private record Axis(
      Description.Subject subject, String family, String key, Map<String, String> values) {
    Optional<String> valueOf(Row row) {
      return Optional.ofNullable(
          values.get(
              subject == Description.Subject.SCENARIO
                  ? row.scenario()
                  : row.job().variant().competitor()));
    }

    String label() {
      return subject == Description.Subject.COMPETITOR
          ? key.substring(Description.OPTION.length())
          : key;
    }
  }

  /** What is plotted for a measurement. {@code mean} averages the rows' values. */
  private record Quantity(
      String name, String unit, ToDoubleFunction<Row> value, ToDoubleFunction<DoubleStream> mean) {}

  private record Point(
      Axis axis,
      Measurement measurement,
      String value,
      String series,
      Palette colour,
      int instances,
      Statistics.Estimate estimate) {}

  private GridAnalysis() {}

  static Analysis of(Results results, Optima optima) {
    List<Point> all = new ArrayList<>();
    List<Figure> figures = new ArrayList<>();
    for (Axis axis : axes(results.descriptions())) {
      for (Measurement measurement :
          List.of(Measurement.WIDTH, Measurement.BOUND, Measurement.EFFORT)) {
        List<Row> rows =
            results.rows(measurement).stream()
                .filter(row -> axis.valueOf(row).isPresent())
                .toList();
        Quantity quantity = quantity(measurement, rows, optima);
        List<Point> points = points(axis, rows, quantity);
        if (!points.isEmpty()) {
          all.addAll(points);
          figures.add(figure(axis, quantity, points));
        }
      }
    }
    Table<Point> table =
        new Table<>(
                "grids",
                "The points of the figures: widths over the hull's and bounds' gaps in percent, and"
                    + " times in seconds.",
                all)
            .column("grid", point -> Cell.of(point.axis().family()))
            .column("measurement", point -> Cell.of(point.measurement()))
            .column("key", point -> Cell.of(point.axis().label()))
            .column("value", point -> Cell.of(point.value()))
            .column("series", point -> Cell.of(point.series()))
            .column("instances", point -> Cell.of(point.instances()))
            .column("mean", point -> Cell.of(point.estimate().value(), 3))
            .column("low", point -> Cell.of(point.estimate().low(), 3))
            .column("high", point -> Cell.of(point.estimate().high(), 3));
    return new Analysis(SUBJECT, List.of(), figures, List.of(), List.of(table));
  }

  private static Collection<Axis> axes(List<Description> descriptions) {
    Map<List<Object>, Axis> axes = new LinkedHashMap<>();
    for (Description each : descriptions) {
      for (String key : each.varied()) {
        axes.computeIfAbsent(
                List.of(each.subject(), each.family(), key),
                any -> new Axis(each.subject(), each.family(), key, new LinkedHashMap<>()))
            .values()
            .put(each.name(), each.get(key));
      }
    }
    return axes.values();
  }

  private static Quantity quantity(Measurement measurement, List<Row> rows, Optima optima) {
    ToDoubleFunction<DoubleStream> average = values -> values.average().orElse(Double.NaN);
    if (measurement == Measurement.EFFORT) {
      return new Quantity(
          "time",
          "seconds (shifted geometric mean)",
          Contestants.seconds(rows),
          values -> Statistics.shiftedGeometricMean(values, Contestants.SECONDS_SHIFT));
    }
    if (measurement == Measurement.WIDTH) {
      return new Quantity(
          "width",
          "width over the hull's (%)",
          row ->
              row.isSolved() && row.has(Metric.GAP)
                  ? 100 * WidthAnalysis.relativeGap(row)
                  : Double.NaN,
          average);
    }
    List<Row> solved = rows.stream().filter(Row::isSolved).toList();
    boolean known = solved.stream().noneMatch(row -> Double.isNaN(optima.of(row)));
    ToDoubleFunction<Row> distance =
        known
            ? row -> Gap.between(row.get(Metric.BOUND), optima.of(row))
            : BoundAnalysis.distanceFromTightest(solved);
    return new Quantity(
        "bound",
        known ? "gap to the optimum (%)" : "gap to the tightest bound (%)",
        row -> row.isSolved() ? 100 * distance.applyAsDouble(row) : Double.NaN,
        average);
  }

  private static List<Point> points(Axis axis, List<Row> rows, Quantity quantity) {
    Contestants contestants = new Contestants(rows);
    Function<Row, String> series =
        row ->
            row.job().measurement() != Measurement.EFFORT
                ? row.namedRelaxation().label()
                : axis.subject() == Description.Subject.SCENARIO
                    ? contestants.label(row)
                    // The other options of a competitor's grid stay in the name, and each choice of
                    // them gets a line.
                    : contestants
                        .label(row)
                        .replace(" " + axis.label() + "=" + axis.valueOf(row).orElseThrow(), "");
    return Rows.by(
            rows.stream()
                .filter(row -> !Double.isNaN(quantity.value().applyAsDouble(row)))
                .toList(),
            row -> List.of(series.apply(row), axis.valueOf(row).orElseThrow()))
        .values()
        .stream()
        .map(
            own -> {
              Row first = own.get(0);
              List<List<Row>> instances = List.copyOf(Rows.by(own, Rows::instanceKey).values());
              return new Point(
                  axis,
                  first.job().measurement(),
                  axis.valueOf(first).orElseThrow(),
                  series.apply(first),
                  first.job().measurement() == Measurement.EFFORT
                      ? Palette.ANY
                      : Palette.of(first.namedRelaxation()),
                  instances.size(),
                  estimate(instances, quantity));
            })
        .toList();
  }

  /** Times are skewed and positive, so their interval is found for the logarithm. */
  private static Statistics.Estimate estimate(List<List<Row>> instances, Quantity quantity) {
    ToDoubleFunction<List<List<Row>>> mean =
        some ->
            quantity
                .mean()
                .applyAsDouble(some.stream().flatMap(List::stream).mapToDouble(quantity.value()));
    return instances.get(0).get(0).job().measurement() == Measurement.EFFORT
        ? Statistics.jackknife(instances, some -> StrictMath.log(mean.applyAsDouble(some)))
            .map(StrictMath::exp)
        : Statistics.jackknife(instances, mean);
  }

  private static Figure figure(Axis axis, Quantity quantity, List<Point> points) {
    boolean timed = points.get(0).measurement() == Measurement.EFFORT;
    List<String> values = axis.values().values().stream().distinct().toList();
    boolean numeric =
        values.stream().allMatch(value -> value.matches("-?\\d+(\\.\\d+)?([eE]-?\\d+)?"));
    ToDoubleFunction<String> place = numeric ? Double::parseDouble : values::indexOf;
    DoubleSummaryStatistics span = values.stream().mapToDouble(place).summaryStatistics();
    Figure.Scale scale =
        !numeric
            ? Figure.Scale.CATEGORIES
            : span.getMin() > 0 && span.getMax() >= WIDE_SPAN * span.getMin()
                ? Figure.Scale.LOGARITHMIC
                : Figure.Scale.LINEAR;
    List<Figure.Series> series =
        points.stream()
            .collect(Collectors.groupingBy(Point::series, LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(
                own ->
                    new Figure.Series(
                        own.get(0).series(),
                        own.get(0).colour(),
                        Figure.Style.MARKED_LINE,
                        own.stream()
                            .map(
                                point ->
                                    new Figure.Mark(
                                        place.applyAsDouble(point.value()),
                                        point.estimate().value(),
                                        timed
                                            ? Double.NaN
                                            : point.estimate().high() - point.estimate().value()))
                            .sorted(Comparator.comparingDouble(Figure.Mark::x))
                            .toList()))
            .toList();
    String title = quantity.name() + " against " + axis.label();
    return new Figure(
        "grid-" + axis.family() + "-" + title,
        axis.family() + ": " + title,
        "The "
            + title
            + " in the grid of "
            + axis.family()
            + (timed
                ? ". An unsolved run counts as the time limit, and the table has the confidence"
                    + " intervals."
                : ", with 95% confidence intervals over the instances."),
        new Figure.Axes(
            axis.label() + (scale == Figure.Scale.LOGARITHMIC ? " (logarithmic)" : ""),
            quantity.unit(),
            "",
            scale,
            numeric ? List.of() : values),
        series);
  }
}
