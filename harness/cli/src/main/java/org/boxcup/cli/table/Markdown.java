package org.boxcup.cli.table;

import java.io.IOException;
import java.io.Writer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tables in GitHub's Markdown. */
public final class Markdown {
  private static final Pattern MARKUP = Pattern.compile("[\\\\`*_\\[\\]<>|&~$]");

  private Markdown() {}

  public static void write(Table<?> table, Writer output) throws IOException {
    output.write(escape(table.caption()) + "\n\n");
    output.write(line(table.headers().stream().map(header -> escape(header.replace('_', ' ')))));
    output.write(
        line(
            IntStream.range(0, table.headers().size())
                .mapToObj(column -> table.isNumeric(column) ? "---:" : "---")));
    for (int index = 0; index < table.size(); index++) {
      output.write(line(table.row(index).stream().map(cell -> escape(cell.rounded()))));
    }
  }

  private static String line(Stream<String> cells) {
    return cells.collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  private static String escape(String text) {
    return MARKUP.matcher(text).replaceAll("\\\\$0");
  }
}
