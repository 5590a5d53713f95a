package org.boxcup.search.internal.corners;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.internal.Workers;
import org.boxcup.search.GlobalSolver;
import org.boxcup.search.Proof;
import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.SearchMethod;
import org.boxcup.search.internal.incumbent.Incumbent;

/**
 * Runs the threads of a search over corners in turns, with local search between the first one's
 * nodes.
 */
final class CornerSearch {
  /** Local search gets this many passes' work at first, and then a part of the first thread's. */
  private static final long FIRST_PASSES = 100;

  private static final long FIRST_PASSES_UNDER_ROWS = 600;

  /**
   * A semidefinite root pays for every pair of variables, also in a sparse program, so a longer
   * search before it costs little.
   */
  private static final long FIRST_WORK_FOR_A_PAIR = 50;

  private static final long MOST_FIRST_WORK = 3_000_000;
  private static final long TREE_WORK_FOR_LOCAL_WORK = 10;

  /** Reading the clock costs as much as a small node. */
  static final long WORK_BETWEEN_CHECKS = 20_000;

  private final Search search;
  private final CostTables tables;
  private final Frontier frontier;
  private final LocalSearch localSearch;
  private final List<DepthFirst> threads;
  private final long bytesForEach;
  private final long firstWork;
  private long localWork;
  private volatile boolean halted;

  /** The local search is on the search's own program. */
  CornerSearch(Search search, LocalSearch localSearch) {
    this.search = search;
    this.localSearch = localSearch;
    tables = localSearch.tables();
    double gap = search.incumbent().relativeGap();
    // The default gap would save next to nothing, and without it every count of threads finds the
    // same optimum.
    frontier =
        new Frontier(
            tables,
            gap <= GlobalSolver.DEFAULT_RELATIVE_GAP || search.incumbent().wanted() > 1
                ? 0
                : 0.99 * gap,
            (int)
                Math.min(
                    search.incumbent().wanted(),
                    Incumbent.mostPoints(search.program(), search.memory()) + 1));
    Trail trail = new Trail();
    Network root = root(trail);
    frontier.add(new Frontier.Subtree(root, Frontier.NO_BOUND, trail));
    long beforeASemidefiniteRoot =
        tables.quadratic && !tables.rows.isEmpty()
            ? FIRST_WORK_FOR_A_PAIR * root.size * root.size
            : 0;
    firstWork =
        Math.min(
            MOST_FIRST_WORK,
            Math.max(
                beforeASemidefiniteRoot,
                (tables.rows.isEmpty() ? FIRST_PASSES : FIRST_PASSES_UNDER_ROWS) * root.work()));
    threads =
        Stream.generate(() -> new DepthFirst(frontier, search.deadline()))
            .limit(search.threads())
            .toList();
    bytesForEach = search.memory() / search.threads();
  }

  /**
   * If the program is symmetric, the variable with the steepest slope is fixed at 0, which loses no
   * value.
   */
  private Network root(Trail trail) {
    Reduction reduction = new Reduction();
    Network whole = reduction.root(tables);
    byte[] fates = new byte[whole.size];
    int[] free =
        IntStream.range(0, whole.size).filter(variable -> !tables.isFixed(variable)).toArray();
    Arrays.stream(free).forEach(variable -> fates[variable] = Reduction.FREE);
    if (frontier.wantsOnlyTheBest() && tables.isSymmetric()) {
      Slopes slopes = new Slopes();
      slopes.measure(whole);
      Arrays.stream(free)
          .boxed()
          .max(Comparator.comparingLong(variable -> slopes.greatest[variable]))
          .ifPresent(variable -> fates[variable] = 0);
    } else if (frontier.wantsOnlyTheBest()) {
      ValueSymmetry.breakIfPresent(whole, fates);
    }
    Network root = new Network();
    reduction.apply(whole, fates, root, trail);
    return root;
  }

