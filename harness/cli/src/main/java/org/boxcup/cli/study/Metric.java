package org.boxcup.cli.study;

import java.util.Locale;

/** The numbers that a row can hold. Their names in lower case are columns of the stored format. */
public enum Metric {
  SECONDS,
  /** 1 for a minimisation, −1 for a maximisation. */
  SENSE,
  VARIABLES,
  TERMS,
  DIRECTIONS,
  WIDTH,
  STD_ERROR,
  GAP,
  GAP_STD_ERROR,
  RADIAL_DISTANCE,
  MEAN_VERTICAL_GAP,
  CERTIFIED,
  HANDED_OVER,
  AUDITED,
  DISAGREEMENT,
  /** The interval of the wide variable, for the worst-case generator alone. */
  WORST_CASE_A,
  WORST_CASE_B,
  OBJECTIVE,
  BOUND,
  ROOT_BOUND,
  NODES,
  /** The best bound proved, also at a limit, and its gap to a point of the LP. */
  VALID_BOUND,
  LP_GAP,
  /** What the volumes predict for the distance from a bound to the hull's. */
  PREDICTED_GAP,
  /** Only in the rows of a scenario that tightens its bounds first. */
  TIGHTEN_SECONDS,
  /** Only with a bound of best: the products whose groupings differ in volume. */
  UNTIED_PRODUCTS,
  EDGE_GAIN,
  NEIGHBOUR_GAIN,
  CONSTRAINTS,
  /** Only under a relaxation of the study's own. */
  CUTS,
  TIME_LIMIT,
  /**
   * Only in Boxcup's own effort rows: 1 if a method that uses the relaxation ran, and otherwise 0.
   */
  RELAXATION_RAN,
  /** Only in a competitor's rows. The solver's own clock leaves out the start of its process. */
  CPU_SECONDS,
  PEAK_MEGABYTES,
  SOLVER_SECONDS,
  /** Only with a bound of best: the products of three or more factors that have finite bounds. */
  LONG_PRODUCTS,
  /** Only in a competitor's rows: how many cores it had. */
  CORES,
  /** How much of the objective may come from the rows that its point misses. */
  TOLERANCE_GAIN,
  /**
   * Only with a piecewise bound: the LPs that were solved, and for a grid the share of the terms'
   * volume that it saves.
   */
  CELLS,
  VOLUME_SAVED;

  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }
}
