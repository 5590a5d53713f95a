package org.boxcup.search.internal.corners;

import java.util.stream.IntStream;

/**
 * The terms and rows of some {@link CostTables}, listed by variable for local search. Tables of up
 * to three variables become merged monomials. It never changes, so all threads share it.
 *
 * <p>Each kind of list is flat, and variable v has its entries from {@code starts[v]} on.
 */
final class Neighbours {
  final CostTables tables;
  final long[] slopesAtZero;

  /** The other variable of each pair, ascending. */
  final int[] pairStarts;

  final int[] pairEnds;
  final long[] pairCosts;

  /** The two other variables of each triple. */
  final int[] tripleStarts;

  final int[] tripleEnds;
  final long[] tripleCosts;

  /** The larger tables, and the variable's bit in each. */
  final int[] tableStarts;

  final int[] tableNumbers;
  final int[] tableBits;

  final int[] rowStarts;
  final int[] rowNumbers;
  final long[] rowCoefficients;

  /** For each variable, the time of a flip in that of one pair. */
  final int[] flipSteps;

  /** For each variable, the most that flipping one other can change its slope. */
  final long[] largestInteractions;

  /** Entries of a list while it is collected: a variable, one or two numbers, and a cost. */
  private static final class Lists {
    private int[] owners = new int[0];
    private int[] numbers = new int[0];
    private long[] costs = new long[0];
    private int size;

    void add(int owner, int first, int second, long cost) {
      owners = Network.room(owners, size + 1);
      numbers = Network.room(numbers, 2 * size + 2);
      costs = Network.room(costs, size + 1);
      owners[size] = owner;
      numbers[2 * size] = first;
      numbers[2 * size + 1] = second;
      costs[size++] = cost;
    }

    /**
     * Sorts the entries by their variables, keeping the order of each one's, and returns the
     * starts.
     */
    int[] sort(int variables) {
      int[] starts = new int[variables + 1];
      IntStream.range(0, size).forEach(entry -> starts[owners[entry] + 1]++);
      IntStream.range(0, variables).forEach(variable -> starts[variable + 1] += starts[variable]);
      int[] next = starts.clone();
      int[] sortedNumbers = new int[2 * size];
      long[] sortedCosts = new long[size];
      for (int entry = 0; entry < size; entry++) {
        int place = next[owners[entry]]++;
        System.arraycopy(numbers, 2 * entry, sortedNumbers, 2 * place, 2);
        sortedCosts[place] = costs[entry];
      }
      numbers = sortedNumbers;
      costs = sortedCosts;
      return starts;
    }

    int[] column(int place) {
      return IntStream.range(0, size).map(entry -> numbers[2 * entry + place]).toArray();
    }
  }

  Neighbours(CostTables tables) {
    this.tables = tables;
    int variables = tables.variables;
    slopesAtZero = new long[variables];
    flipSteps = new int[variables];
    largestInteractions = new long[variables];
    Lists pairs = new Lists();
    Lists triples = new Lists();
    Lists large = new Lists();
    for (int table = 0; table < tables.scopes.length; table++) {
      add(table, pairs, triples, large);
    }
    Lists merged = merged(pairs, variables);
    pairStarts = merged.sort(variables);
    pairEnds = merged.column(0);
    pairCosts = merged.costs;
    tripleStarts = triples.sort(variables);
    tripleEnds = triples.numbers;
    tripleCosts = triples.costs;
    tableStarts = large.sort(variables);
    tableNumbers = large.column(0);
    tableBits = large.column(1);
    Lists rows = new Lists();
    for (int row = 0; row < tables.rows.size(); row++) {
      WholeRows.Row own = tables.rows.get(row);
      for (int place = 0; place < own.bits().length; place++) {
        rows.add(own.bits()[place], row, 0, own.coefficients()[place]);
      }
    }
    rowStarts = rows.sort(variables);
    rowNumbers = rows.column(0);
    rowCoefficients = rows.costs;
    long[] sums = new long[variables];
    for (int variable = 0; variable < variables; variable++) {
      flipSteps[variable] +=
          8
              + pairStarts[variable + 1]
              - pairStarts[variable]
              + 2 * (tripleStarts[variable + 1] - tripleStarts[variable]);
      largestInteractions[variable] =
          tables.rows.isEmpty() ? 0 : largestInteraction(variable, sums);
    }
  }

  private void add(int table, Lists pairs, Lists triples, Lists large) {
    int[] scope = tables.scopes[table];
    long[] values = tables.values[table];
    for (int place = 0; place < scope.length; place++) {
      int bit = 1 << place;
      slopesAtZero[scope[place]] += values[bit];
      if (scope.length > 3) {
        large.add(scope[place], table, bit, 0);
        flipSteps[scope[place]] += 3 * scope.length;
      }
      for (int other = 0; other < scope.length && scope.length <= 3; other++) {
        long cost = values[bit | (1 << other)] - values[bit] - values[1 << other];
        if (other != place && cost != 0) {
          pairs.add(scope[place], scope[other], 0, cost);
        }
      }
      if (scope.length == 3) {
        triples.add(
            scope[place],
            scope[(place + 1) % 3],
            scope[(place + 2) % 3],
            values[7] - values[3] - values[5] - values[6] + values[1] + values[2] + values[4]);
      }
    }
  }

  /**
   * Each pair is listed under both its variables. Reading the lists in order thus fills each new
   * one in ascending order.
   */
  private static Lists merged(Lists pairs, int variables) {
    int[] starts = pairs.sort(variables);
    long[] sums = new long[variables];
    Lists merged = new Lists();
    for (int variable = 0; variable < variables; variable++) {
      for (int at = starts[variable]; at < starts[variable + 1]; at++) {
        sums[pairs.numbers[2 * at]] += pairs.costs[at];
      }
      for (int at = starts[variable]; at < starts[variable + 1]; at++) {
        int other = pairs.numbers[2 * at];
        if (sums[other] != 0) {
          merged.add(other, variable, 0, sums[other]);
          sums[other] = 0;
        }
      }
    }
    return merged;
  }

  /** The sums are zero before and after. */
  private long largestInteraction(int variable, long[] sums) {
    long largest = 0;
    for (int at = pairStarts[variable]; at < pairStarts[variable + 1]; at++) {
      largest = Math.max(largest, Math.abs(pairCosts[at]));
    }
    long ofTriples = 0;
    for (int at = 2 * tripleStarts[variable]; at < 2 * tripleStarts[variable + 1]; at++) {
      sums[tripleEnds[at]] += Math.abs(tripleCosts[at / 2]);
      ofTriples = Math.max(ofTriples, sums[tripleEnds[at]]);
    }
    for (int at = 2 * tripleStarts[variable]; at < 2 * tripleStarts[variable + 1]; at++) {
      sums[tripleEnds[at]] = 0;
    }
    return largest + ofTriples;
  }

  boolean hasLargeTables(int variable) {
    return tableStarts[variable + 1] > tableStarts[variable];
  }
}
