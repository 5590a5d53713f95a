package org.boxcup.cli.competitor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds words and numbers in what a solver printed. In each pattern, # stands for a captured
 * number.
 */
record Log(String text) {
  private static final String NUMBER = "([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)";

  /** The first group of the last match. */
  Optional<String> last(String pattern) {
    return matches(pattern).reduce((earlier, later) -> later).map(match -> match.group(1));
  }

  /** The same as a number, or NaN. */
  double number(String pattern) {
    return last(pattern).map(Double::parseDouble).orElse(Double.NaN);
  }

  /** From each line whose two numbers are a time and an objective, in that order or the other. */
  List<Answer.Improvement> improvements(String pattern, boolean timeFirst) {
    List<Answer.Improvement> steps = new ArrayList<>();
    for (MatchResult match : matches(pattern).toList()) {
      double objective = Double.parseDouble(match.group(timeFirst ? 2 : 1));
      if (steps.isEmpty() || steps.get(steps.size() - 1).objective() != objective) {
        steps.add(
            new Answer.Improvement(Double.parseDouble(match.group(timeFirst ? 1 : 2)), objective));
      }
    }
    return steps;
  }

  private Stream<MatchResult> matches(String pattern) {
    return Pattern.compile(pattern.replace("#", NUMBER), Pattern.MULTILINE).matcher(text).results();
  }
}
