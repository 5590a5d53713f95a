package org.boxcup.search;

import java.time.Duration;
import java.util.Map;

/**
 * The state of a global solve. The optimum lies between the bound and the incumbent.
 *
 * @param point the best point by the variables' names, or empty if there is none yet
 */
public record Progress(
    long nodes,
    int open,
    double incumbent,
    double bound,
    Duration time,
    Map<String, Double> point) {
  /** A state without a point. */
  public Progress(long nodes, int open, double incumbent, double bound, Duration time) {
    this(nodes, open, incumbent, bound, time, Map.of());
  }
}
