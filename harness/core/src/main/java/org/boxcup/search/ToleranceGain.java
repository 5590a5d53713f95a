package org.boxcup.search;

import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;
import org.boxcup.model.Sense;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.DefinedValues;
import org.boxcup.model.internal.Definitions;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.solve.internal.Context;
import org.boxcup.solve.internal.presolve.Propagation;

/**
 * Estimates how much of a point's objective may come from the rows that it misses. That is no small
 * multiple of the miss: under y² ≤ 0, a miss of 1e-9 lets y be 3e-5.
 *
 * <p>A box grows around the point until propagation no longer shows that it lacks a feasible point.
 * The box then grows to the square root of that radius, which is how far the error of two rows that
 * touch can reach. The estimate is the distance to the worst objective that is left in it.
 */
final class ToleranceGain {
  private static final double FIRST_RADIUS = 1e-16;
  private static final double GROWTH = 10;

  private ToleranceGain() {}

  /** The largest double if no feasible point is near. */
  static double of(Program given, double[] decisions, double objective) {
    double[] point = Bounds.inDomain(given, DefinedValues.complete(given, decisions));
    Propagation propagation =
        new Propagation(FlatProgram.of(given, Deadline.never()), Context.of(Deadline.never()));
    for (double radius = FIRST_RADIUS; radius < 1; radius *= GROWTH) {
      if (propagation.run(around(given, point, radius), Double.POSITIVE_INFINITY)) {
        Bounds box = around(given, point, Math.sqrt(radius));
        if (propagation.run(box, Double.POSITIVE_INFINITY)) {
          Interval values = given.objective().range(box.applyTo(given.variables()));
          double gain =
              given.sense() == Sense.MINIMIZE
                  ? values.upper() - objective
                  : objective - values.lower();
          return Math.min(Double.MAX_VALUE, Math.max(0, gain));
        }
      }
    }
    return Double.MAX_VALUE;
  }

  /** The radius is a share of each value, or of 1 if that is more. Integers keep their values. */
  private static Bounds around(Program program, double[] point, double radius) {
    Bounds box = Bounds.of(program.variables());
    Definitions.decisions(program)
        .forEach(
            index -> {
              double reach =
                  program.variables().get(index).isInteger()
                      ? 0
                      : radius * Math.max(1, Math.abs(point[index]));
              double lower = box.clamp(index, point[index] - reach);
              box.upper[index] = box.clamp(index, point[index] + reach);
              box.lower[index] = lower;
            });
    return box;
  }
}
