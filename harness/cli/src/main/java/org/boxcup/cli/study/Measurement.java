package org.boxcup.cli.study;

import org.boxcup.Labelled;

/** What a job measures. */
public enum Measurement implements Labelled {
  /** The quasi mean width of each relaxation, and its gap to the hull's. */
  WIDTH,
  /** Each relaxation's LP bound on the instance's own objective. */
  BOUND,
  /** The true optimum, once for each instance. */
  OPTIMUM,
  /**
   * A global solve for each competitor, and for each relaxation, method, branching rule and
   * pairing.
   */
  EFFORT;

  /**
   * Whether a job's time is among its results. A width is the same on any machine and in any build.
   */
  boolean isTimed() {
    return this != WIDTH;
  }
}
