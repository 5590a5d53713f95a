package org.boxcup.solve;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.boxcup.InputException;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;
import org.boxcup.relax.Recipe;

/**
 * The LP bound of one relaxation: below every feasible value of a minimisation, above every one of
 * a maximisation. It is computed from the solver's dual values rather than taken from the solver.
 *
 * @param value present only if the status is {@link Status#OPTIMAL}
 * @param time for building and solving
 * @param validBound the best bound that was proved, also at a limit
 * @param gap from that bound to the best known point of the LP, relative to the larger of the two
 * @param solver the one that ran, never {@link LpSolver#AUTO}
 * @param pieces for a piecewise bound, how many pieces each variable that was cut has
 * @param cells the number of LPs that were solved for it, each on a cell or a block of cells
 */
public record Bound(
    Status status,
    OptionalDouble value,
    int columns,
    int rows,
    long nonzeros,
    Duration time,
    OptionalDouble validBound,
    OptionalDouble gap,
    LpSolver solver,
    Map<String, Integer> pieces,
    long cells) {
  public Bound {
    pieces = Collections.unmodifiableMap(new LinkedHashMap<>(pieces));
  }

  /** A bound without pieces. */
  public Bound(
      Status status,
      OptionalDouble value,
      int columns,
      int rows,
      long nonzeros,
      Duration time,
      OptionalDouble validBound,
      OptionalDouble gap,
      LpSolver solver) {
    this(status, value, columns, rows, nonzeros, time, validBound, gap, solver, Map.of(), 1);
  }

  /** A bound from GLOP, of which nothing else is known. */
  public Bound(
      Status status, OptionalDouble value, int columns, int rows, long nonzeros, Duration time) {
    this(
        status, value, columns, rows, nonzeros, time, value, OptionalDouble.empty(), LpSolver.GLOP);
  }

  /**
   * The bound from the solver that suits the model, with no time limit. {@link BoundSolver} has
   * more options.
   */
  public static Bound of(Program program, Recipe recipe) {
    return of(program, recipe, LpSolver.AUTO, Deadline.UNLIMITED);
  }

  /**
   * The bound from this solver. Integer variables are taken as continuous.
   *
   * @throws InputException if a variable in a product has no finite bounds, given or implied
   */
  public static Bound of(Program program, Recipe recipe, LpSolver solver, Duration timeLimit) {
    return new BoundSolver().solver(solver).timeLimit(timeLimit).solve(program, recipe);
  }
}
