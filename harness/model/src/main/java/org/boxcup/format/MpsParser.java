package org.boxcup.format;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.format.internal.ReadObjective;
import org.boxcup.format.internal.Rows;
import org.boxcup.format.internal.Unsupported;
import org.boxcup.model.Program;
import org.boxcup.model.Sense;
import org.boxcup.model.Term;
import org.boxcup.model.internal.Expansion;
import org.boxcup.model.internal.MonomialKey;
import org.jspecify.annotations.Nullable;

/** Reads MPS, free or fixed, with its quadratic sections. */
final class MpsParser {
  /** The sections, and whether a word may follow the heading. */
  enum Heading {
    NAME(true),
    OBJSENSE(true),
    OBJNAME(true),
    ROWS(false),
    LAZYCONS(false),
    USERCUTS(false),
    COLUMNS(false),
    RHS(false),
    RANGES(false),
    BOUNDS(false),
    /** One triangle of Q in ½ x'Qx, for the objective; QSECTION is the same for a named row. */
    QUADOBJ(false),
    QSECTION(true),
    /** All of Q in ½ x'Qx. */
    QMATRIX(false),
    /** All of Q in x'Qx, without the half. */
    QCMATRIX(true),
    SOS(false),
    SETS(false),
    INDICATORS(false),
    GENCONS(false),
    PWLOBJ(false),
    CSECTION(true),
    ENDATA(false);

    private static final Map<String, Heading> BY_WORD =
        Stream.of(values()).collect(Collectors.toMap(Heading::name, Function.identity()));

    private final boolean takesWord;

    Heading(boolean takesWord) {
      this.takesWord = takesWord;
    }

    boolean isQuadratic() {
      return compareTo(QUADOBJ) >= 0 && compareTo(QCMATRIX) <= 0;
    }

    static Optional<Heading> named(String word) {
      return Optional.ofNullable(
          word.equalsIgnoreCase("OBJSENS") ? OBJSENSE : BY_WORD.get(word.toUpperCase(Locale.ROOT)));
    }
  }

  private final VariableTable variables = new VariableTable();
  private final MpsBounds bounds = new MpsBounds(variables);
  private final Map<String, MpsRow> rows = new LinkedHashMap<>();
  private final List<Token> marked = new ArrayList<>();
  private final Map<Heading, String> sets = new EnumMap<>(Heading.class);
  private final Set<MonomialKey> triangle = new HashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private Heading section = Heading.NAME;
  private Sense sense = Sense.MINIMIZE;
  private @Nullable Token objectiveName;
  private @Nullable MpsRow quadraticRow;
  private boolean betweenMarkers;
  private int terms;

  private MpsParser() {}

  static ModelFile parse(String text) {
    try {
      return new MpsParser().read(text, false);
    } catch (InputException asFree) {
      try {
        return new MpsParser().read(text, true);
      } catch (InputException asFixed) {
        throw asFree;
      }
    }
  }

