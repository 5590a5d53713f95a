package org.boxcup.checker;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;

/** The words of a proof, read as they are needed, since one line may be very long. */
public final class Words {
  private static final int LONGEST_WORD = 70_000;

  private final Reader reader;
  private final char[] buffer;
  private final StringBuilder word = new StringBuilder();
  private int position;
  private int filled;
  private int letter = ' ';
  private long line = 1;
  private String ahead = "";

  public Words(Reader reader, int bufferSize) {
    this.reader = reader;
    buffer = new char[bufferSize];
  }

  long line() {
    return line;
  }

  /** Moves to the next line that has words; false at the end of the text. */
  public boolean nextLine() {
    Rejection.unless(ahead.isEmpty(), Rejection.quote(ahead) + " is not expected here");
    for (advance(); ahead.isEmpty() && letter >= 0; advance()) {
      line++;
      letter = read();
    }
    return !ahead.isEmpty();
  }

  /** The next word of this line; empty at its end. */
  String peek() {
    return ahead;
  }

  String next() {
    Rejection.unless(!ahead.isEmpty(), "the line ends too early");
    String next = ahead;
    advance();
    return next;
  }

  boolean skip(String expected) {
    boolean found = ahead.equals(expected);
    if (found) {
      advance();
    }
    return found;
  }

  void require(String expected) {
    Rejection.unless(skip(expected), "'" + expected + "' is missing");
  }

  boolean atNumber() {
    return !ahead.isEmpty()
        && (ahead.charAt(0) == '-' || (ahead.charAt(0) >= '0' && ahead.charAt(0) <= '9'));
  }

  Rational number() {
    return Rational.parse(next());
  }

  /** The name that follows this prefix in the next word. */
  String name(String prefix) {
    String text = next();
    if (!text.startsWith(prefix)) {
      throw new Rejection(Rejection.quote(text) + " does not start with " + prefix);
    }
    String name = text.substring(prefix.length());
    try {
      return name.indexOf('%') < 0
          ? name
          : URLDecoder.decode(name.replace("+", "%2B"), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException malformed) {
      throw new Rejection(Rejection.quote(text) + " has a % without two hexadecimal digits");
    }
  }

  private void advance() {
    word.setLength(0);
    while (letter == ' ' || letter == '\t' || letter == '\r') {
      letter = read();
    }
    boolean comment = letter == '#';
    for (;
        letter >= 0
            && letter != '\n'
            && (comment || (letter != ' ' && letter != '\t' && letter != '\r'));
        letter = read()) {
      Rejection.unless(
          word.append((char) letter).length() <= LONGEST_WORD, "a word or a comment is too long");
    }
    ahead = comment ? "" : word.toString();
  }

  private int read() {
    try {
      if (position >= filled) {
        filled = reader.read(buffer);
        position = 0;
      }
      return filled < 0 ? -1 : buffer[position++];
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
