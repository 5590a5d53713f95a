package org.boxcup.relax.internal.volume;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.boxcup.internal.numerics.SmallLp;

/** The convex envelope of values at points of the unit box. Both are of about size 1. */
public final class LowerHull {
  private final SmallLp lp;
  private final double[] sides;

  /**
   * Each point has its value as a last coordinate. Outside the points' hull the envelope rises with
   * the steepest slope.
   */
  public LowerHull(List<double[]> graph, int dimensions, double steepest) {
    double[] limits = DoubleStream.generate(() -> steepest).limit(dimensions + 1L).toArray();
    limits[dimensions] *= dimensions + 1;
    sides = graph.stream().mapToDouble(point -> -point[dimensions]).toArray();
    lp =
        new SmallLp(
            graph.stream()
                .map(
                    point ->
                        IntStream.rangeClosed(0, dimensions)
                            .mapToDouble(place -> place < dimensions ? -point[place] : -1)
                            .toArray())
                .toList(),
            Arrays.stream(limits).map(limit -> -limit).toArray(),
            limits);
  }

  /**
   * The slopes, and then the constant, of the plane below all points that is highest at this one.
   */
  public double[] planeAt(double[] unit) {
    double[] costs = new double[unit.length + 1];
    Arrays.setAll(costs, place -> place < unit.length ? -unit[place] : -1);
    return lp.minimize(costs, sides).orElseGet(() -> new double[costs.length]);
  }

  double at(double[] unit) {
    double[] plane = planeAt(unit);
    return SmallLp.dot(unit, plane) + plane[unit.length];
  }

  long work() {
    return lp.work();
  }
}
