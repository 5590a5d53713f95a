package org.boxcup.search.internal.corners;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Workers;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.Ends;
import org.boxcup.search.Method;
import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.SearchMethod;
import org.boxcup.search.internal.heuristic.Heuristics;
import org.boxcup.search.internal.incumbent.Incumbent;
import org.boxcup.solve.PartStatistics;
import org.boxcup.solve.internal.Statistics;
import org.jspecify.annotations.Nullable;

/**
 * Annealing over a program's two-valued variables, on all threads. Any other variable stays at its
 * value in the best point, and a descent then moves those too.
 */
public final class LocalSearch implements SearchMethod {
  private static final int FEWEST_BINARIES = 20;
  private static final double MOST_ENTRIES_OF_A_PART = 1e6;

  private final Search search;
  private final BitSet twoValued;
  private final List<Annealing> threads = new ArrayList<>();
  private @Nullable CostTables tables;
  private @Nullable Heuristics heuristics;

  /** The best point's value when the other variables were fixed. */
  private double fixedAt;

  private long work;

  public LocalSearch(Search search) {
    this.search = search;
    twoValued = Ends.suffice(search.program());
    IntStream.range(0, search.program().variables().size())
        .filter(variable -> search.program().variables().get(variable).bounds().isPoint())
        .forEach(twoValued::set);
  }

  /**
   * Whether a program with other variables too has enough binary ones for this to be worth a turn.
   */
  public static boolean servesPartOf(Program program) {
    return program.variables().stream().filter(Variable::isBinary).count() >= FEWEST_BINARIES
        && program.definitions().isEmpty()
        && WholeRows.obstacle(program).isEmpty()
        && CostTables.entries(program) <= MOST_ENTRIES_OF_A_PART;
  }

  private boolean isMixed() {
    return twoValued.cardinality() < search.program().variables().size();
  }

  CostTables tables() {
    if (tables == null) {
      Program program = search.program();
      Incumbent incumbent = search.incumbent();
      double[] point =
          incumbent.hasPoint()
              ? incumbent.point()
              : Bounds.inDomain(program, Bounds.of(program.variables()).middle());
      fixedAt = incumbent.primalBound();
      tables =
          new CostTables(
              !isMixed()
                  ? program
                  : program.withVariables(
                      IntStream.range(0, point.length)
                          .mapToObj(
                              index ->
                                  twoValued.get(index)
                                      ? program.variables().get(index)
                                      : program
                                          .variables()
                                          .get(index)
                                          .withBounds(Interval.point(point[index])))
                          .toList()),
              search.deadline());
    }
    return tables;
  }

  private List<Annealing> threads() {
    if (threads.isEmpty()) {
      Neighbours neighbours = new Neighbours(tables());
      SplittableRandom seeds = new SplittableRandom(search.seed() + work);
      IntStream.range(0, search.threads())
          .forEach(thread -> threads.add(new Annealing(neighbours, seeds.nextLong())));
    }
    return threads;
  }

  /**
   * One thread's turn between the nodes of a search over corners. The work is in the measure of
   * {@link Network#work}.
   */
  void runBeside(long amount, Frontier frontier) {
    run(1, amount, frontier);
  }

  private void run(int count, long amount, Frontier frontier) {
    if (search.context().observer().allowsHeuristics()) {
      List<Annealing> all = threads();
      AtomicInteger gains = new AtomicInteger();
      Statistics.Counter counter =
          search.context().statistics().counter(PartStatistics.Kind.HEURISTIC, "annealing");
      counter.gain(
          counter.call(
              () -> {
                Workers.run(
                    count,
                    count,
                    () ->
                        index ->
                            gains.addAndGet(
                                all.get(index)
                                        .run(
                                            all.get(index).work() + amount,
                                            frontier,
                                            search.deadline())
                                    ? 1
                                    : 0));
                return gains.get();
              }));
    }
  }

  /**
   * It is the heuristic of the search over corners, unless it serves only a part of the program.
   */
  @Override
  public Optional<Method> method() {
    return isMixed() ? Optional.empty() : Optional.of(Method.CORNERS);
  }

  @Override
  public Pause advance(long allowed, long nodesLeft) {
    if (!search.context().observer().allowsHeuristics()) {
      return Pause.EXHAUSTED;
    }
    if (isMixed() && search.incumbent().primalBound() < fixedAt) {
      tables = null;
      threads.clear();
    }
    Frontier found = new Frontier(tables(), 0, 1);
    run(search.threads(), allowed * Corners.OWN_WORK_FOR_WORK, found);
    work += allowed;
    for (boolean[] corner : found.corners()) {
      double[] point = tables().point(corner);
      search.incumbent().offerPoint(point);
      if (isMixed()) {
        heuristics = heuristics == null ? new Heuristics(search) : heuristics;
        heuristics.searchFrom(point);
      }
    }
    return Pause.UNFINISHED;
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public void close() {
    if (heuristics != null) {
      heuristics.close();
    }
  }
}
