package org.boxcup.cli.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.cli.study.Measurement;
import org.boxcup.cli.study.Metric;
import org.boxcup.cli.study.NamedRelaxation;
import org.boxcup.cli.study.Results;
import org.boxcup.cli.study.Row;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;
import org.boxcup.geometry.Box;
import org.boxcup.relax.Relaxation;

/** How much wider than the hull each relaxation is, and whether the widths follow the volumes. */
final class WidthAnalysis {
  /** Widths this close, relatively, are equal. */
  private static final double TIE = 1e-9;

  private static final List<NamedRelaxation> BY_VOLUME =
      Relaxation.standard().stream().map(NamedRelaxation::of).toList();

  private static final Analysis.Subject SUBJECT =
      new Analysis.Subject(
          "Widths",
          "Does the grouping of least volume give the narrowest relaxation?",
          "A width is the distance from a relaxation's lower bound to its upper bound, averaged"
              + " over random objectives. The hull is the yardstick.");

  /** A box on which the four relaxations differ clearly. */
  private static final Box EXAMPLE = Box.of(1, 4, 0, 3, 3, 5);

  private final List<Row> all;
  private final List<Row> paired;
  private final Map<String, List<Row>> scenarios;
  private final List<NamedRelaxation> others;

  private WidthAnalysis(List<Row> rows) {
    all = rows;
    paired = rows.stream().filter(row -> row.has(Metric.GAP) && !row.isWrong()).toList();
    scenarios = Rows.by(paired, Row::scenario);
    others =
        paired.stream()
            .map(Row::namedRelaxation)
            .distinct()
            .filter(relaxation -> !relaxation.is(Relaxation.HULL))
            .toList();
  }

  static Analysis of(Results results) {
    WidthAnalysis analysis = new WidthAnalysis(results.rows(Measurement.WIDTH));
    List<Figure> profiles =
        Rows.by(analysis.all, Row::scenario).entrySet().stream()
            .filter(entry -> entry.getValue().stream().anyMatch(Row::isSolved))
            .map(entry -> profile(entry.getKey(), entry.getValue()))
            .toList();
    return new Analysis(
        SUBJECT,
        analysis.findings(),
        profiles.isEmpty()
            ? List.of()
            : Stream.concat(
                    Stream.of(Slice.figure(EXAMPLE), analysis.gapFigure()), profiles.stream())
                .toList(),
        List.of(analysis.summary()),
        List.of(analysis.gaps(), analysis.widths(), analysis.profileTable()));
  }

  /** The gap as a share of the hull's width. */
  static double relativeGap(Row row) {
    double hull = row.get(Metric.WIDTH) - row.get(Metric.GAP);
    return hull > 0 ? row.get(Metric.GAP) / hull : 0;
  }

  private static double[] relativeGaps(List<Row> rows, NamedRelaxation relaxation) {
    return rows.stream()
        .filter(row -> row.namedRelaxation().equals(relaxation))
        .mapToDouble(WidthAnalysis::relativeGap)
        .toArray();
  }

  private static double meanGap(List<Row> rows, NamedRelaxation relaxation) {
    return Arrays.stream(relativeGaps(rows, relaxation)).average().orElse(Double.NaN);
  }

  /**
   * Whether the mean gaps of these rows rise with the volumes; nothing if there is no pair to
   * compare.
   */
  private static Optional<Boolean> followsVolumes(List<Row> rows) {
    double[] gaps =
        BY_VOLUME.stream()
            .mapToDouble(relaxation -> meanGap(rows, relaxation))
            .filter(gap -> !Double.isNaN(gap))
            .toArray();
    return gaps.length < 2
        ? Optional.empty()
        : Optional.of(
            IntStream.range(1, gaps.length)
                .allMatch(index -> gaps[index - 1] <= gaps[index] + TIE));
  }

  private static List<Boolean> orderByInstance(List<Row> rows) {
    return Rows.by(rows, Row::instance).values().stream()
        .flatMap(instance -> followsVolumes(instance).stream())
        .toList();
  }

  /**
   * The worst cases are a fixed sweep and no sample, so they get no intervals and stay out of the
   * other programs' means.
   */
  private static boolean isConstructed(Row row) {
    return row.has(Metric.WORST_CASE_A);
  }

  private static double halfInterval(List<Row> rows, NamedRelaxation relaxation) {
    return isConstructed(rows.get(0))
        ? Double.NaN
        : Statistics.halfInterval(relativeGaps(rows, relaxation));
  }

