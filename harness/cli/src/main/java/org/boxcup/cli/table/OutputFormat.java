package org.boxcup.cli.table;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.boxcup.Labelled;

/** How a command prints its rows. */
public enum OutputFormat implements Labelled {
  TABLE,
  CSV,
  JSON;

  public void write(Table<?> table, Writer output) throws IOException {
    switch (this) {
      case TABLE -> writeAligned(table, output);
      case CSV -> Csv.write(table, output);
      case JSON -> {
        try (JsonGenerator json = Json.generator(output)) {
          Json.write(table, json);
        }
        output.write('\n');
      }
    }
    output.flush();
  }

  /**
   * Prints the rows that a growing table has gained, if this format can; returns how many are out.
   */
  public int writeSoFar(Table<?> table, int written, Writer output) throws IOException {
    if (this != CSV || table.size() == written) {
      return written;
    }
    if (written == 0) {
      Csv.write(table, output);
    } else {
      Csv.writeRows(table, written, output);
    }
    output.flush();
    return table.size();
  }

  private static void writeAligned(Table<?> table, Writer output) throws IOException {
    List<List<String>> lines = new ArrayList<>();
    lines.add(table.headers().stream().map(header -> Cell.of(header).rounded()).toList());
    IntStream.range(0, table.size())
        .forEach(index -> lines.add(table.row(index).stream().map(Cell::rounded).toList()));
    int columns = table.headers().size();
    int[] widths =
        IntStream.range(0, columns)
            .map(
                column ->
                    lines.stream().mapToInt(line -> line.get(column).length()).max().orElseThrow())
            .toArray();
    List<Boolean> numeric = IntStream.range(0, columns).mapToObj(table::isNumeric).toList();
    for (List<String> line : lines) {
      StringJoiner text = new StringJoiner("  ");
      for (int column = 0; column < columns; column++) {
        String padding = " ".repeat(widths[column] - line.get(column).length());
        text.add(numeric.get(column) ? padding + line.get(column) : line.get(column) + padding);
      }
      output.write(text.toString().stripTrailing() + "\n");
    }
  }
}
