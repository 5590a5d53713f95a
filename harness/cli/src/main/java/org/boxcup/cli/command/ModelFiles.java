package org.boxcup.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.boxcup.InputException;
import org.boxcup.cli.table.OutputFormat;
import org.boxcup.cli.table.Table;
import org.boxcup.format.Pip;
import org.boxcup.model.Program;
import org.boxcup.relax.internal.Planner;
import org.boxcup.solve.ImpliedBounds;
import org.boxcup.solve.Status;

/** Works through the PIP files of a command. A bad one is reported and costs the others nothing. */
final class ModelFiles {
  static final String HELP = "PIP files, plain or gzipped; - is standard input.";

  /** The work on one file, which adds its rows to the command's table. */
  interface Work {
    /** Returns the status of each new row. */
    List<Status> on(String instance, Program program) throws IOException;
  }

  private ModelFiles() {}

  /** Reads one file, with the bounds that its constraints imply. Errors name the file. */
  static Program read(Path file, Console console) throws IOException {
    Program parsed = isStandardInput(file) ? null : Pip.read(file);
    try {
      Program program = ImpliedBounds.add(parsed == null ? Pip.read(console.input()) : parsed);
      Planner.requireBounds(program);
      return program;
    } catch (InputException refusal) {
      throw refusal.at(place(file));
    }
  }

  /** Does the work on each file and prints the table; returns the exit status. */
  static int forEach(
      List<Path> files,
      Console console,
      OutputFormat format,
      Table<?> table,
      BooleanSupplier stopped,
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
      String instance =
          isStandardInput(file)
              ? "stdin"
              : namesakes.getOrDefault(name, 1L) > 1 ? file.toString() : name;
      try {
        if (workOn(file, instance, read(file, console), work).contains(Status.FAILED)) {
          console.tell(
              place(file)
                  + ": an answer did not pass its recheck, so its row has no number; try another"
                  + " solver or relaxation");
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

  private static List<Status> workOn(Path file, String instance, Program program, Work work)
      throws IOException {
    try {
      return work.on(instance, program);
    } catch (InputException refusal) {
      throw refusal.at(place(file));
    }
  }

  private static boolean isStandardInput(Path file) {
    return file.toString().equals("-");
  }

  private static String place(Path file) {
    return isStandardInput(file) ? "standard input" : file.toString();
  }
}
