package org.boxcup.checker;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads PIP and LP files, whose grammars differ only in LP's brackets. It guesses nothing. */
final class PipReader {
  private static final String LETTER = "[^\\s+\\-:<>=*^\\[\\]\\\\]";
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?i)(?<blank>[\\s\\uFEFF]++|\\\\.*+)|(?<number>(?:\\d++\\.?\\d*+|\\.\\d++)(?:e[+-]?\\d++)?)"
              + "|(?:subject\\s++to|such\\s++that)(?!"
              + LETTER
              + ")|[<>=]=?|[-+:*^\\[\\]/]"
              + "|(?<name>"
              + LETTER
              + "++(?:\\[[^\\]\\s]*+\\]"
              + LETTER
              + "*+)*+)");

  private enum Section {
    MINIMIZE("minimi[sz]e|minimum|min"),
    MAXIMIZE("maximi[sz]e|maximum|max"),
    ROWS("subject\\s+to|such\\s+that|st\\.?|s\\.t\\."),
    BOUNDS("bounds?"),
    INTEGERS("generals?|gen|integers?|int"),
    BINARIES("binary|binaries|bin"),
    UNKNOWN("semis?|sos[12]?|lazy|user"),
    END("end|");

    private final Pattern words;

    Section(String words) {
      this.words = Pattern.compile(words, Pattern.CASE_INSENSITIVE);
    }
  }

  private enum Type {
    NUMBER,
    NAME,
    OTHER
  }

  private record Token(String text, Type type, int start) {}

  private final String text;
  private final Matcher matcher;
  private final List<Token> ahead = new ArrayList<>();
  private final Map<String, List<Section>> keywords = new HashMap<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<Model.Variable> variables = new ArrayList<>();
  private final List<Model.Row> rows = new ArrayList<>();
  private final List<Integer> binaries = new ArrayList<>();

  PipReader(String text) {
    this.text = text;
    matcher = TOKEN.matcher(text);
  }

  Model model() {
    try {
      Section sense = section();
      Rejection.unless(
          sense == Section.MINIMIZE || sense == Section.MAXIMIZE,
          "the file must start with Minimize or Maximize");
      label("");
      Expression objective = sum();
      for (Section section = section(); section != Section.END; section = section()) {
        while (!atSection()) {
          switch (section) {
            case ROWS -> row();
            case BOUNDS -> bound();
            case INTEGERS -> change(variable(), null, true);
            case BINARIES -> binaries.add(variable());
            default -> throw new Rejection("this section is not read");
          }
        }
      }
      binaries.forEach(
          binary -> change(binary, variables.get(binary).bounds().within(Range.of(0, 1)), true));
      return new Model(variables, sense == Section.MAXIMIZE, objective, rows);
    } catch (Rejection rejection) {
      long line =
          1 + text.substring(0, peek(0).start()).chars().filter(letter -> letter == '\n').count();
      throw new Rejection("line " + line + ": " + rejection.getMessage());
    }
  }

  private void row() {
    String name = label("c" + (rows.size() + 1));
    int relation = numberEnd(0);
    int end = numberEnd(relation + 1);
    // A row with two sides starts as one does that compares two numbers, but it goes on after the
    // second.
    boolean ends =
        end > relation + 1 && (peek(end + 1).text().equals(":") || !sectionsAt(end).isEmpty());
    if (relation > 0 && isRelation(peek(relation)) && !ends) {
      Rational side = Model.limit(signedNumber());
      Range left = related(Range.ALL, reversed(relation()), side);
      Expression body = sum();
      rows.add(new Model.Row(name, body, left));
      rows.add(
          new Model.Row(
              name + "_upper", body, related(Range.ALL, relation(), Model.limit(signedNumber()))));
    } else {
      rows.add(
          new Model.Row(name, sum(), related(Range.ALL, relation(), Model.limit(signedNumber()))));
    }
  }

  /** The place after the signed number that starts at this one; the same place if none does. */
  private int numberEnd(int place) {
    int digits =
        peek(place).text().equals("-") || peek(place).text().equals("+") ? place + 1 : place;
    return peek(digits).type() == Type.NUMBER ? digits + 1 : place;
  }

  private void bound() {
    int variable;
    if (peek(0).type() == Type.NAME) {
      variable = variable();
    } else {
      Rational side = Model.limit(signedNumber());
      String relation = reversed(relation());
      variable = variable();
      change(variable, related(variables.get(variable).bounds(), relation, side), false);
    }
    if (isRelation(peek(0))) {
      change(
          variable,
          related(variables.get(variable).bounds(), relation(), Model.limit(signedNumber())),
          false);
    } else if (peek(0).text().equalsIgnoreCase("free")) {
      next();
      change(variable, Range.ALL, false);
    }
  }

  private void change(int number, @Nullable Range bounds, boolean integer) {
    Model.Variable old = variables.get(number);
    variables.set(
        number,
        new Model.Variable(
            old.name(), bounds == null ? old.bounds() : bounds, integer || old.integer()));
  }

  private static Range related(Range old, String relation, Rational side) {
    return new Range(
        relation.equals("<") ? old.lower() : side, relation.equals(">") ? old.upper() : side);
  }

  private static String reversed(String relation) {
    return relation.equals("<") ? ">" : relation.equals(">") ? "<" : relation;
  }

  private static boolean isRelation(Token token) {
    return token.type() == Type.OTHER
        && !token.text().isEmpty()
        && "<>=".indexOf(token.text().charAt(0)) >= 0;
  }

  private String relation() {
    Rejection.unless(isRelation(peek(0)), "a relation is missing");
    String first = next().text().substring(0, 1);
    return first.equals("=") && isRelation(peek(0)) ? next().text().substring(0, 1) : first;
  }

  private Expression sum() {
    List<Expression> terms = new ArrayList<>();
    while (!atSection() && !isRelation(peek(0)) && !peek(0).text().equals("]")) {
      Rejection.unless(terms.isEmpty() || "+-".contains(peek(0).text()), "a sign is missing");
      Rational sign = signs();
      if (skip("[")) {
        Expression inner = sum();
        Rejection.unless(skip("]"), "a bracket is not closed");
        terms.add(
            inner.times(new Expression.Constant(skip("/") ? sign.dividedBy(number()) : sign)));
      } else {
        terms.add(term(sign));
      }
    }
    return new Expression.Sum(terms);
  }

  private Expression term(Rational sign) {
    Rejection.unless(peek(0).type() != Type.OTHER && !atSection(), "a term is missing");
    Expression term =
        new Expression.Constant(peek(0).type() == Type.NUMBER ? sign.times(number()) : sign);
    while (skip("*")
        || (peek(0).type() == Type.NAME && !atSection() && !peek(1).text().equals(":"))) {
      Expression factor = new Expression.Variable(variable());
      term =
          term.times(
              skip("^")
                  ? new Expression.Power(factor, new Expression.Constant(signedNumber()))
                  : factor);
    }
    return term;
  }

  private Rational signs() {
    Rational sign = Rational.ONE;
    while (peek(0).text().equals("-") || peek(0).text().equals("+")) {
      sign = next().text().equals("-") ? sign.negate() : sign;
    }
    return sign;
  }

  private Rational signedNumber() {
    return signs().times(number());
  }

  private Rational number() {
    Rejection.unless(peek(0).type() == Type.NUMBER, "a number is missing");
    String number = next().text();
    return Character.isLetter(number.charAt(0)) ? Rational.INFINITY : Rational.parse(number);
  }

  private int variable() {
    Rejection.unless(peek(0).type() == Type.NAME, "a variable is missing");
    return numbers.computeIfAbsent(
        next().text(),
        name -> {
          variables.add(new Model.Variable(name, Range.NOT_NEGATIVE, false));
          return variables.size() - 1;
        });
  }

  private String label(String otherwise) {
    String label = peek(1).text().equals(":") ? next().text() : otherwise;
    skip(":");
    return label;
  }

  private List<Section> sectionsAt(int place) {
    return peek(place).type() == Type.NUMBER || peek(place + 1).text().equals(":")
        ? List.of()
        : keywords.computeIfAbsent(
            peek(place).text(),
            word ->
                Stream.of(Section.values())
                    .filter(section -> section.words.matcher(word).matches())
                    .toList());
  }

  private boolean atSection() {
    return !sectionsAt(0).isEmpty();
  }

  private Section section() {
    Rejection.unless(atSection(), Rejection.quote(peek(0).text()) + " is not expected here");
    Section section = sectionsAt(0).get(0);
    next();
    return section;
  }

  private boolean skip(String word) {
    boolean found = peek(0).text().equals(word);
    if (found) {
      next();
    }
    return found;
  }

  private Token next() {
    peek(0);
    return ahead.remove(0);
  }

  /** Past the end of the text, every token is empty. */
  private Token peek(int place) {
    while (ahead.size() <= place) {
      if (matcher.regionStart() == text.length() || !matcher.lookingAt()) {
        ahead.add(
            new Token(
                matcher.regionStart() == text.length() ? "" : "\\",
                Type.OTHER,
                matcher.regionStart()));
        continue;
      }
      if (matcher.start("blank") < 0) {
        String word = matcher.group();
        boolean infinite = List.of("inf", "infinity").contains(word.toLowerCase(Locale.ROOT));
        ahead.add(
            new Token(
                word,
                infinite || matcher.start("number") >= 0
                    ? Type.NUMBER
                    : matcher.start("name") >= 0 ? Type.NAME : Type.OTHER,
                matcher.start()));
      }
      matcher.region(matcher.end(), text.length());
    }
    return ahead.get(place);
  }
}
