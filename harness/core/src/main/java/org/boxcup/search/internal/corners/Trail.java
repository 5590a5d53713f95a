package org.boxcup.search.internal.corners;

import java.util.Arrays;

/** How each variable that has left the network takes its value, from those that left after it. */
final class Trail {
  /**
   * Each record is the neighbours, their count, a bit for each of their settings, and the variable.
   */
  private int[] records = new int[0];

  private int size;

  int size() {
    return size;
  }

  void truncate(int newSize) {
    size = newSize;
  }

  /** Its first entries, for another thread. */
  Trail copy(int length) {
    Trail copy = new Trail();
    copy.records = Arrays.copyOf(records, length);
    copy.size = length;
    return copy;
  }

  /** The neighbours are at most four, and numbered as in this network. */
  void add(int name, int choices, Network network, int[] neighbours, int count) {
    records = Network.room(records, size + count + 3);
    for (int place = 0; place < count; place++) {
      records[size++] = network.names[neighbours[place]];
    }
    records[size++] = count;
    records[size++] = choices;
    records[size++] = name;
  }

  /** Once no variable is left. */
  boolean[] corner(int variables) {
    boolean[] corner = new boolean[variables];
    for (int end = size; end > 0; end -= records[end - 3] + 3) {
      int setting = 0;
      for (int place = 0; place < records[end - 3]; place++) {
        setting = 2 * setting + (corner[records[end - 4 - place]] ? 1 : 0);
      }
      corner[records[end - 1]] = ((records[end - 2] >>> setting) & 1) != 0;
    }
    return corner;
  }
}
