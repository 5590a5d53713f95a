package org.boxcup.cli.ampl;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.Labelled;
import org.boxcup.cli.boxes.Decimals;
import org.boxcup.internal.Deadline;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.search.Branching;
import org.boxcup.search.GlobalSolver;
import org.boxcup.search.Method;

/**
 * The options of a call by the AMPL protocol: words such as {@code gap=1e-4}, or {@code gap 1e-4}.
 */
public final class SolverOptions {
  /** The environment variable in which AMPL and Pyomo pass options. Arguments override it. */
  public static final String VARIABLE = "boxcup_options";

  private static final String KEYS =
      "time_limit, gap, absolute_gap, method, relaxation, branching, node_limit, memory_limit,"
          + " threads";

  private SolverOptions() {}

  public static GlobalSolver solver(List<String> sources) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Iterator<String> words =
            Stream.of(String.join(" ", sources).replaceAll("[\"']", "").split("[\\s=]+", -1))
                .filter(word -> !word.isEmpty())
                .iterator();
        words.hasNext(); ) {
      String key = words.next();
      if (!words.hasNext()) {
        throw new InputException(
            "the option " + key + " has no value; write it as " + key + "=VALUE");
      }
      values.put(key.toLowerCase(Locale.ROOT).replaceAll("[_-]", ""), words.next());
    }
    GlobalSolver solver = new GlobalSolver();
    double[] gaps = {GlobalSolver.DEFAULT_RELATIVE_GAP, GlobalSolver.DEFAULT_ABSOLUTE_GAP};
    values.forEach(
        (key, value) -> {
          try {
            switch (key) {
              case "timelimit" -> solver.timeLimit(Deadline.ofSeconds(number(value)));
              case "gap" -> gaps[0] = number(value);
              case "absolutegap" -> gaps[1] = number(value);
              case "method" -> solver.method(Labelled.parse(Method.class, value));
              case "relaxation" ->
                  solver.recipe(Recipe.of(Labelled.parse(Relaxation.class, value)));
              case "branching" -> solver.branching(Labelled.parse(Branching.class, value));
              case "threads" -> solver.threads((int) number(value));
              case "nodelimit" -> solver.nodeLimit((long) number(value));
              case "memorylimit" -> solver.memoryLimit((long) (number(value) * (1 << 20)));
              // Callers send this to ask for the .sol file, which is always written.
              case "wantsol" -> {}
              default -> throw new InputException("it is unknown; choose from " + KEYS);
            }
          } catch (InputException refusal) {
            throw refusal.at("the option " + key);
          }
        });
    return solver.gaps(gaps[0], gaps[1]);
  }

  private static double number(String text) {
    return Decimals.parse(text).doubleValue();
  }
}
