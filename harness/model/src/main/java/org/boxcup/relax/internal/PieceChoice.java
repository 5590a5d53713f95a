package org.boxcup.relax.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Names;
import org.boxcup.model.Domain;
import org.boxcup.relax.Encoding;
import org.boxcup.relax.LinearExpression;
import org.boxcup.relax.LinearModel;

/**
 * The columns and rows by which a MILP chooses one cell of a grid, and then holds a few values to
 * that cell's rows.
 */
final class PieceChoice {
  /**
   * What holds on one cell: rows in columns of its own, and those columns' expressions for the
   * values.
   */
  record Case(
      List<LinearModel.Column> columns,
      List<LinearModel.Row> rows,
      List<LinearExpression> values) {}

  private record Piece(int variable, int number) {}

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final ModelBuilder model;
  private final Set<String> names;

  /** For each piece: 1 if it is chosen, and the variable's value if it is; otherwise both are 0. */
  private final Map<Piece, LinearExpression> chosen = new HashMap<>();

  private final Map<Piece, LinearExpression> parts = new HashMap<>();

  PieceChoice(ModelBuilder model, PieceGrid grid, Encoding encoding) {
    this.model = model;
    names =
        model.columns().stream()
            .map(LinearModel.Column::name)
            .collect(Collectors.toCollection(HashSet::new));
    grid.pieces().forEach((variable, pieces) -> addChoice(variable, pieces, encoding));
  }

  private void addChoice(int variable, List<Interval> pieces, Encoding encoding) {
    String name = model.columns().get(variable).name();
    List<LinearExpression> indicators = new ArrayList<>();
    LinearExpression.Builder whole = LinearExpression.builder().addColumn(-1, variable);
    for (int number = 0; number < pieces.size(); number++) {
      LinearExpression indicator =
          column(name + "_piece" + (number + 1), Interval.of(0, 1), Domain.CONTINUOUS);
      LinearExpression part = copy(name + "_on" + (number + 1), pieces.get(number), indicator);
      chosen.put(new Piece(variable, number), indicator);
      parts.put(new Piece(variable, number), part);
      indicators.add(indicator);
      whole.add(1, part);
    }
    model.addRow(whole.build(), 0, 0);
    model.addRow(sum(indicators, number -> true).build(), 1, 1);
    int binaries =
        encoding == Encoding.LOG
            ? Integer.SIZE - Integer.numberOfLeadingZeros(pieces.size() - 1)
            : pieces.size() - 1;
    LinearExpression before = LinearExpression.builder().addConstant(1).build();
    for (int place = 0; place < binaries; place++) {
      int bit = place;
      LinearExpression binary =
          column(name + "_bit" + (bit + 1), Interval.of(0, 1), Domain.INTEGER);
      LinearExpression.Builder meaning =
          encoding == Encoding.LOG
              ? sum(indicators, number -> ((number ^ (number >> 1)) & (1 << bit)) != 0)
              : LinearExpression.builder().add(1, before).add(-1, indicators.get(bit));
      model.addRow(meaning.add(-1, binary).build(), 0, 0);
      before = binary;
    }
  }

  /**
   * Balas's disjunction: each cell has a weight and a copy of its columns, which its rows hold
   * within that weight.
   */
  void addDisjunction(
      PieceGrid grid, List<LinearExpression> values, Function<Map<Integer, Integer>, Case> cases) {
    Map<Piece, LinearExpression.Builder> weights = new LinkedHashMap<>();
    Map<Piece, LinearExpression.Builder> shares = new LinkedHashMap<>();
    List<LinearExpression.Builder> totals =
        values.stream().map(value -> LinearExpression.builder().add(-1, value)).toList();
    List<Integer> variables =
        values.stream()
            .map(
                value ->
                    value.size() == 1 && grid.pieces().containsKey(value.column(0))
                        ? value.column(0)
                        : -1)
            .toList();
    grid.cells()
        .forEach(
            cell -> {
              List<Piece> pieces =
                  cell.entrySet().stream()
                      .map(entry -> new Piece(entry.getKey(), entry.getValue()))
                      .toList();
              LinearExpression weight =
                  pieces.size() == 1
                      ? Objects.requireNonNull(chosen.get(pieces.get(0)))
                      : column("cell", Interval.of(0, 1), Domain.CONTINUOUS);
              Case own = cases.apply(cell);
              List<LinearExpression> copies =
                  own.columns().stream()
                      .map(column -> copy(column.name() + "_cell", column.bounds(), weight))
                      .toList();
              own.rows()
                  .forEach(
                      row ->
                          within(
                              scaled(row.body(), copies, weight),
                              row.lower(),
                              row.upper(),
                              weight));
              pieces.forEach(
                  piece ->
                      weights
                          .computeIfAbsent(
                              piece,
                              key ->
                                  LinearExpression.builder()
                                      .add(-1, Objects.requireNonNull(chosen.get(key))))
                          .add(1, weight));
              for (int place = 0; place < values.size(); place++) {
                int variable = variables.get(place);
                // A variable that is cut agrees with the other disjunctions on each piece, which
                // tightens the LP.
                LinearExpression.Builder total =
                    variable < 0
                        ? totals.get(place)
                        : shares.computeIfAbsent(
                            new Piece(variable, Objects.requireNonNull(cell.get(variable))),
                            key ->
                                LinearExpression.builder()
                                    .add(-1, Objects.requireNonNull(parts.get(key))));
                total.add(1, scaled(own.values().get(place), copies, weight));
              }
            });
    Stream.of(
            weights.values().stream(),
            shares.values().stream(),
            IntStream.range(0, values.size())
                .filter(place -> variables.get(place) < 0)
                .mapToObj(totals::get))
        .flatMap(Function.identity())
        .map(LinearExpression.Builder::build)
        .filter(row -> row.size() > 0)
        .forEach(row -> model.addRow(row, 0, 0));
  }

  private static LinearExpression scaled(
      LinearExpression expression, List<LinearExpression> copies, LinearExpression weight) {
    LinearExpression.Builder scaled = LinearExpression.builder().add(expression.constant(), weight);
    IntStream.range(0, expression.size())
        .forEach(
            entry ->
                scaled.add(expression.coefficient(entry), copies.get(expression.column(entry))));
    return scaled.build();
  }

  private LinearExpression copy(String name, Interval bounds, LinearExpression weight) {
    LinearExpression copy =
        column(
            name,
            Interval.of(Math.min(0, bounds.lower()), Math.max(0, bounds.upper())),
            Domain.CONTINUOUS);
    within(
        copy,
        bounds.lower() == 0 ? -INFINITY : bounds.lower(),
        bounds.upper() == 0 ? INFINITY : bounds.upper(),
        weight);
    return copy;
  }

  private void within(LinearExpression body, double lower, double upper, LinearExpression weight) {
    if (lower > -INFINITY) {
      model.addRow(
          LinearExpression.builder().add(1, body).add(-lower, weight).build(),
          0,
          lower == upper ? 0 : INFINITY);
    }
    if (upper < INFINITY && lower != upper) {
      model.addRow(
          LinearExpression.builder().add(1, body).add(-upper, weight).build(), -INFINITY, 0);
    }
  }

  private LinearExpression column(String name, Interval bounds, Domain domain) {
    return model.addColumn(Names.unused(name, names), bounds, domain, 1);
  }

  private static LinearExpression.Builder sum(List<LinearExpression> summands, IntPredicate taken) {
    LinearExpression.Builder sum = LinearExpression.builder();
    IntStream.range(0, summands.size())
        .filter(taken)
        .forEach(place -> sum.add(1, summands.get(place)));
    return sum;
  }
}
