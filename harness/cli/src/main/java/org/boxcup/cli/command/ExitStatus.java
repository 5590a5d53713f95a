package org.boxcup.cli.command;

/** The exit statuses of the command line's contract. */
final class ExitStatus {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  /** What a shell reports after Ctrl-C. */
  static final int INTERRUPTED = 130;

  private ExitStatus() {}
}