  /** The work is in the measure of {@link Network#work}, and each thread may do that much. */
  SearchMethod.Pause advance(long work, long nodesLeft) {
    long[] ends = threads.stream().mapToLong(thread -> thread.work() + work).toArray();
    AtomicLong budget = new AtomicLong(nodesLeft);
    Incumbent incumbent = search.incumbent();
    if (incumbent.hasPoint()) {
      boolean[] known = tables.nearestCorner(incumbent.point());
      tables.sumAt(known).ifPresent(sum -> frontier.offer(sum, known));
    }
    if (nodes() == 0 && threads.get(0).findNode(() -> true)) {
      searchLocally(firstWork);
      // The root can take seconds, and the user should hear of the first point before that.
      frontier.corners().stream()
          .limit(1)
          .forEach(corner -> incumbent.offerPoint(tables.point(corner)));
      threads.get(0).solveNode();
      budget.decrementAndGet();
      incumbent.offerRootBound(bound());
    }
    halted = false;
    if (!frontier.isExhausted() && !search.deadline().hasPassed()) {
      Workers.run(threads.size(), threads.size(), () -> index -> work(index, budget, ends[index]));
    }
    List<boolean[]> corners = frontier.corners();
    boolean listsAll =
        frontier.isExhausted()
            && corners.size() < incumbent.wanted()
            && corners.size() <= Incumbent.mostPoints(search.program(), search.memory());
    boolean feasible =
        incumbent.offerBest(
            () -> corners.stream().map(tables::point),
            frontier.isExhausted(),
            listsAll ? Double.POSITIVE_INFINITY : bound(frontier.boundOnOthers()));
    if (!isInfeasible()) {
      incumbent.offerBound(bound(), Proof.CERTIFIED);
    }
    if (corners.size() > Incumbent.mostPoints(search.program(), search.memory())) {
      return SearchMethod.Pause.MEMORY_LIMIT;
    }
    if (frontier.isExhausted()) {
      // A row whose coefficients were rounded can admit a corner that the true row refuses. The
      // bound holds, but others must go on.
      return feasible ? SearchMethod.Pause.COMPLETE : SearchMethod.Pause.EXHAUSTED;
    }
    return threads.stream().anyMatch(thread -> thread.bytes() > bytesForEach)
        ? SearchMethod.Pause.MEMORY_LIMIT
        : SearchMethod.Pause.UNFINISHED;
  }

  /** Whether it has ended without a corner that satisfies the rows. */
  boolean isInfeasible() {
    return frontier.isExhausted() && frontier.corners().isEmpty();
  }

  /** The first thread to end its turn ends that of all. */
  private void work(int index, AtomicLong budget, long end) {
    DepthFirst thread = threads.get(index);
    BooleanSupplier stop = () -> halted || search.deadline().hasPassed();
    boolean unlimited = budget.get() > Long.MAX_VALUE / 2;
    long checked = thread.work();
    try {
      while (!halted
          && thread.work() < end
          && thread.bytes() <= bytesForEach
          && thread.findNode(stop)
          && (unlimited || budget.getAndDecrement() > 0)) {
        thread.solveNode();
        long due = thread.work() / TREE_WORK_FOR_LOCAL_WORK;
        if (index == 0 && due > localWork) {
          searchLocally(due + firstWork - localWork);
        }
        if (thread.work() - checked > WORK_BETWEEN_CHECKS) {
          checked = thread.work();
          if (search.deadline().hasPassed()) {
            return;
          }
        }
      }
    } finally {
      halted = true;
    }
  }

  private void searchLocally(long work) {
    localWork += work;
    localSearch.runBeside(work, frontier);
  }

  /** Rounded up to a value that a corner can have. */
  private double bound() {
    return bound(frontier.bound());
  }

  private double bound(long outsideThreads) {
    long least = threads.stream().mapToLong(DepthFirst::bound).reduce(outsideThreads, Math::min);
    return tables.objective(-Math.floorDiv(-least, tables.step) * tables.step);
  }

  long work() {
    return threads.stream().mapToLong(DepthFirst::work).max().orElseThrow();
  }

  long nodes() {
    return threads.stream().mapToLong(DepthFirst::nodes).sum();
  }

  int openNodes() {
    return threads.stream().mapToInt(DepthFirst::openNodes).sum();
  }
}
