package org.boxcup.search.internal.corners;

import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.boxcup.internal.Deadline;

/**
 * Solves the independent parts of a root network one by one, since a search over all would multiply
 * their trees.
 */
final class Components {
  /**
   * A part that takes more work than this is left to the main search, which has threads and limits.
   */
  private static final long MOST_WORK = 200_000_000;

  private Components() {}

  /**
   * Fixes every part but the largest at its optimum, and returns how many variables that is. All
   * must be free.
   */
  static int solveSmaller(Network network, byte[] fates, CostTables tables, Deadline deadline) {
    List<List<Integer>> parts = find(network);
    int fixed = 0;
    Reduction reduction = new Reduction();
    for (List<Integer> part : parts.subList(0, parts.size() - 1)) {
      byte[] alone = new byte[network.size];
      part.forEach(variable -> alone[variable] = Reduction.FREE);
      Network own = new Network();
      reduction.apply(network, alone, own, new Trail());
      Frontier frontier = new Frontier(tables, 0);
      frontier.add(new Frontier.Subtree(own, Frontier.NO_BOUND + 1, new Trail()));
      DepthFirst search = new DepthFirst(frontier, deadline);
      while (search.work() < MOST_WORK && !deadline.hasPassed() && search.findNode(() -> true)) {
        search.solveNode();
      }
      if (!frontier.isExhausted()) {
        break;
      }
      boolean[] corner = frontier.corner();
      part.forEach(variable -> fates[variable] = (byte) (corner[network.names[variable]] ? 1 : 0));
      fixed += part.size();
    }
    return fixed;
  }

  /** From the smallest to the largest. */
  private static List<List<Integer>> find(Network network) {
    int[] parents = IntStream.range(0, network.size).toArray();
    for (int pair = 0; pair < network.pairCount; pair++) {
      join(parents, network.pairEnds, 2 * pair, 2 * pair + 2);
    }
    for (int triple = 0; triple < network.tripleCount; triple++) {
      join(parents, network.tripleEnds, 6 * triple, 6 * triple + 3);
    }
    for (int table = 0; table < network.tableCount; table++) {
      join(parents, network.scopes, network.scopeStarts[table], network.scopeStarts[table + 1]);
    }
    return IntStream.range(0, network.size)
        .boxed()
        .collect(
            Collectors.groupingBy(
                variable -> root(parents, variable), TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .sorted(Comparator.comparingInt(List::size))
        .toList();
  }

  private static void join(int[] parents, int[] variables, int from, int to) {
    for (int place = from + 1; place < to; place++) {
      parents[root(parents, variables[place])] = root(parents, variables[from]);
    }
  }

  private static int root(int[] parents, int variable) {
    int at = variable;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }
}
