package org.boxcup.search.internal.corners;

import java.util.Arrays;

/**
 * One corner of some {@link CostTables}, with its value and the slope along each variable. A flip
 * costs time in proportion to the terms of its variable. For one thread.
 */
final class Landscape {
  /** Each variable is 0 or 1. */
  final int[] corner;

  long value;

  /** The entries of the tables' lists that flips have visited. */
  long steps;

  private final Neighbours neighbours;
  private final long[] slopes;

  /** For each table of more than three variables, the entry of this corner. */
  private final int[] entries;

  /** It starts where every variable is 0. */
  Landscape(Neighbours neighbours) {
    this.neighbours = neighbours;
    slopes = neighbours.slopesAtZero.clone();
    corner = new int[slopes.length];
    entries = new int[neighbours.tables.scopes.length];
  }

  /** What a flip of this variable would add to the value. */
  long change(int variable) {
    return (1 - 2L * corner[variable]) * slopes[variable];
  }

  /**
   * What flipping both would add beyond their own changes. It leaves out the tables of more than
   * three variables.
   */
  long interaction(int variable, int other) {
    long second = 0;
    int pair =
        Arrays.binarySearch(
            neighbours.pairEnds,
            neighbours.pairStarts[variable],
            neighbours.pairStarts[variable + 1],
            other);
    int[] ends = neighbours.tripleEnds;
    for (int at = neighbours.tripleStarts[variable];
        at < neighbours.tripleStarts[variable + 1];
        at++) {
      if (ends[2 * at] == other || ends[2 * at + 1] == other) {
        second += corner[ends[2 * at] + ends[2 * at + 1] - other] * neighbours.tripleCosts[at];
      }
    }
    steps += (neighbours.tripleStarts[variable + 1] - neighbours.tripleStarts[variable]) / 2 + 4;
    return (second + (pair < 0 ? 0 : neighbours.pairCosts[pair]))
        * (corner[variable] == corner[other] ? 1 : -1);
  }

  void flip(int variable) {
    long sign = 1 - 2L * corner[variable];
    value += sign * slopes[variable];
    corner[variable] ^= 1;
    int[] ends = neighbours.pairEnds;
    long[] costs = neighbours.pairCosts;
    int end = neighbours.pairStarts[variable + 1];
    for (int at = neighbours.pairStarts[variable]; at < end; at++) {
      slopes[ends[at]] += sign * costs[at];
    }
    ends = neighbours.tripleEnds;
    costs = neighbours.tripleCosts;
    end = neighbours.tripleStarts[variable + 1];
    for (int at = neighbours.tripleStarts[variable]; at < end; at++) {
      long cost = sign * costs[at];
      int first = ends[2 * at];
      int second = ends[2 * at + 1];
      slopes[first] += cost & -corner[second];
      slopes[second] += cost & -corner[first];
    }
    for (int at = neighbours.tableStarts[variable];
        at < neighbours.tableStarts[variable + 1];
        at++) {
      flipInTable(neighbours.tableNumbers[at], neighbours.tableBits[at]);
    }
    steps += neighbours.flipSteps[variable];
  }

  private void flipInTable(int table, int bit) {
    long[] values = neighbours.tables.values[table];
    int[] scope = neighbours.tables.scopes[table];
    int before = entries[table];
    int after = before ^ bit;
    for (int place = 0, other = 1; place < scope.length; place++, other *= 2) {
      slopes[scope[place]] +=
          values[after | other]
              - values[after & ~other]
              - values[before | other]
              + values[before & ~other];
    }
    entries[table] = after;
  }
}
