package org.boxcup.search;

import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.internal.Frame;
import org.boxcup.relax.internal.RelaxedProgram;
import org.boxcup.solve.LpSolver;
import org.boxcup.solve.internal.LpResult;
import org.boxcup.solve.internal.LpSession;

/** A multilinear objective over a box, as a MILP on SCIP with every variable at one of its ends. */
final class CornerMilp {
  private CornerMilp() {}

  static Solution solve(Program program, Recipe recipe, Limits limits) {
    RelaxedProgram relaxed = RelaxedProgram.of(program, recipe, Frame.CORNERS);
    double rootBound = rootBound(relaxed, limits.deadline());
    ScipSolve scip = new ScipSolve(relaxed, limits);
    Incumbent incumbent = new Incumbent(program);
    Tactics tactics = new CornerTactics(program);
    tactics
        .findFeasible(
            program.variables(), scip.point().orElseGet(() -> Points.middle(program.variables())))
        .ifPresent(incumbent::offer);
    if (scip.agreesWith(incumbent)) {
      return incumbent.solution(
          Method.MILP,
          scip.status(),
          Math.max(rootBound, scip.bound()),
          rootBound,
          scip.nodes(),
          limits.deadline());
    }
    // The scales defeated SCIP. Boxcup's own search is slower, but rescales at every node.
    BranchAndBound search =
        new BranchAndBound(program, recipe, tactics, limits.withoutGap(), incumbent);
    return search.solution(search.run(Long.MAX_VALUE));
  }

  private static double rootBound(RelaxedProgram relaxed, Deadline deadline) {
    try (LpSession session = new LpSession(relaxed.model(), LpSolver.CLP)) {
      return session.minimize(relaxed.costs(), deadline) instanceof LpResult.Solved solved
          ? relaxed.program().sense().sign() * relaxed.objectiveBound(solved.bound())
          : Double.NEGATIVE_INFINITY;
    }
  }
}
