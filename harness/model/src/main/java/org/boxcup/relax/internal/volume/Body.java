package org.boxcup.relax.internal.volume;

import java.util.List;
import java.util.Optional;
import org.boxcup.geometry.Interval;

/** A relaxation of a term, with its auxiliary variables projected out. */
public interface Body {
  /**
   * The values that it allows the term at a point of the unit box; nothing if it excludes the
   * point.
   */
  Optional<Interval> at(double[] unit);

  /** The multiplications so far, by which sampling keeps to a budget on any machine. */
  long work();

  default double heightAt(double[] unit) {
    return at(unit).map(Interval::width).orElse(0.0);
  }

  /** The mean height over these points. */
  default double meanHeight(List<double[]> points) {
    return points.stream().mapToDouble(this::heightAt).average().orElse(0);
  }
}
