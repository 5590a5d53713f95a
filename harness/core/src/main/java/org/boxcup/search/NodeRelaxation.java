package org.boxcup.search;

import java.util.List;
import java.util.Optional;
import org.boxcup.InputException;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.internal.Frame;
import org.boxcup.relax.internal.RelaxedProgram;
import org.boxcup.solve.LpSolver;
import org.boxcup.solve.internal.LpResult;
import org.boxcup.solve.internal.LpSession;
import org.boxcup.sweep.internal.SweepModel;
import org.boxcup.sweep.internal.SweepSolver;

/**
 * The solved LP of one node.
 *
 * <p>The relaxation is built anew from the node's bounds, so its groupings follow them as they
 * shrink.
 */
final class NodeRelaxation {
  private final RelaxedProgram relaxed;
  private final double costBound;
  private final double[] columnValues;

  private NodeRelaxation(RelaxedProgram relaxed, double costBound, double[] columnValues) {
    this.relaxed = relaxed;
    this.costBound = costBound;
    this.columnValues = columnValues;
  }

  /**
   * From the sweep solver where it serves, else from OR-Tools; nothing if no answer was confirmed.
   */
  static Optional<NodeRelaxation> solve(Program node, Recipe recipe, Deadline deadline) {
    RelaxedProgram relaxed;
    try {
      relaxed = RelaxedProgram.of(node, recipe, Frame.UNIT);
    } catch (InputException vanishinglySmall) {
      // The root passed the same check, so a high power has shrunk out of range.
      return Optional.empty();
    }
    double[] costs = relaxed.costs();
    Optional<SweepSolver> sweep = SweepModel.of(relaxed).map(SweepSolver::new);
    double minimum = sweep.isPresent() ? sweep.get().minimize(costs, 1) : Double.NaN;
    if (!Double.isNaN(minimum)) {
      return Optional.of(new NodeRelaxation(relaxed, minimum, sweep.orElseThrow().columnValues()));
    }
    try (LpSession session = new LpSession(relaxed.model(), LpSolver.CLP)) {
      return session.minimize(costs, deadline) instanceof LpResult.Solved solved
          ? Optional.of(new NodeRelaxation(relaxed, solved.bound(), solved.columnValues()))
          : Optional.empty();
    }
  }

  /** A bound on the program's objective over the node. */
  double bound() {
    return relaxed.objectiveBound(costBound);
  }

  /** The part of the gap that is rounding, which no branching can close. */
  double allowance() {
    return relaxed.allowance();
  }

  double[] point() {
    return relaxed.point(columnValues);
  }

  /** For each variable, by how much the LP flatters the terms that contain it. */
  double[] violations() {
    Program program = relaxed.program();
    double[] point = point();
    double[] violations = new double[point.length];
    List<Term> terms = program.objective().terms();
    for (int index = 0; index < terms.size(); index++) {
      Term term = terms.get(index);
      double error =
          program.sense().sign()
              * (term.valueAt(point)
                  - term.coefficient() * relaxed.terms().get(index).valueAt(columnValues));
      for (Factor factor : term.factors()) {
        violations[factor.variable()] += Math.max(0, error);
      }
    }
    return violations;
  }
}
