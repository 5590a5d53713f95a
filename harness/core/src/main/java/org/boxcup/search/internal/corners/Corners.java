package org.boxcup.search.internal.corners;

import java.util.Optional;
import org.boxcup.model.Program;
import org.boxcup.model.internal.Ends;
import org.boxcup.search.Method;
import org.boxcup.search.Proof;
import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.SearchMethod;
import org.boxcup.search.internal.incumbent.Feasibility;
import org.jspecify.annotations.Nullable;

/**
 * Branch-and-bound over the corners of a box, under rows or without, on any number of threads. With
 * one, its nodes are the same on every run.
 */
public final class Corners implements SearchMethod {
  private static final double QUICK_ENTRIES = 1 << 20;
  private static final double ENTRIES_OF_A_SHORT_TERM = 1 << 10;

  /** The most entries in all tables. */
  private static final double MOST_ENTRIES = 0x1p25;

  /** A table stands in the program's network, the root's, a spare one and at least one child's. */
  private static final int BYTES_FOR_AN_ENTRY = 5 * Long.BYTES;

  /** So much of {@link Network#work} makes one unit of the scheduler's. */
  static final long OWN_WORK_FOR_WORK = 110;

  private final Search search;
  private final LocalSearch localSearch;
  private @Nullable CornerSearch started;
  private boolean widened;
  private long earlierNodes;
  private long earlierWork;

  /** For a program without an {@link #obstacle}. */
  public Corners(Search search, LocalSearch localSearch) {
    this.localSearch = localSearch;
    this.search = search;
  }

  /** Why a program is not for this method. */
  public static Optional<String> obstacle(Program program) {
    return Ends.obstacle(program, variable -> false)
        .or(() -> WholeRows.obstacle(program))
        .or(
            () ->
                CostTables.entries(program) > MOST_ENTRIES
                    ? Optional.of("its terms have too many factors for tables")
                    : Optional.empty());
  }

  /**
   * Whether a few long terms would take seconds to tabulate, though an LP takes each in a few rows.
   */
  public static boolean hasLongTerms(Program program) {
    return CostTables.entries(program)
        > QUICK_ENTRIES + ENTRIES_OF_A_SHORT_TERM * program.objective().terms().size();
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
      started = new CornerSearch(search, localSearch);
    }
    Pause pause = started.advance(work * OWN_WORK_FOR_WORK, nodesLeft);
    if (started.isInfeasible()) {
      // A point counts as feasible within a tolerance, so rows that have one get a second search.
      Optional<Search> wider =
          widened
              ? Optional.empty()
              : Feasibility.widened(search.program()).map(search::withProgram);
      if (wider.isPresent()) {
        widened = true;
        search.incumbent().widenRows();
        earlierNodes = nodes();
        earlierWork = work();
        started = new CornerSearch(wider.get(), new LocalSearch(wider.get()));
        return Pause.UNFINISHED;
      }
      search.incumbent().offerBound(Double.POSITIVE_INFINITY, Proof.CERTIFIED);
    }
    return pause;
  }

  @Override
  public long work() {
    return earlierWork + (started == null ? 0 : started.work() / OWN_WORK_FOR_WORK);
  }

  @Override
  public long nodes() {
    return earlierNodes + (started == null ? 0 : started.nodes());
  }

  @Override
  public int openNodes() {
    return started == null ? 0 : started.openNodes();
  }
}
