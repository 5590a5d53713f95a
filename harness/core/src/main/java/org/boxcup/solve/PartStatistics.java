package org.boxcup.solve;

import java.time.Duration;
import org.boxcup.Labelled;

/**
 * What one part of a solve has done.
 *
 * @param time includes that of the parts which it called
 * @param gains counted as its kind says
 */
public record PartStatistics(Kind kind, String name, long calls, Duration time, long gains) {
  /** The kinds of parts, and what each gains. */
  public enum Kind implements Labelled {
    /** Nodes. */
    METHOD,
    /** Points that were the best so far. */
    HEURISTIC,
    /** Bounds tightened, and boxes proved empty. */
    PROPAGATOR,
    /** Cuts. */
    SEPARATOR,
    /** Branchings. */
    BRANCHING
  }
}
