package org.boxcup.format;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The sections of a PIP file and the keywords that open them. */
enum Section {
  MINIMIZE("minimize", "minimise", "minimum", "min"),
  MAXIMIZE("maximize", "maximise", "maximum", "max"),
  CONSTRAINTS("st", "st.", "s.t."),
  BOUNDS("bounds", "bound"),
  INTEGERS("general", "generals", "gen", "integer", "integers", "int"),
  BINARIES("binary", "binaries", "bin"),
  END("end");

  private static final Map<String, Section> BY_KEYWORD = new HashMap<>();

  static {
    for (Section section : values()) {
      for (String keyword : section.keywords.split(" ", -1)) {
        BY_KEYWORD.put(keyword, section);
      }
    }
  }

  private final String keywords;

  Section(String... keywords) {
    this.keywords = String.join(" ", keywords);
  }

  static Optional<Section> named(String word) {
    return Optional.ofNullable(BY_KEYWORD.get(word.toLowerCase(Locale.ROOT)));
  }

  /** The section that the coming tokens open. A keyword before a colon is a label instead. */
  static Optional<Section> coming(PipLexer lexer) {
    if (!lexer.peek().is(Token.Kind.NAME)) {
      return Optional.empty();
    }
    return atTwoWords(lexer)
        ? Optional.of(CONSTRAINTS)
        : named(lexer.peek().text()).filter(section -> !lexer.atLabel());
  }

  static boolean atTwoWords(PipLexer lexer) {
    return (lexer.peek().isWord("subject") && lexer.peek(1).isWord("to"))
        || (lexer.peek().isWord("such") && lexer.peek(1).isWord("that"));
  }
}
