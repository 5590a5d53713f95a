package org.boxcup.cli.command;

import org.boxcup.cli.table.OutputFormat;
import picocli.CommandLine.Option;

/** The option of every command that prints rows. */
final class FormatOption {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "${COMPLETION-CANDIDATES}. Tables are rounded; the others keep every digit. Default:"
              + " table.")
  OutputFormat format = OutputFormat.TABLE;
}
