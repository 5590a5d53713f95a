package org.boxcup.solve;

import java.time.Duration;
import java.util.OptionalDouble;
import org.boxcup.InputException;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;
import org.boxcup.relax.LinearModel;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.internal.Frame;
import org.boxcup.relax.internal.RelaxedProgram;
import org.boxcup.solve.internal.LpResult;
import org.boxcup.solve.internal.LpSession;
import org.boxcup.solve.internal.NativeLibrary;

/**
 * The LP bound of one relaxation: below every feasible value of a minimisation, above every one of
 * a maximisation. It is computed from the solver's dual values rather than taken from the solver.
 *
 * @param value present only if the status is {@link Status#OPTIMAL}
 * @param time for building and solving
 */
public record Bound(
    Status status, OptionalDouble value, int columns, int rows, long nonzeros, Duration time) {
  /** The bound from GLOP, with no time limit. */
  public static Bound of(Program program, Recipe recipe) {
    return of(program, recipe, LpSolver.GLOP, Deadline.UNLIMITED);
  }

  /**
   * The bound from this solver. Integer variables are taken as continuous.
   *
   * @throws InputException if a variable in a product has no finite bounds, given or implied
   */
  public static Bound of(Program program, Recipe recipe, LpSolver solver, Duration timeLimit) {
    NativeLibrary.load();
    Deadline deadline = new Deadline(timeLimit);
    RelaxedProgram relaxed = RelaxedProgram.of(ImpliedBounds.add(program), recipe, Frame.UNIT);
    LinearModel model = relaxed.model();
    try (LpSession session = new LpSession(model, solver)) {
      LpResult result = session.minimize(relaxed.costs(), deadline);
      OptionalDouble value =
          result instanceof LpResult.Solved solved
              ? OptionalDouble.of(relaxed.objectiveBound(solved.bound()))
              : OptionalDouble.empty();
      return new Bound(
          result.status(),
          value,
          model.columns().size(),
          model.rows().size(),
          model.nonzeros(),
          deadline.elapsed());
    }
  }
}
