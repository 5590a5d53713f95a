package org.boxcup.relax;

import org.boxcup.Labelled;

/** How a product of four or more factors is brought down to a triple. */
public enum Pairing implements Labelled {
  /**
   * So that the triple's best double McCormick has the least volume: Speakman and Lee's proposal.
   */
  LEAST_VOLUME,
  /** From left to right. */
  AS_WRITTEN,
  /** So that it has the greatest volume, for comparison. */
  GREATEST_VOLUME,
  /**
   * So that the whole product has the least volume, for four or five factors. More go as under
   * {@link #LEAST_VOLUME}.
   */
  TRUE_VOLUME
}
