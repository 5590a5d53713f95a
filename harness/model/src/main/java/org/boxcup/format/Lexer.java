package org.boxcup.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.boxcup.InputException;

/** Cuts PIP or LP text into tokens on demand, so that text after {@code End} is never looked at. */
final class Lexer {
  static final int MAXIMUM_TOKEN_LENGTH = 255;

  private static final Pattern FUNCTION_CALL =
      Pattern.compile("(?i)(a?(?:sin|cos|tan)h?|exp|ln|log(?:2|10)?|sqrt|abs|pow)\\((\\D.*)\\)");
  static final List<String> HIGHS_HEADINGS = List.of("bin", "gen", "semi");
  private static final char UNICODE_MINUS = '\u2212';

  private final String text;
  private final List<Token> ahead = new ArrayList<>();
  private int position;
  private int line = 1;
  private int lineStart;
  private Token previous = new Token(Token.Kind.END_OF_FILE, "", 0, 0);

  /** Where each token that is ahead ends. */
  private final List<Integer> ends = new ArrayList<>();

  private final Dialect dialect;

  Lexer(String text, Dialect dialect) {
    this.text = text;
    this.dialect = dialect;
  }

  Dialect dialect() {
    return dialect;
  }

  /** Whether the headings bin, gen and semi each start a line of their own, in that order. */
  boolean hasHighsHeadings() {
    return text.lines()
        .map(line -> line.stripTrailing().toLowerCase(Locale.ROOT))
        .filter(HIGHS_HEADINGS::contains)
        .toList()
        .equals(HIGHS_HEADINGS);
  }

  /** Whether a parser has accepted the first token. */
  boolean hasTakenAny() {
    return previous.line() > 0;
  }

  /** How far it has read. */
  int position() {
    return position;
  }

  Token peek() {
    return peek(0);
  }

  Token peek(int distance) {
    while (ahead.size() <= distance) {
      ahead.add(scan());
      ends.add(position);
    }
    return ahead.get(distance);
  }

  Token next() {
    previous = peek();
    ends.remove(0);
    return ahead.remove(0);
  }

  Token previous() {
    return previous;
  }

  /**
   * Whether the text after the coming token starts so. It makes no tokens of it, since that may be
   * any text after End.
   */
  boolean isFollowedBy(Pattern start) {
    peek();
    return start.matcher(text).region(ends.get(0), text.length()).lookingAt();
  }

  /** What is in the brackets, if the name is spelled like a function's call. */
  static Optional<String> argument(String name) {
    return name.endsWith(")")
        ? Optional.of(FUNCTION_CALL.matcher(name))
            .filter(Matcher::matches)
            .map(call -> call.group(2))
        : Optional.empty();
  }

  /** Whether the coming token is the first on its line. */
  boolean startsLine() {
    return peek().line() > previous.line();
  }

  /** Whether the coming token is a name followed by a colon. */
  boolean atLabel() {
    if (!peek().is(Token.Kind.NAME)) {
      return false;
    }
    if (ahead.size() > 1) {
      return ahead.get(1).is(Token.Kind.COLON);
    }
    skipBlanks();
    return at(position) == ':';
  }

  /** Whether the text would be read back as exactly this one name. */
  static boolean isName(String name) {
    try {
      Token token = new Lexer(name, Dialect.PIP).peek();
      return token.is(Token.Kind.NAME) && token.text().equals(name) && argument(name).isEmpty();
    } catch (InputException malformed) {
      return false;
    }
  }

  private Token scan() {
    skipBlanks();
    int start = position;
    if (position == text.length()) {
      return token(Token.Kind.END_OF_FILE, start);
    }
    char first = text.charAt(position);
    if (isDigit(first) || (first == '.' && isDigit(at(position + 1)))) {
      return number(start);
    }
    Token before = ahead.isEmpty() ? previous : ahead.get(ahead.size() - 1);
    // Right after another name, brackets are surely meant as brackets.
    if (dialect == Dialect.LP
        && first == '('
        && !(before.is(Token.Kind.NAME) && before.line() == line)
        && skipIndex()) {
      return name(start);
    }
    position++;
    if (dialect.startsName(first)) {
      return name(start);
    }
    if (dialect == Dialect.LP && (first == '[' || first == ']' || first == '/')) {
      return token(
          first == '[' ? Token.Kind.OPEN : first == ']' ? Token.Kind.CLOSE : Token.Kind.SLASH,
          start);
    }
    if (dialect == Dialect.LP && first == '-' && at(position) == '>') {
      position++;
      return token(Token.Kind.ARROW, start);
    }
    return switch (first) {
      case '+', '-', UNICODE_MINUS -> token(Token.Kind.SIGN, start);
      case '*' -> token(Token.Kind.TIMES, start);
      case '^' -> token(Token.Kind.CARET, start);
      case ':' -> token(Token.Kind.COLON, start);
      case '<', '>', '=' -> {
        char second = at(position);
        position += second == '=' || (first == '=' && (second == '<' || second == '>')) ? 1 : 0;
        yield token(Token.Kind.RELATION, start);
      }
      default -> throw token(Token.Kind.NAME, start).error(misplaced(first));
    };
  }

