package org.boxcup.relax;

import org.boxcup.Labelled;

/** How a MILP chooses one of a variable's K pieces. */
public enum Encoding implements Labelled {
  /** By a Gray code, in ⌈log₂ K⌉ binary variables. */
  LOG,
  /** By K − 1 binary variables, each of which says that the variable is beyond one break. */
  INCREMENTAL
}
