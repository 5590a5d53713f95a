package org.boxcup.search.internal.corners;

import java.util.Arrays;

/**
 * Variable elimination inside the search: a variable's few parts become one table over its
 * neighbours. For one thread.
 */
final class Bucket {
  /** The most neighbours, counted once for each part. */
  static final int MOST_NEIGHBOURS = 4;

  /** For each variable its pairs, and its triples by their complements. */
  private int[] parts = new int[0];

  private int[] counts = new int[0];
  private final int[] neighbours = new int[MOST_NEIGHBOURS + 1];
  private final int[] scope = new int[MOST_NEIGHBOURS];
  private final long[] table = new long[2 << MOST_NEIGHBOURS];
  private int size;

  /**
   * For each subset of the part in hand, its place in the table; negative if a variable is fixed at
   * 0.
   */
  private final int[] subsets = new int[8];

  void clear(int variables) {
    parts = Network.room(parts, MOST_NEIGHBOURS * variables);
    counts = Network.room(counts, variables);
    Arrays.fill(counts, 0, variables, 0);
  }

  void addPair(int variable, int pair) {
    parts[MOST_NEIGHBOURS * variable + counts[variable]++] = pair;
  }

  void addTriple(int variable, int triple) {
    addPair(variable, ~triple);
  }

  void eliminate(
      Network parent,
      int variable,
      byte[] fates,
      int[] places,
      NetworkBuilder builder,
      Trail trail) {
    size = 0;
    for (int index = 0; index < counts[variable]; index++) {
      int part = parts[MOST_NEIGHBOURS * variable + index];
      for (int place = 0; place < (part < 0 ? 3 : 2); place++) {
        int other = end(parent, part, place);
        if (places[other] >= 0 && find(other) == size) {
          insert(other);
        }
      }
    }
    int half = 1 << size;
    Arrays.fill(table, 0, 2 * half, 0);
    table[half] = parent.unary[variable];
    for (int index = 0; index < counts[variable]; index++) {
      addCoefficients(parent, parts[MOST_NEIGHBOURS * variable + index], fates);
    }
    // The subset-sum transform, from coefficients to values.
    for (int bit = 1; bit < half; bit *= 2) {
      for (int subset = bit; subset < 2 * half; subset = (subset + 1) | bit) {
        table[subset] += table[subset - bit];
      }
    }
    int choices = 0;
    for (int setting = 0; setting < half; setting++) {
      long slope = table[half + setting];
      choices |= (int) (slope >>> 63) << setting;
      table[setting] += slope & (slope >> 63);
    }
    trail.add(parent.names[variable], choices, parent, neighbours, size);
    for (int place = 0; place < size; place++) {
      scope[place] = places[neighbours[place]];
    }
    builder.addTable(scope, size, table);
  }

  /** The variable itself comes after its neighbours. */
  private void addCoefficients(Network parent, int part, byte[] fates) {
    for (int place = 0; place < (part < 0 ? 3 : 2); place++) {
      int other = end(parent, part, place);
      int bit = fates[other] == 0 ? Integer.MIN_VALUE : fates[other] == 1 ? 0 : 1 << find(other);
      for (int subset = 1 << place; subset < 2 << place; subset++) {
        subsets[subset] = subsets[subset - (1 << place)] | bit;
        if (subsets[subset] >= 0) {
          table[subsets[subset]] +=
              part < 0 ? parent.triples[8 * ~part + subset] : parent.pairs[3 * part + subset - 1];
        }
      }
    }
  }

  private static int end(Network parent, int part, int place) {
    return part < 0 ? parent.tripleEnds[6 * ~part + place] : parent.pairEnds[2 * part + place];
  }

  private int find(int variable) {
    int place = 0;
    while (place < size && neighbours[place] != variable) {
      place++;
    }
    return place;
  }

  private void insert(int variable) {
    int place = size++;
    for (; place > 0 && neighbours[place - 1] > variable; place--) {
      neighbours[place] = neighbours[place - 1];
    }
    neighbours[place] = variable;
  }
}