  private String misplaced(char character) {
    return switch (character) {
      case '(', ')', '[', ']', '{', '}' ->
          dialect
              + " has no brackets such as '"
              + character
              + "' except around an index, as in x(0,1); multiply sums out";
      case '/' -> "PIP has no division; write the quotient as a decimal number";
      case '.' -> "a '.' in a number needs a digit after it; write 1.0 or 1";
      case ',' -> "found ','; write decimals with a point, and separate names by blanks";
      default ->
          String.format(
              Locale.ROOT,
              "the character %sU+%04X has no meaning in "
                  + dialect
                  + "; remove it, or start a comment with \\",
              Character.isISOControl(character) || Character.isSurrogate(character)
                  ? ""
                  : "'" + character + "' ",
              (int) character);
    };
  }

  private Token name(int start) {
    do {
      while (dialect.continuesName(at(position))) {
        position++;
      }
    } while (skipIndex());
    Token name = token(Token.Kind.NAME, start);
    // In Shift JIS, GBK and Big5 a backslash can be half a character, and the line would be lost.
    if (at(position) == '\\' && at(position - 1) > 0x7F) {
      throw name.error(
          "a comment starts right after "
              + name.quoted()
              + "; put a blank before it, or save the file as UTF-8");
    }
    if (name.isWord("nan")) {
      throw name.error("NaN is not a value that a model can hold; give a number");
    }
    return Token.spellsInfinity(name.text()) ? token(Token.Kind.NUMBER, start) : name;
  }

  /**
   * Passes an index such as [0,1] or (a). One that may be a sum in brackets is left to be refused.
   */
  private boolean skipIndex() {
    String forbidden =
        dialect == Dialect.LP && at(position) == '['
            ? "*^\\\0"
            : dialect == Dialect.LP ? "+*^:<>=\\\0" : "+-*^:<>=\\\0";
    int depth = 0;
    for (int end = position;
        end - position <= MAXIMUM_TOKEN_LENGTH
            && forbidden.indexOf(at(end)) < 0
            && !Character.isWhitespace(at(end));
        end++) {
      depth += at(end) == '[' || at(end) == '(' ? 1 : at(end) == ']' || at(end) == ')' ? -1 : 0;
      if (depth <= 0) {
        boolean closed = end > position;
        position = closed ? end + 1 : position;
        return closed;
      }
    }
    return false;
  }

  private Token number(int start) {
    skipDigits();
    if (at(position) == '.' && (dialect == Dialect.LP || isDigit(at(position + 1)))) {
      position++;
      skipDigits();
    }
    if (at(position) == 'e' || at(position) == 'E') {
      int digits = position + (at(position + 1) == '+' || at(position + 1) == '-' ? 2 : 1);
      if (isDigit(at(digits))) {
        position = digits;
        skipDigits();
      }
    }
    return token(Token.Kind.NUMBER, start);
  }

  private Token token(Token.Kind kind, int start) {
    int end = Math.min(position, start + MAXIMUM_TOKEN_LENGTH);
    Token token = new Token(kind, text.substring(start, end), line, start - lineStart + 1);
    if (end < position) {
      throw token.error(
          "a name or number is longer than " + MAXIMUM_TOKEN_LENGTH + " characters; shorten it");
    }
    return token;
  }

  private void skipBlanks() {
    boolean comment = false;
    for (; position < text.length(); position++) {
      char character = text.charAt(position);
      if (character == '\n' || (character == '\r' && at(position + 1) != '\n')) {
        comment = false;
        line++;
        lineStart = position + 1;
      } else if (character == '\\') {
        comment = true;
      } else if (!comment
          && !Character.isWhitespace(character)
          && !Character.isSpaceChar(character)) {
        return;
      }
    }
  }

  private void skipDigits() {
    while (isDigit(at(position))) {
      position++;
    }
  }

  private char at(int index) {
    return index < text.length() ? text.charAt(index) : '\0';
  }

  private static boolean isDigit(char character) {
    return character >= '0' && character <= '9';
  }
}
