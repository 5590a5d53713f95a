package org.boxcup.cli.table;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** CSV in which no text can pass for a spreadsheet formula. */
public final class Csv {
  public static final CSVFormat FORMAT = CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

  private static final Pattern FORMULA = Pattern.compile("^(?:'|\\s*[=+\\-@]|[\\t\\r])");
  private static final Pattern NUMBER = Pattern.compile("\\s*[+-]?[0-9.,]+([eE][+-]?[0-9]+)?\\s*");

  private Csv() {}

  /** Puts an apostrophe before text that a spreadsheet would evaluate. */
  public static String protect(String text) {
    return FORMULA.matcher(text).find() && !NUMBER.matcher(text).matches() ? "'" + text : text;
  }

  /** The text that {@link #protect} was given. */
  public static String unprotect(String field) {
    return field.startsWith("'") ? field.substring(1) : field;
  }

  /** One record, without its line end. */
  public static String line(List<Cell> cells) {
    return FORMAT.format(fields(cells));
  }

  public static void write(Table<?> table, Writer output) throws IOException {
    FORMAT.printRecord(output, table.headers().stream().map(Csv::protect).toArray());
    writeRows(table, 0, output);
  }

  static void writeRows(Table<?> table, int from, Writer output) throws IOException {
    for (int index = from; index < table.size(); index++) {
      FORMAT.printRecord(output, fields(table.row(index)));
    }
  }

  private static Object[] fields(List<Cell> cells) {
    return cells.stream()
        .map(cell -> cell.isNumber() ? cell.exact() : protect(cell.exact()))
        .toArray();
  }
}
