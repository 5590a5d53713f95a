package org.boxcup.search.internal.corners;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Turns the rows of a quadratic network that pick one variable into {@link NetworkChoices}, and
 * adds the triangles that raise its bound. A cycle of four choices gets a chord and two triangles,
 * and later rounds build longer cycles on such chords.
 */
final class ChoiceBuilder {
  /**
   * Tables are dense, so those of large choices with few products would cost more than they give.
   */
  private static final int MOST_ENTRIES_FOR_A_PAIR = 32;

  /** So many entries may be looked at in one round of the search for triangles. */
  private static final long MOST_SEARCHED = 4_000_000;

  /** A path between two choices over a third, with its least cost at each pair of their values. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Path(int over, long[] costs) {}

  private record Candidate(long gain, int first, int second, List<Integer> over) {}

  private final NetworkChoices choices;

  /** For each choice its links, by their other choice. */
  private final List<SortedMap<Integer, Integer>> links = new ArrayList<>();

  private final Set<List<Integer>> triangles = new HashSet<>();
  private long searched;

  /** Moves the pairs between the members of choices into links, and empties the cycles. */
  ChoiceBuilder(Network network) {
    choices = network.choices;
    int[] choiceOf = new int[network.size];
    int[] valueOf = new int[network.size];
    Arrays.fill(choiceOf, -1);
    for (int[] row : network.rows.choices(network.size)) {
      int start = choices.appendChoice(row.length);
      for (int value = 0; value < row.length; value++) {
        choices.members[start + value] = row[value];
        choiceOf[row[value]] = links.size();
        valueOf[row[value]] = value;
      }
      links.add(new TreeMap<>());
    }
    for (int place = 0; place < network.cycleStarts[network.cycleCount]; place++) {
      Cycles.charge(network.pairs, network.cyclePairs[place], network.cycleCosts[place]);
    }
    network.cycleCount = 0;
    int pairs = network.pairCount;
    network.pairCount = 0;
    for (int pair = 0; pair < pairs; pair++) {
      int x = network.pairEnds[2 * pair];
      int y = network.pairEnds[2 * pair + 1];
      long[] costs = Arrays.copyOfRange(network.pairs, 3 * pair, 3 * pair + 3);
      if ((choiceOf[x] | choiceOf[y]) < 0) {
        network.appendPair(x, y, costs[0], costs[1], costs[2]);
        continue;
      }
      network.unary[x] += costs[0];
      network.unary[y] += costs[1];
      // Two members of one choice are never both 1.
      if (choiceOf[x] != choiceOf[y]) {
        int link = link(choiceOf[x], choiceOf[y]);
        int entry = entry(link, choiceOf[x], valueOf[x], valueOf[y]);
        choices.costs[entry] += costs[2];
        choices.couplings[link] = Math.max(choices.couplings[link], Math.abs(costs[2]));
      }
    }
  }

  /** Whether products tie the network's choices, and fill enough of their tables. */
  static boolean suits(Network network) {
    List<int[]> rows = network.rows.choices(network.size);
    int[] choiceOf = new int[network.size];
    Arrays.fill(choiceOf, -1);
    for (int choice = 0; choice < rows.size(); choice++) {
      for (int member : rows.get(choice)) {
        choiceOf[member] = choice;
      }
    }
    Set<Long> linked = new HashSet<>();
    long entries = 0;
    long pairs = 0;
    for (int pair = 0; pair < network.pairCount; pair++) {
      int x = choiceOf[network.pairEnds[2 * pair]];
      int y = choiceOf[network.pairEnds[2 * pair + 1]];
      if ((x | y) >= 0 && x != y) {
        pairs++;
        entries +=
            linked.add((long) Math.min(x, y) * rows.size() + Math.max(x, y))
                ? (long) rows.get(x).length * rows.get(y).length
                : 0;
      }
    }
    return pairs > 0 && entries <= MOST_ENTRIES_FOR_A_PAIR * pairs;
  }

