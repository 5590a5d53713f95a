package org.boxcup.relax;

import java.util.List;
import org.boxcup.Labelled;

/** How each product of three or more factors is relaxed. */
public enum Relaxation implements Labelled {
  /** The convex hull of each triple. */
  HULL,
  /** The double McCormick of least volume. */
  BEST,
  /** The double McCormick between the other two. */
  MIDDLE,
  /** The double McCormick of greatest volume. */
  WORST,
  /** McCormick from left to right, whatever the bounds. */
  AS_WRITTEN,
  /** The hull through pair products that all terms share. */
  LINKED,
  /** The hull where {@code BEST} is larger by more than a threshold, and {@code BEST} elsewhere. */
  HYBRID,
  /** {@code LINKED} with the products of bound factors of any degree, within a budget of rows. */
  RLT,
  /**
   * McCormick on the recipe's {@link Groupings}, with equal sub-products shared. Solvers tune them
   * to the objective if the recipe has none; all else then goes by volume.
   */
  TUNED,
  /**
   * The convex hull of each term over its own domain. That is exact for up to eight distinct
   * factors on a box. For powers, functions and rows, solvers add cuts for the objective at hand.
   */
  ENVELOPE;

  /** The four that Speakman and Lee compare, by rising volume. */
  public static List<Relaxation> standard() {
    return List.of(HULL, BEST, MIDDLE, WORST);
  }
}
