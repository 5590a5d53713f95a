package org.boxcup.search;

import org.boxcup.Labelled;

/** Who vouches for a bound. */
public enum Proof implements Labelled {
  /** Boxcup's own arithmetic confirmed it. */
  CERTIFIED,
  /** It rests on SCIP, less an allowance for SCIP's tolerances. */
  SOLVER
}
