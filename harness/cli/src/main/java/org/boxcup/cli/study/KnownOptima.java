package org.boxcup.cli.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.boxcup.InputException;
import org.boxcup.Labelled;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Csv;
import org.boxcup.format.internal.TextInput;

/** Optima from outside a study, by scenario and name, against which its rows are checked. */
public final class KnownOptima {
  /** Published optima are rounded, and were found within some solver's tolerances. */
  static final double DEFAULT_TOLERANCE = 1e-6;

  private static final List<String> STORED_COLUMNS =
      List.of("scenario", "name", "optimum", "tolerance", "knowledge");

  /** What is known of a model. */
  public enum Knowledge implements Labelled {
    OPTIMUM,
    /** The value of a feasible point, which may not be the best. */
    POINT,
    /** That it has no feasible point. The value means nothing. */
    INFEASIBLE
  }

  /**
   * A value that is right to within {@code tolerance} times its size, or times 1 if that is more.
   */
  public record Optimum(double value, double tolerance, Knowledge knowledge) {
    /** A proven optimum. */
    public Optimum(double value, double tolerance) {
      this(value, tolerance, Knowledge.OPTIMUM);
    }

    public double slack() {
      return tolerance * Math.max(1, Math.abs(value));
    }
  }

  private final Map<String, Map<String, Optimum>> byScenario;

  KnownOptima(Map<String, Map<String, Optimum>> byScenario) {
    this.byScenario = byScenario;
  }

  /** The instance's optimum, if that is known. */
  public Optional<Optimum> of(Row row) {
    return entry(row).filter(known -> known.knowledge() == Knowledge.OPTIMUM);
  }

  /**
   * The entry with the instance's whole name, or else with its file's name, with or without its
   * endings.
   */
  public Optional<Optimum> entry(Row row) {
    return entry(byScenario.getOrDefault(row.scenario(), Map.of()), row.instance());
  }

  static Optional<Optimum> entry(Map<String, Optimum> known, String instance) {
    String file = instance.replaceFirst(".*/", "");
    return Stream.of(
            instance,
            file,
            file.replaceFirst("\\.[^.]*$", ""),
            file.replaceFirst("(?i)\\.[^.]*\\.(gz|xz|bz2)$", ""))
        .map(known::get)
        .filter(Objects::nonNull)
        .findFirst();
  }

  public boolean isEmpty() {
    return byScenario.values().stream().allMatch(Map::isEmpty);
  }

  /** Reads a user's file. A row without an optimum is skipped, and so is every other column. */
  static Map<String, Optimum> read(Path file) {
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".solu")) {
      return SoluFile.read(file);
    }
    Map<String, Optimum> optima = new TreeMap<>();
    forEachLine(
        file,
        fields -> {
          if (!field(fields, "optimum").isEmpty()
              && optima.put(field(fields, "name"), optimum(fields)) != null) {
            throw new InputException("'" + field(fields, "name") + "' is listed twice; keep one");
          }
        });
    return optima;
  }

  static KnownOptima readStored(Path file) {
    Map<String, Map<String, Optimum>> stored = new HashMap<>();
    if (Files.exists(file)) {
      forEachLine(
          file,
          fields ->
              stored
                  .computeIfAbsent(field(fields, "scenario"), scenario -> new HashMap<>())
                  .put(field(fields, "name"), optimum(fields)));
    }
    return new KnownOptima(stored);
  }

  void store(Writer output) throws IOException {
    output.write(String.join(",", STORED_COLUMNS) + "\n");
    for (Map.Entry<String, Map<String, Optimum>> scenario : byScenario.entrySet()) {
      for (Map.Entry<String, Optimum> entry : scenario.getValue().entrySet()) {
        output.write(
            Csv.line(
                    List.of(
                        Cell.of(scenario.getKey()),
                        Cell.of(entry.getKey()),
                        Cell.of(entry.getValue().value(), 0),
                        Cell.of(entry.getValue().tolerance(), 0),
                        Cell.of(entry.getValue().knowledge())))
                + "\n");
      }
    }
  }

  private static void forEachLine(Path file, Consumer<CSVRecord> action) {
    String text = TextInput.read(file).content().strip();
    String header = text.lines().findFirst().orElse("");
    char separator =
        Stream.of('\t', ';', '|').filter(mark -> header.indexOf(mark) >= 0).findFirst().orElse(',');
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setHeader()
            .setIgnoreHeaderCase(true)
            .setIgnoreSurroundingSpaces(true)
            .setAllowMissingColumnNames(true)
            .get();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      if (!Stream.of("name", "optimum").allMatch(parser.getHeaderMap()::containsKey)) {
        throw new InputException(
            "line 1: the columns 'name' and 'optimum' are needed; put a header first");
      }
      for (CSVRecord fields : parser) {
        try {
          if (fields.size() > parser.getHeaderNames().size()) {
            throw new InputException(
                "there are more cells than columns; quote any cell that has '"
                    + separator
                    + "' in it");
          }
          action.accept(fields);
        } catch (InputException mistake) {
          throw mistake.at("line " + parser.getCurrentLineNumber());
        }
      }
    } catch (InputException mistake) {
      throw mistake.at(file.toString());
    } catch (IOException | UncheckedIOException | IllegalArgumentException malformed) {
      throw new InputException(
          file
              + " is not a CSV table ("
              + malformed.getMessage()
              + "); check its header and quotes");
    }
  }

  private static String field(CSVRecord fields, String column) {
    return fields.isSet(column) ? Csv.unprotect(fields.get(column)) : "";
  }

  private static Optimum optimum(CSVRecord fields) {
    return new Optimum(
        number(fields, "optimum"),
        field(fields, "tolerance").isEmpty()
            ? DEFAULT_TOLERANCE
            : Math.abs(number(fields, "tolerance")),
        field(fields, "knowledge").isEmpty()
            ? Knowledge.OPTIMUM
            : Labelled.parse(Knowledge.class, field(fields, "knowledge")));
  }

  private static double number(CSVRecord fields, String column) {
    return number(field(fields, column), column);
  }

  static double number(String text, String meaning) {
    try {
      return new BigDecimal(text.replace(',', '.').replace('−', '-')).doubleValue();
    } catch (NumberFormatException malformed) {
      throw new InputException(
          "the "
              + meaning
              + " '"
              + text
              + "' is no number; write one such as -12.5, or leave it out");
    }
  }
}
