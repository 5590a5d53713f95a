package org.boxcup.search;

import org.boxcup.Labelled;

/** How a global optimum is found. */
public enum Method implements Labelled {
  /** The MILP where it is exact, otherwise the spatial search. */
  AUTO,
  /**
   * The relaxation with integer variables. It is exact for a multilinear objective over a box, and
   * when every product has at most one factor that is not binary, to the first power.
   */
  MILP,
  /** Branch-and-bound on the variables' intervals, for any polynomial over a box. */
  SPATIAL
}
