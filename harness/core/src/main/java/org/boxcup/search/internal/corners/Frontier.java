package org.boxcup.search.internal.corners;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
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

  /** The bound that the root inherits. */
  static final long NO_BOUND = Long.MIN_VALUE / 4;

  final CostTables tables;

  /** The networks of this search name their variables below this number. */
  final int variables;

  private final double relativeGap;
  private final Deque<Subtree> waiting = new ArrayDeque<>();
  private boolean[] corner = new boolean[0];
  private long value = Long.MAX_VALUE / 4;
  private volatile long cutoff = value;

  /** The threads that have a subtree, and those that wait for one. */
  private int busy;

  private volatile int idle;

  Frontier(CostTables tables, int variables, double relativeGap) {
    this.variables = variables;
    this.tables = tables;
    this.relativeGap = relativeGap;
  }

  /** A node with this bound holds nothing of interest. */
  long cutoff() {
    return cutoff;
  }

  synchronized boolean offer(long newValue, boolean[] newCorner) {
    if (newValue >= value) {
      return false;
    }
    value = newValue;
    corner = newCorner.clone();
    long slack =
        tables.units(relativeGap * Math.abs(tables.objective(value))) / tables.step * tables.step;
    cutoff = Math.min(cutoff, value - slack - tables.step + 1);
    return true;
  }

  /** The best one; empty until there is one. */
  synchronized boolean[] corner() {
    return corner;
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

  /** The least bound of all that was pruned or is waiting. */
  synchronized long bound() {
    return waiting.stream().mapToLong(Subtree::bound).reduce(cutoff, Math::min);
  }
}
