package org.boxcup.cli.boxes;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.boxcup.InputException;
import org.boxcup.geometry.Box;

/**
 * A CSV file of boxes, read as people and spreadsheets save it.
 *
 * @param extraHeaders the columns besides a1 to b3
 */
public record BoxFile(List<String> extraHeaders, List<Entry> entries) {
  static final List<String> BOUND_HEADERS = List.of("a1", "b1", "a2", "b2", "a3", "b3");

  /** Commas come last, since they may be decimal marks between other separators. */
  private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');

  /** How far down a header may be, below titles and notes. */
  private static final int HEADER_SEARCH_LINES = 50;

  /** One box, with the other cells of its row. */
  public record Entry(List<Decimals.Range> sides, List<String> extras) {
    public Box box() {
      return new Box(
          sides.get(0).approximate(), sides.get(1).approximate(), sides.get(2).approximate());
    }
  }

  /**
   * Where the table starts and how it is split. Without a header the first six columns are the
   * bounds.
   */
  private record Layout(char separator, int firstDataLine, List<String> headers) {
    List<String> keys() {
      return headers.stream()
          .map(header -> header.toLowerCase(Locale.ROOT).replaceAll("[\\h_#-]", ""))
          .toList();
    }
  }

  private record Line(long number, List<String> cells) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  public static BoxFile parse(String text, Optional<DecimalMark> givenMark) {
    Layout layout = layout(text.lines().limit(HEADER_SEARCH_LINES).toList());
    List<String> keys = layout.keys();
    for (String bound : BOUND_HEADERS) {
      if (Collections.frequency(keys, bound) > 1) {
        throw new InputException(
            "line "
                + layout.firstDataLine()
                + ": two columns are called "
                + bound
                + "; rename one");
      }
    }
    List<Integer> boundColumns = BOUND_HEADERS.stream().map(keys::indexOf).toList();
    List<Line> lines = lines(text, layout);
    List<Integer> extraColumns =
        IntStream.range(0, keys.size())
            .filter(
                column ->
                    !boundColumns.contains(column)
                        && (!keys.get(column).isEmpty()
                            || lines.stream().anyMatch(line -> !line.cell(column).isEmpty())))
            .boxed()
            .toList();
    DecimalMark mark =
        givenMark.orElseGet(() -> decimalMark(lines, boundColumns, layout.separator()));
    return new BoxFile(
        extraColumns.stream()
            .map(
                column ->
                    layout.headers().get(column).isEmpty()
                        ? "column" + (column + 1)
                        : layout.headers().get(column))
            .toList(),
        lines.stream()
            .map(
                line ->
                    new Entry(
                        sides(line, boundColumns, mark),
                        extraColumns.stream().map(line::cell).toList()))
            .toList());
  }

  private static Layout layout(List<String> top) {
    for (int index = 0; index < top.size(); index++) {
      for (char separator : SEPARATORS) {
        Layout layout = new Layout(separator, index + 1, split(top.get(index), separator));
        if (layout.keys().containsAll(BOUND_HEADERS)) {
          return layout;
        }
      }
    }

    for (char separator : SEPARATORS) {
      List<String> cells =
          top.stream()
              .filter(line -> !line.isBlank())
              .findFirst()
              .map(line -> split(line, separator))
              .orElse(List.of());
      if (cells.size() >= 6
          && cells.stream()
              .limit(6)
              .allMatch(cell -> cell.matches("[+\u2212-]?[\\d.,]+([eE][+-]?\\d+)?"))) {
        return new Layout(
            separator,
            0,
            Stream.concat(
                    BOUND_HEADERS.stream(), Collections.nCopies(cells.size() - 6, "").stream())
                .toList());
      }
    }
    throw new InputException(
        "no line has the columns "
            + String.join(", ", BOUND_HEADERS)
            + "; add that header, separated by commas, semicolons or tabs");
  }

  private static CSVFormat format(char separator) {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(separator)
        .setIgnoreSurroundingSpaces(true)
        .get();
  }

  private static List<String> split(String line, char separator) {
    try (CSVParser parser = CSVParser.parse(line, format(separator))) {
      return parser.stream().findFirst().map(BoxFile::cells).orElse(List.of());
    } catch (IOException | UncheckedIOException otherSeparator) {
      return List.of();
    }
  }

  private static List<String> cells(CSVRecord record) {
    return record.stream().map(cell -> cell.replace('\u00a0', ' ').strip()).toList();
  }

  private static List<Line> lines(String text, Layout layout) {
    List<Line> lines = new ArrayList<>();
    long number = layout.firstDataLine() + 1L;
    try (CSVParser parser =
        CSVParser.parse(
            text.lines().skip(layout.firstDataLine()).collect(Collectors.joining("\n")),
            format(layout.separator()))) {
      for (CSVRecord record : parser) {
        List<String> cells = cells(record);
        if (cells.stream().skip(layout.headers().size()).anyMatch(cell -> !cell.isEmpty())) {
          throw new InputException(
              "line "
                  + number
                  + ": it has "
                  + cells.size()
                  + " cells for "
                  + layout.headers().size()
                  + " columns; name every column, and quote numbers with decimal commas");
        }
        if (cells.stream().anyMatch(cell -> !cell.isEmpty()) && !cells.equals(layout.headers())) {
          lines.add(new Line(number, cells));
        }
        number = layout.firstDataLine() + parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException malformed) {
      throw new InputException(
          "line "
              + number
              + ": a quotation mark is not closed, or text follows it; correct the quotes");
    }
    return lines;
  }

  /**
   * One number that only one mark explains settles the file. Otherwise the separator must suggest
   * it.
   */
  private static DecimalMark decimalMark(List<Line> lines, List<Integer> columns, char separator) {
    DecimalMark usual = separator == ';' ? DecimalMark.COMMA : DecimalMark.POINT;
    String doubt = null;
    for (Line line : lines) {
      for (int column : columns) {
        String cell = line.cell(column);
        Optional<String> withPoint = DecimalMark.POINT.normalise(cell);
        Optional<String> withComma = DecimalMark.COMMA.normalise(cell);
        if (withPoint.isPresent() != withComma.isPresent()) {
          return withPoint.isPresent() ? DecimalMark.POINT : DecimalMark.COMMA;
        }
        if (doubt == null
            && !withPoint.equals(withComma)
            && cell.contains(usual == DecimalMark.POINT ? "," : ".")) {
          doubt =
              "line "
                  + line.number()
                  + ": '"
                  + cell
                  + "' could be "
                  + withPoint.orElseThrow()
                  + " or "
                  + withComma.orElseThrow()
                  + "; say --decimal point or --decimal comma";
        }
      }
    }
    if (doubt != null) {
      throw new InputException(doubt);
    }
    return usual;
  }

  private static List<Decimals.Range> sides(Line line, List<Integer> columns, DecimalMark mark) {
    List<Decimals.Range> sides = new ArrayList<>(3);
    BigDecimal lower = BigDecimal.ZERO;
    for (int index = 0; index < 6; index++) {
      String cell = line.cell(columns.get(index));
      try {
        BigDecimal value =
            Decimals.parse(
                mark.normalise(cell)
                    .orElseThrow(
                        () ->
                            new InputException(
                                "'"
                                    + cell
                                    + "' is not a number with a decimal "
                                    + mark.label()
                                    + "; use one decimal mark throughout")));
        if (index % 2 == 1) {
          sides.add(new Decimals.Range(lower, value));
        }
        lower = value;
      } catch (InputException refusal) {
        throw refusal.at("line " + line.number() + ", column " + BOUND_HEADERS.get(index));
      }
    }
    return sides;
  }
}
