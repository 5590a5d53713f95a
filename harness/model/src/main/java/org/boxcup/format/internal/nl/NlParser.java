package org.boxcup.format.internal.nl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.format.internal.ModelSource;
import org.boxcup.format.internal.ReadObjective;
import org.boxcup.format.internal.Rows;
import org.boxcup.format.internal.Unsupported;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Domain;
import org.boxcup.model.Expand;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Sense;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.DefinedVariables;
import org.boxcup.model.internal.Definer;
import org.boxcup.model.internal.Expansion;
import org.boxcup.model.internal.Formula;
import org.boxcup.model.internal.Rounded;

/** Reads the segments of an .nl file. */
public final class NlParser {
  private static final Set<String> SOS_SUFFIXES = Set.of("sosno", "sos", "sosref");
  private static final int REAL_SUFFIX = 4;

  /** A constraint, with its sides as the file gives them. */
  public record Row(String name, Polynomial body, double lower, double upper) {}

  /** A variable, likewise. */
  public record Column(String name, double lower, double upper, Domain domain) {
    private Variable variable() {
      try {
        return new Variable(name, Interval.of(Rows.widened(lower), Rows.widened(upper)), domain);
      } catch (InputException crossed) {
        throw crossed.at("variable " + name);
      }
    }

    private boolean isEmpty() {
      double least = Rows.widened(domain == Domain.INTEGER ? Math.ceil(lower) : lower);
      return !(least <= Rows.widened(upper)
          && least < Double.POSITIVE_INFINITY
          && Rows.widened(upper) > Double.NEGATIVE_INFINITY);
    }
  }

  /**
   * All that a file says.
   *
   * @param start the values that it suggests for some variables
   */
  public record Model(
      List<Column> columns,
      Sense sense,
      ReadObjective objective,
      List<Row> rows,
      Map<String, Double> start,
      List<String> warnings,
      DefinedVariables defined) {
    public Program program() {
      Rows constraints = new Rows();
      rows.forEach(row -> constraints.add(row.name(), row.body(), row.lower(), row.upper()));
      return defined.program(
          columns.stream().map(Column::variable).toList(),
          sense,
          objective.polynomial(),
          constraints.constraints());
    }

    /** How far the objective can be from the file's own. */
    public double objectiveError() {
      return objective.rounded().error(program().variables());
    }

    /** A variable whose bounds leave it no value. */
    public Optional<String> emptyVariable() {
      return columns.stream().filter(Column::isEmpty).map(Column::name).findFirst();
    }
  }

  private record Sides(double lower, double upper) {}

  private final NlInput input;
  private final NlHeader header;
  private final int mostTerms;
  private final NlExpressions expressions;
  private final List<String> columnNames;

  /** Here and in {@link #linearParts} the objectives follow the constraints. */
  private final List<String> rowNames;

  private final List<Expansion> linearParts;

  /** An expression, and where it ends in the file. */
  private record Written(Formula formula, int position) {}

  /** By their rows, in the order of the file. */
  private final Map<Integer, Written> written = new LinkedHashMap<>();

  private List<Sides> rowSides = List.of();
  private List<Sides> columnSides = List.of();
  private Sense sense = Sense.MINIMIZE;
  private final Map<String, Double> start = new HashMap<>();

  /** Which objective counts, from 1; 0 for none. */
  private final int chosen;

  private boolean hasColumnCounts;
  private long rowEntries;
  private long objectiveEntries;

  private NlParser(ModelSource source, int mostTerms, int chosen) {
    this.mostTerms = mostTerms;
    this.chosen = chosen;
    input = new NlInput(source.content());
    header = NlHeader.read(input);
    expressions = new NlExpressions(input, header, mostTerms);
    columnNames =
        names(
            source.columnNames(),
            ".col",
            header.variables(),
            header.variables(),
            header.variables() + header.defined(),
            index -> "x" + (index + 1));
    rowNames =
        names(
            source.rowNames(),
            ".row",
            header.rows(),
            header.rows() + header.objectives(),
            Integer.MAX_VALUE,
            index -> index < header.rows() ? "c" + (index + 1) : "the objective");
    linearParts = Stream.generate(() -> Expansion.of(0)).limit(rowNames.size()).toList();
  }

  /**
   * The objective is counted from 1, and 0 means none. Without one the first is taken, with a
   * warning if there are more.
   */
  public static Model parse(
      ModelSource source, int mostTerms, OptionalInt objective, Expand expand) {
    NlParser parser = new NlParser(source, mostTerms, objective.orElse(1));
    if (objective.orElse(0) > Math.max(1, parser.header.objectives())) {
      throw new InputException(
          "objno is "
              + objective.getAsInt()
              + ", but the model's objectives are "
              + parser.header.objectives()
              + "; give a smaller number");
    }
    while (!parser.input.atEnd()) {
      parser.segment(parser.input.letter());
    }
    if (parser.written.size() < parser.rowNames.size()
        || parser.objectiveEntries != parser.header.objectiveEntries()
        || parser.rowSides.size() < parser.header.rows()
        || parser.columnSides.size() < parser.header.variables()) {
      throw parser.incomplete();
    }
    return Definer.read(expand, when -> parser.model(when, objective.isPresent()));
  }

