package org.boxcup.search.internal.corners;

import java.util.Optional;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;
import org.boxcup.model.internal.Ends;
import org.boxcup.search.Method;
import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.SearchMethod;
import org.jspecify.annotations.Nullable;

/**
 * Branch-and-bound over the corners of a box, on any number of threads. With one, its nodes are the
 * same on every run.
 */
public final class Corners implements SearchMethod {
  /** The most entries in all tables. */
  private static final double MOST_ENTRIES = 0x1p25;

  /** Nodes times entries of the program's tables, roughly. */
  private static final double WORK_A_SECOND = 5e7;

  /** A quadratic's node takes this many times as long for its size. */
  private static final int WORK_OF_CYCLES = 16;

  /** A semidefinite node's work for each pair of variables. */
  private static final int WORK_OF_SEMIDEFINITE = 25;

  private final Search search;
  private @Nullable CornerSearch started;

  /** For a program without an {@link #obstacle}. */
  public Corners(Search search) {
    this.search = search;
  }

  /** Why a program is not for this method. */
  public static Optional<String> obstacle(Program program) {
    return Ends.obstacle(program, variable -> false)
        .or(
            () ->
                CostTables.entries(program) > MOST_ENTRIES
                    ? Optional.of("its terms have too many factors for tables")
                    : Optional.empty());
  }

  /**
   * A guess from the program and its root alone, so that a budget in nodes is the same on every
   * run.
   */
  public long nodesIn(double seconds) {
    double work =
        CostTables.entries(search.program())
            * (search.program().terms().allMatch(term -> term.factors().size() <= 2)
                ? WORK_OF_CYCLES
                : 1);
    if (started != null && started.isSemidefinite()) {
      work = WORK_OF_SEMIDEFINITE * Math.pow(search.program().variables().size(), 2);
    }
    return (long) (1 + seconds * WORK_A_SECOND / (1 + work));
  }

  @Override
  public Method method() {
    return Method.CORNERS;
  }

  @Override
  public Pause advance(Deadline turn, long nodesLeft) {
    if (started == null) {
      started = new CornerSearch(search);
    }
    return started.advance(turn, nodesLeft);
  }

  @Override
  public long nodes() {
    return started == null ? 0 : started.nodes();
  }

  @Override
  public int openNodes() {
    return started == null ? 0 : started.openNodes();
  }
}
