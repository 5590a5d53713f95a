package org.boxcup.cli.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.boxcup.InputException;
import org.boxcup.Labelled;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Csv;

/**
 * The settings of one scenario or competitor, which the report needs without the study's files.
 *
 * @param family the name that all points of its grid share
 * @param varied the keys whose values differ over that grid
 */
public record Description(
    Subject subject,
    String name,
    String family,
    Map<String, String> settings,
    List<String> varied) {
  /** Stands before the name of a competitor's option among its settings. */
  public static final String OPTION = "option_";

  /** What is described. */
  public enum Subject implements Labelled {
    SCENARIO,
    COMPETITOR
  }

  /** Empty if it has no such setting. */
  public String get(String key) {
    return settings.getOrDefault(key, "");
  }

  static void write(List<Description> descriptions, Writer output) throws IOException {
    output.write("subject,name,family,key,value,varied\n");
    for (Description each : descriptions) {
      for (String key : each.settings.keySet()) {
        output.write(
            Csv.line(
                    List.of(
                        Cell.of(each.subject),
                        Cell.of(each.name),
                        Cell.of(each.family),
                        Cell.of(key),
                        Cell.of(each.get(key)),
                        Cell.of(each.varied.contains(key))))
                + "\n");
      }
    }
  }

  /** Nothing for a folder that lacks the file. */
  static List<Description> read(Path file) throws IOException {
    if (!Files.exists(file)) {
      return List.of();
    }
    Map<List<String>, Description> all = new LinkedHashMap<>();
    try (CSVParser parser =
        CSVParser.parse(file, StandardCharsets.UTF_8, Csv.FORMAT.builder().setHeader().get())) {
      for (CSVRecord fields : parser) {
        UnaryOperator<String> field = column -> Csv.unprotect(fields.get(column));
        Description each =
            all.computeIfAbsent(
                List.of(field.apply("subject"), field.apply("name")),
                key ->
                    new Description(
                        Labelled.parse(Subject.class, key.get(0)),
                        key.get(1),
                        field.apply("family"),
                        new LinkedHashMap<>(),
                        new ArrayList<>()));
        each.settings.put(field.apply("key"), field.apply("value"));
        if (Boolean.parseBoolean(field.apply("varied"))) {
          each.varied.add(field.apply("key"));
        }
      }
    } catch (IllegalArgumentException | UncheckedIOException damaged) {
      throw new InputException(
          file + " is damaged; run the study again, which rewrites it and keeps every row");
    }
    return List.copyOf(all.values());
  }
}
