package org.boxcup.cli.command;

import java.time.Duration;
import org.boxcup.internal.Deadline;
import picocli.CommandLine.Option;

/** The option of the commands that solve until they are done. */
final class TimeLimitOption {
  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description =
          "For each solve, with the reading of its file; a file's widths count as one. Default:"
              + " none.")
  Duration limit = Deadline.UNLIMITED;
}