  private static List<String> names(
      List<String> given,
      String ending,
      int least,
      int wanted,
      int most,
      IntFunction<String> fallback) {
    boolean miscounted = given.size() < least || given.size() > most;
    if (!given.isEmpty()
        && (miscounted
            || given.stream().limit(least).filter(name -> !name.isEmpty()).distinct().count()
                < least)) {
      throw new InputException(
          "the "
              + ending
              + " file beside it does not have "
              + least
              + " different names, so it belongs to another model; write both again, or remove it");
    }
    return IntStream.range(0, wanted)
        .mapToObj(index -> index < given.size() ? given.get(index) : fallback.apply(index))
        .toList();
  }

  private void segment(char letter) {
    switch (letter) {
      case 'C' -> expression(input.index("the constraint", header.rows()));
      case 'O' -> {
        int objective = input.index("the objective", header.objectives());
        Sense direction = input.index("the sense", 2) == 0 ? Sense.MINIMIZE : Sense.MAXIMIZE;
        sense = objective == chosen - 1 ? direction : sense;
        expression(header.rows() + objective);
      }
      case 'V' -> expressions.define();
      case 'J' -> rowEntries += linearPart(input.index("the constraint", header.rows()));
      case 'G' ->
          objectiveEntries +=
              linearPart(header.rows() + input.index("the objective", header.objectives()));
      case 'r' -> rowSides = rowNames.stream().limit(header.rows()).map(this::sides).toList();
      case 'b' -> columnSides = columnNames.stream().map(this::sides).toList();
      case 'x' ->
          IntStream.range(0, input.count())
              .forEach(
                  entry ->
                      start.put(
                          columnNames.get(input.index("the variable", header.variables())),
                          input.real()));
      case 'd' -> skipPairs(input.count(), true);
      case 'k', 'K' -> {
        hasColumnCounts = true;
        IntStream.range(0, input.count()).forEach(entry -> input.whole());
      }
      case 'S' -> suffix();
      case 'F' -> {
        IntStream.range(0, 3).forEach(entry -> input.whole());
        throw input.error(
            "the model imports the function "
                + input.name()
                + ", which Boxcup cannot bound; write it out in the model");
      }
      case 'L' ->
          throw input.error(Unsupported.LOGIC.message("logical row " + (input.whole() + 1L)));
      default -> throw input.damaged("'" + letter + "' where a segment starts");
    }
  }

  private void expression(int row) {
    if (written.containsKey(row)) {
      throw input.damaged(rowNames.get(row) + " twice");
    }
    written.put(row, new Written(expressions.read(describe(row)), input.position()));
  }

  private String describe(int row) {
    return row < header.rows()
        ? "the row " + rowNames.get(row)
        : rowNames.get(row).startsWith("the ")
            ? rowNames.get(row)
            : "the objective " + rowNames.get(row);
  }

  /** Returns its number of entries. */
  private int linearPart(int row) {
    int count = input.count();
    for (int left = count; left > 0; left--) {
      int variable = input.index("the variable", header.variables());
      linearParts.get(row).plusVariable(input.coefficient(), variable);
    }
    return count;
  }

  private Sides sides(String name) {
    double infinity = Double.POSITIVE_INFINITY;
    char kind = input.letter();
    return switch (kind) {
      case '0' -> new Sides(input.real(), input.real());
      case '1' -> new Sides(-infinity, input.real());
      case '2' -> new Sides(input.real(), infinity);
      case '3' -> new Sides(-infinity, infinity);
      case '4' -> {
        double value = input.real();
        yield new Sides(value, value);
      }
      case '5' -> throw input.error(Unsupported.COMPLEMENTARITY.message(name));
      default -> throw input.damaged("'" + kind + "' for the bounds of " + name);
    };
  }

  /** Suffixes are hints, except those that declare SOS sets. */
  private void suffix() {
    int kind = input.whole();
    int count = input.count();
    String name = input.name();
    if (SOS_SUFFIXES.contains(name) && count > 0 && kind % REAL_SUFFIX == 0) {
      throw input.error(
          Unsupported.SOS.message(
              "the group of " + columnNames.get(input.index("the variable", header.variables()))));
    }
    skipPairs(count, (kind & REAL_SUFFIX) != 0);
  }

  private void skipPairs(int count, boolean real) {
    for (int left = count; left > 0; left--) {
      input.whole();
      double unused = real ? input.real() : input.whole();
    }
  }

