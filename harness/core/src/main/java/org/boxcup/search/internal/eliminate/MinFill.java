package org.boxcup.search.internal.eliminate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.boxcup.internal.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * Orders a graph's vertices greedily, each time taking one whose neighbours lack the fewest edges.
 */
final class MinFill {
  // These allow about a second, and more on a large graph that is narrow throughout.
  private static final long FIRST_BUDGET = 50_000_000;
  private static final long BUDGET_FOR_A_VERTEX = 500;

  private record Candidate(int vertex, long fill, double tieBreak) {}

  private final List<Set<Integer>> neighbours = new ArrayList<>();
  private final @Nullable Candidate[] current;
  private final PriorityQueue<Candidate> queue =
      new PriorityQueue<>(
          Comparator.comparingLong(Candidate::fill).thenComparingDouble(Candidate::tieBreak));
  private final IntToDoubleFunction tieBreak;
  private final int widest;

  /** The pairs of neighbours that it may still look at. */
  private long budget;

  private MinFill(int vertices, List<int[]> cliques, IntToDoubleFunction tieBreak, int widest) {
    this.tieBreak = tieBreak;
    this.widest = widest;
    budget = FIRST_BUDGET + BUDGET_FOR_A_VERTEX * vertices;
    current = new Candidate[vertices];
    IntStream.range(0, vertices).forEach(vertex -> neighbours.add(new HashSet<>()));
    cliques.forEach(this::connect);
  }

  /**
   * Nothing if a vertex would have more than {@code widest} neighbours, or the budget of work runs
   * out.
   */
  static Optional<int[]> order(
      int vertices,
      List<int[]> cliques,
      IntToDoubleFunction tieBreak,
      int widest,
      Deadline deadline) {
    return new MinFill(vertices, cliques, tieBreak, widest).run(deadline);
  }

  private Optional<int[]> run(Deadline deadline) {
    int[] order = new int[current.length];
    long edges = neighbours.stream().mapToLong(Set::size).sum() / 2;
    // No vertex takes away more edges than the width.
    if (edges > (long) widest * order.length) {
      return Optional.empty();
    }
    for (int vertex = 0; vertex < order.length && budget > 0; vertex++) {
      deadline.check(vertex);
      rate(vertex);
    }
    for (int done = 0; done < order.length; ) {
      Candidate next = queue.poll();
      deadline.check(done);
      if (next == null || budget <= 0) {
        return Optional.empty();
      }
      if (next.equals(current[next.vertex()])) {
        order[done++] = next.vertex();
        current[next.vertex()] = null;
        int[] around = neighbours.get(next.vertex()).stream().mapToInt(Integer::intValue).toArray();
        Arrays.stream(around).forEach(other -> neighbours.get(other).remove(next.vertex()));
        connect(around);
        // Farther vertices may have gained edges too; rating them again would cost more than it
        // saves.
        Arrays.stream(around).forEach(this::rate);
      }
    }
    return Optional.of(order);
  }

  private void connect(int[] clique) {
    for (int first : clique) {
      for (int second : clique) {
        if (first != second) {
          neighbours.get(first).add(second);
        }
      }
    }
  }

  private void rate(int vertex) {
    Set<Integer> around = neighbours.get(vertex);
    current[vertex] = null;
    if (around.size() <= widest) {
      budget -= (long) around.size() * around.size();
      long fill = 0;
      for (Integer first : around) {
        Set<Integer> joined = neighbours.get(first);
        for (Integer second : around) {
          fill += first < second && !joined.contains(second) ? 1 : 0;
        }
      }
      Candidate candidate =
          new Candidate(vertex, fill, around.size() + tieBreak.applyAsDouble(vertex));
      current[vertex] = candidate;
      queue.add(candidate);
    }
  }
}
