package org.boxcup.solve.internal;

import java.time.Duration;
import org.boxcup.internal.Deadline;

/** What every part of one solve shares. */
public record Context(Deadline deadline, Statistics statistics, Observer observer) {
  public static Context of(Deadline deadline) {
    return new Context(deadline, new Statistics(), Observer.NONE);
  }

  /** The same solve, for a step that must end sooner. */
  public Context within(Duration slice) {
    return new Context(deadline.within(slice), statistics, observer);
  }
}
