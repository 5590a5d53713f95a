package org.boxcup.solve.internal.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.boxcup.internal.Deadline;
import org.boxcup.solve.LpSolver;
import org.boxcup.solve.Status;

/**
 * Proves why an LP has no optimum. The solvers' own word will not do: GLOP calls an unbounded LP
 * infeasible, and either answer can be a numerical accident. Two LPs that always have an optimum
 * decide instead.
 */
public final class LpDiagnosis {
  private LpDiagnosis() {}

  static Status of(SparseLp lp, double[] costs, LpSolver solver, Deadline deadline) {
    OptionalDouble violation = leastViolation(lp, solver, deadline);
    if (violation.orElse(0) > 0) {
      return Status.INFEASIBLE;
    }
    if (violation.isPresent() && hasPrimalRay(lp, costs, solver, deadline)) {
      return Status.UNBOUNDED;
    }
    return deadline.hasPassed() ? Status.ofLimit(deadline.isInterrupted()) : Status.FAILED;
  }

  /** A proven lower bound on the amount by which every row must give way for a point to exist. */
  static OptionalDouble leastViolation(SparseLp lp, LpSolver solver, Deadline deadline) {
    return solve(givingWay(lp), costOfLast(lp.columns()), solver, deadline).stream()
        .mapToDouble(LpResult.Solved::bound)
        .findAny();
  }

  /** The multipliers of the rows that show this amount. */
  static Optional<double[]> dualsOfLeastViolation(SparseLp lp, Deadline deadline) {
    try (Simplex simplex = Simplex.open(LpSolver.CLP, Simplex.Care.FAST)) {
      simplex.load(givingWay(lp));
      if (simplex.minimize(costOfLast(lp.columns()), 1, Double.POSITIVE_INFINITY, deadline)
          != Simplex.Ending.OPTIMAL) {
        return Optional.empty();
      }
      double[] sides = simplex.duals();
      double[] duals = new double[lp.rows.size()];
      for (int row = 0, side = 0; row < duals.length; row++) {
        duals[row] += Double.isFinite(lp.rows.get(row).lower) ? sides[side++] : 0;
        duals[row] += Double.isFinite(lp.rows.get(row).upper) ? sides[side++] : 0;
      }
      return Optional.of(duals);
    }
  }

  private static double[] costOfLast(int last) {
    double[] costs = new double[last + 1];
    costs[last] = 1;
    return costs;
  }

  /** With a row for each finite side, and a last column by which all of them give way. */
  private static SparseLp givingWay(SparseLp lp) {
    int slack = lp.columns();
    double[] upper = Arrays.copyOf(lp.upper, slack + 1);
    upper[slack] = Double.POSITIVE_INFINITY;
    List<SparseRow> rows = new ArrayList<>();
    for (SparseRow row : lp.rows) {
      if (Double.isFinite(row.lower)) {
        rows.add(withEntry(row, slack, 1).between(row.lower, Double.POSITIVE_INFINITY));
      }
      if (Double.isFinite(row.upper)) {
        rows.add(withEntry(row, slack, -1).between(Double.NEGATIVE_INFINITY, row.upper));
      }
    }
    return new SparseLp(Arrays.copyOf(lp.lower, slack + 1), upper, rows);
  }

  /**
   * Whether some direction lowers the cost and meets no finite end. A solver lets a ray miss its
   * rows by a tolerance, and that grows without end; so in a large LP it only says which columns
   * move, and rational arithmetic decides.
   */
  public static boolean hasPrimalRay(
      SparseLp lp, double[] costs, LpSolver solver, Deadline deadline) {
    SparseLp cone =
        new SparseLp(
            Arrays.stream(lp.lower).map(end -> Math.max(-1, homogeneous(end))).toArray(),
            Arrays.stream(lp.upper).map(end -> Math.min(1, homogeneous(end))).toArray(),
            lp.rows.stream()
                .map(row -> row.between(homogeneous(row.lower), homogeneous(row.upper)))
                .toList());
    if (!ExactLp.serves(cone)) {
      double[] rayCosts = new double[costs.length];
      Arrays.setAll(
          rayCosts, column -> cone.lower[column] == cone.upper[column] ? 0 : costs[column]);
      double[] ray =
          solve(cone, rayCosts, solver, deadline)
              .map(LpResult::columnValues)
              .orElse(new double[costs.length]);
      if (SparseLp.cost(costs, ray) >= 0) {
        return false;
      }
      Arrays.setAll(cone.lower, column -> ray[column] == 0 ? 0 : cone.lower[column]);
      Arrays.setAll(cone.upper, column -> ray[column] == 0 ? 0 : cone.upper[column]);
    }
    return new ExactLp().minimize(cone, costs, deadline).filter(ray -> ray.bound() < 0).isPresent();
  }

  private static SparseRow withEntry(SparseRow row, int column, double value) {
    int[] columns = Arrays.copyOf(row.columns, row.columns.length + 1);
    double[] values = Arrays.copyOf(row.values, columns.length);
    columns[row.columns.length] = column;
    values[row.columns.length] = value;
    return new SparseRow(columns, values, row.radii, row.lower, row.upper);
  }

  private static double homogeneous(double bound) {
    return Double.isFinite(bound) ? 0 : bound;
  }

  private static Optional<LpResult.Solved> solve(
      SparseLp lp, double[] costs, LpSolver solver, Deadline deadline) {
    try (LpSession session = new LpSession(lp, solver)) {
      return session.solve(costs, deadline);
    }
  }
}
