package org.boxcup.search.internal.corners;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.internal.Workers;
import org.boxcup.model.internal.FlipSymmetry;
import org.boxcup.search.GlobalSolver;
import org.boxcup.search.Proof;
import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.SearchMethod;
import org.boxcup.solve.PartStatistics;
import org.boxcup.solve.internal.Statistics;

/**
 * Runs the threads of a search over corners in turns, with local search between the first one's
 * nodes.
 */
final class CornerSearch {
  /** Local search gets this many passes' work at first, and then a part of the first thread's. */
  private static final long FIRST_PASSES = 100;

  private static final long MOST_FIRST_WORK = 3_000_000;
  private static final long TREE_WORK_FOR_LOCAL_WORK = 10;

  /** Reading the clock costs as much as a small node. */
  private static final long WORK_BETWEEN_CHECKS = 20_000;

  private final Search search;
  private final CostTables tables;
  private final Frontier frontier;
  private final TabuSearch tabu;
  private final List<DepthFirst> threads;
  private final long bytesForEach;
  private final long firstWork;
  private volatile boolean halted;

  CornerSearch(Search search) {
    this.search = search;
    tables = new CostTables(search.program(), search.deadline());
    double gap = search.incumbent().relativeGap();
    // The default gap would save next to nothing, and without it every count of threads finds the
    // same optimum.
    frontier =
        new Frontier(
            tables, tables.variables, gap <= GlobalSolver.DEFAULT_RELATIVE_GAP ? 0 : 0.99 * gap);
    tabu = new TabuSearch(tables);
    if (search.incumbent().hasPoint()) {
      tabu.moveTo(tables.nearestCorner(search.incumbent().point()));
    }
    Reduction reduction = new Reduction();
    Network root = reduction.root(tables);
    Trail trail = new Trail();
    frontier.add(
        new Frontier.Subtree(
            FlipSymmetry.holds(search.program()) ? halved(root, reduction, trail) : root,
            Frontier.NO_BOUND,
            trail));
    firstWork = Math.min(MOST_FIRST_WORK, FIRST_PASSES * root.work());
    threads =
        Stream.generate(() -> new DepthFirst(frontier, search.deadline()))
            .limit(search.threads())
            .toList();
    bytesForEach = search.memory() / search.threads();
  }

  /**
   * Fixes the variable with the widest range of slopes at 0, which loses no value of a symmetric
   * function.
   */
  private static Network halved(Network network, Reduction reduction, Trail trail) {
    Slopes slopes = new Slopes();
    slopes.measure(network);
    byte[] fates = new byte[network.size];
    Arrays.fill(fates, Reduction.FREE);
    IntStream.range(0, network.size)
        .boxed()
        .filter(variable -> slopes.degrees[variable] != 0)
        .max(Comparator.comparingLong(variable -> slopes.greatest[variable]))
        .ifPresent(variable -> fates[variable] = 0);
    Network half = new Network();
    reduction.apply(network, fates, half, trail);
    return half;
  }

  /** The work is in the measure of {@link Network#work}, and each thread may do that much. */
  SearchMethod.Pause advance(long work, long nodesLeft) {
    long[] ends = threads.stream().mapToLong(thread -> thread.work() + work).toArray();
    AtomicLong budget = new AtomicLong(nodesLeft);
    if (nodes() == 0 && threads.get(0).findNode(() -> true)) {
      localSearch(firstWork);
      threads.get(0).solveNode();
      budget.decrementAndGet();
      search.incumbent().offerRootBound(bound());
    }
    halted = false;
    if (!frontier.isExhausted() && !search.deadline().hasPassed()) {
      Workers.run(threads.size(), threads.size(), () -> index -> work(index, budget, ends[index]));
    }
    boolean[] corner = frontier.corner();
    if (corner.length == tables.variables) {
      search.incumbent().offerPoint(tables.point(corner));
    }
    search.incumbent().offerBound(bound(), Proof.CERTIFIED);
    return frontier.isExhausted()
        ? SearchMethod.Pause.COMPLETE
        : threads.stream().anyMatch(thread -> thread.bytes() > bytesForEach)
            ? SearchMethod.Pause.MEMORY_LIMIT
            : SearchMethod.Pause.UNFINISHED;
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
        if (index == 0 && due > tabu.work()) {
          localSearch(due + firstWork);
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

  private void localSearch(long until) {
    if (search.context().observer().allowsHeuristics()) {
      Statistics.Counter counter =
          search.context().statistics().counter(PartStatistics.Kind.HEURISTIC, "tabu");
      counter.gain(counter.call(() -> tabu.run(until, frontier, search.deadline())) ? 1 : 0);
    }
  }

  /** Rounded up to a value that a corner can have. */
  private double bound() {
    long least = threads.stream().mapToLong(DepthFirst::bound).reduce(frontier.bound(), Math::min);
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
