package org.boxcup.cli.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.boxcup.InputException;
import org.boxcup.Labelled;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Csv;
import org.boxcup.relax.Pairing;
import org.boxcup.relax.Partition;
import org.boxcup.relax.Pieces;
import org.boxcup.search.Branching;
import org.boxcup.search.Method;

/** The list of a study's jobs, from which a report knows what to expect without the instances. */
final class PlanFile {
  private PlanFile() {}

  static void write(List<Task> tasks, Writer output) throws IOException {
    output.write(
        String.join(",", Job.COLUMNS) + ",slot," + String.join(",", Job.OPTIONAL_COLUMNS) + "\n");
    for (Task task : tasks) {
      for (Job job : task.jobs()) {
        output.write(
            Csv.line(
                    Stream.of(job.cells(), List.of(Cell.of(job.slot())), job.optionalCells())
                        .flatMap(List::stream)
                        .toList())
                + "\n");
      }
    }
  }

  static List<Job> read(Path file) throws IOException {
    List<Job> jobs = new ArrayList<>();
    Map<Variant, Variant> variants = new HashMap<>();
    try (CSVParser parser =
        CSVParser.parse(file, StandardCharsets.UTF_8, Csv.FORMAT.builder().setHeader().get())) {
      for (CSVRecord fields : parser) {
        UnaryOperator<String> optional =
            column -> fields.isSet(column) ? Csv.unprotect(fields.get(column)) : "";
        String label = optional.apply("relaxation");
        Variant variant =
            new Variant(
                choice(
                    optional.apply("base").isEmpty() ? label : optional.apply("base"),
                    NamedRelaxation.NONE.base()),
                choice(fields.get("method"), Method.AUTO),
                choice(fields.get("branching"), Branching.BLEND),
                choice(fields.get("pairing"), Pairing.LEAST_VOLUME),
                label,
                optional.apply("competitor"),
                Pieces.ofBits(
                    Integer.parseUnsignedInt("0" + optional.apply("bits")),
                    choice(optional.apply("partition"), Partition.VOLUME)));
        jobs.add(
            new Job(
                Job.parseKey(fields.get("job")),
                Csv.unprotect(fields.get("scenario")).intern(),
                Csv.unprotect(fields.get("instance")).intern(),
                Labelled.parse(Measurement.class, fields.get("measurement")),
                variants.computeIfAbsent(variant, Function.identity()),
                Integer.parseUnsignedInt(fields.get("slot")),
                Integer.parseUnsignedInt("0" + optional.apply("permutation"))));
      }
    } catch (IllegalArgumentException | UncheckedIOException | NoSuchFileException damaged) {
      throw new InputException(
          file
              + " is missing or damaged; run the study again, which rewrites it and keeps every"
              + " row");
    }
    return jobs;
  }

  private static <E extends Enum<E> & Labelled> E choice(String field, E fallback) {
    return field.isEmpty() ? fallback : Labelled.parse(fallback.getDeclaringClass(), field);
  }
}
