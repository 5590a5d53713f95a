package org.boxcup.cli.command;

import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine;

/** What a command may need beyond its own options. */
record Invocation(Console console, CommandLine root, List<String> arguments) {
  /** The command as it could be typed again in a Unix shell. */
  String commandLine() {
    return arguments.stream()
        .map(
            word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" ", "boxcup ", ""));
  }
}
