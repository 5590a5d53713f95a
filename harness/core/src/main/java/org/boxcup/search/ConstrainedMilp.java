package org.boxcup.search;

import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.internal.Frame;
import org.boxcup.relax.internal.RelaxedProgram;
import org.boxcup.solve.Status;

/**
 * A constrained program whose relaxation is exact once its integer variables are.
 *
 * <p>With big-M bounds SCIP now and then cuts off the optimum, in the user's units and more often
 * in scaled ones, and no check of its point can reveal that. So Boxcup's own certified search goes
 * first. SCIP gets only what that does not finish, and is believed only if no known point
 * contradicts it.
 */
final class ConstrainedMilp {
  /** The own search's share, in nodes times terms: a second or two. */
  private static final long WORK = 100_000;

  private static final long MOST_NODES = 2000;

  private ConstrainedMilp() {}

  static Solution solve(Program program, Recipe recipe, Limits limits) {
    return solve(
        program, recipe, limits, Math.min(MOST_NODES, WORK / (1 + program.terms().count())));
  }

  static Solution solve(Program program, Recipe recipe, Limits limits, long ownNodes) {
    Incumbent incumbent = new Incumbent(program);
    IntegerTactics tactics = new IntegerTactics(program, recipe, limits.deadline());
    BranchAndBound search =
        new BranchAndBound(program, recipe, tactics, limits.withoutGap(), incumbent);
    Status status = search.run(ownNodes);
    if (status == Status.UNBOUNDED) {
      return unbounded(program, recipe, limits);
    }
    if (status != Status.NODE_LIMIT || ownNodes >= limits.nodes()) {
      return search.solution(status);
    }
    ScipSolve scip =
        new ScipSolve(
            RelaxedProgram.of(
                program.withVariables(tactics.tighten(program.variables())), recipe, Frame.NATURAL),
            limits);
    scip.point()
        .flatMap(
            point ->
                tactics
                    .findFeasible(program.variables(), point)
                    .or(() -> Points.feasible(program, point)))
        .ifPresent(incumbent::offer);
    return scip.agreesWith(incumbent)
        ? search.solution(scip.status(), scip.bound(), scip.nodes())
        : search.solution(search.run(Long.MAX_VALUE));
  }

  /** With an unbounded relaxation, the program is unbounded if it has any feasible point at all. */
  private static Solution unbounded(Program program, Recipe recipe, Limits limits) {
    Status feasibility =
        solve(
                new Program(
                    program.variables(), program.sense(), Polynomial.of(), program.constraints()),
                recipe,
                limits)
            .status();
    return Solution.without(
        Method.MILP,
        feasibility == Status.OPTIMAL ? Status.UNBOUNDED : feasibility,
        limits.deadline());
  }
}
