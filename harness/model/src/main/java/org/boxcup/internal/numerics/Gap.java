package org.boxcup.internal.numerics;

/** The one measure of how far a bound is from a value. */
public final class Gap {

  private Gap() {}

  public static double between(double value, double bound) {
    return between(value, bound, Tolerances.ABSOLUTE_GAP);
  }

  /**
   * The distance relative to the larger of the two, or zero if it is no more than {@code absolute}.
   */
  public static double between(double value, double bound, double absolute) {
    double distance = Math.abs(value - bound);
    return distance <= absolute ? 0 : distance / Math.max(Math.abs(value), Math.abs(bound));
  }
}
