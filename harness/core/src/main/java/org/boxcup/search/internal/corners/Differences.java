package org.boxcup.search.internal.corners;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Splits the variables in which two corners differ into groups that share no term and no row. Each
 * group can be taken from either corner, whatever is done with the others. This is the basis of
 * partition crossover.
 */
final class Differences {
  private final Neighbours neighbours;
  private final BitSet left = new BitSet();
  private final BitSet visitedRows = new BitSet();

  /** The variables that have been put into groups, one group after another. */
  private final int[] reached;

  private int count;

  private Differences(Neighbours neighbours, int[] corner, boolean[] other) {
    this.neighbours = neighbours;
    for (int variable = 0; variable < corner.length; variable++) {
      left.set(variable, (corner[variable] == 1) != other[variable]);
    }
    reached = new int[left.cardinality()];
  }

  static List<int[]> between(Neighbours neighbours, int[] corner, boolean[] other) {
    return new Differences(neighbours, corner, other).groups();
  }

  private List<int[]> groups() {
    List<int[]> groups = new ArrayList<>();
    for (int first = left.nextSetBit(0); first >= 0; first = left.nextSetBit(first)) {
      int start = count;
      reach(first);
      for (int next = start; next < count; next++) {
        reachNeighboursOf(reached[next]);
      }
      groups.add(Arrays.copyOfRange(reached, start, count));
    }
    return groups;
  }

  private void reachNeighboursOf(int variable) {
    reach(
        neighbours.pairEnds, neighbours.pairStarts[variable], neighbours.pairStarts[variable + 1]);
    reach(
        neighbours.tripleEnds,
        2 * neighbours.tripleStarts[variable],
        2 * neighbours.tripleStarts[variable + 1]);
    for (int at = neighbours.tableStarts[variable];
        at < neighbours.tableStarts[variable + 1];
        at++) {
      int[] scope = neighbours.tables.scopes[neighbours.tableNumbers[at]];
      reach(scope, 0, scope.length);
    }
    for (int at = neighbours.rowStarts[variable]; at < neighbours.rowStarts[variable + 1]; at++) {
      int row = neighbours.rowNumbers[at];
      if (!visitedRows.get(row)) {
        visitedRows.set(row);
        int[] bits = neighbours.tables.rows.get(row).bits();
        reach(bits, 0, bits.length);
      }
    }
  }

  private void reach(int[] variables, int from, int to) {
    for (int at = from; at < to; at++) {
      reach(variables[at]);
    }
  }

  private void reach(int variable) {
    if (left.get(variable)) {
      left.clear(variable);
      reached[count++] = variable;
    }
  }
}
