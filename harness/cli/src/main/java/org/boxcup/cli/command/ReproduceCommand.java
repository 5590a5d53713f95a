package org.boxcup.cli.command;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Objects;
import org.boxcup.InputException;
import org.boxcup.cli.study.ResultsFolder;
import org.boxcup.cli.study.Shard;
import org.boxcup.cli.study.Study;
import org.boxcup.cli.study.StudyRunner;
import org.boxcup.format.internal.TextInput;
import org.boxcup.width.WidthSolver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "reproduce",
    sortOptions = false,
    description = "Run the bundled study of hull, best, middle and worst, and print its tables.",
    footer = {"", "Example:", "  boxcup reproduce --directions 500 --out runs/quick"})
final class ReproduceCommand implements Action {
  /** What OR-Tools manages in about a minute. */
  private static final int OR_TOOLS_DIRECTIONS = 300;

  @Option(names = "--full", description = "Use 100,000 directions, which takes a few minutes.")
  boolean full;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The results folder. Default: runs/reproduce, or runs/reproduce-full.")
  @Nullable Path folder;

  @Option(
      names = "--solver",
      paramLabel = "SOLVER",
      description =
          "${COMPLETION-CANDIDATES}. Default: sweep. The others are far slower, so without --full"
              + " they get "
              + OR_TOOLS_DIRECTIONS
              + " directions.")
  WidthSolver solver = WidthSolver.SWEEP;

  @Option(
      names = "--directions",
      paramLabel = "N",
      description = "Directions for each width. Default: 10,000.")
  @Nullable Integer directions;

  @Mixin ThreadsOption threads;

  @Override
  public int run(Invocation invocation) throws IOException {
    if (directions != null && directions < 2) {
      throw new InputException("--directions is " + directions + "; give 2 or more");
    }
    String name = full ? "reproduce-full" : "reproduce";
    String text;
    try (InputStream bundled =
        Objects.requireNonNull(ReproduceCommand.class.getResourceAsStream(name + ".toml"))) {
      text = TextInput.read(bundled).content();
    }
    // The options edit the text, so that the stored study says what really ran.
    text = set(text, "solver", "\"" + solver.label() + "\"");
    if (directions != null || (!full && solver != WidthSolver.SWEEP)) {
      text =
          set(
              text,
              "directions",
              Objects.requireNonNullElse(directions, OR_TOOLS_DIRECTIONS).toString());
    }
    Path out = Objects.requireNonNullElse(folder, Path.of("runs", name));
    return RunCommand.run(
        invocation,
        new StudyRunner(Study.parse(text, Path.of("")), new ResultsFolder(out)),
        out,
        Shard.WHOLE,
        threads.count(),
        false);
  }

  private static String set(String text, String key, String value) {
    return text.replaceFirst("(?m)^" + key + " = .*$", key + " = " + value);
  }
}
