package org.boxcup.solve;

import org.boxcup.Labelled;

/** How a solve ended. */
public enum Status implements Labelled {
  OPTIMAL,
  /** No point satisfies the constraints. */
  INFEASIBLE,
  /** The relaxation has no finite bound. */
  UNBOUNDED,
  TIME_LIMIT,
  NODE_LIMIT,
  MEMORY_LIMIT,
  INTERRUPTED,
  /** In a study: the instance could not be read, or the method does not apply to it. */
  REFUSED,
  /** The solver gave no answer, or one that the recheck did not confirm. */
  FAILED,
  /** Rounding, or a solver's tolerance, keeps the gap open. The point and the bound are valid. */
  PRECISION_LIMIT,
  /** In a study: another solver gave a point, and does not claim that it is the best. */
  FEASIBLE,
  /** In a study: another solver has shown that there is no optimum, and not why. */
  INFEASIBLE_OR_UNBOUNDED;

  /** The status of work that was ended early: on request, or else by the time limit. */
  public static Status ofLimit(boolean onRequest) {
    return onRequest ? INTERRUPTED : TIME_LIMIT;
  }
}
