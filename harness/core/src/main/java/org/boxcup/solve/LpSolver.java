package org.boxcup.solve;

import org.boxcup.Labelled;

/** What solves the LP of a bound. Every answer is rechecked from its dual values. */
public enum LpSolver implements Labelled {
  GLOP,
  CLP,
  /** OR-Tools' first-order solver, for large models of any form. */
  PDLP,
  /**
   * Boxcup's own, for large box programs whose terms are products of up to three variables. Any
   * other goes where {@code AUTO} would send it.
   */
  FIRST_ORDER,
  /**
   * GLOP for a small model, or CLP under rlt; otherwise {@code FIRST_ORDER} where it serves, and
   * else {@code PDLP}.
   */
  AUTO
}
