package org.boxcup.cli.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.boxcup.cli.table.Cell;
import org.boxcup.solve.Status;

/**
 * Holds each row's bounds and status against the known optimum, and against every verified point of
 * the same model. A point that misses a row may pass a true bound. It refutes a bound only by more
 * than its miss can explain.
 */
public final class CrossCheck {
  /**
   * A point may miss a row by 1e-6, and its objective then passes a true bound by that times a dual
   * value.
   */
  private static final double TOLERANCE_UNDER_ROWS = 1e-4;

  private static final double TOLERANCE = 1e-6;
  private static final List<Metric> BOUNDS =
      List.of(Metric.BOUND, Metric.VALID_BOUND, Metric.ROOT_BOUND);

  private CrossCheck() {}

  /**
   * What the check found. Each list has at most one entry for a row, in the rows' order.
   *
   * @param disagreements those that a point's miss can explain, which count against no one
   */
  record Findings(List<Contradiction> wrong, List<Contradiction> disagreements) {}

  /** The wrong ones among rows that are compared with each other alone. */
  public static List<Contradiction> of(List<Row> rows) {
    return of(rows, new KnownOptima(Map.of()), (row, witnesses) -> Optional.empty()).wrong();
  }

  /**
   * Holds the rows against known optima too.
   *
   * @param cuts says why a row's cuts are false, given the rows of its model that have a point
   */
  static Findings of(
      List<Row> rows, KnownOptima known, BiFunction<Row, List<Row>, Optional<String>> cuts) {
    // A row of an older build has no hash of its model, and takes that of a newer row of its
    // instance.
    Map<List<String>, String> hashes = new HashMap<>();
    rows.stream()
        .filter(row -> !row.get(Note.MODEL).isEmpty())
        .forEach(row -> hashes.put(List.of(row.scenario(), row.instance()), row.get(Note.MODEL)));
    Function<Row, String> model =
        row ->
            row.get(Note.MODEL).isEmpty()
                ? hashes.getOrDefault(
                    List.of(row.scenario(), row.instance()), row.scenario() + "\n" + row.instance())
                : row.get(Note.MODEL);
    Map<String, List<Row>> witnesses =
        rows.stream()
            .filter(CrossCheck::hasVerifiedPoint)
            .sorted(
                Comparator.comparingDouble(
                    row -> row.get(Metric.SENSE) * row.get(Metric.OBJECTIVE)))
            .collect(Collectors.groupingBy(model));
    Findings found = new Findings(new ArrayList<>(), new ArrayList<>());
    for (Row row : rows) {
      List<Row> points = witnesses.getOrDefault(model.apply(row), List.of());
      Optional.of(row.message())
          .filter(any -> row.isWrong())
          .or(() -> cuts.apply(row, points))
          .map(
              reason ->
                  new Contradiction(
                      row,
                      row.job().variant().hasCompetitor() || !row.isByOwnMethod()
                          ? "answer"
                          : "cut",
                      Double.NaN,
                      Double.NaN,
                      false,
                      reason))
          .or(() -> against(row, known, points, CrossCheck::toleranceGain))
          .ifPresentOrElse(
              found.wrong()::add,
              () -> against(row, known, points, any -> 0).ifPresent(found.disagreements()::add));
    }
    return found;
  }

  /** A row of an older build has none, and its point counts as exact. */
  private static double toleranceGain(Row row) {
    return row.has(Metric.TOLERANCE_GAIN) ? row.get(Metric.TOLERANCE_GAIN) : 0;
  }

  /** The objective of a verified point, made worse by what it may owe to the tolerance. */
  public static double safeObjective(Row row) {
    return row.get(Metric.OBJECTIVE) + row.get(Metric.SENSE) * toleranceGain(row);
  }

  private static Optional<Contradiction> against(
      Row row, KnownOptima known, List<Row> points, ToDoubleFunction<Row> gain) {
    return known
        .entry(row)
        .flatMap(optimum -> against(row, optimum, gain.applyAsDouble(row)))
        .or(
            () ->
                points.stream()
                    .flatMap(witness -> against(row, witness, gain.applyAsDouble(witness)).stream())
                    .findFirst());
  }

