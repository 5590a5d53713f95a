package org.boxcup.solve.internal;

import java.util.function.BooleanSupplier;
import org.boxcup.internal.Deadline;

/** What every part of one solve shares. */
public record Context(Deadline deadline, Statistics statistics, Observer observer, Steps steps) {
  /** For a solve that writes no proof. */
  public Context(Deadline deadline, Statistics statistics, Observer observer) {
    this(deadline, statistics, observer, Steps.NONE);
  }

  public Context with(Steps written) {
    return new Context(deadline, statistics, observer, written);
  }

  public static Context of(Deadline deadline) {
    return new Context(deadline, new Statistics(), Observer.NONE);
  }

  /** The same solve, for a step that ends once the condition holds. */
  public Context until(BooleanSupplier condition) {
    return new Context(deadline.orWhen(condition), statistics, observer, steps);
  }
}
