package org.boxcup.cli.command;

import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import org.boxcup.cli.table.Cell;

/**
 * A command's streams: rows go to {@code output}, all else to {@code errors}.
 *
 * @param isTerminal whether a person sees {@code errors}, so that a line may be redrawn
 */
public record Console(InputStream input, Writer output, PrintWriter errors, boolean isTerminal) {
  private static final int LINE_LENGTH = 100;

  /** One line on standard error. */
  void tell(String message) {
    errors.println((isTerminal ? "\r\033[K" : "") + "boxcup: " + Cell.of(message).rounded());
  }

  /** A line that the next one replaces on a terminal. */
  void status(String line) {
    errors.print(
        isTerminal ? "\r\033[K" + line : line.isBlank() ? "" : line + System.lineSeparator());
    errors.flush();
  }

  /** Text broken into lines between words, each line but the first indented. */
  static String wrap(String text, String indent) {
    StringBuilder wrapped = new StringBuilder();
    int lineStart = 0;
    for (String word : Cell.of(text).rounded().split(" ", -1)) {
      if (wrapped.length() - lineStart + word.length() >= LINE_LENGTH) {
        lineStart = wrapped.append('\n').length();
        wrapped.append(indent);
      } else if (!wrapped.isEmpty()) {
        wrapped.append(' ');
      }
      wrapped.append(word);
    }
    return wrapped.append('\n').toString();
  }
}
