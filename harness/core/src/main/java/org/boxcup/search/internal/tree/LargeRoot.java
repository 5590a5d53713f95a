package org.boxcup.search.internal.tree;

import java.util.Optional;
import java.util.OptionalDouble;
import org.boxcup.search.Method;
import org.boxcup.search.Proof;
import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.SearchMethod;
import org.boxcup.search.internal.heuristic.CoordinateDescent;
import org.boxcup.solve.internal.lp.firstorder.CellModel;
import org.boxcup.solve.internal.lp.firstorder.FirstOrderSolver;

/**
 * The root of a large box cubic program: a bound from the first-order solver, and local optima near
 * its LP's solution.
 */
public final class LargeRoot implements SearchMethod {
  /** The LP's gap to the optimum is far larger than this, so more digits would be of no use. */
  private static final double GAP = 1e-4;

  /** A run that has not converged by then is too slow to hold up the other methods any longer. */
  private static final int MOST_PASSES = 600;

  /**
   * A descent costs as much as some dozens of passes, so each waits four times as long as the last.
   */
  private static final int FIRST_DESCENT = 64;

  private final Search search;
  private long passes;
  private long nextDescent = FIRST_DESCENT;

  public LargeRoot(Search search) {
    this.search = search;
  }

  @Override
  public Optional<Method> method() {
    return Optional.of(Method.SPATIAL);
  }

  /** The solver cannot resume, so this is one turn. */
  @Override
  public Pause advance(long work, long nodesLeft) {
    FirstOrderSolver root = new FirstOrderSolver(new CellModel(search.program(), search.recipe()));
    root.solve(
        OptionalDouble.of(Math.min(GAP, Math.max(search.incumbent().relativeGap(), GAP / 10))),
        1,
        search.deadline().orWhen(() -> passes >= MOST_PASSES),
        () -> afterPass(root));
    // What the solver reports at a time limit is not offered, since a longer run would not pass
    // through it.
    if (!search.deadline().hasPassed()) {
      search.incumbent().offerRootBound(offerBound(root));
      descend(root);
    }
    return Pause.EXHAUSTED;
  }

  private void afterPass(FirstOrderSolver root) {
    offerBound(root);
    if (++passes == nextDescent) {
      nextDescent *= 4;
      descend(root);
    }
  }

  private double offerBound(FirstOrderSolver root) {
    double bound = search.program().sense().sign() * root.standing().bound();
    search.incumbent().offerBound(bound, Proof.CERTIFIED);
    return bound;
  }

  private void descend(FirstOrderSolver root) {
    new CoordinateDescent(search.program(), search.deadline())
        .from(root.point())
        .ifPresent(search.incumbent()::offerPoint);
  }

  @Override
  public long work() {
    return passes * search.program().objective().terms().size() / 10;
  }

  @Override
  public long nodes() {
    return passes > 0 ? 1 : 0;
  }
}
