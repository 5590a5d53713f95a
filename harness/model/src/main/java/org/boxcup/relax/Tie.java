package org.boxcup.relax;

import org.boxcup.Labelled;

/** Why all three groupings of a triple have the same volume. */
public enum Tie implements Labelled {
  /** Every factor's interval ends at zero. */
  ZERO_BOUNDS,
  /** Every factor's interval is symmetric about zero. */
  SYMMETRIC,
  /** The intervals lie alike for their widths, or their differences cancel. */
  ALIKE
}
