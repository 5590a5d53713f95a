package org.boxcup.search;

import org.boxcup.Labelled;

/** Where the spatial search splits an interval. */
public enum Branching implements Labelled {
  /** In the middle of the variable that the LP point violates most. */
  MIDPOINT,
  /** On that variable, at α·x + (1 − α)·midpoint, kept β·width from the ends; α = 0.25, β = 0.2. */
  BLEND,
  /** At the variable and point that leave the children the least total volume. */
  VOLUME
}
