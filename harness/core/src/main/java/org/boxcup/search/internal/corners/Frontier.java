package org.boxcup.search.internal.corners;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** What the threads of a search share: the best corner, and the subtrees that wait for a thread. */
final class Frontier {
  /**
   * A network that is still to be bounded, a bound that it inherits, and the way back to a whole
   * corner.
   */
  record Subtree(Network network, long bound, Trail trail, @Nullable Semidefinite semidefinite) {
    Subtree(Network network, long bound, Trail trail) {
      this(network, bound, trail, null);
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // The set compares corners by their contents.
  private record Found(long value, boolean[] corner) {}

  /** The value of a network with no feasible corner, which is above every cutoff. */
  static final long INFEASIBLE = Long.MAX_VALUE / 4;

  /** The bound that the root inherits. */
  static final long NO_BOUND = Long.MIN_VALUE / 4;

  final CostTables tables;

  /** The networks of this search name their variables below this number. */
  final int variables;

  private final double relativeGap;
  private final int wanted;
  private final Deque<Subtree> waiting = new ArrayDeque<>();

  /** The best corners, from the best on. Those of equal value are in the order of their bits. */
  private final NavigableSet<Found> best =
      new TreeSet<>(
          Comparator.comparingLong(Found::value).thenComparing(Found::corner, Arrays::compare));

  private volatile long cutoff;

  /** The threads that have a subtree, and those that wait for one. */
  private int busy;

  private volatile int idle;

  /** For a search for so many best corners. */
  Frontier(CostTables tables, double relativeGap, int wanted) {
    this(tables, tables.variables, relativeGap, wanted, tables.greatestSum + 1);
  }

  private Frontier(CostTables tables, int variables, double relativeGap, int wanted, long cutoff) {
    this.tables = tables;
    this.variables = variables;
    this.relativeGap = relativeGap;
    this.wanted = wanted;
    this.cutoff = cutoff;
  }

  /** For a component with this many variables, whose constant is arbitrary. */
  static Frontier forPart(CostTables tables, int variables) {
    return new Frontier(tables, variables, 0, 1, INFEASIBLE);
  }

  boolean wantsOnlyTheBest() {
    return wanted == 1;
  }

  /** A node with this bound holds nothing of interest. */
  long cutoff() {
    return cutoff;
  }

  /** Takes a feasible corner, and tells whether it is among the best so far. */
  synchronized boolean offer(long value, boolean[] corner) {
    if ((best.size() == wanted && value >= best.last().value())
        || !best.add(new Found(value, corner.clone()))) {
      return false;
    }
    if (best.size() > wanted) {
      best.pollLast();
    }
    if (best.size() == wanted) {
      long last = best.last().value();
      long slack =
          tables.units(relativeGap * Math.abs(tables.objective(last))) / tables.step * tables.step;
      cutoff = Math.min(cutoff, last - slack - tables.step + 1);
    }
    return true;
  }

  /** The best one; empty until there is one. */
  synchronized boolean[] corner() {
    return best.isEmpty() ? new boolean[0] : best.first().corner();
  }

  synchronized List<boolean[]> corners() {
    return best.stream().map(Found::corner).toList();
  }

  boolean isHungry() {
    return idle > 0;
  }

  /** Whether more threads are idle than subtrees are waiting. */
  synchronized boolean wants() {
    return waiting.size() < idle;
  }

  synchronized void add(Subtree subtree) {
    waiting.add(subtree);
    notifyAll();
  }

  /** Waits for a subtree; nothing at the end of the search, or once told to stop. */
  synchronized Optional<Subtree> take(BooleanSupplier stop) {
    while (waiting.isEmpty() && busy > 0 && !stop.getAsBoolean()) {
      idle = idle + 1;
      try {
        wait(2);
      } catch (InterruptedException interrupted) {
        Thread.currentThread().interrupt();
        break;
      } finally {
        idle = idle - 1;
      }
    }
    busy += waiting.isEmpty() ? 0 : 1;
    return Optional.ofNullable(waiting.poll());
  }

  synchronized void finish() {
    busy--;
    notifyAll();
  }

  synchronized boolean isExhausted() {
    return busy == 0 && waiting.isEmpty();
  }

  /** The least bound of all that was found, pruned or is waiting. */
  synchronized long bound() {
    return best.isEmpty() ? boundOnOthers() : Math.min(boundOnOthers(), best.first().value());
  }

  /** The same without the best corners. */
  synchronized long boundOnOthers() {
    return waiting.stream().mapToLong(Subtree::bound).reduce(cutoff, Math::min);
  }
}
