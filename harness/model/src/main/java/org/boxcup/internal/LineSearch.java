package org.boxcup.internal;

import java.util.function.DoubleUnaryOperator;

/** Minimises a function of one variable: a grid finds the valley, golden sections its floor. */
public final class LineSearch {
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /** The best point seen and the value there. */
  public record Minimum(double point, double value) {}

  private LineSearch() {}

  public static Minimum minimize(
      DoubleUnaryOperator function, double from, double to, int cells, int sections) {
    double step = (to - from) / cells;
    Minimum best = sample(function, to);
    for (int cell = 0; cell < cells; cell++) {
      best = lesser(best, sample(function, from + cell * step));
    }
    double left = Math.max(from, best.point() - step);
    double right = Math.min(to, best.point() + step);
    Minimum low = sample(function, right - GOLDEN * (right - left));
    Minimum high = sample(function, left + GOLDEN * (right - left));
    for (int section = 0; section < sections; section++) {
      if (low.value() < high.value()) {
        right = high.point();
        high = low;
        low = sample(function, right - GOLDEN * (right - left));
      } else {
        left = low.point();
        low = high;
        high = sample(function, left + GOLDEN * (right - left));
      }
    }
    return lesser(best, lesser(low, high));
  }

  private static Minimum sample(DoubleUnaryOperator function, double point) {
    return new Minimum(point, function.applyAsDouble(point));
  }

  private static Minimum lesser(Minimum first, Minimum second) {
    return second.value() < first.value() ? second : first;
  }
}