  private InputException incomplete() {
    return input.error(
        "the segments do not add up to what the header promises; the file is cut short or damaged,"
            + " so write it again");
  }

  private Model model(Expand expand, boolean asked) {
    List<Column> columns =
        IntStream.range(0, header.variables())
            .mapToObj(
                index ->
                    new Column(
                        columnNames.get(index),
                        columnSides.get(index).lower(),
                        columnSides.get(index).upper(),
                        header.integers().get(index) ? Domain.INTEGER : Domain.CONTINUOUS))
            .toList();
    List<Variable> variables =
        columns.stream()
            .map(
                column ->
                    column.isEmpty() ? Variable.continuous(column.name(), 0, 0) : column.variable())
            .toList();
    int objectiveRow = chosen == 0 ? -1 : header.rows() + chosen - 1;
    Map<Integer, Written> used = new LinkedHashMap<>(written);
    used.keySet().removeIf(row -> row >= header.rows() && row != objectiveRow);
    Definer definer =
        new Definer(
            expand, variables, used.values().stream().map(Written::formula).toList(), mostTerms);
    List<String> warnings = new ArrayList<>();
    if (header.objectives() > 1 && !asked) {
      warnings.add(
          "it has "
              + header.objectives()
              + " objectives, and as with AMPL's solvers the first is taken");
    }
    Row[] rows = new Row[header.rows()];
    ReadObjective objective = ReadObjective.of(Expansion.of(0));
    List<Rounded> roundedRows = new ArrayList<>();
    long terms = rowEntries + objectiveEntries;
    for (Map.Entry<Integer, Written> entry : used.entrySet()) {
      int row = entry.getKey();
      String place = describe(row);
      try {
        Expansion body = definer.terms(entry.getValue().formula(), place);
        terms += body.size();
        definer.requireRoom((double) terms, place);
        Polynomial expression =
            row == objectiveRow
                ? definer.rounded(body, Rounded::of, place).value()
                : Polynomial.of();
        Rounded rounded = definer.rounded(body.plus(linearParts.get(row)), Rounded::of, place);
        warnOfCancellation(rounded, place, variables, warnings);
        if (row == objectiveRow) {
          objective =
              new ReadObjective(rounded, Optional.empty())
                  .withHelper(
                      "nlobjvar",
                      expression,
                      expression.terms().stream()
                          .allMatch(
                              term ->
                                  term.degree() == 1
                                      && term.factors().get(0).variable() < variables.size()));
        } else {
          rows[row] =
              new Row(
                  rowNames.get(row),
                  rounded.isExact() ? rounded.value() : definer.rounded(body, Rounded::row, place),
                  rowSides.get(row).lower(),
                  rowSides.get(row).upper());
          roundedRows.addAll(rounded.isExact() ? List.of() : List.of(rounded));
        }
      } catch (InputException refusal) {
        throw refusal.at(input.place(entry.getValue().position()));
      }
    }
    // SCIP counts the variables of a nonlinear row, but writes neither its J segment nor the k
    // segment.
    if (rowEntries != header.rowEntries()
        && (hasColumnCounts
            || header.rowEntries()
                != Stream.of(rows)
                    .mapToLong(row -> definer.defined().decisionsIn(row.body()))
                    .sum())) {
      throw incomplete();
    }
    objective =
        new ReadObjective(
            objective.rounded().allowingFor(roundedRows, variables), objective.helper());
    definer.finish(objective.rounded(), Stream.of(rows).map(Row::body));
    return new Model(columns, sense, objective, List.of(rows), start, warnings, definer.defined());
  }

  private static void warnOfCancellation(
      Rounded rounded, String place, List<Variable> variables, List<String> warnings) {
    if (rounded.isExact()
        || warnings.size() >= 3
        || Stream.concat(rounded.value().terms().stream(), rounded.deviation().terms().stream())
            .flatMap(term -> term.factors().stream())
            .anyMatch(factor -> factor.variable() >= variables.size())) {
      return;
    }
    ToDoubleFunction<Term> atTheMiddle =
        term ->
            term.factors().stream()
                .mapToDouble(
                    factor -> {
                      Interval bounds = variables.get(factor.variable()).bounds();
                      return Math.pow(
                          bounds.isFinite() ? bounds.midpoint() : bounds.clamp(0),
                          factor.exponent());
                    })
                .reduce(term.coefficient(), (left, right) -> left * right);
    double moved =
        rounded.deviation().constant()
            + rounded.deviation().terms().stream().mapToDouble(atTheMiddle).map(Math::abs).sum();
    if (moved
        > Rounded.NOTICEABLE
            * Math.max(
                1,
                Math.abs(
                    rounded.value().constant()
                        + rounded.value().terms().stream().mapToDouble(atTheMiddle).sum()))) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "multiplying out %s moves its value by about %.1g, since its terms cancel; shift its"
                  + " variables towards zero",
              place,
              moved));
    }
  }
}
