package org.boxcup.geometry.internal;

/** An affine function of up to three shifted factors yi = xi − ai. */
public record Plane(double slope1, double slope2, double slope3, double constant) {
  static Plane of(double[] slopes, double constant) {
    return new Plane(slopes[0] + 0.0, slopes[1] + 0.0, slopes[2] + 0.0, constant + 0.0);
  }

  public double slope(int factor) {
    return factor == 0 ? slope1 : factor == 1 ? slope2 : slope3;
  }
}
