package org.boxcup.cli.table;

import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tables for {@code \input} into a document that loads booktabs and nothing else. */
public final class Latex {
  /** A tabular cannot break across pages, so a long table becomes several. */
  private static final int ROWS_PER_TABULAR = 40;

  private static final String ACCENTED =
      "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿČčŁłŒœŘřŠšŽž";

  private Latex() {}

  public static void write(Table<?> table, Writer output) throws IOException {
    output.write("% " + table.caption() + "\n");
    String alignment =
        IntStream.range(0, table.headers().size())
            .mapToObj(column -> table.isNumeric(column) ? "r" : "l")
            .collect(Collectors.joining());
    for (int start = 0; start < table.size(); start += ROWS_PER_TABULAR) {
      output.write(
          (start == 0 ? "" : "\\par\\medskip\\noindent\n")
              + "\\begin{tabular}{"
              + alignment
              + "}\n\\toprule\n");
      output.write(
          line(table.headers().stream().map(header -> escape(header.replace('_', ' '))))
              + "\\midrule\n");
      for (int index = start; index < Math.min(table.size(), start + ROWS_PER_TABULAR); index++) {
        output.write(
            line(
                table.row(index).stream()
                    .map(
                        cell ->
                            cell.isNumber() ? number(cell.rounded()) : escape(cell.rounded()))));
      }
      output.write("\\bottomrule\n\\end{tabular}\n");
    }
  }

  private static String line(Stream<String> cells) {
    return cells.collect(Collectors.joining(" & ", "", " \\\\\n"));
  }

  private static String number(String text) {
    return "$" + text.replaceAll("e(-?\\d+)", "\\\\times10^{$1}").replace("%", "\\%") + "$";
  }

  private static String escape(String text) {
    return text.codePoints()
        .mapToObj(Latex::escape)
        .collect(Collectors.joining())
        .replace("--", "-{}-")
        .replace("--", "-{}-");
  }

  private static String escape(int character) {
    String plain = Character.toString(character);
    return switch (character) {
      case '#', '$', '%', '&', '_', '{', '}' -> "\\" + plain;
      case '\\' -> "\\textbackslash{}";
      case '^' -> "\\textasciicircum{}";
      case '~' -> "\\textasciitilde{}";
      case '<' -> "\\textless{}";
      case '>' -> "\\textgreater{}";
      case '|' -> "\\textbar{}";
      case '"' -> "\\texttt{\"}";
      // At the start of a row these would be read as arguments of the line break before it.
      case '[', '*', '`' -> "{" + plain + "}";
      // pdfLaTeX stops at a character for which it has no glyph.
      default ->
          character < 128 || ACCENTED.contains(plain)
              ? plain
              : String.format(Locale.ROOT, "{[U+%04X]}", character);
    };
  }
}
