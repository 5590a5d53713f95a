package org.boxcup.cli.report;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.boxcup.cli.study.Metric;
import org.boxcup.cli.study.Row;
import org.boxcup.cli.study.Variant;
import org.boxcup.solve.Status;

/** Names the solvers of some effort rows, and says what each run cost. */
final class Contestants {
  /**
   * The usual shift in comparisons of solvers, under which differences of milliseconds count for
   * nothing.
   */
  static final double SECONDS_SHIFT = 1;

  private final Map<Variant, String> labels = new LinkedHashMap<>();

  /** A name mentions only the choices that differ among the variants of its solver. */
  Contestants(List<Row> rows) {
    List<Variant> variants = rows.stream().map(row -> row.job().variant()).distinct().toList();
    for (Variant variant : variants) {
      List<Variant> siblings =
          variants.stream().filter(other -> solver(other).equals(solver(variant))).toList();
      String choices =
          Stream.<Function<Variant, String>>of(
                  other -> other.namedRelaxation().label(),
                  other -> other.branching().label(),
                  other -> other.pairing().label(),
                  Variant::piecesLabel)
              .filter(choice -> siblings.stream().map(choice).distinct().count() > 1)
              .map(choice -> ", " + choice.apply(variant))
              .collect(Collectors.joining());
      labels.put(variant, solver(variant) + choices);
    }
  }

  String label(Row row) {
    return labels.getOrDefault(row.job().variant(), "");
  }

  static String solver(Variant variant) {
    return variant.hasCompetitor() ? variant.competitor() : "method " + variant.method().label();
  }

  /**
   * Whether the run ended with a proof, of optimality or of the lack of an optimum, that stands.
   */
  static boolean isFinished(Row row) {
    return !row.isWrong()
        && (row.status() == Status.OPTIMAL
            || row.status() == Status.INFEASIBLE
            || row.status() == Status.UNBOUNDED);
  }

  /**
   * The time that each of these rows is charged. An unfinished run counts as the time limit, so
   * that giving up early gains nothing. Without a limit it counts as the longest run on its
   * instance.
   */
  static ToDoubleFunction<Row> seconds(List<Row> rows) {
    Map<List<String>, Double> worst = new HashMap<>();
    rows.stream()
        .filter(row -> row.has(Metric.SECONDS))
        .forEach(
            row ->
                worst.merge(
                    Rows.instanceKey(row),
                    row.get(row.has(Metric.TIME_LIMIT) ? Metric.TIME_LIMIT : Metric.SECONDS),
                    Math::max));
    return row ->
        isFinished(row)
            ? row.get(Metric.SECONDS)
            : worst.getOrDefault(Rows.instanceKey(row), Double.NaN);
  }
}
