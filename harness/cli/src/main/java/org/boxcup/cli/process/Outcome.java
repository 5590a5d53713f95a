package org.boxcup.cli.process;

import java.time.Duration;

/**
 * How a program ended, and what it used together with its children. CPU time and memory are
 * sampled, and are NaN if it ended before the first sample or the system does not tell them.
 *
 * @param output what it printed on standard output
 */
public record Outcome(
    Ending ending,
    int exitStatus,
    Duration time,
    double cpuSeconds,
    double peakBytes,
    String output,
    String errors) {
  private static final int LONGEST_QUOTE = 200;

  /** Whether the program ended by itself, or why it was killed. */
  public enum Ending {
    EXITED,
    TIME_LIMIT,
    TOO_MUCH_OUTPUT,
    STOPPED
  }

  /** What this run and a later one used together, with the later one's ending. */
  public Outcome followedBy(Outcome later) {
    return new Outcome(
        later.ending,
        later.exitStatus,
        time.plus(later.time),
        Double.isNaN(cpuSeconds)
            ? later.cpuSeconds
            : cpuSeconds + (Double.isNaN(later.cpuSeconds) ? 0 : later.cpuSeconds),
        later.peakBytes > peakBytes ? later.peakBytes : peakBytes,
        output + later.output,
        errors + later.errors);
  }

  public boolean succeeded() {
    return ending == Ending.EXITED && exitStatus == 0;
  }

  /** The end of a sentence whose subject is the program, for a run that gave no answer. */
  public String failure() {
    return switch (ending) {
      case EXITED -> "exited with status " + exitStatus + lastWords();
      case TIME_LIMIT -> "was killed at its time limit";
      case TOO_MUCH_OUTPUT ->
          "was killed after printing more than " + (Supervisor.MOST_OUTPUT_BYTES >> 20) + " MB";
      case STOPPED -> "was stopped";
    };
  }

  /** The last line that is not blank, or nothing. */
  public static String lastLine(String text) {
    String stripped = text.strip();
    return stripped
        .substring(Math.max(stripped.lastIndexOf('\n'), stripped.lastIndexOf('\r')) + 1)
        .strip();
  }

  private String lastWords() {
    String line = lastLine(errors.isBlank() ? output : errors);
    return line.isEmpty()
        ? ""
        : " after printing: " + line.substring(0, Math.min(line.length(), LONGEST_QUOTE));
  }
}
