package org.boxcup.format.internal.nl;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.boxcup.InputException;
import org.jspecify.annotations.Nullable;

/** The letters and numbers of an .nl file. The header is always text; the rest may be binary. */
final class NlInput {

  private final String text;
  private int position;
  private boolean shortOperators;
  private boolean longWholes;
  private @Nullable ByteOrder order;

  /** A binary file comes as one character for each byte. */
  NlInput(String text) {
    this.text = text;
  }

  /**
   * From the next line on. After the letter z an operator has two bytes, and after h a whole number
   * also has eight.
   */
  void turnBinary(ByteOrder byteOrder, char form) {
    order = byteOrder;
    shortOperators = form != 'b';
    longWholes = form == 'h';
  }

  int operator() {
    return shortOperators ? shortWhole() : whole();
  }

  /** A constant of an expression, which has four bytes in every binary form. */
  int constantWhole() {
    return order == null ? whole() : bytes(Integer.BYTES).getInt();
  }

  int length() {
    return text.length();
  }

  /** The rest of a line of the header, in words, without its comment. */
  List<String> headerLine() {
    int end = text.indexOf('\n', position);
    if (end < 0) {
      throw cutShort();
    }
    String line = text.substring(position, end).replaceFirst("(?s)#.*", "").strip();
    position = end + 1;
    return List.of(line.split("\\s+", -1));
  }

  boolean atEnd() {
    skipBlanks();
    return position >= text.length();
  }

  char letter() {
    if (atEnd()) {
      throw cutShort();
    }
    return text.charAt(position++);
  }

  int whole() {
    if (order != null) {
      return longWholes
          ? (int) Math.max(-1, Math.min(Integer.MAX_VALUE, bytes(Long.BYTES).getLong()))
          : constantWhole();
    }
    String word = word();
    try {
      return Integer.parseInt(word);
    } catch (NumberFormatException malformed) {
      throw damaged("'" + word + "' where a whole number belongs");
    }
  }

  /** A whole number from 0 to below the limit. */
  int index(String what, int limit) {
    int index = whole();
    if (index < 0 || index >= limit) {
      throw damaged(what + " " + index + ", which the header does not allow");
    }
    return index;
  }

  /** A number of items to come, which cannot be more than the bytes that are left. */
  int count() {
    return index("the count", text.length() - position + 1);
  }

  int shortWhole() {
    return order == null ? whole() : bytes(Short.BYTES).getShort();
  }

  double real() {
    double value;
    if (order != null) {
      value = bytes(Double.BYTES).getDouble();
    } else {
      String word = word();
      try {
        // A pattern for every number would take longer than all the rest of the reading.
        value =
            Double.parseDouble(
                word.contains("n") || word.contains("N")
                    ? word.replaceFirst("(?i)inf(inity)?$", "Infinity")
                    : word);
      } catch (NumberFormatException malformed) {
        throw damaged("'" + word + "' where a number belongs");
      }
    }
    if (Double.isNaN(value)) {
      throw error("NaN is not a value that a model can hold; give a number");
    }
    return value;
  }

  double coefficient() {
    double value = real();
    if (Double.isInfinite(value)) {
      throw error("a coefficient is infinite; give a finite number");
    }
    return value;
  }

  String name() {
    return order == null
        ? word()
        : new String(bytes(Math.max(0, constantWhole())).array(), StandardCharsets.UTF_8);
  }

  InputException damaged(String found) {
    return error(
        "found " + found.replaceAll("\\p{Cc}", "?") + "; the file is damaged, so write it again");
  }

  InputException cutShort() {
    return error("the file stops early; write it again");
  }

  InputException error(String message) {
    return new InputException(message).at(place(position));
  }

  int position() {
    return position;
  }

  /** The line or byte of an earlier {@link #position}. */
  String place(int at) {
    return order == null
        ? "line "
            + (1
                + text.chars()
                    .limit(Math.max(0, at - 1))
                    .filter(character -> character == '\n')
                    .count())
        : "byte " + at;
  }

  private String word() {
    if (atEnd()) {
      throw cutShort();
    }
    int start = position;
    while (position < text.length()
        && position - start < 255
        && text.charAt(position) > ' '
        && text.charAt(position) != '#') {
      position++;
    }
    return text.substring(start, position);
  }

  private ByteBuffer bytes(int count) {
    if (count > text.length() - position) {
      throw cutShort();
    }
    position += count;
    return ByteBuffer.wrap(
            text.substring(position - count, position).getBytes(StandardCharsets.ISO_8859_1))
        .order(order);
  }

  private void skipBlanks() {
    boolean comment = false;
    for (; order == null && position < text.length(); position++) {
      char character = text.charAt(position);
      comment = character == '#' || (comment && character != '\n');
      if (!comment && character > ' ') {
        return;
      }
    }
  }
}
