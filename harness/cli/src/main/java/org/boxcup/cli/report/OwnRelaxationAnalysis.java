package org.boxcup.cli.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.boxcup.cli.study.Measurement;
import org.boxcup.cli.study.Metric;
import org.boxcup.cli.study.NamedRelaxation;
import org.boxcup.cli.study.Results;
import org.boxcup.cli.study.Row;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;
import org.boxcup.internal.numerics.Gap;

/** Each of the study's own relaxations against the built-in ones, instance by instance. */
final class OwnRelaxationAnalysis {
  private static final Analysis.Subject SUBJECT =
      new Analysis.Subject(
          "The study's own relaxations",
          "Where does each beat the relaxation that it starts from, and where does it lose?",
          "Each is paired with the built-in relaxations on the same instances and directions. A"
              + " positive gain means a narrower width or a tighter bound, as a share of the"
              + " other's.");

  /** Widths or bounds this close, relatively, are equal. */
  private static final double TIE = 1e-7;

  /** The gains of one relaxation over another, one for each instance of a scenario. */
  private record Match(
      Row own, NamedRelaxation rival, List<Double> gains, Statistics.Estimate mean) {
    long count(int sign) {
      return gains.stream().filter(gain -> Math.signum(gain) == sign).count();
    }

    String describe() {
      return own.scenario() + " (by " + Words.percent(Math.abs(mean.value())) + ")";
    }
  }

  private OwnRelaxationAnalysis() {}

  static Analysis of(Results results) {
    List<Match> matches = new ArrayList<>();
    for (Measurement measurement : List.of(Measurement.WIDTH, Measurement.BOUND)) {
      for (List<Row> scenario :
          Rows.by(results.rows(measurement).stream().filter(Row::isSolved).toList(), Row::scenario)
              .values()) {
        Map<NamedRelaxation, List<Row>> all = Rows.by(scenario, Row::namedRelaxation);
        all.forEach(
            (own, rows) ->
                all.forEach(
                    (rival, others) -> {
                      if (own.isOwn() && !rival.isOwn()) {
                        match(rows, others).ifPresent(matches::add);
                      }
                    }));
      }
    }
    Map<Boolean, List<Match>> againstBase =
        matches.stream()
            .collect(
                Collectors.partitioningBy(match -> match.rival().is(match.own().relaxation())));
    List<Match> main = againstBase.getOrDefault(true, List.of());
    List<String> findings =
        main.stream()
            .collect(
                Collectors.groupingBy(
                    match ->
                        List.of(match.own().namedRelaxation(), match.own().job().measurement()),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .map(OwnRelaxationAnalysis::finding)
            .toList();
    return new Analysis(
        SUBJECT,
        findings,
        List.of(),
        List.of(table("own-relaxations", "its base", main)),
        List.of(
            table(
                "own-relaxations-others",
                "the other built-in ones",
                againstBase.getOrDefault(false, List.of()))));
  }

  private static Optional<Match> match(List<Row> own, List<Row> others) {
    Map<String, Row> byInstance =
        others.stream().collect(Collectors.toMap(Row::instance, row -> row));
    List<Double> gains =
        own.stream()
            .flatMap(
                row ->
                    Optional.ofNullable(byInstance.get(row.instance()))
                        .map(other -> gain(row, other))
                        .stream())
            .toList();
    if (gains.isEmpty()) {
      return Optional.empty();
    }
    Statistics.Estimate mean =
        Statistics.jackknife(
            gains, some -> some.stream().mapToDouble(Double::doubleValue).average().orElseThrow());
    boolean fixedSweep = own.get(0).has(Metric.WORST_CASE_A);
    return Optional.of(
        new Match(
            own.get(0),
            others.get(0).namedRelaxation(),
            gains,
            fixedSweep
                ? new Statistics.Estimate(mean.value(), Double.NaN, Double.NaN, Double.NaN)
                : mean));
  }

  private static double gain(Row own, Row other) {
    Metric metric = own.job().measurement() == Measurement.WIDTH ? Metric.WIDTH : Metric.BOUND;
    double lead =
        (metric == Metric.WIDTH ? -1 : own.get(Metric.SENSE))
            * (own.get(metric) - other.get(metric));
    double distance = Gap.between(own.get(metric), other.get(metric));
    return distance < TIE ? 0 : Math.signum(lead) * distance;
  }

  /** For one relaxation and measurement, over the scenarios. */
  private static String finding(List<Match> matches) {
    Row own = matches.get(0).own();
    boolean width = own.job().measurement() == Measurement.WIDTH;
    // Without a test, as on one instance or a fixed sweep, the measured sign stands.
    Map<Integer, List<Match>> bySign =
        matches.stream()
            .collect(
                Collectors.groupingBy(
                    match ->
                        match.mean().pValue() >= 0.05
                            ? 0
                            : (int) Math.signum(match.mean().value())));
    List<String> clauses = new ArrayList<>();
    for (int sign : List.of(1, -1, 0)) {
      List<Match> some = bySign.getOrDefault(sign, List.of());
      if (!some.isEmpty()) {
        clauses.add(
            (sign == 0
                    ? "not clearly different"
                    : sign > 0 ? (width ? "narrower" : "tighter") : (width ? "wider" : "weaker"))
                + " in "
                + Words.list(
                    some.stream()
                        .map(match -> sign == 0 ? match.own().scenario() : match.describe())));
      }
    }
    return "Against "
        + own.relaxation().label()
        + ", the "
        + own.job().measurement().label()
        + " of '"
        + own.namedRelaxation().label()
        + "' is "
        + String.join("; ", clauses)
        + ".";
  }

  private static Table<?> table(String name, String rivals, List<Match> matches) {
    return new Table<>(
            name,
            "Each own relaxation against "
                + rivals
                + ": instances won, tied and lost, and the mean gain with its 95% confidence"
                + " interval and paired t-test.",
            matches)
        .column("scenario", match -> Cell.of(match.own().scenario()))
        .column("measurement", match -> Cell.of(match.own().job().measurement()))
        .column("relaxation", match -> Cell.of(match.own().namedRelaxation()))
        .column("against", match -> Cell.of(match.rival()))
        .column("won", match -> Cell.of(match.count(1)))
        .column("tied", match -> Cell.of(match.count(0)))
        .column("lost", match -> Cell.of(match.count(-1)))
        .column("gain", match -> Cell.share(match.mean().value()))
        .column("low", match -> Cell.share(match.mean().low()))
        .column("high", match -> Cell.share(match.mean().high()))
        .column("p_value", match -> Cell.of(match.mean().pValue(), 2));
  }
}
