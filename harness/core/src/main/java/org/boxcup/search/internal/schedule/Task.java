package org.boxcup.search.internal.schedule;

import org.boxcup.Labelled;

/** What a stage can run. */
enum Task implements Labelled {
  /** A descent to a local optimum of a box program. */
  FIRST_POINT,
  /** The search for an order of elimination, which gives the estimate of its work. */
  ORDER,
  ELIMINATE,
  CORNERS,
  /** Annealing over the variables with two values. */
  LOCAL_SEARCH,
  /** The root LP of a large box program, by the first-order solver. */
  FIRST_ORDER_ROOT,
  /** The spatial search on bound factors, which takes any program. */
  SPATIAL,
  /** The same on the relaxation that the user asked for. */
  SPATIAL_AS_ASKED,
  /** The same as a heuristic, whose bounds are not used. */
  SPATIAL_FOR_POINTS,
  MILP,
  SCIP
}
