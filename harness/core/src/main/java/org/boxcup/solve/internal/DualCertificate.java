package org.boxcup.solve.internal;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.numbers.core.Sum;
import org.boxcup.geometry.Interval;
import org.boxcup.relax.LinearModel;

/**
 * Rechecks a solver's answer against the model, after Neumaier and Shcherbina.
 *
 * <p>For any multipliers y, c·x = y·(Ax) + (c − yA)·x. The row bounds limit the first part from
 * below and the column bounds the second. Bad multipliers thus give a weak bound, never a wrong
 * one, and a feasible point of about the same value shows that the bound is the LP's optimum.
 */
final class DualCertificate {
  private static final double GAP_TOLERANCE = 1e-7;
  private static final double FEASIBILITY_TOLERANCE = 1e-6;
  private static final double ROUNDING = 4 * Math.ulp(1.0);

  // A reduced cost that is mere noise would make the bound of a free column infinite. Such a column
  // is taken at the solver's value: the one place where a tolerance enters the bound itself.
  private static final double NOISE = 1e-9;
  private static final double FAR = 1e6;

  private DualCertificate() {}

  /** The proven bound, if the point is feasible and its value meets that bound. */
  static Optional<LpResult.Solved> confirm(
      LinearModel model, double[] costs, double[] point, double[] duals) {
    double value = 0;
    double scale = 0;
    for (int column = 0; column < costs.length; column++) {
      value += costs[column] * point[column];
      scale += Math.abs(costs[column]) * Math.max(1, Math.abs(point[column]));
    }
    double bound = lowerBound(model, costs, point, duals);
    boolean confirmed =
        Math.abs(value - bound) <= GAP_TOLERANCE * scale && isFeasible(model, point);
    return confirmed ? Optional.of(new LpResult.Solved(bound, point)) : Optional.empty();
  }

  private static double lowerBound(
      LinearModel model, double[] costs, double[] point, double[] duals) {
    double[] reduced = costs.clone();
    double[] sizes = Arrays.stream(costs).map(Math::abs).toArray();
    Sum bound = Sum.create();
    double magnitude = 0;
    for (int index = 0; index < duals.length; index++) {
      LinearModel.Row row = model.rows().get(index);
      double side = duals[index] > 0 ? row.lower() : row.upper();
      if (duals[index] != 0 && Double.isFinite(side)) {
        bound.addProduct(duals[index], side);
        magnitude += Math.abs(duals[index] * side);
        for (int entry = 0; entry < row.body().size(); entry++) {
          double part = duals[index] * row.body().coefficient(entry);
          reduced[row.body().column(entry)] -= part;
          sizes[row.body().column(entry)] += Math.abs(part);
        }
      }
    }
    for (int column = 0; column < reduced.length; column++) {
      Interval bounds = model.columns().get(column).bounds();
      double end = reduced[column] > 0 ? bounds.lower() : bounds.upper();
      if (Math.abs(end) > FAR && Math.abs(reduced[column]) <= NOISE * sizes[column]) {
        end = point[column];
      }
      bound.add(reduced[column] * end);
      magnitude += sizes[column] * Math.max(1, Math.max(Math.abs(end), Math.abs(point[column])));
    }
    return bound.getAsDouble() - ROUNDING * magnitude;
  }

  private static boolean isFeasible(LinearModel model, double[] point) {
    for (LinearModel.Row row : model.rows()) {
      if (!isWithin(row.body().valueAt(point), row.lower(), row.upper())) {
        return false;
      }
    }
    for (int column = 0; column < point.length; column++) {
      Interval bounds = model.columns().get(column).bounds();
      if (!isWithin(point[column], bounds.lower(), bounds.upper())) {
        return false;
      }
    }
    return true;
  }

  private static boolean isWithin(double value, double lower, double upper) {
    double tolerance = FEASIBILITY_TOLERANCE * Math.max(1, Math.abs(value));
    return value >= lower - tolerance && value <= upper + tolerance;
  }
}