  /** Adds the cycles that would raise the bound most, at most so many. Returns the work. */
  long addTriangles(int most) {
    List<Candidate> candidates = new ArrayList<>();
    searched = 0;
    for (int first = 0; first < choices.count && searched < MOST_SEARCHED; first++) {
      for (Map.Entry<Integer, List<Path>> paths : pathsFrom(first).entrySet()) {
        findCycles(first, paths.getKey(), paths.getValue(), candidates);
      }
    }
    candidates.sort(Comparator.comparingLong(candidate -> -candidate.gain()));
    Set<List<Integer>> cycles = new HashSet<>();
    for (Candidate candidate : candidates) {
      // A cycle of four is found once for each of its two chords, and needs only one.
      List<Integer> cycle =
          Stream.concat(Stream.of(candidate.first(), candidate.second()), candidate.over().stream())
              .sorted()
              .toList();
      if (cycles.size() < most && cycles.add(cycle)) {
        candidate.over().forEach(over -> addTriangle(candidate.first(), candidate.second(), over));
      }
    }
    return searched;
  }

  /** The paths of two links to each later choice. */
  private SortedMap<Integer, List<Path>> pathsFrom(int first) {
    SortedMap<Integer, List<Path>> paths = new TreeMap<>();
    for (int over : links.get(first).keySet()) {
      for (int second : links.get(over).tailMap(first + 1).keySet()) {
        paths.computeIfAbsent(second, any -> new ArrayList<>()).add(path(first, over, second));
      }
    }
    return paths;
  }

  private Path path(int first, int over, int second) {
    int toOver = link(first, over);
    int fromOver = link(over, second);
    int columns = choices.size(second);
    long[] costs = new long[choices.size(first) * columns];
    Arrays.fill(costs, Long.MAX_VALUE);
    for (int entry = 0; entry < costs.length; entry++) {
      for (int value = 0; value < choices.size(over); value++) {
        long there = choices.costs[entry(toOver, over, value, entry / columns)];
        long onwards = choices.costs[entry(fromOver, over, value, entry % columns)];
        costs[entry] = Math.min(costs[entry], there + onwards);
      }
    }
    searched += (long) costs.length * choices.size(over);
    return new Path(over, costs);
  }

  /** After a plain pass each link's minimum is 0, so a cycle's minimum is what it would gain. */
  private void findCycles(int first, int second, List<Path> paths, List<Candidate> candidates) {
    Integer link = links.get(first).get(second);
    for (int index = 0; index < paths.size(); index++) {
      Path path = paths.get(index);
      if (link != null) {
        long gain = leastSum(path.costs(), choices.costs, choices.linkStarts[link]);
        if (gain > 0
            && !triangles.contains(Stream.of(first, second, path.over()).sorted().toList())) {
          candidates.add(new Candidate(gain, first, second, List.of(path.over())));
        }
        continue;
      }
      for (int other = 0; other < index; other++) {
        long gain = leastSum(path.costs(), paths.get(other).costs(), 0);
        if (gain > 0) {
          candidates.add(
              new Candidate(gain, first, second, List.of(path.over(), paths.get(other).over())));
        }
      }
    }
  }

  private long leastSum(long[] table, long[] other, int start) {
    long least = Long.MAX_VALUE;
    for (int entry = 0; entry < table.length; entry++) {
      least = Math.min(least, table[entry] + other[start + entry]);
    }
    searched += table.length;
    return least;
  }

  private void addTriangle(int first, int second, int third) {
    List<Integer> ends = Stream.of(first, second, third).sorted().toList();
    if (triangles.add(ends)) {
      choices.appendTriangle(
          link(ends.get(0), ends.get(1)),
          link(ends.get(0), ends.get(2)),
          link(ends.get(1), ends.get(2)));
    }
  }

  /** Adds the link if it is new. */
  private int link(int first, int second) {
    int link =
        links
            .get(first)
            .computeIfAbsent(
                second,
                any -> choices.appendLink(Math.min(first, second), Math.max(first, second), 0));
    links.get(second).put(first, link);
    return link;
  }

  /** Where a link has its cost for a value of one of its choices and a value of the other. */
  private int entry(int link, int choice, int value, int otherValue) {
    int columns = choices.size(choices.linkEnds[2 * link + 1]);
    return choices.linkStarts[link]
        + (choices.linkEnds[2 * link] == choice
            ? value * columns + otherValue
            : otherValue * columns + value);
  }
}
