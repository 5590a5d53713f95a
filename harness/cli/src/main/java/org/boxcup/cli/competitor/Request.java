package org.boxcup.cli.competitor;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import org.boxcup.internal.Numbers;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.relax.Structure;

/**
 * One solve that is asked of an adapter.
 *
 * @param model {@link #UNREAD} if Boxcup cannot read the file
 * @param original the user's file, if the solver is to get that and not a converted one
 * @param start the values that the user's file suggests, by name
 * @param folder an empty one for the solver's files, in which it also runs
 * @param gap the relative gap that counts as optimal
 */
record Request(
    Competitor competitor,
    Program model,
    Optional<OriginalFile> original,
    Map<String, Double> start,
    Path folder,
    Duration timeLimit,
    double gap) {
  static final Program UNREAD = Program.overBox(List.of(), Polynomial.of());

  /** Stands for no limit, and is small enough for a solver that counts milliseconds in 32 bits. */
  private static final double LONGEST_SECONDS = 2_000_000;

  boolean isUnread() {
    return model.equals(UNREAD) && original.isPresent();
  }

  /**
   * Only .nl holds definitions and a starting point, so a solver that reads it gets it for those.
   */
  FileFormat format() {
    return competitor.kind() != Kind.COMMAND
            && competitor.kind().formats().contains(FileFormat.NL)
            && (!model.definitions().isEmpty() || (!start.isEmpty() && !competitor.formatChosen()))
        ? FileFormat.NL
        : competitor.format();
  }

  /** The model with its sums as rows. A function is refused. */
  Program polynomial() {
    return new Structure(model)
        .asPolynomials(
            competitor.kind() == Kind.COMMAND
                ? "give the competitor format = \"nl\" or \"json\""
                : "the solver takes no functions, so leave it out of this scenario");
  }

  Request with(Program other) {
    return new Request(competitor, other, original, start, folder, timeLimit, gap);
  }

  double seconds() {
    return Math.min(LONGEST_SECONDS, timeLimit.toNanos() / 1e9);
  }

  /** The time limit in plain digits, with no decimal point if it is whole. */
  String secondsText() {
    return BigDecimal.valueOf(seconds()).stripTrailingZeros().toPlainString();
  }

  String coresText() {
    return Integer.toString(competitor.cores());
  }

  /** The values that a name in braces can stand for, in an option or a command. */
  Map<String, String> placeholders() {
    return Map.of("time_limit", secondsText(), "gap", Numbers.stable(gap), "cores", coresText());
  }

  /** The defaults in alphabetical order, and then the competitor's options, which replace them. */
  List<Competitor.Option> options(Map<String, String> defaults) {
    Map<String, Competitor.Option> all = new LinkedHashMap<>();
    new TreeMap<>(defaults)
        .forEach((name, value) -> all.put(name, new Competitor.Option(name, value, false)));
    for (Competitor.Option option : competitor.options()) {
      Matcher placeholder = Competitor.PLACEHOLDER.matcher(option.value());
      String value = placeholder.matches() ? placeholders().get(placeholder.group(1)) : null;
      all.put(
          option.name(),
          value == null ? option : new Competitor.Option(option.name(), value, false));
    }
    return List.copyOf(all.values());
  }

  Path file(String name) {
    return folder.resolve(name).toAbsolutePath();
  }
}
