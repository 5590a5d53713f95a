package org.boxcup.relax.internal.volume;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.numerics.Tolerances;

/** The convex hull of points of a graph. */
public final class HullBody implements Body {
  private static final double STEEPEST = 1e4;

  private final LowerHull below;
  private final LowerHull above;
  private final double origin;
  private final double scale;

  /**
   * Each point has its value as a last coordinate. The two lists hold those that can be extreme
   * from below, and from above.
   */
  HullBody(List<double[]> low, List<double[]> high) {
    int dimensions = low.get(0).length - 1;
    origin = low.stream().mapToDouble(point -> point[dimensions]).min().orElseThrow();
    scale =
        Math.max(
            Double.MIN_NORMAL,
            high.stream().mapToDouble(point -> point[dimensions]).max().orElseThrow() - origin);
    below = new LowerHull(scaled(low, 1), dimensions, STEEPEST);
    above = new LowerHull(scaled(high, -1), dimensions, STEEPEST);
  }

  /** The hull of a product of distinct factors, which its corners span. */
  public static Body ofProduct(List<Interval> ranges) {
    List<double[]> corners =
        IntStream.range(0, 1 << ranges.size())
            .mapToObj(
                corner -> {
                  double[] point = new double[ranges.size() + 1];
                  point[ranges.size()] = 1;
                  for (int place = 0; place < ranges.size(); place++) {
                    point[place] = (corner >> place) & 1;
                    point[ranges.size()] *= ranges.get(place).cheapest(0.5 - point[place]);
                  }
                  return point;
                })
            .toList();
    return new HullBody(corners, corners);
  }

  private List<double[]> scaled(List<double[]> graph, int sign) {
    return graph.stream()
        .map(
            point -> {
              double[] copy = point.clone();
              copy[copy.length - 1] = sign * (point[copy.length - 1] - origin) / scale;
              return copy;
            })
        .toList();
  }

  @Override
  public Optional<Interval> at(double[] unit) {
    double least = below.at(unit);
    double greatest = least > 1 + Tolerances.SIMPLEX ? -1 : -above.at(unit);
    return least > greatest + Tolerances.SIMPLEX
        ? Optional.empty()
        : Optional.of(
            Interval.of(origin + scale * least, origin + scale * Math.max(least, greatest)));
  }

  @Override
  public long work() {
    return below.work() + above.work();
  }
}
