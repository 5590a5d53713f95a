package org.boxcup.search;

import java.util.List;
import java.util.Optional;
import org.boxcup.InputException;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.model.Sense;
import org.boxcup.model.Term;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.internal.Frame;
import org.boxcup.relax.internal.RelaxedProgram;
import org.boxcup.solve.LpSolver;
import org.boxcup.solve.Status;
import org.boxcup.solve.internal.LpResult;
import org.boxcup.solve.internal.LpSession;
import org.boxcup.sweep.internal.SweepModel;
import org.boxcup.sweep.internal.SweepSolver;

/**
 * The LP of one node. The relaxation is built anew from the node's bounds, so its groupings follow
 * them as they shrink.
 */
final class NodeRelaxation {
  private final Status status;
  private final double bound;
  private final double allowance;
  private final Optional<double[]> point;
  private final double[] violations;

  private NodeRelaxation(Status status, Program node) {
    this.status = status;
    Interval range = node.objective().range(node.variables());
    bound =
        status == Status.INFEASIBLE
            ? Double.POSITIVE_INFINITY
            : node.sense() == Sense.MINIMIZE ? range.lower() : -range.upper();
    allowance = 0;
    point = Optional.empty();
    violations = new double[node.variables().size()];
  }

  private NodeRelaxation(RelaxedProgram relaxed, double costBound, double[] columnValues) {
    status = Status.OPTIMAL;
    int sign = relaxed.program().sense().sign();
    bound = sign * relaxed.objectiveBound(costBound);
    allowance = relaxed.allowance();
    double[] values = relaxed.point(columnValues);
    point = Optional.of(values);
    violations = new double[values.length];
    List<Term> terms = relaxed.program().objective().terms();
    for (int index = 0; index < terms.size(); index++) {
      Term term = terms.get(index);
      double error =
          sign
              * (term.valueAt(values)
                  - term.coefficient() * relaxed.terms().get(index).valueAt(columnValues));
      for (Factor factor : term.factors()) {
        violations[factor.variable()] += Math.max(0, error);
      }
    }
  }

  /** On the sweep solver where it serves, else on OR-Tools. */
  static NodeRelaxation solve(Program node, Recipe recipe, Deadline deadline) {
    RelaxedProgram relaxed;
    try {
      relaxed = RelaxedProgram.of(node, recipe, Frame.UNIT);
    } catch (InputException vanishinglySmall) {
      // The root passed the same check, so a high power has shrunk out of range.
      return new NodeRelaxation(Status.FAILED, node);
    }
    double[] costs = relaxed.costs();
    Optional<SweepSolver> sweep = SweepModel.of(relaxed).map(SweepSolver::new);
    double minimum = sweep.isPresent() ? sweep.get().minimize(costs, 1) : Double.NaN;
    if (!Double.isNaN(minimum)) {
      return new NodeRelaxation(relaxed, minimum, sweep.orElseThrow().columnValues());
    }
    try (LpSession session = new LpSession(relaxed.model(), LpSolver.CLP)) {
      LpResult result = session.minimize(costs, deadline);
      return result instanceof LpResult.Solved solved
          ? new NodeRelaxation(relaxed, solved.bound(), solved.columnValues())
          : new NodeRelaxation(result.status(), node);
    }
  }

  Status status() {
    return status;
  }

  /**
   * A lower bound on the objective as one to minimise. Without a confirmed LP it comes from the
   * terms' ranges.
   */
  double bound() {
    return bound;
  }

  /** Whether the bound falls short of a value only by its allowance for rounding. */
  boolean reachesButForRounding(double value) {
    return value - bound <= 4 * allowance;
  }

  Optional<double[]> point() {
    return point;
  }

  /** For each variable, by how much the LP flatters the terms that contain it. */
  double[] violations() {
    return violations;
  }
}
