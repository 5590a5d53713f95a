package org.boxcup.format;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.boxcup.InputException;
import org.boxcup.format.internal.ReadObjective;
import org.boxcup.format.internal.Rows;
import org.boxcup.format.internal.Unsupported;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Sense;
import org.boxcup.model.internal.Expansion;
import org.jspecify.annotations.Nullable;

/** Reads the sections of a PIP or LP file. Whatever could be read two ways is refused. */
final class SectionParser {
  private final Lexer lexer;
  private final VariableTable variables = new VariableTable();
  private final PolynomialParser polynomials;
  private final Rows rows = new Rows();
  private @Nullable Sense sense;
  private ReadObjective objective = ReadObjective.of(Expansion.of(0));

  SectionParser(Lexer lexer) {
    this.lexer = lexer;
    polynomials = new PolynomialParser(lexer, variables);
  }

  ModelFile parse() {
    if (Section.coming(lexer).isEmpty()) {
      throw lexer
          .peek()
          .unexpected("Minimize or Maximize, without a colon (a comment starts with \\)");
    }
    for (Section section = openSection(); section != Section.END; section = openSection()) {
      if (section == Section.MINIMIZE || section == Section.MAXIMIZE) {
        objective(section == Section.MINIMIZE ? Sense.MINIMIZE : Sense.MAXIMIZE);
      } else {
        statements(section);
      }
    }
    variables.refuseFunctions();
    Program program =
        new Program(
            variables.variables(),
            sense == null ? Sense.MINIMIZE : sense,
            objective.polynomial(),
            rows.constraints());
    return new ModelFile(program, objective, LikelySlips.first(program).stream().toList());
  }

  private Section openSection() {
    Token keyword = lexer.peek();
    if (keyword.is(Token.Kind.END_OF_FILE)) {
      throw keyword.error("the file stops without End; if it is complete, add that line");
    }
    Section section =
        Section.coming(lexer)
            .orElseThrow(
                () ->
                    keyword.unexpected(
                        "a sign before the next term, or a section such as Subject to, Bounds or"
                            + " End"));
    if (sense != null && (section == Section.MINIMIZE || section == Section.MAXIMIZE)) {
      throw keyword.error(
          keyword.quoted()
              + " starts a second objective; keep one, and name no variable after a keyword");
    }
    boolean midLine = !lexer.startsLine();
    Section.skipKeyword(lexer);
    // In "3 x end + y" the keyword was surely meant as a variable, and the rest would be lost.
    if (section == Section.END && midLine && !lexer.peek().is(Token.Kind.END_OF_FILE)) {
      throw keyword.error(
          keyword.quoted()
              + " ends the model here, but more follows; rename the variable, or put End on a line"
              + " of its own");
    }
    // Likewise in "3 x int" at the end of a line, where it would open a section with nothing in it.
    if (section != Section.END
        && midLine
        && lexer.startsLine()
        && Section.coming(lexer).isPresent()) {
      throw keyword.error(
          keyword.quoted()
              + " is a section keyword; rename the variable, or put the keyword on a line of its"
              + " own");
    }
    return section;
  }

  private void objective(Sense direction) {
    sense = direction;
    if (lexer.peek().isWord("multi") && lexer.peek(2).isWord("objectives")) {
      throw lexer.peek().error("the model has several objectives; keep one, or combine them");
    }
    label();
    objective = polynomials.objective();
  }

  private void statements(Section section) {
    for (boolean first = true;
        !lexer.peek().is(Token.Kind.END_OF_FILE)
            && (Section.coming(lexer).isEmpty() || listsKeyword(section, first));
        first = false) {
      switch (section) {
        case CONSTRAINTS -> constraint();
        case BOUNDS -> bound();
        case INTEGERS, BINARIES ->
            integer(
                Section.coming(lexer).isEmpty() ? name() : lexer.next(),
                section == Section.BINARIES);
        case SEMI_CONTINUOUS -> throw lexer.peek().refusal(Unsupported.SEMI_CONTINUOUS);
        case SOS -> throw lexer.peek().refusal(Unsupported.SOS);
        case PIECEWISE_OBJECTIVE -> throw lexer.peek().refusal(Unsupported.PIECEWISE);
        default -> throw lexer.peek().refusal(Unsupported.GENERAL_CONSTRAINT);
      }
    }
  }

  /**
   * Whether the coming keyword is a variable in a list of integers: as a heading it would be
   * pointless, or leave a section empty.
   */
  private boolean listsKeyword(Section section, boolean first) {
    Token word = lexer.peek();
    if ((section != Section.INTEGERS && section != Section.BINARIES)
        || !variables.has(word)
        || lexer.peek(1).is(Token.Kind.END_OF_FILE)
        || isHighsHeading(word)) {
      return false;
    }
    if (first
        || Section.coming(lexer).equals(Optional.of(section))
        || (Section.named(lexer.peek(1).text()).isPresent() && !variables.has(lexer.peek(1)))) {
      return true;
    }
    throw word.error(
        word.quoted()
            + " is a variable, but here it could also open a section; rename the variable");
  }

  /** HiGHS writes these three headings even over empty sections, and indents every variable. */
  private boolean isHighsHeading(Token word) {
    return word.column() == 1
        && Lexer.HIGHS_HEADINGS.contains(word.text().toLowerCase(Locale.ROOT))
        && lexer.peek(1).line() > word.line()
        && lexer.hasHighsHeadings();
  }

