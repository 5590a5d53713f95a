package org.boxcup.cli.competitor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.boxcup.InputException;
import org.boxcup.cli.process.Outcome;
import org.boxcup.solve.Status;

/** Reads toulbar2's answer, in its own costs, from what it printed. */
final class Toulbar2Log {
  private static final String LAST_LINE =
      "^(?:Optimum|Primal bound|No solution|\\(.*\\)-[Gg]uaranteed primal bound)";

  /** What {@code -rgap} means without a number. */
  private static final double DEFAULT_RELATIVE_GAP = 1e-4;

  private Toulbar2Log() {}

  static Answer read(
      Outcome outcome,
      List<Competitor.Option> options,
      Function<Map<String, Double>, double[]> toPoint,
      boolean usersFile) {
    Log log = new Log(outcome.output());
    if (usersFile
        && outcome.ending() == Outcome.Ending.EXITED
        && log.last("^(?:c )?(Read) \\d+ variables").isEmpty()) {
      throw new OriginalFile.MisreadException("toulbar2 cannot read it");
    }
    Optional<double[]> point =
        log.last("^New solution: .*\\n(.*)\\n").map(Toulbar2Log::values).map(toPoint);
    double best = log.number("^New solution: # .*\\n.*\\n");
    // With a gap it prunes what is within that of the best point, and still prints its bounds as if
    // it did not.
    double shift = log.number("shifting value: #");
    double pruned =
        best
            - Math.max(
                option(options, "agap"),
                Math.floor(option(options, "rgap") * (best - (Double.isNaN(shift) ? 0 : shift))));
    double bound = log.number("^(?:Optimality gap|Initial lower and upper bounds): \\[ ?#");
    Status status;
    if (log.last("^(Optimum|\\(.*\\)-[Gg]uaranteed primal bound):").isPresent()) {
      status = Status.OPTIMAL;
      bound = log.last("^(Optimum):").isPresent() ? best : pruned;
    } else if (outcome.ending() == Outcome.Ending.TIME_LIMIT
        || outcome.output().contains("Time limit expired")) {
      status = Status.TIME_LIMIT;
    } else if (log.last("^(No solution) (?:in|found by initial propagation)").isPresent()) {
      status = Status.INFEASIBLE;
    } else {
      status =
          point
              .map(any -> Status.FEASIBLE)
              .orElseThrow(() -> new InputException("it " + outcome.failure()));
    }
    return new Answer(
        status,
        point,
        best,
        status != Status.OPTIMAL && pruned < bound ? pruned : bound,
        log.number(LAST_LINE + ".* # nodes"),
        log.number(LAST_LINE + ".* # seconds"),
        // Releases before 1.2 print no time with a new solution.
        log.improvements("^New solution: # .* # seconds", false),
        "");
  }

  private static double option(List<Competitor.Option> options, String name) {
    return options.stream()
        .filter(option -> option.name().equals(name))
        .mapToDouble(
            option ->
                option.value().equals("true")
                    ? DEFAULT_RELATIVE_GAP
                    : Double.parseDouble(option.value()))
        .sum();
  }

  /**
   * It prints "name=v1" for an OPB file, and may print bare values for the variables x0, x1 and so
   * on of a table.
   */
  private static Map<String, Double> values(String line) {
    Map<String, Double> values = new HashMap<>();
    for (String word : line.strip().split(" ", -1)) {
      String[] pair = word.split("=v?", 2);
      values.put(
          pair.length == 2 ? pair[0] : "x" + values.size(), Double.valueOf(pair[pair.length - 1]));
    }
    return values;
  }
}
