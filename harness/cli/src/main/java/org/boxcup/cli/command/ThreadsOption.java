package org.boxcup.cli.command;

import org.boxcup.InputException;
import picocli.CommandLine.Option;

/** The option of every command that uses several cores. */
final class ThreadsOption {
  private static final int MOST_THREADS = 4096;

  @Option(
      names = "--threads",
      paramLabel = "T",
      description = "Threads to use; results do not depend on it. Default: all cores.")
  int threads = Runtime.getRuntime().availableProcessors();

  int count() {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new InputException("--threads is " + threads + "; give 1 to " + MOST_THREADS);
    }
    return threads;
  }
}
