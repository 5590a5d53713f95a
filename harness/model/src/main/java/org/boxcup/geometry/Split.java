package org.boxcup.geometry;

import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.boxcup.internal.LineSearch;
import org.boxcup.internal.numerics.Tolerances;

/**
 * Where to branch on one product so that the two children's hulls have the least total volume.
 *
 * @param factor the factor to split, counted from 0
 * @param point where to split it, found numerically to about 1e-7 of its width; strictly inside it,
 *     unless no factor can be split
 * @param volume the total volume of the two hulls
 */
public record Split(int factor, double point, double volume) {
  private static final int GRID_CELLS = 64;
  private static final int GOLDEN_SECTIONS = 40;

  /** Of factors that tie, the earliest in the (Ω) order. */
  public static Split of(Box box) {
    Split best = null;
    for (int factor : box.omegaOrder()) {
      Split candidate = along(box, factor);
      if (best == null
          || (!best.isInside(box) && candidate.isInside(box))
          || (candidate.isInside(box) && candidate.volume < best.volume * (1 - Tolerances.TIE))) {
        best = candidate;
      }
    }
    return Objects.requireNonNull(best);
  }

  private static Split along(Box box, int factor) {
    Interval interval = box.factor(factor);
    DoubleUnaryOperator children =
        point -> {
          double inside = interval.clamp(point);
          return Volumes.of(box.with(factor, Interval.of(interval.lower(), inside))).hull()
              + Volumes.of(box.with(factor, Interval.of(inside, interval.upper()))).hull();
        };
    LineSearch.Minimum minimum =
        LineSearch.minimize(
            children, interval.lower(), interval.upper(), GRID_CELLS, GOLDEN_SECTIONS);
    Split found = new Split(factor, minimum.point(), minimum.value());
    // Where all volumes tie, as they do beside a fixed factor, the search may stay at an end.
    return found.isInside(box)
        ? found
        : new Split(factor, interval.midpoint(), children.applyAsDouble(interval.midpoint()));
  }

  private boolean isInside(Box box) {
    return box.factor(factor).lower() < point && point < box.factor(factor).upper();
  }
}
