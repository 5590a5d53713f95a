package org.boxcup.format.internal.nl;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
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
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Definer;
import org.boxcup.model.internal.Expansion;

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
      Definer definer) {
    public Program program() {
      Rows constraints = new Rows();
      rows.forEach(row -> constraints.add(row.name(), row.body(), row.lower(), row.upper()));
      return definer.program(
          columns.stream().map(Column::variable).toList(),
          sense,
          objective.polynomial(),
          constraints.constraints());
    }

    /** The objective in the numbering of {@link #program}. */
    public ReadObjective readObjective() {
      return objective.mapped(definer::renumbered);
    }

    /** A variable whose bounds leave it no value. */
    public Optional<String> emptyVariable() {
      return columns.stream()
          .filter(
              column ->
                  (column.domain() == Domain.INTEGER ? Math.ceil(column.lower()) : column.lower())
                      > column.upper())
          .map(Column::name)
          .findFirst();
    }
  }

  private record Sides(double lower, double upper) {}

  private final NlInput input;
  private final NlHeader header;
  private final Definer definer;
  private final NlExpressions expressions;
  private final List<String> columnNames;

  /** Here and in {@link #bodies} the objectives follow the constraints. */
  private final List<String> rowNames;

  private final List<Expansion> bodies;
  private final BitSet expressed = new BitSet();
  private List<Sides> rowSides = List.of();
  private List<Sides> columnSides = List.of();
  private Sense sense = Sense.MINIMIZE;
  private final Map<String, Double> start = new HashMap<>();

  /** Which objective counts, from 1; 0 for none. */
  private final int chosen;

  /** The chosen objective without its linear segment. */
  private Polynomial objectiveExpression = Polynomial.of();

  private boolean hasColumnCounts;
  private long rowEntries;
  private long objectiveEntries;
  private long terms;

  private NlParser(ModelSource source, int mostTerms, int chosen, Expand expand) {
    this.chosen = chosen;
    input = new NlInput(source.content());
    header = NlHeader.read(input);
    definer =
        new Definer(expand, header.variables(), header.integers()::get, mostTerms, input::error);
    expressions = new NlExpressions(input, header, definer);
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
    bodies =
        new ArrayList<>(Stream.generate(() -> Expansion.of(0)).limit(rowNames.size()).toList());
  }

  /**
   * The objective is counted from 1, and 0 means none. Without one the first is taken, with a
   * warning if there are more.
   */
  public static Model parse(
      ModelSource source, int mostTerms, OptionalInt objective, Expand expand) {
    return Definer.read(
        expand,
        when -> parse(new NlParser(source, mostTerms, objective.orElse(1), when), objective));
  }

  private static Model parse(NlParser parser, OptionalInt objective) {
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
    return parser.model(objective.isPresent());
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
    if (expressed.get(row)) {
      throw input.damaged(rowNames.get(row) + " twice");
    }
    expressed.set(row);
    if (row >= header.rows() && row != header.rows() + chosen - 1) {
      expressions.skip(describe(row));
      return;
    }
    Expansion expansion = expressions.polynomial(describe(row));
    terms += expansion.size();
    definer.requireRoom((double) (terms + rowEntries + objectiveEntries), describe(row));
    if (row >= header.rows()) {
      objectiveExpression = rounded(expansion, row);
    }
    bodies.set(row, expansion.plus(bodies.get(row)));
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
      bodies.get(row).plusVariable(input.coefficient(), variable);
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

  private Model model(boolean asked) {
    if (expressed.cardinality() < bodies.size()
        || !hasAllEntries()
        || rowSides.size() < header.rows()
        || columnSides.size() < header.variables()) {
      throw input.error(
          "the segments do not add up to what the header promises; the file is cut short or"
              + " damaged, so write it again");
    }
    BitSet constrained = new BitSet();
    bodies.stream()
        .limit(header.rows())
        .flatMapToInt(Expansion::variables)
        .forEach(constrained::set);
    definer.finish(
        index ->
            !constrained.get(index)
                && Double.isInfinite(
                    Rows.widened(columnSides.get(index).upper())
                        - Rows.widened(columnSides.get(index).lower())));
    List<String> warnings = new ArrayList<>();
    if (header.objectives() > 1 && !asked) {
      warnings.add(
          "it has "
              + header.objectives()
              + " objectives, and as with AMPL's solvers the first is taken");
    }
    double[] middle =
        columnSides.stream()
            .mapToDouble(
                sides ->
                    Double.isFinite(sides.upper() - sides.lower())
                        ? sides.lower() / 2 + sides.upper() / 2
                        : Math.max(sides.lower(), Math.min(sides.upper(), 0)))
            .toArray();
    int objectiveRow = header.objectives() == 0 || chosen == 0 ? -1 : header.rows() + chosen - 1;
    Expansion objectiveBody = objectiveRow < 0 ? Expansion.of(0) : bodies.get(objectiveRow);
    List<Polynomial> polynomials =
        IntStream.range(0, bodies.size()).mapToObj(row -> rounded(row, middle, warnings)).toList();
    return new Model(
        IntStream.range(0, header.variables())
            .mapToObj(
                index ->
                    new Column(
                        columnNames.get(index),
                        columnSides.get(index).lower(),
                        columnSides.get(index).upper(),
                        header.integers().get(index) ? Domain.INTEGER : Domain.CONTINUOUS))
            .toList(),
        sense,
        new ReadObjective(
                objectiveRow < 0 ? Polynomial.of() : polynomials.get(objectiveRow),
                objectiveBody.remainder(),
                Optional.empty())
            .withHelper(
                "nlobjvar",
                objectiveExpression,
                objectiveExpression.terms().stream()
                    .allMatch(
                        term ->
                            term.degree() == 1
                                && term.factors().get(0).variable() < header.variables())),
        IntStream.range(0, header.rows())
            .mapToObj(
                row ->
                    new Row(
                        rowNames.get(row),
                        polynomials.get(row),
                        rowSides.get(row).lower(),
                        rowSides.get(row).upper()))
            .toList(),
        start,
        warnings,
        definer);
  }

  /**
   * SCIP counts the variables of a nonlinear row, but writes neither its J segment nor the k
   * segment.
   */
  private boolean hasAllEntries() {
    return objectiveEntries == header.objectiveEntries()
        && (rowEntries == header.rowEntries()
            || (!hasColumnCounts
                && bodies.stream()
                        .limit(header.rows())
                        .mapToLong(body -> definer.decisionsIn(body).cardinality())
                        .sum()
                    == header.rowEntries()));
  }

  private Polynomial rounded(int row, double[] middle, List<String> warnings) {
    Expansion body = bodies.set(row, Expansion.of(0));
    Polynomial polynomial = rounded(body, row);
    if (body.variables().anyMatch(variable -> variable >= middle.length)) {
      return polynomial;
    }
    double moved = Math.abs(body.remainder().valueAt(middle));
    if (warnings.size() < 3
        && moved > ReadObjective.NOTICEABLE * Math.max(1, Math.abs(polynomial.valueAt(middle)))) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "multiplying out %s moves its value by about %.1g, since its terms cancel; shift its"
                  + " variables towards zero",
              describe(row),
              moved));
    }
    return polynomial;
  }

  private Polynomial rounded(Expansion body, int row) {
    try {
      return body.rounded();
    } catch (InputException overflow) {
      throw overflow.at(describe(row));
    }
  }
}
