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
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.boxcup.InputException;
import org.boxcup.Labelled;
import org.boxcup.cli.table.Csv;
import org.boxcup.relax.Relaxation;

/** The list of a study's jobs, from which a report knows what to expect without the instances. */
final class PlanFile {
  private PlanFile() {}

  static void write(List<Task> tasks, Writer output) throws IOException {
    output.write(String.join(",", Job.COLUMNS) + ",slot\n");
    for (Task task : tasks) {
      for (Job job : task.jobs()) {
        output.write(Csv.line(job.cells()) + "," + job.slot() + "\n");
      }
    }
  }

  static List<Job> read(Path file) throws IOException {
    List<Job> jobs = new ArrayList<>();
    Map<Variant, Variant> variants = new HashMap<>();
    try (CSVParser parser =
        CSVParser.parse(file, StandardCharsets.UTF_8, Csv.FORMAT.builder().setHeader().get())) {
      for (CSVRecord fields : parser) {
        Variant plain = Variant.of(Labelled.parse(Relaxation.class, fields.get("relaxation")));
        Variant variant =
            new Variant(
                plain.relaxation(),
                choice(fields.get("method"), plain.method()),
                choice(fields.get("branching"), plain.branching()),
                choice(fields.get("pairing"), plain.pairing()));
        jobs.add(
            new Job(
                Job.parseKey(fields.get("job")),
                Csv.unprotect(fields.get("scenario")).intern(),
                Csv.unprotect(fields.get("instance")).intern(),
                Labelled.parse(Measurement.class, fields.get("measurement")),
                variants.computeIfAbsent(variant, Function.identity()),
                Integer.parseUnsignedInt(fields.get("slot"))));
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
