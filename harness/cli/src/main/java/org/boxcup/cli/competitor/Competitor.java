package org.boxcup.cli.competitor;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.boxcup.cli.process.CommandWords;
import org.boxcup.cli.process.Launch;
import org.boxcup.cli.process.Outcome;
import org.boxcup.cli.process.Supervisor;

/**
 * One solver with one choice of options.
 *
 * @param command the words that start it, to which its adapter adds the arguments
 * @param local whether its "optimal" means only a local optimum
 * @param formatChosen whether the study insists on the format, also for a file that the solver
 *     reads
 */
public record Competitor(
    String name,
    Kind kind,
    ModelForm form,
    FileFormat format,
    CommandWords command,
    List<Option> options,
    boolean local,
    int cores,
    boolean formatChosen) {
  /** A name in braces in a word of a command, which stands for a value. */
  public static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}]+)}");

  private static final Duration PATIENCE_FOR_VERSION = Duration.ofSeconds(20);

  /**
   * One of the solver's own options. Text is told from numbers and truth values, since some solvers
   * want it quoted.
   */
  public record Option(String name, String value, boolean isText) {}

  /** The first line that the solver prints about itself, or nothing. Refuses a missing program. */
  public String version(Path scratch) throws IOException {
    List<String> words = new ArrayList<>(command.resolvedForAnyFolder());
    if (kind.adapter().versionArguments().isEmpty()) {
      return "";
    }
    words.addAll(kind.adapter().versionArguments());
    Outcome outcome =
        Supervisor.run(
            new Launch(
                words,
                scratch,
                Optional.empty(),
                scratch.resolve("output"),
                scratch.resolve("errors"),
                PATIENCE_FOR_VERSION),
            () -> false);
    // The rest of the line is the solver's path, its copyright or its build options.
    return outcome
        .output()
        .strip()
        .lines()
        .findFirst()
        .orElse("")
        .replaceFirst("^c \\S*/", "")
        .replaceFirst("(?i)(,? copyright| \\[| githash).*", "")
        .replaceAll("\\s+", " ")
        .replaceFirst(" version( :)? ", " ")
        .replaceFirst(" \\(\\d+\\)$", "");
  }
}
