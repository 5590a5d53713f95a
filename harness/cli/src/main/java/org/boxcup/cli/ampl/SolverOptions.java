package org.boxcup.cli.ampl;

import java.time.Duration;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.Labelled;
import org.boxcup.cli.boxes.Decimals;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Expand;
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

  /** The keys, each with what {@code -=} says of it. */
  private enum Key {
    TIME_LIMIT("seconds; default none"),
    GAP("the relative gap that counts as optimal; default 1e-6"),
    ABSOLUTE_GAP("the same as a difference; default 1e-9"),
    METHOD("as for 'boxcup solve'; default auto"),
    RELAXATION("as for 'boxcup solve'; default rlt"),
    BRANCHING("as for 'boxcup solve'; default blend"),
    EXPAND("as for 'boxcup solve'; default auto"),
    NODE_LIMIT("default none"),
    MEMORY_LIMIT("megabytes"),
    THREADS("default all cores"),
    OBJNO("which objective: 1 (default) is the first, and 0 is none"),
    OUTLEV("0 hides the progress, and 1 or more prints a line for each better point"),
    BESTBOUND("1 returns the bound as the objective's suffix bestbound; default 0"),
    SOLVER_MSG("0 hides the final message; default 1"),
    WANTSOL(
        "without -AMPL, a sum: 1 writes the .sol file, 2 prints the point, 8 hides the final"
            + " message"),
    VERSION("prints the version, and takes no value");

    private final String meaning;

    Key(String meaning) {
      this.meaning = meaning;
    }

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }

    static Key named(String word) {
      return Stream.of(values())
          .filter(key -> key.word().replace("_", "").equalsIgnoreCase(word.replaceAll("[_-]", "")))
          .findFirst()
          .orElseThrow(
              () ->
                  new InputException(
                      "the option "
                          + word
                          + " is unknown; choose from "
                          + Stream.of(values()).map(Key::word).collect(Collectors.joining(", "))));
    }
  }

  public final GlobalSolver solver = new GlobalSolver();
  private final Map<Key, Integer> switches = new EnumMap<>(Key.class);
  private double gap = GlobalSolver.DEFAULT_RELATIVE_GAP;
  private double absoluteGap = GlobalSolver.DEFAULT_ABSOLUTE_GAP;

  private Duration timeLimit = Deadline.UNLIMITED;
  private Expand expand = Expand.AUTO;

  public SolverOptions(List<String> sources) {
    for (Iterator<String> words =
            Stream.of(String.join(" ", sources).replaceAll("[\"']", "").split("[\\s=]+", -1))
                .filter(word -> !word.isEmpty())
                .iterator();
        words.hasNext(); ) {
      Key key = Key.named(words.next());
      if (key != Key.VERSION && !words.hasNext()) {
        throw new InputException(
            "the option " + key.word() + " has no value; write it as " + key.word() + "=VALUE");
      }
      try {
        set(key, key == Key.VERSION ? "1" : words.next());
      } catch (InputException refusal) {
        throw refusal.at("the option " + key.word());
      }
    }
    solver.gaps(gap, absoluteGap);
  }

  public Expand expand() {
    return expand;
  }

  /** A line for each key. */
  public static String list() {
    return Stream.of(Key.values())
        .sorted(Comparator.comparing(Key::word))
        .map(key -> String.format(Locale.ROOT, "%-14s%s\n", key.word(), key.meaning))
        .collect(Collectors.joining());
  }

  private void set(Key key, String value) {
    switch (key) {
      case TIME_LIMIT -> timeLimit = Deadline.ofSeconds(number(value));
      case GAP -> gap = number(value);
      case ABSOLUTE_GAP -> absoluteGap = number(value);
      case EXPAND -> expand = Labelled.parse(Expand.class, value);
      case METHOD -> solver.method(Labelled.parse(Method.class, value));
      case RELAXATION -> solver.recipe(Recipe.of(Labelled.parse(Relaxation.class, value)));
      case BRANCHING -> solver.branching(Labelled.parse(Branching.class, value));
      case NODE_LIMIT -> solver.nodeLimit((long) number(value));
      case MEMORY_LIMIT -> solver.memoryLimit((long) (number(value) * (1 << 20)));
      case THREADS -> solver.threads((int) number(value));
      case OBJNO, OUTLEV, BESTBOUND, SOLVER_MSG, WANTSOL, VERSION -> {
        if (number(value) < 0) {
          throw new InputException("found " + value + "; give 0 or more");
        }
        switches.put(key, (int) number(value));
      }
    }
  }

  public OptionalInt objective() {
    return switches.containsKey(Key.OBJNO)
        ? OptionalInt.of(switches.getOrDefault(Key.OBJNO, 1))
        : OptionalInt.empty();
  }

  public boolean showsProgress() {
    return switches.getOrDefault(Key.OUTLEV, 1) > 0;
  }

  public boolean keepsLog() {
    return switches.getOrDefault(Key.OUTLEV, 0) > 0;
  }

  public boolean returnsBound() {
    return switches.getOrDefault(Key.BESTBOUND, 0) > 0;
  }

  public boolean showsVersion() {
    return switches.containsKey(Key.VERSION);
  }

  public boolean showsMessage() {
    return switches.getOrDefault(Key.SOLVER_MSG, 1) % 2 == 1 && !wants(8);
  }

  public boolean showsPoint() {
    return wants(2);
  }

  public boolean writesFile() {
    return wants(1);
  }

  private boolean wants(int bit) {
    return (switches.getOrDefault(Key.WANTSOL, 0) & bit) != 0;
  }

  private static double number(String text) {
    return Decimals.parse(text).doubleValue();
  }

  /** For the reading and the solve together. */
  public Duration timeLimit() {
    return timeLimit;
  }
}