  private List<String> findings() {
    List<String> against =
        scenarios.entrySet().stream()
            .filter(entry -> !followsVolumes(entry.getValue()).orElse(true))
            .map(Map.Entry::getKey)
            .toList();
    return Stream.of(
            answer("On average ", paired.stream().filter(row -> !isConstructed(row)).toList()),
            answer(
                "On the constructed worst cases, ",
                paired.stream().filter(WidthAnalysis::isConstructed).toList()),
            Optional.of("The order fails on average in " + Words.list(against.stream()) + ".")
                .filter(any -> !against.isEmpty()))
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<String> answer(String opening, List<Row> rows) {
    List<NamedRelaxation> measured =
        others.stream().filter(relaxation -> !Double.isNaN(meanGap(rows, relaxation))).toList();
    if (measured.isEmpty()) {
      return Optional.empty();
    }
    List<NamedRelaxation> compared =
        measured.stream().anyMatch(BY_VOLUME::contains)
            ? measured.stream().filter(BY_VOLUME::contains).toList()
            : measured;
    Comparator<NamedRelaxation> byWidth =
        Comparator.comparingDouble(relaxation -> meanGap(rows, relaxation));
    NamedRelaxation narrowest = Collections.min(compared, byWidth);
    NamedRelaxation widest = Collections.max(compared, byWidth);
    List<Boolean> order =
        Rows.by(rows, Row::scenario).values().stream()
            .flatMap(own -> orderByInstance(own).stream())
            .toList();
    return Optional.of(
        opening
            + narrowest.label()
            + " is "
            + Words.percent(meanGap(rows, narrowest))
            + " wider than the hull"
            + (widest.equals(narrowest)
                ? "."
                : ", and " + widest.label() + " " + Words.percent(meanGap(rows, widest)) + ".")
            + (order.isEmpty()
                ? ""
                : " The widths follow the order of the volumes on "
                    + Collections.frequency(order, true)
                    + " of "
                    + Words.count(order.size(), "instance")
                    + "."));
  }

  private Table<?> summary() {
    Table<List<Row>> table =
        new Table<>(
                "summary",
                "Mean width over the hull's, and the instances whose widths follow the volume order"
                    + " (ties count).",
                List.copyOf(scenarios.values()))
            .column("scenario", rows -> Cell.of(rows.get(0).scenario()))
            .column("instances", rows -> Cell.of(Rows.by(rows, Row::instance).size()));
    others.forEach(
        relaxation ->
            table.column(relaxation.label(), rows -> Cell.share(meanGap(rows, relaxation))));
    return table
        .column(
            "order_held",
            rows ->
                orderByInstance(rows).isEmpty()
                    ? Cell.blank()
                    : Cell.of(Collections.frequency(orderByInstance(rows), true)))
        .column(
            "order_on_average",
            rows ->
                followsVolumes(rows)
                    .map(holds -> Cell.of(holds ? "yes" : "no"))
                    .orElse(Cell.blank()));
  }

  private Table<?> gaps() {
    return Rows.groupTable(
            "gaps",
            "Means over each scenario's instances, with half the 95% confidence interval of the"
                + " relative gap.",
            paired)
        .column("instances", rows -> Cell.of(rows.size()))
        .column("width", rows -> Cell.of(Rows.sum(rows, Metric.WIDTH) / rows.size(), 5))
        .column("gap", rows -> Cell.of(Rows.sum(rows, Metric.GAP) / rows.size(), 4))
        .column("relative_gap", rows -> Cell.share(meanGap(rows, rows.get(0).namedRelaxation())))
        .column(
            "half_interval", rows -> Cell.share(halfInterval(rows, rows.get(0).namedRelaxation())));
  }

  private Table<?> widths() {
    Table<Row> table =
        Rows.table(
            "widths",
            "Each quasi mean width and its paired gap to the hull, beside the predictions.",
            all);
    return Rows.addMetrics(
            table,
            5,
            Metric.DIRECTIONS,
            Metric.WIDTH,
            Metric.STD_ERROR,
            Metric.GAP,
            Metric.GAP_STD_ERROR,
            Metric.RADIAL_DISTANCE,
            Metric.MEAN_VERTICAL_GAP)
        .column("status", row -> Cell.of(row.status()))
        .column("edge_gain", row -> Cell.of(row.get(Metric.EDGE_GAIN), 5))
        .column("neighbour_gain", row -> Cell.of(row.get(Metric.NEIGHBOUR_GAIN), 5));
  }

  private Figure gapFigure() {
    List<List<Row>> groups = List.copyOf(scenarios.values());
    List<Figure.Series> series =
        others.stream()
            .map(
                relaxation ->
                    Figure.Series.of(
                        relaxation,
                        Figure.Style.POINTS,
                        IntStream.range(0, groups.size())
                            .mapToObj(
                                index ->
                                    new Figure.Mark(
                                        index,
                                        100 * meanGap(groups.get(index), relaxation),
                                        100 * halfInterval(groups.get(index), relaxation)))
                            .filter(mark -> !Double.isNaN(mark.y()))
                            .toList()))
            .toList();
    return new Figure(
        "gaps",
        "Width gaps by relaxation and scenario",
        "Mean width over the hull's, with 95% confidence intervals over the instances, where those"
            + " are a sample.",
        new Figure.Axes(
            "scenario",
            "width over the hull's (%)",
            "",
            Figure.Scale.CATEGORIES,
            List.copyOf(scenarios.keySet())),
        series);
  }

  private static Map<NamedRelaxation, List<Figure.Mark>> staircases(List<Row> rows) {
    return PerformanceProfile.of(rows, Row::namedRelaxation, row -> row.get(Metric.WIDTH));
  }

  private static Figure profile(String scenario, List<Row> rows) {
    return new Figure(
        "profile-" + scenario,
        "Width profile: " + scenario,
        "Share of the instances of "
            + scenario
            + " on which a width is within a factor of the least.",
        Figure.Axes.of("factor over the least width", "share of instances", Figure.Scale.LINEAR),
        staircases(rows).entrySet().stream()
            .map(entry -> Figure.Series.of(entry.getKey(), Figure.Style.STEPS, entry.getValue()))
            .toList());
  }

  private Table<?> profileTable() {
    record Step(String scenario, NamedRelaxation relaxation, Figure.Mark mark) {}
    List<Step> steps = new ArrayList<>();
    Rows.by(all, Row::scenario)
        .forEach(
            (scenario, rows) ->
                staircases(rows)
                    .forEach(
                        (relaxation, marks) ->
                            marks.forEach(
                                mark -> steps.add(new Step(scenario, relaxation, mark)))));
    return new Table<>(
            "profile",
            "Performance profile of the widths: the share of instances within a factor of the least"
                + " width.",
            steps)
        .column("scenario", step -> Cell.of(step.scenario()))
        .column("relaxation", step -> Cell.of(step.relaxation()))
        .column("factor", step -> Cell.of(step.mark().x(), 6))
        .column("share", step -> Cell.share(step.mark().y()));
  }
}
