package org.boxcup.cli.command;

import java.util.List;
import org.boxcup.cli.table.Paragraph;
import picocli.CommandLine;

/** What a command may need beyond its own options. */
record Invocation(Console console, CommandLine root, List<String> arguments) {
  /** The command as it could be typed again in a Unix shell. */
  String commandLine() {
    return Paragraph.command(arguments);
  }
}
