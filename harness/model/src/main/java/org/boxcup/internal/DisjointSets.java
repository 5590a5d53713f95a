package org.boxcup.internal;

import java.util.stream.IntStream;

/** Union-find over the numbers from 0 up to a size, each of which starts in a set of its own. */
public final class DisjointSets {
  private final int[] parents;

  public DisjointSets(int size) {
    parents = IntStream.range(0, size).toArray();
  }

  /** The first one's representative stands for the union. */
  public void join(int first, int second) {
    parents[representative(second)] = representative(first);
  }

  public int representative(int member) {
    int at = member;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }
}
