package org.boxcup.cli.command;

import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.time.Duration;
import org.boxcup.cli.table.Cell;

/**
 * A command's streams: rows go to {@code output}, all else to {@code errors}.
 *
 * @param isTerminal whether a person sees {@code errors}, so that a line may be redrawn
 */
public record Console(InputStream input, Writer output, PrintWriter errors, boolean isTerminal) {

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

  /** Shows how a long solve goes: all the time on a terminal, and every ten seconds in a log. */
  void progress(Duration elapsed, String state) {
    if (isTerminal || elapsed.toSeconds() % 10 == 1) {
      status(elapsed.toSeconds() + " s, " + state);
    }
  }
}
