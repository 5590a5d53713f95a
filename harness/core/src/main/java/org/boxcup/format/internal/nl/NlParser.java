package org.boxcup.format.internal.nl;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.format.internal.ModelSource;
import org.boxcup.format.internal.Unsupported;
import org.boxcup.model.Domain;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Sense;

/** Reads the segments of an .nl file. */
public final class NlParser {
  private static final Set<String> SOS_SUFFIXES = Set.of("sosno", "sos", "sosref");
  private static final int REAL_SUFFIX = 4;

  /** An expansion that moves a row's value by more than this share gets a warning. */
  private static final double NOTICEABLE = 1e-7;

  /** A constraint, with its sides as the file gives them. */
  public record Row(String name, Polynomial body, double lower, double upper) {}

  /** A variable, likewise. */
  public record Column(String name, double lower, double upper, Domain domain) {}

  /** All that a file says. */
  public record Model(
      List<Column> columns,
      Sense sense,
      Polynomial objective,
      List<Row> rows,
      List<String> warnings) {}

  private record Sides(double lower, double upper) {}

  private final NlInput input;
  private final NlHeader header;
  private final NlExpressions expressions;
  private final List<String> columnNames;

  /** Here and in {@link #bodies} the objectives follow the constraints. */
  private final List<String> rowNames;

  private final List<Expansion> bodies;
  private final BitSet expressed = new BitSet();
  private List<Sides> rowSides = List.of();
  private List<Sides> columnSides = List.of();
  private Sense sense = Sense.MINIMIZE;
  private long entries;
  private long terms;

  private NlParser(ModelSource source, int mostTerms) {
    input = new NlInput(source.content());
    header = NlHeader.read(input);
    expressions = new NlExpressions(input, header, mostTerms);
    columnNames =
        names(
            source.columnNames(),
            ".col",
            header.variables(),
            header.variables(),
            index -> "x" + (index + 1));
    rowNames =
        names(
            source.rowNames(),
            ".row",
            header.rows(),
            header.rows() + header.objectives(),
            index -> index < header.rows() ? "c" + (index + 1) : "the objective");
    bodies =
        new ArrayList<>(Stream.generate(() -> Expansion.of(0)).limit(rowNames.size()).toList());
  }

  public static Model parse(ModelSource source, int mostTerms) {
    NlParser parser = new NlParser(source, mostTerms);
    while (!parser.input.atEnd()) {
      parser.segment(parser.input.letter());
    }
    return parser.model();
  }

  private static List<String> names(
      List<String> given, String ending, int least, int wanted, IntFunction<String> fallback) {
    boolean miscounted = given.size() < least || (ending.equals(".col") && given.size() > wanted);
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
        sense = objective == 0 ? direction : sense;
        expression(header.rows() + objective);
      }
      case 'V' -> expressions.define();
      case 'J' -> linearPart(input.index("the constraint", header.rows()));
      case 'G' -> linearPart(header.rows() + input.index("the objective", header.objectives()));
      case 'r' -> rowSides = rowNames.stream().limit(header.rows()).map(this::sides).toList();
      case 'b' -> columnSides = columnNames.stream().map(this::sides).toList();
      case 'x', 'd' -> skipPairs(input.count(), true);
      case 'k', 'K' -> IntStream.range(0, input.count()).forEach(entry -> input.whole());
      case 'S' -> suffix();
      case 'F' -> {
        IntStream.range(0, 3).forEach(entry -> input.whole());
        throw input.error(
            "the model imports the function "
                + input.name()
                + ", which is not polynomial; write it with polynomial rows");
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
    Expansion expansion = expressions.polynomial(describe(row));
    terms += expansion.size();
    expressions.requireRoom((double) (terms + entries), describe(row));
    bodies.set(row, expansion.plus(bodies.get(row)));
  }

  private String describe(int row) {
    return row < header.rows()
        ? "the row " + rowNames.get(row)
        : rowNames.get(row).startsWith("the ")
            ? rowNames.get(row)
            : "the objective " + rowNames.get(row);
  }

  private void linearPart(int row) {
    for (int left = input.count(); left > 0; left--, entries++) {
      int variable = input.index("the variable", header.variables());
      bodies.get(row).plusVariable(input.coefficient(), variable);
    }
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

  private Model model() {
    if (expressed.cardinality() < bodies.size()
        || entries != header.entries()
        || rowSides.size() < header.rows()
        || columnSides.size() < header.variables()) {
      throw input.error(
          "the segments do not add up to what the header promises; the file is cut short or"
              + " damaged, so write it again");
    }
    List<String> warnings = new ArrayList<>();
    if (header.objectives() > 1) {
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
        header.objectives() == 0 ? Polynomial.of() : polynomials.get(header.rows()),
        IntStream.range(0, header.rows())
            .mapToObj(
                row ->
                    new Row(
                        rowNames.get(row),
                        polynomials.get(row),
                        rowSides.get(row).lower(),
                        rowSides.get(row).upper()))
            .toList(),
        warnings);
  }

  private Polynomial rounded(int row, double[] middle, List<String> warnings) {
    Expansion body = bodies.set(row, Expansion.of(0));
    try {
      Polynomial polynomial = body.rounded();
      double moved = Math.abs(body.roundingAt(middle));
      if (warnings.size() < 3
          && moved > NOTICEABLE * Math.max(1, Math.abs(polynomial.valueAt(middle)))) {
        warnings.add(
            String.format(
                Locale.ROOT,
                "multiplying out %s moves its value by about %.1g, since its terms cancel; shift"
                    + " its variables towards zero",
                describe(row),
                moved));
      }
      return polynomial;
    } catch (InputException overflow) {
      throw overflow.at(describe(row));
    }
  }
}
