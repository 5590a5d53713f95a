package org.boxcup.solve.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Domain;
import org.boxcup.model.Sense;
import org.boxcup.relax.LinearExpression;
import org.boxcup.relax.LinearModel;
import org.boxcup.solve.LpSolver;
import org.boxcup.solve.Status;

/**
 * Tells why an LP has no optimum. The solvers' own verdicts will not do: GLOP calls an unbounded LP
 * infeasible, and either verdict can be a numerical accident. Two LPs that always have an optimum
 * decide instead.
 */
final class LpDiagnosis {
  private static final double TOLERANCE = 1e-9;

  private LpDiagnosis() {}

  static Status of(LinearModel model, double[] costs, LpSolver solver, Deadline deadline) {
    OptionalDouble violation = leastViolation(model, solver, deadline);
    if (violation.orElse(0) > TOLERANCE) {
      return Status.INFEASIBLE;
    }
    if (violation.isPresent() && hasImprovingRay(model, costs, solver, deadline)) {
      return Status.UNBOUNDED;
    }
    return deadline.hasPassed() ? Status.TIME_LIMIT : Status.FAILED;
  }

  /** The least amount by which every row must give way for a point to exist. */
  private static OptionalDouble leastViolation(
      LinearModel model, LpSolver solver, Deadline deadline) {
    int slack = model.columns().size();
    List<LinearModel.Column> columns = new ArrayList<>(model.columns());
    columns.add(
        new LinearModel.Column("", Interval.of(0, Double.POSITIVE_INFINITY), Domain.CONTINUOUS));
    List<LinearModel.Row> rows = new ArrayList<>();
    for (LinearModel.Row row : model.rows()) {
      rows.add(
          new LinearModel.Row(
              "",
              LinearExpression.builder().add(1, row.body()).addColumn(1, slack).build(),
              row.lower(),
              Double.POSITIVE_INFINITY));
      rows.add(
          new LinearModel.Row(
              "",
              LinearExpression.builder().add(1, row.body()).addColumn(-1, slack).build(),
              Double.NEGATIVE_INFINITY,
              row.upper()));
    }
    double[] costs = new double[slack + 1];
    costs[slack] = 1;
    return minimum(
        new LinearModel(columns, rows, Sense.MINIMIZE, model.objective()), costs, solver, deadline);
  }

  /** Whether some direction lowers the cost and meets no finite bound. */
  private static boolean hasImprovingRay(
      LinearModel model, double[] costs, LpSolver solver, Deadline deadline) {
    List<LinearModel.Column> columns = new ArrayList<>();
    double[] rayCosts = new double[costs.length];
    for (LinearModel.Column column : model.columns()) {
      Interval bounds = column.bounds();
      rayCosts[columns.size()] = bounds.isFinite() ? 0 : costs[columns.size()];
      columns.add(
          new LinearModel.Column(
              "",
              Interval.of(
                  Math.max(-1, homogeneous(bounds.lower())),
                  Math.min(1, homogeneous(bounds.upper()))),
              Domain.CONTINUOUS));
    }
    List<LinearModel.Row> rows =
        model.rows().stream()
            .map(
                row ->
                    new LinearModel.Row(
                        "", row.body(), homogeneous(row.lower()), homogeneous(row.upper())))
            .toList();
    double size = Arrays.stream(rayCosts).map(Math::abs).sum();
    return minimum(
                new LinearModel(columns, rows, Sense.MINIMIZE, model.objective()),
                rayCosts,
                solver,
                deadline)
            .orElse(0)
        < -1e-6 * size;
  }

  private static double homogeneous(double bound) {
    return Double.isFinite(bound) ? 0 : bound;
  }

  private static OptionalDouble minimum(
      LinearModel model, double[] costs, LpSolver solver, Deadline deadline) {
    try (LpSession session = new LpSession(model, solver)) {
      return session.solve(costs, deadline).stream().mapToDouble(LpResult.Solved::bound).findAny();
    }
  }
}
