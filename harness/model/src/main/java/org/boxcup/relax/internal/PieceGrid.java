package org.boxcup.relax.internal;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Definition;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Definitions;
import org.boxcup.relax.Pieces;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;

/** The pieces of each variable that is cut, by its position and from left to right. */
public record PieceGrid(Map<Integer, List<Interval>> pieces) {
  /** The number of pieces of each variable that is named, or that the rule chooses. */
  public static Map<Integer, Integer> counts(Program program, Pieces pieces) {
    Map<Integer, Integer> counts = new LinkedHashMap<>();
    List<String> names = program.variables().stream().map(Variable::name).toList();
    pieces
        .counts()
        .forEach(
            (name, count) -> {
              if (!names.contains(name)) {
                throw new InputException(
                    "the pieces name '"
                        + name
                        + "', which is no variable of the model, or only stands for its objective;"
                        + " correct the name");
              }
              if (!program.variables().get(names.indexOf(name)).bounds().isFinite()) {
                throw new InputException(
                    name
                        + " has no finite bounds, given or implied, so it cannot be cut into"
                        + " pieces; give it bounds in the model");
              }
              counts.put(names.indexOf(name), count);
            });
    return pieces.bits() == 0
        ? counts
        : new Heights(program).spend(counts, pieces.bits(), pieces.partition());
  }

  public static PieceGrid of(Program program, Map<Integer, Integer> counts) {
    Map<Integer, List<Interval>> pieces = new LinkedHashMap<>();
    counts.forEach(
        (variable, count) -> pieces.put(variable, cut(program.variables().get(variable), count)));
    pieces.values().removeIf(list -> list.size() < 2);
    return new PieceGrid(pieces);
  }

  /** Equal pieces. Those of an integer have whole ends and share no value. */
  public static List<Interval> cut(Variable variable, int wanted) {
    Interval range = variable.bounds();
    boolean whole = variable.isInteger() && range.magnitude() < 0x1p52;
    double span = range.width() + (whole ? 1 : 0);
    int count = range.isPoint() ? 1 : whole ? (int) Math.min(wanted, span) : wanted;
    IntToDoubleFunction start =
        piece -> range.lower() + (whole ? Math.floor(span * piece / count) : span * piece / count);
    return IntStream.range(0, count)
        .mapToObj(
            piece ->
                Interval.of(
                    range.clamp(start.applyAsDouble(piece)),
                    piece == count - 1
                        ? range.upper()
                        : range.clamp(start.applyAsDouble(piece + 1) - (whole ? 1 : 0))))
        .toList();
  }

  /** By the variables' names. */
  public Map<String, Integer> named(Program program) {
    Map<String, Integer> named = new LinkedHashMap<>();
    pieces.forEach(
        (variable, list) -> named.put(program.variables().get(variable).name(), list.size()));
    return named;
  }

  /** The grid of those of these variables that are cut. */
  public PieceGrid along(IntStream variables) {
    return new PieceGrid(
        variables
            .distinct()
            .filter(pieces::containsKey)
            .boxed()
            .collect(
                Collectors.toMap(
                    variable -> variable,
                    variable -> Objects.requireNonNull(pieces.get(variable)),
                    (first, same) -> first,
                    TreeMap::new)));
  }

  public double size() {
    return pieces.values().stream()
        .mapToDouble(List::size)
        .reduce(1, (left, right) -> left * right);
  }

  /** Each cell, as the number of its piece for each variable. */
  public Stream<Map<Integer, Integer>> cells() {
    return LongStream.range(0, (long) size())
        .mapToObj(
            number -> {
              Map<Integer, Integer> cell = new LinkedHashMap<>();
              long rest = number;
              for (Map.Entry<Integer, List<Interval>> entry : pieces.entrySet()) {
                cell.put(entry.getKey(), (int) (rest % entry.getValue().size()));
                rest /= entry.getValue().size();
              }
              return cell;
            });
  }

  /** The program's variables on one cell. */
  public List<Variable> variablesOn(Map<Integer, Integer> cell, Program program) {
    Map<Integer, Interval> ranges = new HashMap<>();
    cell.forEach(
        (variable, piece) ->
            ranges.put(variable, Objects.requireNonNull(pieces.get(variable)).get(piece)));
    return narrowed(program, ranges);
  }

  /**
   * The program's variables with these ranges, and with the narrower ones that follow for its
   * definitions.
   */
  public static List<Variable> narrowed(Program program, Map<Integer, Interval> ranges) {
    List<Variable> variables = new ArrayList<>(program.variables());
    ranges.forEach((index, range) -> variables.set(index, variables.get(index).withBounds(range)));
    for (Definition definition : program.definitions()) {
      Variable own = variables.get(definition.variable());
      Definitions.range(definition, variables)
          .map(
              range ->
                  own.isInteger()
                      ? Interval.of(Math.floor(range.lower()), Math.ceil(range.upper()))
                      : range)
          .ifPresent(
              range ->
                  variables.set(
                      definition.variable(),
                      own.withBounds(
                          Interval.of(
                              own.bounds().clamp(range.lower()),
                              own.bounds().clamp(range.upper())))));
    }
    return variables;
  }

  /**
   * Whether the recipe may group a triple in one way on one cell and in another way on the next.
   */
  public static boolean regroups(Recipe recipe) {
    return EnumSet.of(Relaxation.BEST, Relaxation.MIDDLE, Relaxation.WORST, Relaxation.HYBRID)
        .contains(recipe.relaxation());
  }
}