  private void integer(Token name, boolean binary) {
    // Writers of LP files list a binary that nothing else mentions, since it needs no bounds.
    if (lexer.dialect() == Dialect.LP) {
      variables.declare(name);
    }
    variables.makeInteger(name, binary);
  }

  private Optional<String> label() {
    if (!lexer.atLabel()) {
      return Optional.empty();
    }
    String label = lexer.next().text();
    lexer.next();
    return Optional.of(label);
  }

  private void constraint() {
    String name = label().orElseGet(() -> "c" + (rows.constraints().size() + 1));
    OptionalDouble infinite =
        atInfiniteSide() ? OptionalDouble.of(value("a number")) : OptionalDouble.empty();
    Polynomial body = polynomials.row();
    Token comparison = lexer.peek();
    Relation relation = relation();
    OptionalDouble leftSide = OptionalDouble.empty();
    if (infinite.isPresent()
        || (lexer.dialect() == Dialect.LP
            && body.terms().isEmpty()
            && relation != Relation.EQUAL
            && !atLastNumber())) {
      leftSide = OptionalDouble.of(infinite.orElse(body.constant()));
      body = polynomials.row();
      Token second = lexer.peek();
      if (relation() != relation) {
        throw second.unexpected(
            "a second relation that points the same way, as in 1 <= x + y <= 2");
      }
    }
    double rightSide = value("one number on the right side (move variables to the left)");
    if (lexer.peek().is(Token.Kind.ARROW)) {
      throw lexer.peek().error(Unsupported.INDICATOR.message(name));
    }
    // Reading on would silently take the rest of "x >= 2 y" for the start of the next constraint.
    if (!lexer.startsLine()
        && !lexer.atLabel()
        && Section.coming(lexer).isEmpty()
        && !lexer.peek().is(Token.Kind.END_OF_FILE)) {
      throw lexer
          .peek()
          .unexpected(
              "one number on the right side, then a new line or a label for the next constraint");
    }
    try {
      if (leftSide.isEmpty()) {
        rows.add(name, body, relation, rightSide);
      } else if (relation == Relation.AT_MOST) {
        rows.add(name, body, leftSide.getAsDouble(), rightSide);
      } else {
        rows.add(name, body, rightSide, leftSide.getAsDouble());
      }
    } catch (InputException impossible) {
      throw comparison.error(impossible.getMessage());
    }
  }

  private boolean atInfiniteSide() {
    int at = lexer.peek().is(Token.Kind.SIGN) ? 1 : 0;
    return lexer.dialect() == Dialect.LP
        && lexer.peek(at).is(Token.Kind.NUMBER)
        && Double.isInfinite(lexer.peek(at).number())
        && lexer.peek(at + 1).is(Token.Kind.RELATION)
        && lexer.peek(at + 1).relation() != Relation.EQUAL;
  }

  /** Whether a number comes that ends its line, and so is a right side and no coefficient. */
  private boolean atLastNumber() {
    int at = lexer.peek().is(Token.Kind.SIGN) ? 1 : 0;
    return lexer.peek(at).is(Token.Kind.NUMBER)
        && lexer.peek(at + 1).line() > lexer.peek(at).line();
  }

  private void bound() {
    if (lexer.peek().is(Token.Kind.NAME)) {
      boundAfterName(lexer.startsLine(), name());
      return;
    }
    double left = value("a bound such as 0 <= x <= 1");
    Relation relation = relation();
    Token name = name();
    variables.bound(name, mirrored(relation), left);
    if (lexer.peek().is(Token.Kind.RELATION) || lexer.peek().isWord("free")) {
      Token second = lexer.next();
      if (!second.is(Token.Kind.RELATION)
          || second.relation() != relation
          || relation == Relation.EQUAL) {
        throw second.unexpected("a second relation that points the same way, as in 0 <= x <= 1");
      }
      variables.bound(name, relation, value("a number"));
    }
  }

  private void boundAfterName(boolean startsLine, Token name) {
    variables.declare(name);
    if (lexer.peek().isWord("free")) {
      lexer.next();
      variables.bound(name, Relation.AT_LEAST, Double.NEGATIVE_INFINITY);
      variables.bound(name, Relation.AT_MOST, Double.POSITIVE_INFINITY);
    } else if (lexer.peek().is(Token.Kind.RELATION)) {
      variables.bound(name, relation(), value("a number"));
    } else if (!startsLine || !(lexer.startsLine() || Section.coming(lexer).isPresent())) {
      // A name alone on its line declares a variable. In "x <= 2 y" or "x y <= 4" it was meant as a
      // factor.

      throw name.error(
          name.quoted()
              + " has no relation; a bound takes one variable and one number, as in x <= 2");
    }
  }

  private static Relation mirrored(Relation relation) {
    return switch (relation) {
      case AT_MOST -> Relation.AT_LEAST;
      case AT_LEAST -> Relation.AT_MOST;
      case EQUAL -> Relation.EQUAL;
    };
  }

  private Token name() {
    if (!polynomials.atVariable()) {
      throw lexer.peek().unexpected("the name of a variable");
    }
    return lexer.next();
  }

  private Relation relation() {
    if (!lexer.peek().is(Token.Kind.RELATION)) {
      throw lexer.peek().unexpected("<=, >= or =");
    }
    return lexer.next().relation();
  }

  private double value(String expected) {
    int sign = polynomials.signs();
    if (!lexer.peek().is(Token.Kind.NUMBER)) {
      throw lexer.peek().unexpected(expected);
    }
    return sign * lexer.next().number();
  }
}
