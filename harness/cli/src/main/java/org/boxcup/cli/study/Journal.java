package org.boxcup.cli.study;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.boxcup.Labelled;
import org.boxcup.cli.competitor.Check;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Csv;
import org.boxcup.format.internal.SafeFiles;
import org.boxcup.relax.Relaxation;
import org.boxcup.search.Proof;
import org.boxcup.solve.Status;
import org.jspecify.annotations.Nullable;

/**
 * A CSV file of rows that one process appends to and nobody rewrites.
 *
 * <p>Each row is one line that ends in a checksum, so a line that a kill or a full disk has torn,
 * or that was edited later, is known and left out. Its job then simply runs again.
 */
final class Journal implements AutoCloseable {
  private static final List<String> HEADER =
      Stream.of(
              Job.COLUMNS.stream(),
              Job.OPTIONAL_COLUMNS.stream(),
              Stream.of("status"),
              Stream.of(Metric.values()).map(Metric::column),
              Stream.of(Note.values()).map(Note::column),
              Stream.of("check", "proof", "message", "checksum"))
          .flatMap(Function.identity())
          .toList();

  /** Every journal has these. Any other column may be missing from an older one. */
  private static final List<String> REQUIRED =
      Stream.concat(Job.COLUMNS.stream(), Stream.of("status", "message", "checksum")).toList();

  private final Path file;
  private @Nullable OutputStream output;
  private boolean closed;

  Journal(Path file) {
    this.file = file;
  }

  synchronized void append(List<Row> rows) {
    if (closed) {
      return;
    }
    StringBuilder text = new StringBuilder(output == null ? String.join(",", HEADER) + "\n" : "");
    for (Row row : rows) {
      List<Cell> cells = new ArrayList<>(row.job().cells());
      cells.addAll(row.job().optionalCells());
      cells.add(Cell.of(row.status()));
      Stream.of(Metric.values()).forEach(metric -> cells.add(Cell.of(row.get(metric), 0)));
      Stream.of(Note.values()).forEach(note -> cells.add(Cell.of(row.get(note))));
      cells.add(Cell.of(row.check()));
      cells.add(Cell.of(row.proof()));
      cells.add(Cell.of(row.message()));
      String line = Csv.line(cells);
      text.append(line).append(',').append(checksum(line)).append('\n');
    }
    try {
      if (output == null) {
        output = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW);
      }
      output.write(text.toString().getBytes(StandardCharsets.UTF_8));
    } catch (IOException failure) {
      // Another thread's row must not be glued to a torn one.
      closed = true;
      throw new UncheckedIOException(SafeFiles.naming(file, failure));
    }
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    if (output != null) {
      output.close();
    }
  }

  /** Passes on the sound rows whose jobs are planned, and returns the number of damaged lines. */
  static int read(Path file, Map<Long, Job> planned, Consumer<Row> sink) throws IOException {
    int damaged = 0;
    // This reader, unlike that of Files, survives a character torn in half.
    try (BufferedReader reader =
        new BufferedReader(
            new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8))) {
      List<String> header =
          List.of(
              Objects.requireNonNullElse(reader.readLine(), "")
                  .replace("\uFEFF", "")
                  .split(",", -1));
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        int comma = line.lastIndexOf(',');
        if (header.containsAll(REQUIRED)
            && comma > 0
            && line.substring(comma + 1).equals(checksum(line.substring(0, comma)))) {
          Job job = planned.get(Job.parseKey(line.substring(0, line.indexOf(','))));
          if (job != null) {
            sink.accept(parse(job, header, line));
          }
        } else if (!line.isBlank()) {
          damaged++;
        }
      }
    }
    return damaged;
  }

  private static Row parse(Job job, List<String> header, String line) throws IOException {
    try (CSVParser parser = CSVParser.parse(line, Csv.FORMAT)) {
      CSVRecord fields = parser.iterator().next();
      UnaryOperator<String> field =
          column -> header.contains(column) ? fields.get(header.indexOf(column)) : "";
      Map<Metric, Double> values = new EnumMap<>(Metric.class);
      for (Metric metric : Metric.values()) {
        if (!field.apply(metric.column()).isEmpty()) {
          values.put(metric, Double.parseDouble(field.apply(metric.column())));
        }
      }
      Row row =
          new Row(
              job.measurement() == Measurement.OPTIMUM
                  ? job.under(Labelled.parse(Relaxation.class, field.apply("relaxation")))
                  : job,
              Labelled.parse(Status.class, field.apply("status")),
              Csv.unprotect(field.apply("message")),
              values,
              Optional.of(field.apply("proof"))
                  .filter(proof -> !proof.isEmpty())
                  .map(proof -> Labelled.parse(Proof.class, proof)));
      for (Note note : Note.values()) {
        row = row.with(note, Csv.unprotect(field.apply(note.column())));
      }
      return field.apply("check").isEmpty()
          ? row
          : row.with(Labelled.parse(Check.class, field.apply("check")));
    }
  }

  private static String checksum(String line) {
    CRC32 checksum = new CRC32();
    checksum.update(line.getBytes(StandardCharsets.UTF_8));
    return "c" + HexFormat.of().toHexDigits((int) checksum.getValue());
  }
}
