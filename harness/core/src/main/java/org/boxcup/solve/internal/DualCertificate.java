package org.boxcup.solve.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Sum;
import org.boxcup.internal.numerics.Tolerances;

/**
 * Rechecks a solver's answer against the model, after Neumaier and Shcherbina.
 *
 * <p>For any multipliers y, c·x = y·(Ax) + (c − yA)·x. The row bounds limit the first part from
 * below and the column bounds the second. Bad multipliers thus give a weak bound, never a wrong
 * one, and a feasible point of about the same value shows that the bound is the LP's optimum.
 */
public final class DualCertificate {

  private static final double ROUNDING = 4 * Math.ulp(1.0);

  // A reduced cost that is mere noise would make the bound of a free column infinite. Such a column
  // is taken at the solver's value: the one place where a tolerance enters the bound itself.
  private static final double NOISE = 1e-11;
  private static final double FAR = 1e6;

  private final double[] reducedCosts;
  private final double bound;

  /** What these multipliers prove. The point matters only to columns that have no bound nearby. */
  public DualCertificate(SparseLp lp, double[] costs, double[] point, double[] duals) {
    reducedCosts = costs.clone();
    double[] sizes = new double[costs.length];
    Arrays.setAll(sizes, column -> Math.abs(costs[column]));
    Sum sum = Sum.create();
    double magnitude = 0;
    for (int index = 0; index < duals.length; index++) {
      SparseRow row = lp.rows.get(index);
      double side = duals[index] > 0 ? row.lower : row.upper;
      if (duals[index] != 0 && Double.isFinite(side)) {
        sum.addProduct(duals[index], side);
        magnitude += Math.abs(duals[index] * side);
        for (int entry = 0; entry < row.columns.length; entry++) {
          double part = duals[index] * row.values[entry];
          reducedCosts[row.columns[entry]] -= part;
          sizes[row.columns[entry]] += Math.abs(part);
        }
      }
    }
    for (int column = 0; column < costs.length; column++) {
      double end = reducedCosts[column] > 0 ? lp.lower[column] : lp.upper[column];
      if (Math.abs(end) > FAR && Math.abs(reducedCosts[column]) <= NOISE * sizes[column]) {
        end = point[column];
      }
      sum.add(reducedCosts[column] * end);
      magnitude += sizes[column] * Math.max(1, Math.max(Math.abs(end), Math.abs(point[column])));
    }
    double proved = sum.getAsDouble() - ROUNDING * magnitude;
    bound = Double.isNaN(proved) ? Double.NEGATIVE_INFINITY : proved;
  }

  /** No point of the LP costs less. */
  public double bound() {
    return bound;
  }

  /** Moving the column off its cheap end adds this much to the bound, for each unit. */
  public double reducedCost(int column) {
    return reducedCosts[column];
  }

  /** Whether the ray, or its negative, shows that even a cost of zero is out of reach. */
  public static boolean provesInfeasible(SparseLp lp, double[] ray) {
    double[] zeros = new double[lp.columns()];
    return new DualCertificate(lp, zeros, zeros, Arrays.stream(ray).map(value -> -value).toArray())
                .bound
            > 0
        || new DualCertificate(lp, zeros, zeros, ray).bound > 0;
  }

  /** Whether a point's cost meets a bound. The scale is the sum of the costs' sizes. */
  interface GapTest {
    boolean passes(double value, double bound, double scale);
  }

  static boolean isClosed(double value, double bound, double scale) {
    return Math.abs(value - bound) <= Tolerances.LP_GAP * scale;
  }

  /** The proven bound, if the point is feasible and its value meets that bound. */
  static Optional<LpResult.Solved> confirm(
      SparseLp lp, double[] costs, double[] point, double[] duals, GapTest test) {
    double value = 0;
    double scale = 0;
    for (int column = 0; column < costs.length; column++) {
      value += costs[column] * point[column];
      scale += Math.abs(costs[column]) * Math.max(1, Math.abs(point[column]));
    }
    double bound = new DualCertificate(lp, costs, point, duals).bound;
    boolean confirmed = test.passes(value, bound, scale) && isFeasible(lp, point);
    return confirmed ? Optional.of(new LpResult.Solved(bound, point)) : Optional.empty();
  }

  private static boolean isFeasible(SparseLp lp, double[] point) {
    return lp.rows.stream().allMatch(row -> isWithin(row.activity(point), row.lower, row.upper))
        && IntStream.range(0, point.length)
            .allMatch(column -> isWithin(point[column], lp.lower[column], lp.upper[column]));
  }

  private static boolean isWithin(double value, double lower, double upper) {
    double tolerance = Tolerances.FEASIBILITY * Math.max(1, Math.abs(value));
    return value >= lower - tolerance && value <= upper + tolerance;
  }
}
