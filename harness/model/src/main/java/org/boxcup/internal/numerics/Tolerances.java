package org.boxcup.internal.numerics;

import org.boxcup.internal.Numbers;

/**
 * The tolerances that several solvers share. The error bounds are subtracted from proofs. The
 * others say what counts as feasible or closed, or steer the work; none of those can make a
 * certified bound wrong.
 */
public final class Tolerances {
  // Error bounds.

  /** Twice the relative error of one operation. */
  public static final double EPSILON = Math.ulp(1.0);

  /** The relative error of one double-double operation, about 2^-104, with room to spare. */
  public static final double DOUBLE_DOUBLE_ERROR = 1e-30;

  /**
   * The error of an envelope's row over its size: its planes take fewer than a hundred operations.
   */
  public static final double ENVELOPE_ERROR = 128 * EPSILON;

  /**
   * How far a row with rounded data gives way, as a share of its terms' sizes. A file with 15
   * digits is off by half of this, and an equation that holds on paper must not count as broken.
   */
  public static final double DATA_ERROR = 1e-14;

  /** SCIP takes numbers for equal that agree to 1e-9, and a few such errors can add up. */
  public static final double SCIP_ERROR = 4e-9;

  // What counts as feasible, or as closed.

  /** How far a point may miss a row, as a share of the row's size. Most solvers use the same. */
  public static final double FEASIBILITY = 1e-6;

  /** No row counts as larger than this, or two huge terms that cancel could hide any miss. */
  public static final double LARGEST_ROW_SIZE = 1e3;

  /**
   * A row may also be missed by this share of its largest term, which no point in doubles could
   * avoid.
   */
  public static final double ROW_ROUNDING = 8 * EPSILON;

  /** Heuristics make points this feasible, so that none profits from the tolerance. */
  public static final double POLISHED = 1e-3 * FEASIBILITY;

  /** An LP value this near to a whole number is not worth a branch. */
  public static final double INTEGRALITY = 1e-6;

  /** Around an optimum of zero, a bound's allowance for rounding would pass for a gap of 100%. */
  public static final double ABSOLUTE_GAP = 1e-9;

  /**
   * An LP is solved at this gap, as a share of its costs' sizes: a hundred times {@link #SIMPLEX}.
   */
  public static final double LP_GAP = 1e-7;

  /** The same for the sweep solver, which has no error but rounding. */
  public static final double SWEEP_GAP = 1e-9;

  /** No LP closes a relative gap below this. */
  public static final double FINEST_GAP = 1e-11;

  /** Volumes and ranges that agree to this share differ only by rounding. */
  public static final double TIE = 1e-12;

  // What steers the work.

  /** The primal and dual tolerance of GLOP and CLP on scaled models: the finest that they keep. */
  public static final double SIMPLEX = 1e-9;

  /**
   * A reduced cost below this share of the largest may be a solver's zero, and is worth correcting.
   */
  public static final double DUAL_NOISE = 1e-11;

  /** From a bound this far out, the rounding in a reduced cost shows in the LP's bound. */
  public static final double FAR_BOUND = 1e6;

  /** A cut that is violated by less only answers the solver's noise. */
  public static final double CUT_VIOLATION = 1e-7;

  /** On the unit box, an LP point this close to a product is on it. */
  public static final double PRODUCT_VIOLATION = 1e-10;

  /** Solvers drop or stumble over coefficients this much smaller than their row's largest. */
  public static final double SMALL_COEFFICIENT = 1e-11;

  /** What rounding leaves of a coefficient or rate that should be zero, beside ones of size 1. */
  public static final double RESIDUE = 1e-14;

  /** PDLP makes no progress below this. */
  public static final double PDLP_FINEST = 1e-12;

  /** The finest that SCIP's LP solver keeps without complaining on standard error. */
  public static final double SCIP_FINEST = 1e-7;

  /**
   * A range handed to another solver is this much wider than it need be, or its presolve may lose
   * it.
   */
  public static final double RANGE_MARGIN = 1e-4;

  /** The sweep solver takes in no row that is violated by less, so that ties end. */
  public static final double SWEEP_PRICING = 1e-10;

  private Tolerances() {}

  /**
   * Whether a number was surely read without rounding: infinite, or a whole multiple of 1/1024
   * below 2^53.
   */
  public static boolean isExactAsTyped(double value) {
    return Double.isInfinite(value)
        || (Math.abs(value) < 0x1p53 && Numbers.isInteger(1024 * value));
  }

  /** Whether a range is so far from zero for its width that the last digits of its ends matter. */
  public static boolean isNarrow(double lower, double upper) {
    return lower != upper && Math.max(Math.abs(lower), Math.abs(upper)) > 1e3 * (upper - lower);
  }
}
