package org.boxcup.geometry.internal;

import org.boxcup.geometry.Interval;

/** The one number that decides how an interval shapes a relaxation. */
public final class Centres {
  private Centres() {}

  /** |midpoint| / width: below ½ if zero is strictly inside, and infinite for a point. */
  public static double of(Interval interval) {
    return interval.isPoint()
        ? Double.POSITIVE_INFINITY
        : Math.abs(interval.midpoint()) / interval.width();
  }
}
