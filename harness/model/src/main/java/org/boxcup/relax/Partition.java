package org.boxcup.relax;

import org.boxcup.Labelled;

/**
 * The rule that spends the bits of a piecewise relaxation. A bit halves every piece of one
 * variable.
 */
public enum Partition implements Labelled {
  /** The variable that saves the most volume. Solvers weigh each term by the LP's dual values. */
  VOLUME,
  /** The variables of a greedy vertex cover of the products, in turn. */
  COVER,
  /** The variable with the widest pieces. */
  WIDEST,
  /**
   * No grid: only the weakest cell is halved each time, until there are as many cells. It has no
   * MILP.
   */
  ADAPTIVE
}
