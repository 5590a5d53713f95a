package org.boxcup.cli.command;

import java.io.IOException;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print the completion script for bash and zsh.",
    footer = {"", "Example:", "  source <(boxcup completion)"})
final class CompletionCommand implements Action {
  @Override
  public int run(Invocation invocation) throws IOException {
    invocation.console().output().write(AutoComplete.bash("boxcup", invocation.root()));
    return ExitStatus.DONE;
  }
}
