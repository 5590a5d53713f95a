package org.boxcup.cli.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.boxcup.InputException;
import org.boxcup.cli.study.Row;
import org.boxcup.cli.table.OutputFormat;
import org.boxcup.cli.table.Table;
import org.boxcup.format.ModelFile;
import org.boxcup.format.ReadOptions;
import org.boxcup.format.Triples;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Expand;
import org.boxcup.solve.Status;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * Works through the model files of a command. A bad one is reported and costs the others nothing.
 */
final class ModelFiles {
  static final String HELP =
      "PIP, LP, MPS, AMPL .nl, OPB, QUBO or max-cut, also as .gz, .xz or .bz2; - is standard"
          + " input.";

  /** The work on one file, which adds its rows to the command's table. */
  interface Work {
    /** Returns the status of each new row. The time is what reading has left of the limit. */
    List<Status> on(String instance, ModelFile model, Duration timeLeft);
  }

  /** Adds the rows of a file whose reading ended at the time limit or at Ctrl-C. */
  interface Unread {
    void add(String instance, Status status, Duration time);
  }

  @Option(
      names = "--as",
      paramLabel = "KIND",
      description =
          "What a list of triples is, if the file does not show it: ${COMPLETION-CANDIDATES}.")
  @Nullable Triples meaning;

  @Option(
      names = "--problem",
      paramLabel = "K",
      description = "Which problem of an OR-Library file. Default: 1.")
  @Nullable Integer problem;

  @Option(
      names = "--expand",
      paramLabel = "WHEN",
      description =
          "Multiply out products and powers of sums: ${COMPLETION-CANDIDATES}. Default: auto, which"
              + " does so for a polynomial that stays small.")
  Expand expand = Expand.AUTO;

  /** Reads one file, and passes on its warnings. Errors name the file. */
  ModelFile read(Path file, Console console) throws IOException {
    ModelFile model =
        new InputFile(file)
            .readModel(
                console,
                new ReadOptions(
                    Optional.ofNullable(meaning),
                    problem == null ? OptionalInt.empty() : OptionalInt.of(problem),
                    expand));
    model.warnings().forEach(warning -> console.tell("warning: " + file + ": " + warning));
    return model;
  }

  /** A small file is read under any limit, so that it still gets a point and a bound. */
  static Deadline forReading(Duration limit, BooleanSupplier stopped) {
    return new Deadline(Collections.max(List.of(limit, Duration.ofSeconds(1))), stopped);
  }

  /** Does the work on each file and prints the table; returns the exit status. */
  int forEach(
      List<Path> files,
      Console console,
      OutputFormat format,
      Table<?> table,
      Duration limit,
      BooleanSupplier stopped,
      Unread unread,
      Work work)
      throws IOException {
    Map<String, Long> namesakes =
        files.stream()
            .distinct()
            .collect(
                Collectors.groupingBy(
                    file -> String.valueOf(file.getFileName()), Collectors.counting()));
    int exit = ExitStatus.DONE;
    int written = 0;
    for (Path file : files) {
      if (stopped.getAsBoolean()) {
        break;
      }
      String name = String.valueOf(file.getFileName());
      InputFile input = new InputFile(file);
      String instance =
          input.isStandardInput()
              ? "stdin"
              : namesakes.getOrDefault(name, 1L) > 1 ? file.toString() : name;
      try {
        Deadline deadline = new Deadline(limit);
        Deadline reading = forReading(limit, stopped);
        Optional<ModelFile> model =
            reading.call(
                () -> {
                  try {
                    return read(file, console);
                  } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                  }
                });
        if (model.isEmpty()) {
          unread.add(instance, Status.ofLimit(reading.isInterrupted()), reading.elapsed());
        } else if (input
            .naming(() -> work.on(instance, model.get(), deadline.remaining()))
            .contains(Status.FAILED)) {
          console.tell(input + ": " + Row.UNCONFIRMED);
          exit = Math.max(exit, ExitStatus.FAILED);
        }
      } catch (InputException refusal) {
        console.tell(refusal.getMessage());
        exit = ExitStatus.BAD_INPUT;
      }
      written = format.writeSoFar(table, written, console.output());
    }
    if (written < table.size()) {
      format.write(table, console.output());
    }
    return exit;
  }
}
