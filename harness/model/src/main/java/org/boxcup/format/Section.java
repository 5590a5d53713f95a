package org.boxcup.format;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The sections of a PIP or LP file and the keywords that open them. */
enum Section {
  MINIMIZE,
  MAXIMIZE,
  CONSTRAINTS,
  BOUNDS,
  INTEGERS,
  BINARIES,
  END,
  // What follows is not polynomial. It is known so that it can be refused by name.
  SEMI_CONTINUOUS,
  SOS,
  GENERAL_CONSTRAINTS,
  PIECEWISE_OBJECTIVE;

  private static final Map<String, Section> KEYWORDS = new HashMap<>();

  /** These may name a variable, except alone on a line. */
  private static final Map<String, Section> HEADINGS =
      Map.of(
          "semi",
          SEMI_CONTINUOUS,
          "semis",
          SEMI_CONTINUOUS,
          "sos",
          SOS,
          "pwlobj",
          PIECEWISE_OBJECTIVE,
          "genconstrs",
          GENERAL_CONSTRAINTS,
          "bins",
          BINARIES,
          "gens",
          INTEGERS,
          "ints",
          INTEGERS);

  private static final Map<String, Section> PHRASES =
      Map.of(
          "subject to",
          CONSTRAINTS,
          "such that",
          CONSTRAINTS,
          "lazy constraints",
          CONSTRAINTS,
          "user cuts",
          CONSTRAINTS,
          "general constraints",
          GENERAL_CONSTRAINTS,
          "semi continuous",
          SEMI_CONTINUOUS,
          "semi integer",
          SEMI_CONTINUOUS);

  private static final Set<String> PHRASE_STARTS =
      Set.of("subject", "such", "lazy", "user", "general", "semi");

  // JuMP leaves a name such as gen as it is. In an LP file a keyword next to one of these is a
  // name.
  private static final Set<Token.Kind> BEFORE_NAME =
      Set.of(Token.Kind.SIGN, Token.Kind.TIMES, Token.Kind.RELATION, Token.Kind.OPEN);
  private static final Pattern AFTER_NAME = Pattern.compile("(?i)[ \\t]*+([<>=*^\\]]|free\\b)");

  /**
   * A keyword after a coefficient is a name too, if its line ends there and the text does not, or
   * if a sign follows.
   */
  static final Pattern AFTER_TERM = Pattern.compile("[ \\t]*+([-+]|\\n\\s*+[^\\s\\\\])");

  static {
    Map.of(
            MINIMIZE,
            List.of("minimize", "minimise", "minimum", "min"),
            MAXIMIZE,
            List.of("maximize", "maximise", "maximum", "max"),
            CONSTRAINTS,
            List.of("st", "st.", "s.t."),
            BOUNDS,
            List.of("bounds", "bound"),
            INTEGERS,
            List.of("general", "generals", "gen", "integer", "integers", "int"),
            BINARIES,
            List.of("binary", "binaries", "bin"),
            END,
            List.of("end"))
        .forEach((section, words) -> words.forEach(word -> KEYWORDS.put(word, section)));
  }

  static Optional<Section> named(String word) {
    return Optional.ofNullable(KEYWORDS.get(word.toLowerCase(Locale.ROOT)));
  }

  /** Whether a variable of this name might be taken for the start of a section. */
  static boolean isReserved(String word) {
    String lower = word.toLowerCase(Locale.ROOT);
    return KEYWORDS.containsKey(lower)
        || HEADINGS.containsKey(lower)
        || lower.equals("subject")
        || lower.equals("such");
  }

  /** The section that the coming tokens open. A keyword before a colon is a label instead. */
  static Optional<Section> coming(Lexer lexer) {
    if (!lexer.peek().is(Token.Kind.NAME)) {
      return Optional.empty();
    }
    String word = lexer.peek().text().toLowerCase(Locale.ROOT);
    if (lexer.dialect() == Dialect.LP
        && (KEYWORDS.containsKey(word) || HEADINGS.containsKey(word))
        && (BEFORE_NAME.contains(lexer.previous().kind()) || lexer.isFollowedBy(AFTER_NAME))) {
      return Optional.empty();
    }
    if (HEADINGS.containsKey(word)) {
      return Optional.ofNullable(HEADINGS.get(word))
          .filter(
              section ->
                  lexer.startsLine()
                      && (isHyphenated(lexer)
                          || phrase(lexer, word).isPresent()
                          || lexer.peek(1).line() > lexer.peek().line()));
    }
    return phrase(lexer, word)
        .or(() -> Optional.ofNullable(KEYWORDS.get(word)).filter(section -> !lexer.atLabel()));
  }

  /** Passes the keyword that {@link #coming} has found. */
  static void skipKeyword(Lexer lexer) {
    int tokens =
        isHyphenated(lexer)
            ? 3
            : phrase(lexer, lexer.peek().text().toLowerCase(Locale.ROOT)).isPresent() ? 2 : 1;
    boolean lazy = lexer.peek().isWord("lazy");
    IntStream.range(0, tokens).forEach(token -> lexer.next());
    // Gurobi's level of laziness.
    if (lazy
        && lexer.peek().is(Token.Kind.NUMBER)
        && !lexer.startsLine()
        && (lexer.peek(1).line() > lexer.peek().line() || lexer.peek(2).is(Token.Kind.COLON))) {
      lexer.next();
    }
  }

  private static boolean isHyphenated(Lexer lexer) {
    return lexer.peek().isWord("semi")
        && lexer.peek(1).is(Token.Kind.SIGN)
        && lexer.peek(2).isWord("continuous");
  }

  private static Optional<Section> phrase(Lexer lexer, String first) {
    return PHRASE_STARTS.contains(first)
        ? Optional.ofNullable(
            PHRASES.get(first + " " + lexer.peek(1).text().toLowerCase(Locale.ROOT)))
        : Optional.empty();
  }
}
