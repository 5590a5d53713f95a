package org.boxcup.search;

import org.boxcup.Labelled;

/**
 * How a global optimum is found. Where rounding keeps a method's gap open, {@code SPATIAL} goes on.
 */
public enum Method implements Labelled {
  /** One or several of the others, chosen by the program's shape. */
  AUTO,
  /**
   * The relaxation with integer variables. It is exact for a multilinear objective over a box, and
   * when every product has at most one factor that is not binary, to the first power.
   */
  MILP,
  /** Certified branch-and-bound on the variables' intervals, for any program. */
  SPATIAL,
  /**
   * Variable elimination in exact arithmetic, for a box on which every variable needs only its two
   * ends or a few whole values.
   */
  ELIMINATE,
  /** SCIP on the exact quadratic rewrite, for any program. */
  SCIP,

  /**
   * Branch-and-bound over the corners with no LP, in exact arithmetic, for a box on which every
   * variable needs only its two ends.
   */
  CORNERS
}
