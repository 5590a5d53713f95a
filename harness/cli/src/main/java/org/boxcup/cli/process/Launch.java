package org.boxcup.cli.process;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A program to run, with no shell.
 *
 * @param folder its working directory
 * @param input its standard input, which is otherwise empty
 * @param limit the wall time, and the CPU time on each of its cores, after which it is asked to end
 * @param patience how much later it is killed
 * @param environment variables that it gets besides Boxcup's own
 */
public record Launch(
    List<String> words,
    Path folder,
    Optional<Path> input,
    Path output,
    Path errors,
    Duration limit,
    Duration patience,
    Cores cores,
    Map<String, String> environment) {
  /** On any cores, and killed at its limit. */
  public Launch(
      List<String> words,
      Path folder,
      Optional<Path> input,
      Path output,
      Path errors,
      Duration limit) {
    this(words, folder, input, output, errors, limit, Duration.ZERO, Cores.NONE, Map.of());
  }
}
