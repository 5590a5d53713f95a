package org.boxcup.solve;

import org.boxcup.Labelled;

/** The LP solvers of OR-Tools whose dual values can be relied on. */
public enum LpSolver implements Labelled {
  GLOP,
  CLP
}
