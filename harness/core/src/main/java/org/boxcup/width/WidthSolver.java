package org.boxcup.width;

import org.boxcup.Labelled;
import org.boxcup.solve.LpSolver;

/** What solves the LPs of a width. */
public enum WidthSolver implements Labelled {
  /** Boxcup's certified solver, with GLOP for the audit and for whatever it cannot serve. */
  SWEEP,
  GLOP,
  CLP;

  LpSolver orTools() {
    return this == CLP ? LpSolver.CLP : LpSolver.GLOP;
  }
}
