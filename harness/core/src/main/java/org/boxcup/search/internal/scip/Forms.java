package org.boxcup.search.internal.scip;

import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;
import org.boxcup.model.internal.Fractions;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.internal.Frame;
import org.boxcup.relax.internal.Planner;
import org.boxcup.relax.internal.RelaxedProgram;
import org.boxcup.search.Method;
import org.boxcup.search.Proof;
import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.incumbent.Incumbent;
import org.boxcup.solve.LpSolver;
import org.boxcup.solve.internal.lp.LpResult;
import org.boxcup.solve.internal.lp.LpSession;
import org.boxcup.solve.internal.presolve.Tightening;

/** Chooses and prepares the form in which SCIP gets a program. */
final class Forms {
  private static final int TIGHTENING_ROUNDS = 3;

  /** In pivots times the size of their LP; this takes about half a second. */
  private static final long TIGHTENING_EFFORT = 8_000_000;

  /**
   * The best known point stays this far inside the tightened bounds, relatively, where SCIP's
   * tolerances cannot lose it.
   */
  private static final double CUTOFF_MARGIN = 1e-3;

  private Forms() {}

  /** If no method has solved the relaxation's LP yet, this gives the incumbent that root bound. */
  static Form of(Search search, Method method, Recipe recipe) {
    Program program = search.program();
    Incumbent incumbent = search.incumbent();
    if (method == Method.MILP && program.isUnconstrained()) {
      RelaxedProgram corners = RelaxedProgram.of(program, recipe, Frame.CORNERS, search.deadline());
      offerRoot(corners, incumbent, search.deadline());
      return Form.mixedInteger(corners);
    }
    if (!incumbent.hasRootBound() && Planner.canRelax(program)) {
      offerRoot(
          RelaxedProgram.of(program, recipe, Frame.UNIT, search.deadline()),
          incumbent,
          search.deadline());
    }
    double cutoff =
        incumbent.primalBound() + CUTOFF_MARGIN * Math.max(1, Math.abs(incumbent.primalBound()));
    Program tight =
        Tightening.of(program, cutoff, TIGHTENING_ROUNDS, TIGHTENING_EFFORT, search.context())
            .map(found -> Tightening.loosened(found, program, Double.POSITIVE_INFINITY))
            .orElse(program);
    return method == Method.MILP
        ? Form.mixedInteger(RelaxedProgram.of(tight, recipe, Frame.NATURAL, search.deadline()))
        : Form.quadratic(Fractions.addSums(tight), recipe);
  }

  private static void offerRoot(RelaxedProgram relaxed, Incumbent incumbent, Deadline deadline) {
    try (LpSession session = new LpSession(relaxed.model(), LpSolver.CLP)) {
      if (session.minimize(relaxed.costs(), deadline) instanceof LpResult.Solved solved) {
        double bound = relaxed.program().sense().sign() * relaxed.objectiveBound(solved.bound());
        incumbent.offerRootBound(bound);
        incumbent.offerBound(bound, Proof.CERTIFIED);
      }
    }
  }
}
