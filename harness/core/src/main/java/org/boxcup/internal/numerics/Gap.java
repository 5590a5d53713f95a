package org.boxcup.internal.numerics;

/** The one measure of how far a bound is from a value. */
public final class Gap {
  /** Around an optimum of zero, a bound's allowance for rounding would pass for a gap of 100%. */
  public static final double NEGLIGIBLE = 1e-9;

  private Gap() {}

  public static double between(double value, double bound) {
    return between(value, bound, NEGLIGIBLE);
  }

  /**
   * The distance relative to the larger of the two, or zero if it is no more than {@code absolute}.
   */
  public static double between(double value, double bound, double absolute) {
    double distance = Math.abs(value - bound);
    return distance <= absolute ? 0 : distance / Math.max(Math.abs(value), Math.abs(bound));
  }
}
