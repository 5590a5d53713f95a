package org.boxcup.search.internal.corners;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.DisjointSets;

/**
 * Solves the independent parts of a root network one by one, since a search over all would multiply
 * their trees.
 */
final class Components {
  /**
   * A part that takes more work than this is left to the main search, which has threads and limits.
   */
  private static final long MOST_WORK = 50_000_000;

  private final CostTables tables;
  private final Deadline deadline;
  private final Reduction reduction = new Reduction();
  private long work;
  private boolean givenUp;

  Components(CostTables tables, Deadline deadline) {
    this.tables = tables;
    this.deadline = deadline;
  }

  /** In the measure of {@link Network#work}. */
  long work() {
    return work;
  }

  /**
   * Gives each variable its fate, which for every part but the largest is its optimum. Returns how
   * many are fixed.
   */
  int solveSmaller(Network network, byte[] fates) {
    Arrays.fill(fates, Reduction.FREE);
    List<List<Integer>> parts = find(network);
    if (parts.size() > 1) {
      solve(
          network,
          IntStream.range(0, network.size).toArray(),
          parts.subList(0, parts.size() - 1),
          fates);
    }
    return (int)
        IntStream.range(0, network.size)
            .filter(variable -> fates[variable] != Reduction.FREE)
            .count();
  }

  /**
   * Cuts the parts out of the network by halving their list. Cutting out each from the whole
   * network would take time in proportion to the square of their number.
   *
   * @param members the root's number of each of this network's variables, ascending
   */
  private void solve(Network network, int[] members, List<List<Integer>> parts, byte[] fates) {
    int[] kept =
        parts.stream().flatMap(List::stream).mapToInt(Integer::intValue).sorted().toArray();
    byte[] alone = new byte[network.size];
    Arrays.stream(kept)
        .forEach(variable -> alone[Arrays.binarySearch(members, variable)] = Reduction.FREE);
    Network own = new Network();
    reduction.cutOut(network, alone, own, new Trail());
    work += network.work();
    if (parts.size() == 1) {
      solve(own, kept, fates);
      return;
    }
    for (List<List<Integer>> half :
        List.of(
            parts.subList(0, parts.size() / 2), parts.subList(parts.size() / 2, parts.size()))) {
      if (!givenUp) {
        solve(own, kept, half, fates);
      }
    }
  }

  private void solve(Network part, int[] members, byte[] fates) {
    // With names of its own, the part's search allocates nothing of the whole program's size.
    Arrays.setAll(part.names, variable -> variable);
    Frontier frontier = Frontier.forPart(tables, part.size);
    frontier.add(new Frontier.Subtree(part, Frontier.NO_BOUND + 1, new Trail()));
    DepthFirst search = new DepthFirst(frontier, deadline);
    while (search.work() < MOST_WORK && !deadline.hasPassed() && search.findNode(() -> true)) {
      search.solveNode();
    }
    work += search.work();
    givenUp = !frontier.isExhausted();
    // If the part has no feasible corner, the rows refuse this one, and with it the whole network.
    boolean[] corner = Arrays.copyOf(frontier.corner(), members.length);
    for (int variable = 0; variable < members.length && !givenUp; variable++) {
      fates[members[variable]] = (byte) (corner[variable] ? 1 : 0);
    }
  }

  /** From the smallest to the largest. */
  private static List<List<Integer>> find(Network network) {
    DisjointSets parts = new DisjointSets(network.size);
    for (int pair = 0; pair < network.pairCount; pair++) {
      join(parts, network.pairEnds, 2 * pair, 2 * pair + 2);
    }
    for (int triple = 0; triple < network.tripleCount; triple++) {
      join(parts, network.tripleEnds, 6 * triple, 6 * triple + 3);
    }
    for (int table = 0; table < network.tableCount; table++) {
      join(parts, network.scopes, network.scopeStarts[table], network.scopeStarts[table + 1]);
    }
    for (int row = 0; row < network.rows.count; row++) {
      join(parts, network.rows.variables, network.rows.starts[row], network.rows.starts[row + 1]);
    }
    return IntStream.range(0, network.size)
        .boxed()
        .collect(Collectors.groupingBy(parts::representative, TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .sorted(Comparator.comparingInt(List::size))
        .toList();
  }

  private static void join(DisjointSets parts, int[] variables, int from, int to) {
    for (int place = from + 1; place < to; place++) {
      parts.join(variables[from], variables[place]);
    }
  }
}