  private ModelFile read(String text, boolean fixed) {
    int number = 0;
    boolean ended = false;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      String content = lines.next();
      // PuLP gives the sense only in this comment.
      if (number == 0 && content.strip().equalsIgnoreCase("*SENSE:Maximize")) {
        sense = Sense.MAXIMIZE;
        warnings.add(
            "it is maximised, as its first comment says; other solvers may take no notice of that");
      }
      MpsLine line = withoutComment(MpsLine.of(content, ++number, fixed));
      Optional<Heading> heading = line.size() == 0 ? Optional.empty() : heading(line);
      if (ended && heading.equals(Optional.of(Heading.ROWS))) {
        warnings.add("line " + number + ": a second model starts here, and only the first is read");
        break;
      }
      // COIN-OR puts the quadratic terms in a block of their own, after ENDATA.
      if (heading.filter(Heading::isQuadratic).isPresent()
          || (line.size() > 0 && section != Heading.ENDATA)) {
        heading.ifPresentOrElse(opened -> open(opened, line), () -> data(line));
      }
      ended |= section == Heading.ENDATA;
    }
    if (section != Heading.ENDATA) {
      throw new InputException(
          "line " + number + ": the file stops without ENDATA; if it is complete, add that line");
    }
    bounds.finish(marked);
    Rows constraints = new Rows();
    rows.values().forEach(row -> row.addTo(constraints));
    ReadObjective objective =
        objective().map(MpsRow::asObjective).orElse(ReadObjective.of(Expansion.of(0)));
    return new ModelFile(
        new Program(
            variables.variables(), sense, objective.polynomial(), constraints.constraints()),
        objective,
        List.copyOf(warnings));
  }

  /**
   * A comment is a line with * in its first column, or runs from a $ after the names. An indented *
   * is one too, unless the line reads as data.
   */
  private MpsLine withoutComment(MpsLine line) {
    if (line.size() == 0
        || line.get(0).text().equals("$")
        || (line.get(0).text().startsWith("*") && !(line.indented() && isData(line)))) {
      return new MpsLine(List.of(), false);
    }
    int names =
        section == Heading.BOUNDS ? 3 : section == Heading.ROWS || section.isQuadratic() ? 2 : 1;
    int end =
        IntStream.range(names, line.size())
            .filter(
                place ->
                    line.get(place).text().startsWith("$")
                        && !rows.containsKey(line.get(place).text()))
            .findFirst()
            .orElse(line.size());
    return end == line.size() ? line : new MpsLine(line.fields().subList(0, end), line.indented());
  }

  /**
   * Only a column's name is taken to start with a star, since it may well be a line that was meant
   * to be a comment.
   */
  private boolean isData(MpsLine line) {
    boolean column =
        section == Heading.COLUMNS
            && line.size() > 2
            && rows.containsKey(line.get(1).text())
            && line.isNumber(2);
    if (column && !variables.has(line.get(0))) {
      warnings.add(
          line.get(0)
              .error(
                  line.get(0).quoted()
                      + " is read as a column; for a comment, put the * at the very start of the"
                      + " line")
              .getMessage());
    }
    return column || (section.isQuadratic() && variables.has(line.get(0)));
  }

  /** As in CPLEX, HiGHS and SCIP, only the first set of a section counts. */
  private boolean isFirstSet(Token set) {
    boolean first = sets.computeIfAbsent(section, key -> set.text()).equalsIgnoreCase(set.text());
    if (!first) {
      warnings.add(
          section + " has several sets, and only the first, '" + sets.get(section) + "', is read");
    }
    return first;
  }

  /** A column may be called NAME or RHS, and its line may start at the margin. */
  private Optional<Heading> heading(MpsLine line) {
    boolean beforeRows = rows.isEmpty() && section != Heading.ROWS;
    return Heading.named(line.get(0).text())
        .filter(
            heading ->
                line.size() == 1
                    || (heading.takesWord
                        && (beforeRows
                            || (line.size() == 2
                                && section != Heading.RHS
                                && section != Heading.RANGES)
                            || (!line.indented() && heading.compareTo(Heading.QUADOBJ) > 0))));
  }

  private void open(Heading heading, MpsLine line) {
    section = heading;
    triangle.clear();
    switch (heading) {
      case OBJSENSE, OBJNAME -> {
        if (line.size() > 1) {
          data(new MpsLine(line.fields().subList(1, line.size()), true));
        }
      }
      case QUADOBJ, QMATRIX, QSECTION, QCMATRIX -> {
        if (heading == Heading.QCMATRIX) {
          line.require("QCMATRIX and the name of its row", 2);
        }
        quadraticRow =
            line.size() > 1
                ? row(line.get(1))
                : objective()
                    .orElseThrow(
                        () -> line.get(0).error("there is no objective; add a row of type N"));
      }
      case CSECTION -> throw line.get(Math.min(1, line.size() - 1)).refusal(Unsupported.CONE);
      default -> {}
    }
  }

  private void data(MpsLine line) {
    Token second = line.get(Math.min(1, line.size() - 1));
    switch (section) {
      case OBJSENSE ->
          sense =
              switch (Section.named(line.get(0).text()).orElse(Section.END)) {
                case MINIMIZE -> Sense.MINIMIZE;
                case MAXIMIZE -> Sense.MAXIMIZE;
                default -> throw line.get(0).unexpected("MIN or MAX");
              };
      case OBJNAME -> objectiveName = line.get(0);
      case ROWS, LAZYCONS, USERCUTS -> declareRow(line);
      case COLUMNS -> column(line);
      case RHS, RANGES -> sides(line);
      case BOUNDS -> bounds.read(line, this::isFirstSet);
      case QUADOBJ, QSECTION, QMATRIX, QCMATRIX -> product(line);
      case SOS, SETS ->
          throw (line.size() > 2 && line.word(1).equals("SOS") ? line.get(2) : second)
              .refusal(Unsupported.SOS);
      case INDICATORS -> throw second.refusal(Unsupported.INDICATOR);
      case GENCONS -> throw second.refusal(Unsupported.GENERAL_CONSTRAINT);
      case PWLOBJ -> throw line.get(0).refusal(Unsupported.PIECEWISE);
      default -> throw line.get(0).unexpected("a section such as ROWS");
    }
  }

  private void declareRow(MpsLine line) {
    if (line.size() > 2 && line.word(0).equals("N")) {
      throw line.get(1)
          .error(
              "this objective has a priority and a weight, as one of several; keep one plain"
                  + " objective");
    }
    line.require("a type and a name", 2);
    MpsRow.Type type =
        Stream.of(MpsRow.Type.values())
            .filter(known -> known.name().equals(line.word(0)))
            .findFirst()
            .orElseThrow(() -> line.get(0).unexpected("N, L, G or E"));
    if (rows.putIfAbsent(line.get(1).text(), new MpsRow(line.get(1), type)) != null) {
      throw line.get(1).error("two rows are called " + line.get(1).quoted() + "; rename one");
    }
  }

  private void column(MpsLine line) {
    for (int place = 1; place < Math.min(3, line.size() - 1); place++) {
      if (!rows.containsKey(line.get(place).text()) && line.word(place).equals("MARKER")) {
        betweenMarkers =
            switch (line.word(place + 1)) {
              case "INTORG" -> true;
              case "INTEND" -> false;
              case "SOSORG" -> throw line.get(place - 1).refusal(Unsupported.SOS);
              default -> throw line.get(place + 1).unexpected("'INTORG' or 'INTEND'");
            };
        return;
      }
    }
    line.require("a column, then one or two rows, each with its value", 3, 5);
    if (betweenMarkers && !variables.has(line.get(0))) {
      marked.add(line.get(0));
    }
    int variable = variables.declare(line.get(0));
    for (int place = 1; place < line.size(); place += 2) {
      add(row(line.get(place)), Term.of(line.coefficient(place + 1), variable), line);
    }
  }

  private void sides(MpsLine line) {
    line.require("a set, then one or two rows, each with its value", 2, 3, 4, 5);
    if (line.size() % 2 == 1 && !isFirstSet(line.get(0))) {
      return;
    }
    for (int place = line.size() % 2; place < line.size(); place += 2) {
      if (section == Heading.RHS) {
        row(line.get(place)).side = line.number(place + 1);
      } else {
        row(line.get(place)).range = OptionalDouble.of(Rows.widened(line.number(place + 1)));
      }
    }
  }

  private void product(MpsLine line) {
    line.require("two columns and a value", 3);
    // A column that is only in products may be missing from COLUMNS.
    int first = variables.declare(line.get(0));
    int second = variables.declare(line.get(1));
    bounds.seeInProduct(line.get(0));
    bounds.seeInProduct(line.get(1));
    boolean oneTriangle = section == Heading.QUADOBJ || section == Heading.QSECTION;
    if (oneTriangle && !triangle.add(new MonomialKey(Term.of(1, first, second).factors()))) {
      throw line.get(0)
          .error(
              section + " lists this pair twice; keep one triangle, or call the section QMATRIX");
    }
    boolean halved = section != Heading.QCMATRIX && !(oneTriangle && first != second);
    add(
        Objects.requireNonNull(quadraticRow),
        Term.of(line.coefficient(2) / (halved ? 2 : 1), first, second),
        line);
  }

  private void add(MpsRow row, Term term, MpsLine line) {
    if (++terms > Pip.MAXIMUM_TERMS) {
      throw line.get(0)
          .error(
              "the file has more than the limit of "
                  + Pip.MAXIMUM_TERMS
                  + " terms; split the model");
    }
    row.terms.add(term);
  }

  private Optional<MpsRow> objective() {
    return objectiveName == null
        ? rows.values().stream().filter(row -> row.type == MpsRow.Type.N).findFirst()
        : Optional.of(row(objectiveName));
  }

  private MpsRow row(Token name) {
    MpsRow row = rows.get(name.text());
    if (row == null) {
      throw name.error(
          name.quoted()
              + " is not under ROWS; correct its spelling, in which case matters, or add it there");
    }
    return row;
  }
}
