package org.boxcup.cli.command;

import java.io.IOException;

/** A command whose options have been filled in. */
interface Action {
  /** Returns the exit status. */
  int run(Invocation invocation) throws IOException;
}
