package org.boxcup.search;

import org.boxcup.Labelled;

/** Who vouches for a bound. */
public enum Proof implements Labelled {
  /** It holds in exact arithmetic. */
  CERTIFIED,
  /**
   * It rests on a solver's tolerances: SCIP's, less an allowance, or those of a point that misses a
   * row.
   */
  SOLVER
}
