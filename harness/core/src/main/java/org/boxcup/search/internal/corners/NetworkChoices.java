package org.boxcup.search.internal.corners;

import java.util.Arrays;

/**
 * The choices of a network. A choice is a row that picks one of several variables, its members,
 * seen as one variable with several values. A link holds the cost of each pair of values of two
 * choices. A triangle holds a further table for each of three links, and pays their sum at one
 * value of each of its three choices.
 *
 * <p>These costs are the program's only at corners that satisfy the rows, which stay in the
 * network.
 */
final class NetworkChoices {
  private static final int DECIDED = -1;

  /** Choice c has the members from starts[c] on. */
  int count;

  int[] starts = new int[1];
  int[] members = new int[0];

  /** For each link its two choices, ascending, and where its table starts, row by row. */
  int linkCount;

  int[] linkEnds = new int[0];
  int[] linkStarts = new int[0];

  /** How strongly the program ties each link's choices. Ascent does not change it. */
  long[] couplings = new long[0];

  /** For each triangle of ascending choices a, b, c: its links ab, ac, bc, and its own tables. */
  int triangleCount;

  int[] sides = new int[0];
  int[] sideStarts = new int[0];
  long[] costs = new long[0];
  private int used;
  private long work;

  /** While it is filled from a parent: the values that each of the parent's choices keeps. */
  private int[] keptStarts = new int[1];

  private int[] kept = new int[0];
  private int[] choicePlaces = new int[0];
  private int[] linkPlaces = new int[0];

  void clear() {
    count = 0;
    linkCount = 0;
    triangleCount = 0;
    used = 0;
    work = 0;
  }

  int size(int choice) {
    return starts[choice + 1] - starts[choice];
  }

  int tableSize(int link) {
    return size(linkEnds[2 * link]) * size(linkEnds[2 * link + 1]);
  }

  /** Returns where the caller fills in its members. */
  int appendChoice(int size) {
    starts = Network.room(starts, count + 2);
    starts[count + 1] = starts[count] + size;
    members = Network.room(members, starts[count + 1]);
    return starts[count++];
  }

  /** Its costs start at zero. */
  int appendLink(int first, int second, long coupling) {
    linkEnds = Network.room(linkEnds, 2 * linkCount + 2);
    linkStarts = Network.room(linkStarts, linkCount + 1);
    couplings = Network.room(couplings, linkCount + 1);
    linkEnds[2 * linkCount] = first;
    linkEnds[2 * linkCount + 1] = second;
    couplings[linkCount] = coupling;
    linkStarts[linkCount] = appendTable(linkCount);
    work += tableSize(linkCount) / 2;
    return linkCount++;
  }

  /** Its costs start at zero. */
  int appendTriangle(int ab, int ac, int bc) {
    int at = 3 * triangleCount;
    sides = Network.room(sides, at + 3);
    sideStarts = Network.room(sideStarts, at + 3);
    sides[at] = ab;
    sides[at + 1] = ac;
    sides[at + 2] = bc;
    for (int side = at; side < at + 3; side++) {
      sideStarts[side] = appendTable(sides[side]);
    }
    work += (long) tableSize(ab) * size(linkEnds[2 * bc + 1]) / 2;
    return triangleCount++;
  }

  private int appendTable(int link) {
    int start = used;
    used += tableSize(link);
    costs = Network.room(costs, used);
    Arrays.fill(costs, start, used, 0);
    return start;
  }

  /**
   * Takes what is left of a parent's choices, once the rows have been propagated. A table that has
   * lost a choice goes to the costs of the other's members.
   *
   * @param places each of the parent's variables' number in this network, or a negative one
   */
  void inherit(NetworkChoices parent, byte[] fates, int[] places, Network network) {
    inheritChoices(parent, fates, places);
    linkPlaces = Network.room(linkPlaces, parent.linkCount);
    for (int link = 0; link < parent.linkCount; link++) {
      int first = choicePlaces[parent.linkEnds[2 * link]];
      int second = choicePlaces[parent.linkEnds[2 * link + 1]];
      linkPlaces[link] =
          (first | second) < 0 ? DECIDED : appendLink(first, second, parent.couplings[link]);
      addTable(parent, link, parent.linkStarts[link], startOfLink(link), network);
    }
    for (int at = 0; at < 3 * parent.triangleCount; at += 3) {
      int ab = linkPlaces[parent.sides[at]];
      int bc = linkPlaces[parent.sides[at + 2]];
      int own = (ab | bc) < 0 ? DECIDED : appendTriangle(ab, linkPlaces[parent.sides[at + 1]], bc);
      for (int side = 0; side < 3; side++) {
        int link = parent.sides[at + side];
        addTable(
            parent,
            link,
            parent.sideStarts[at + side],
            own < 0 ? startOfLink(link) : sideStarts[3 * own + side],
            network);
      }
    }
  }

  private void inheritChoices(NetworkChoices parent, byte[] fates, int[] places) {
    keptStarts = Network.room(keptStarts, parent.count + 1);
    kept = Network.room(kept, parent.starts[parent.count]);
    choicePlaces = Network.room(choicePlaces, parent.count);
    for (int choice = 0, end = 0; choice < parent.count; choice++) {
      int start = end;
      for (int value = 0; value < parent.size(choice); value++) {
        if (fates[parent.members[parent.starts[choice] + value]] != 0) {
          kept[end++] = value;
        }
      }
      keptStarts[choice + 1] = end;
      choicePlaces[choice] = end - start > 1 ? count : DECIDED;
      if (end - start > 1) {
        int to = appendChoice(end - start);
        for (int at = start; at < end; at++) {
          members[to++] = places[parent.members[parent.starts[choice] + kept[at]]];
        }
      }
    }
  }

  private int startOfLink(int parentsLink) {
    return linkPlaces[parentsLink] < 0 ? DECIDED : linkStarts[linkPlaces[parentsLink]];
  }

  /** Adds what is left of one of the parent's tables to a table here, or else to the variables. */
  private void addTable(NetworkChoices parent, int link, int from, int to, Network network) {
    int first = parent.linkEnds[2 * link];
    int second = parent.linkEnds[2 * link + 1];
    int open = Math.max(choicePlaces[first], choicePlaces[second]);
    int width = parent.size(second);
    int entry = 0;
    for (int row = keptStarts[first]; row < keptStarts[first + 1]; row++) {
      for (int column = keptStarts[second]; column < keptStarts[second + 1]; column++, entry++) {
        long cost = parent.costs[from + kept[row] * width + kept[column]];
        if (to >= 0) {
          costs[to + entry] += cost;
        } else if (open >= 0) {
          network.unary[members[starts[open] + entry]] += cost;
        } else {
          network.constant += cost;
        }
      }
    }
  }

  /** In the measure of {@link Network#work}. */
  long work() {
    return work;
  }

  long bytes() {
    return 12L * costs.length;
  }
}
