package org.boxcup.cli.competitor;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.boxcup.model.Program;
import org.boxcup.model.internal.Definitions;

/**
 * One solve that is asked of an adapter.
 *
 * @param folder an empty one for the solver's files, in which it also runs
 * @param gap the relative gap that counts as optimal
 */
record Request(Competitor competitor, Program model, Path folder, Duration timeLimit, double gap) {
  /** Stands for no limit, and is small enough for a solver that counts milliseconds in 32 bits. */
  private static final double LONGEST_SECONDS = 2_000_000;

  /**
   * A model with definitions goes as .nl to any solver that reads that. Others get its sums as
   * rows, and no function.
   */
  static Request of(
      Competitor competitor, Program model, Path folder, Duration timeLimit, double gap) {
    if (model.definitions().isEmpty()
        || competitor.format() == FileFormat.NL
        || competitor.format() == FileFormat.JSON) {
      return new Request(competitor, model, folder, timeLimit, gap);
    }
    boolean ownCommand = competitor.kind() == Kind.COMMAND;
    return !ownCommand && competitor.kind().adapter().formats().contains(FileFormat.NL)
        ? new Request(
            new Competitor(
                competitor.name(),
                competitor.kind(),
                competitor.form(),
                FileFormat.NL,
                competitor.command(),
                competitor.options(),
                competitor.local()),
            model,
            folder,
            timeLimit,
            gap)
        : new Request(
            competitor,
            Definitions.polynomial(
                model,
                ownCommand
                    ? "give the competitor format = \"nl\" or \"json\""
                    : "the solver takes no functions, so leave it out of this scenario"),
            folder,
            timeLimit,
            gap);
  }

  double seconds() {
    return Math.min(LONGEST_SECONDS, timeLimit.toNanos() / 1e9);
  }

  /** The time limit in plain digits, with no decimal point if it is whole. */
  String secondsText() {
    return BigDecimal.valueOf(seconds()).stripTrailingZeros().toPlainString();
  }

  /** The defaults in alphabetical order, and then the competitor's options, which replace them. */
  List<Competitor.Option> options(Map<String, String> defaults) {
    Map<String, Competitor.Option> all = new LinkedHashMap<>();
    new TreeMap<>(defaults)
        .forEach((name, value) -> all.put(name, new Competitor.Option(name, value, false)));
    for (Competitor.Option option : competitor.options()) {
      boolean isLimit = option.value().equals("{time_limit}");
      all.put(
          option.name(),
          isLimit ? new Competitor.Option(option.name(), secondsText(), false) : option);
    }
    return List.copyOf(all.values());
  }

  Path file(String name) {
    return folder.resolve(name).toAbsolutePath();
  }
}
