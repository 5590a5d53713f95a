package org.boxcup.search.internal.tree;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.boxcup.firstorder.internal.CellModel;
import org.boxcup.firstorder.internal.FirstOrderSolver;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;
import org.boxcup.model.internal.Bounds;
import org.boxcup.search.Method;
import org.boxcup.search.Proof;
import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.SearchMethod;
import org.boxcup.search.internal.heuristic.CoordinateDescent;
import org.boxcup.search.internal.incumbent.Incumbent;

/**
 * The root of a large box cubic program: a bound from the first-order solver, and points from that
 * of its LP. If the model is too large for any tree, the rest of a time limit goes to better
 * points.
 */
public final class LargeRoot implements SearchMethod {
  /** The LP's own gap is far larger, so more digits would buy nothing. */
  private static final double GAP = 1e-4;

  /** Each further start draws this share of the variables anew. */
  private static final double REDRAWN = 0.03;

  private final Search search;
  private final boolean alone;
  private final CoordinateDescent descent;
  private final UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(1L);
  private boolean solved;

  /** It is {@code alone} if there is no time or no memory for a tree. */
  public LargeRoot(Search search, boolean alone) {
    this.search = search;
    this.alone = alone;
    descent = new CoordinateDescent(search.program(), search.deadline());
  }

  public static boolean serves(Program program) {
    return CellModel.serves(program);
  }

  @Override
  public Method method() {
    return Method.SPATIAL;
  }

  @Override
  public Pause advance(Deadline turn, long nodesLeft) {
    Incumbent incumbent = search.incumbent();
    if (!solved) {
      solved = true;
      FirstOrderSolver root =
          new FirstOrderSolver(new CellModel(search.program(), search.recipe()));
      // Half of the time is kept for the point.
      root.solve(
          OptionalDouble.of(Math.min(GAP, Math.max(incumbent.relativeGap(), GAP / 10))),
          1,
          search.deadline().within(search.deadline().remaining().dividedBy(2)),
          () -> {});
      double bound = search.program().sense().sign() * root.standing().bound();
      incumbent.offerRootBound(bound);
      incumbent.offerBound(bound, Proof.CERTIFIED);
      descent.from(root.point()).ifPresent(incumbent::offerPoint);
    } else {
      Bounds box = Bounds.of(search.program().variables());
      double[] point = incumbent.hasPoint() ? incumbent.point() : box.middle();
      Arrays.setAll(
          point,
          variable ->
              random.nextDouble() < REDRAWN
                  ? box.lower[variable] + random.nextDouble() * box.width(variable)
                  : point[variable]);
      descent.from(point).ifPresent(incumbent::offerPoint);
    }
    boolean timed = search.deadline().remaining().compareTo(Deadline.UNLIMITED.dividedBy(2)) < 0;
    return !alone ? Pause.EXHAUSTED : timed ? Pause.UNFINISHED : Pause.MEMORY_LIMIT;
  }

  @Override
  public long nodes() {
    return solved ? 1 : 0;
  }
}
