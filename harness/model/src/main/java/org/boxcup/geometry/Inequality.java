package org.boxcup.geometry;

/** The row {@code f·f + x1·x1 + x2·x2 + x3·x3 + constant ≥ 0}, where f stands for the product. */
public record Inequality(double f, double x1, double x2, double x3, double constant) {
  /** The left side at a point: negative if the point is cut off. */
  public double slackAt(Point point) {
    return f * point.f() + x1 * point.x1() + x2 * point.x2() + x3 * point.x3() + constant;
  }
}
