package org.boxcup.solve;

import java.time.Duration;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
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

/** Finds LP bounds. Each setter returns this solver; set it up on one thread. */
public final class BoundSolver {
  private LpSolver solver = LpSolver.GLOP;
  private Duration timeLimit = Deadline.UNLIMITED;
  private BooleanSupplier stop = () -> false;

  /** No limits. */
  public BoundSolver() {}

  public BoundSolver solver(LpSolver newSolver) {
    solver = newSolver;
    return this;
  }

  public BoundSolver timeLimit(Duration limit) {
    timeLimit = limit;
    return this;
  }

  /**
   * Ends a solve as {@link Status#INTERRUPTED} once this is true. It may be asked from any thread.
   */
  public BoundSolver stopWhen(BooleanSupplier condition) {
    stop = condition;
    return this;
  }

  /**
   * The bound of one relaxation. Integer variables are taken as continuous.
   *
   * @throws InputException if a variable in a product has no finite bounds, given or implied
   */
  public Bound solve(Program program, Recipe recipe) {
    NativeLibrary.load();
    Deadline deadline = new Deadline(timeLimit, stop);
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
