package org.boxcup.cli.report;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.boxcup.cli.study.Measurement;
import org.boxcup.cli.study.Metric;
import org.boxcup.cli.study.Results;
import org.boxcup.cli.study.Row;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;
import org.boxcup.relax.Partition;
import org.boxcup.relax.Pieces;
import org.boxcup.solve.Status;

/** How much of a relaxation's gap its pieces close, by the number of bits and by their rule. */
final class PiecesAnalysis {
  private static final Analysis.Subject SUBJECT =
      new Analysis.Subject(
          "Pieces",
          "How much of the gap do piecewise relaxations close, and which rule should spend the"
              + " bits?",
          "0% is the bound without pieces, and 100% is the optimum. B bits make up to 2^B cells.");

  private static final List<Palette> COLOURS =
      List.of(Palette.BLUE, Palette.ORANGE, Palette.PURPLE, Palette.GREEN);

  private record Closure(Row row, double share) {
    Pieces pieces() {
      return row.job().variant().pieces();
    }

    /** Each figure has one scenario and relaxation. */
    String family() {
      return row.scenario() + ", " + row.namedRelaxation().label();
    }
  }

  /** The instances of one family under the same bits and rule. */
  private record Field(List<Closure> closures) {
    Closure first() {
      return closures.get(0);
    }

    double mean(ToDoubleFunction<Closure> value) {
      return closures.stream().mapToDouble(value).average().orElseThrow();
    }

    double mean(Metric metric) {
      return mean(closure -> closure.row().get(metric));
    }
  }

  private PiecesAnalysis() {}

  static Analysis of(Results results, Optima optima) {
    Function<Row, List<Object>> key = row -> List.of(Rows.instanceKey(row), row.namedRelaxation());
    Map<List<Object>, Row> plain =
        results.rows(Measurement.BOUND).stream()
            .filter(
                row ->
                    row.isSolved()
                        && Math.abs(optima.of(row) - row.get(Metric.BOUND)) > optima.slack(row))
            .collect(Collectors.toMap(key, row -> row));
    List<Field> fields =
        results.piecewiseBounds().stream()
            .flatMap(
                row ->
                    Stream.ofNullable(plain.get(key.apply(row)))
                        .map(start -> closure(row, start.get(Metric.BOUND), optima.of(row))))
            .collect(
                Collectors.groupingBy(
                    closure -> List.of(closure.family(), closure.pieces()),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .map(Field::new)
            .toList();
    Map<String, List<Field>> families =
        fields.stream()
            .collect(
                Collectors.groupingBy(
                    field -> field.first().family(), LinkedHashMap::new, Collectors.toList()));
    Table<Field> table =
        new Table<>(
                "pieces",
                "Means over the instances that have a gap and a known optimum. At a limit the valid"
                    + " bound counts.",
                fields)
            .column("scenario", field -> Cell.of(field.first().row().scenario()))
            .column("relaxation", field -> Cell.of(field.first().row().namedRelaxation()))
            .column("partition", field -> field.first().row().job().partition())
            .column("bits", field -> field.first().row().job().bits())
            .column("models", field -> Cell.of(field.closures().size()))
            .column("gap_closed", field -> Cell.share(field.mean(Closure::share)))
            .column("volume_saved", field -> Cell.share(field.mean(Metric.VOLUME_SAVED)))
            .column("cells", field -> Cell.of(field.mean(Metric.CELLS), 3))
            .column("seconds", field -> Cell.of(field.mean(Metric.SECONDS), 3));
    return new Analysis(
        SUBJECT,
        families.values().stream().map(PiecesAnalysis::finding).toList(),
        families.values().stream()
            .flatMap(
                own ->
                    Stream.of(
                        figure("bits", own, field -> field.first().pieces().bits()),
                        figure(
                            "volume saved (%)",
                            own, field -> 100 * field.mean(Metric.VOLUME_SAVED))))
            .filter(figure -> !figure.series().isEmpty())
            .toList(),
        List.of(table),
        List.of());
  }

  private static Closure closure(Row row, double start, double optimum) {
    double bound =
        row.status() == Status.INFEASIBLE
            ? optimum
            : row.has(Metric.VALID_BOUND) ? row.get(Metric.VALID_BOUND) : start;
    return new Closure(row, Math.max(-1, Math.min(1, (bound - start) / (optimum - start))));
  }

  private static String finding(List<Field> fields) {
    int bits = fields.stream().mapToInt(field -> field.first().pieces().bits()).max().orElseThrow();
    return "In "
        + fields.get(0).first().family()
        + ", "
        + Words.count(bits, "bit")
        + " close "
        + Words.list(
            fields.stream()
                .filter(field -> field.first().pieces().bits() == bits)
                .map(
                    field ->
                        Words.percent(field.mean(Closure::share))
                            + " of the gap by "
                            + field.first().pieces().partition().label()))
        + ".";
  }

  private static Figure figure(String axis, List<Field> fields, ToDoubleFunction<Field> across) {
    String family = fields.get(0).first().family();
    String measure = axis.split(" ", -1)[0];
    List<Partition> rules = List.of(Partition.values());
    return new Figure(
        "pieces-" + measure + "-" + family,
        "Gap closed by pieces, against " + measure + ": " + family,
        "The mean share of the gap that is closed, against the "
            + axis.replace(" (%)", "")
            + ". Each mark is one number of bits.",
        Figure.Axes.of(axis, "gap closed (%)", Figure.Scale.LINEAR),
        rules.stream()
            .map(
                rule -> {
                  List<Figure.Mark> marks =
                      fields.stream()
                          .filter(field -> field.first().pieces().partition() == rule)
                          .sorted(Comparator.comparingInt(field -> field.first().pieces().bits()))
                          .map(
                              field ->
                                  new Figure.Mark(
                                      across.applyAsDouble(field),
                                      100 * field.mean(Closure::share)))
                          .filter(mark -> !Double.isNaN(mark.x()))
                          .toList();
                  return new Figure.Series(
                      rule.label(),
                      COLOURS.get(rules.indexOf(rule)),
                      Figure.Style.MARKED_LINE,
                      marks.isEmpty()
                          ? marks
                          : Stream.concat(Stream.of(new Figure.Mark(0, 0)), marks.stream())
                              .toList());
                })
            .toList());
  }
}
