package org.boxcup.search.internal.corners;

import java.util.Optional;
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

  /** A table stands in the program's network, the root's, a spare one and at least one child's. */
  private static final int BYTES_FOR_AN_ENTRY = 5 * Long.BYTES;

  /** So much of {@link Network#work} makes one unit of the scheduler's. */
  private static final long OWN_WORK_FOR_WORK = 110;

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

  /** Whether its tables fit in the memory that it may use. */
  public static boolean fits(Search search) {
    return CostTables.entries(search.program()) * BYTES_FOR_AN_ENTRY <= (double) search.memory();
  }

  @Override
  public Optional<Method> method() {
    return Optional.of(Method.CORNERS);
  }

  @Override
  public Pause advance(long work, long nodesLeft) {
    if (started == null) {
      if (!fits(search)) {
        return Pause.MEMORY_LIMIT;
      }
      started = new CornerSearch(search);
    }
    return started.advance(work * OWN_WORK_FOR_WORK, nodesLeft);
  }

  @Override
  public long work() {
    return started == null ? 0 : started.work() / OWN_WORK_FOR_WORK;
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
