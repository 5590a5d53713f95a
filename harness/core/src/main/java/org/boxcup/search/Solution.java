package org.boxcup.search;

import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import org.boxcup.internal.Deadline;
import org.boxcup.solve.Status;

/**
 * The outcome of a global solve. At a limit it has the best point found and a valid bound.
 *
 * @param method the one that ran, never {@link Method#AUTO}
 * @param objective the program's own value at {@code point}
 * @param rootBound the LP bound before any branching
 * @param point the variables' values, or empty if no feasible point is known
 */
public record Solution(
    Method method,
    Status status,
    OptionalDouble objective,
    OptionalDouble bound,
    OptionalDouble rootBound,
    List<Double> point,
    long nodes,
    Duration time) {
  public Solution {
    point = List.copyOf(point);
  }

  /** The distance from the bound to the objective, relative to the larger of the two. */
  public OptionalDouble gap() {
    return gapTo(bound);
  }

  /** The same for the root bound. */
  public OptionalDouble rootGap() {
    return gapTo(rootBound);
  }

  private OptionalDouble gapTo(OptionalDouble other) {
    if (objective.isEmpty() || other.isEmpty()) {
      return OptionalDouble.empty();
    }
    double size = Math.max(Math.abs(objective.getAsDouble()), Math.abs(other.getAsDouble()));
    return OptionalDouble.of(
        size == 0 ? 0 : Math.abs(objective.getAsDouble() - other.getAsDouble()) / size);
  }

  static Solution without(Method method, Status status, Deadline deadline) {
    return new Solution(
        method,
        status,
        OptionalDouble.empty(),
        OptionalDouble.empty(),
        OptionalDouble.empty(),
        List.of(),
        0,
        deadline.elapsed());
  }
}