  /** How far two values of this row's model may differ and still count as equal. */
  public static double slack(Row row, double value) {
    return (row.get(Metric.CONSTRAINTS) == 0 ? TOLERANCE : TOLERANCE_UNDER_ROWS)
        * Math.max(1, Math.abs(value));
  }

  /**
   * A competitor's point is stored only if it is feasible, whatever else the competitor claimed.
   */
  public static boolean hasVerifiedPoint(Row row) {
    return row.has(Metric.OBJECTIVE)
        && (!row.job().variant().hasCompetitor() || !row.get(Note.POINT).isEmpty());
  }

  private static Optional<Contradiction> against(
      Row row, KnownOptima.Optimum optimum, double gain) {
    if (row.job().measurement() == Measurement.WIDTH) {
      return Optional.empty();
    }
    double value = optimum.value();
    if (optimum.knowledge() == KnownOptima.Knowledge.INFEASIBLE) {
      return Optional.of(
              new Contradiction(
                  row,
                  "objective",
                  row.get(Metric.OBJECTIVE),
                  Double.NaN,
                  true,
                  "its point is feasible, and the model is listed as infeasible; check the file of"
                      + " optima"))
          .filter(any -> hasVerifiedPoint(row) && gain < Double.MAX_VALUE);
    }
    if (optimum.knowledge() == KnownOptima.Knowledge.POINT) {
      return cutOff(
          row, value, optimum.slack(), true, "the best known value " + Cell.round(value, 10));
    }
    String source = "the known optimum " + Cell.round(value, 10);
    if (hasVerifiedPoint(row)
        && row.get(Metric.SENSE) * (value - row.get(Metric.OBJECTIVE)) > optimum.slack() + gain) {
      return Optional.of(
          new Contradiction(
              row,
              "objective",
              row.get(Metric.OBJECTIVE),
              value,
              true,
              "its point is feasible and better than " + source + "; check the file of optima"));
    }
    // A relaxation may be unbounded where the model is not.
    if (row.status() == Status.UNBOUNDED && row.job().measurement() != Measurement.BOUND) {
      return Optional.of(
          new Contradiction(
              row, "unbounded", Double.NaN, value, true, "it says unbounded, against " + source));
    }
    return cutOff(row, value, optimum.slack(), true, source);
  }

  private static Optional<Contradiction> against(Row row, Row witness, double gain) {
    double value = witness.get(Metric.OBJECTIVE);
    // Most pairs agree, and need no message.
    if (gain == Double.MAX_VALUE
        || (row.status() != Status.INFEASIBLE
            && BOUNDS.stream()
                .noneMatch(metric -> row.get(Metric.SENSE) * (row.get(metric) - value) > gain))) {
      return Optional.empty();
    }
    Variant by = witness.job().variant();
    return cutOff(
        row,
        value,
        slack(row, value) + gain,
        false,
        "a feasible point of value "
            + Cell.round(value, 10)
            + ", which "
            + (by.hasCompetitor() ? by.competitor() : "Boxcup")
            + " found"
            + (witness.get(Note.POINT).isEmpty() ? "" : " (" + witness.get(Note.POINT) + ")"));
  }

  private static Optional<Contradiction> cutOff(
      Row row, double value, double slack, boolean known, String source) {
    if (row.status() == Status.INFEASIBLE) {
      return Optional.of(
          new Contradiction(
              row,
              "infeasible",
              Double.NaN,
              value,
              known,
              "it says infeasible, against " + source));
    }
    return BOUNDS.stream()
        .filter(metric -> row.get(Metric.SENSE) * (row.get(metric) - value) > slack)
        .findFirst()
        .map(
            metric ->
                new Contradiction(
                    row,
                    metric.column(),
                    row.get(metric),
                    value,
                    known,
                    (row.status() == Status.OPTIMAL
                                && row.has(Metric.OBJECTIVE)
                                && metric == Metric.BOUND
                            ? "it says optimal at "
                                + Cell.round(row.get(Metric.OBJECTIVE), 10)
                                + ", which"
                            : "its "
                                + metric.column().replace('_', ' ')
                                + " "
                                + Cell.round(row.get(metric), 10))
                        + " cuts off "
                        + source));
  }
}
