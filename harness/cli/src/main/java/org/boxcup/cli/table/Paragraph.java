package org.boxcup.cli.table;

import java.util.List;
import java.util.stream.Collectors;

/** Text for a terminal. */
public final class Paragraph {
  private static final int LINE_LENGTH = 100;

  private Paragraph() {}

  /** Text broken into lines between words, each line but the first indented. */
  public static String wrap(String text, String indent) {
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

  /** A command as it could be typed in a Unix shell. */
  public static String command(List<String> arguments) {
    return arguments.stream()
        .map(
            word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" ", "boxcup ", ""));
  }
}
