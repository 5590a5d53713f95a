package org.boxcup.format;

import org.boxcup.InputException;
import org.boxcup.format.internal.Unsupported;
import org.boxcup.model.Relation;

/** A word of a PIP or LP file, with its line and column counted from 1. */
record Token(Kind kind, String text, int line, int column) {
  enum Kind {
    NAME,
    NUMBER,
    SIGN,
    TIMES,
    CARET,
    COLON,
    RELATION,
    OPEN,
    CLOSE,
    SLASH,
    ARROW,
    END_OF_FILE
  }

  boolean is(Kind other) {
    return kind == other;
  }

  boolean isWord(String word) {
    return kind == Kind.NAME && text.equalsIgnoreCase(word);
  }

  /** Whether it is {@code inf} or {@code infinity}, the two numbers that are spelled as words. */
  static boolean spellsInfinity(String text) {
    return text.equalsIgnoreCase("inf") || text.equalsIgnoreCase("infinity");
  }

  double number() {
    return spellsInfinity(text) ? Double.POSITIVE_INFINITY : Double.parseDouble(text);
  }

  Relation relation() {
    return text.contains("<")
        ? Relation.AT_MOST
        : text.contains(">") ? Relation.AT_LEAST : Relation.EQUAL;
  }

  String quoted() {
    return kind == Kind.END_OF_FILE ? "the end of the file" : "'" + text + "'";
  }

  InputException error(String message) {
    return new InputException("line " + line + ", column " + column + ": " + message);
  }

  /** Refuses the thing that this token names. */
  InputException refusal(Unsupported kind) {
    return error(kind.message(text));
  }

  InputException unexpected(String expected) {
    return error("found " + quoted() + "; expected " + expected);
  }
}
