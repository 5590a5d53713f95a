package org.boxcup.search;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.boxcup.InputException;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.internal.Planner;
import org.boxcup.solve.ImpliedBounds;
import org.boxcup.solve.Status;
import org.boxcup.solve.internal.NativeLibrary;

/**
 * Solves programs to global optimality. Each setter returns this solver; set it up on one thread.
 */
public final class GlobalSolver {
  /** The spatial search stops when bound and incumbent are this close, relatively. */
  public static final double DEFAULT_RELATIVE_GAP = 1e-6;

  /** The same in absolute terms. It shrinks with an objective whose terms are all below 1. */
  public static final double DEFAULT_ABSOLUTE_GAP = 1e-9;

  private Recipe recipe = Recipe.of(Relaxation.LINKED);
  private Method method = Method.AUTO;
  private Branching branching = Branching.BLEND;
  private Duration timeLimit = Deadline.UNLIMITED;
  private long nodeLimit = Long.MAX_VALUE;
  private OptionalLong memoryLimit = OptionalLong.empty();
  private double relativeGap = DEFAULT_RELATIVE_GAP;
  private double absoluteGap = DEFAULT_ABSOLUTE_GAP;
  private BooleanSupplier stop = () -> false;
  private Consumer<Progress> progress = ignored -> {};

  /** The linked relaxation, the automatic method, blended branching and no limits. */
  public GlobalSolver() {}

  public GlobalSolver recipe(Recipe newRecipe) {
    recipe = newRecipe;
    return this;
  }

  public GlobalSolver method(Method newMethod) {
    method = newMethod;
    return this;
  }

  public GlobalSolver branching(Branching rule) {
    branching = rule;
    return this;
  }

  public GlobalSolver timeLimit(Duration limit) {
    timeLimit = limit;
    return this;
  }

  public GlobalSolver nodeLimit(long nodes) {
    nodeLimit = positive("node limit", nodes);
    return this;
  }

  /** Limits SCIP's memory, or the open nodes of the spatial search (by default half the heap). */
  public GlobalSolver memoryLimit(long bytes) {
    memoryLimit = OptionalLong.of(positive("memory limit", bytes));
    return this;
  }

  /** Sets the tolerances of the spatial search. The MILP always runs to a gap of zero. */
  public GlobalSolver gaps(double relative, double absolute) {
    if (!(relative >= 0 && relative < 1 && absolute >= 0)) {
      throw new InputException(
          "the gaps are "
              + relative
              + " and "
              + absolute
              + "; give a relative one from 0 to below 1, and an absolute one of 0 or more");
    }
    relativeGap = relative;
    absoluteGap = absolute;
    return this;
  }

  /**
   * Ends a solve as {@link Status#INTERRUPTED} once this is true. It may be asked from any thread.
   */
  public GlobalSolver stopWhen(BooleanSupplier condition) {
    stop = condition;
    return this;
  }

  /** Hears from Boxcup's own search, but not from SCIP, about once a second. */
  public GlobalSolver onProgress(Consumer<Progress> listener) {
    progress = listener;
    return this;
  }

  /**
   * Finds the optimum, or the best point and bound within the limits.
   *
   * @throws InputException if the method is not exact for this program, or a bound is missing
   */
  public Solution solve(Program program) {
    NativeLibrary.load();
    Limits limits =
        new Limits(
            new Deadline(timeLimit),
            nodeLimit,
            memoryLimit,
            relativeGap,
            absoluteGap,
            stop,
            progress);
    Program bounded = ImpliedBounds.add(program);
    Planner.requireBounds(bounded);
    Method chosen = Exactness.choose(bounded, method);
    Optional<Program> reduced = LinearVariables.fix(bounded);
    if (reduced.isEmpty()) {
      return Solution.without(chosen, Status.UNBOUNDED, limits.deadline());
    }
    Program ready = reduced.get();
    if (chosen == Method.MILP) {
      return ready.constraints().isEmpty()
          ? CornerMilp.solve(ready, recipe, limits)
          : ConstrainedMilp.solve(ready, recipe, limits);
    }
    BranchAndBound search =
        new BranchAndBound(
            ready,
            recipe,
            new SpatialTactics(ready, recipe, branching),
            limits,
            new Incumbent(ready));
    return search.solution(search.run(Long.MAX_VALUE));
  }

  private static long positive(String what, long value) {
    if (value < 1) {
      throw new InputException("the " + what + " is " + value + "; give 1 or more");
    }
    return value;
  }
}
