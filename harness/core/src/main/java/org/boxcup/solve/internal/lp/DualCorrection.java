package org.boxcup.solve.internal.lp;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;

/**
 * Moves multipliers, in rational arithmetic, until some columns' reduced costs have exactly the
 * signs that their infinite ends need. It takes only the rows that hold those columns and have a
 * multiplier already.
 */
final class DualCorrection {
  /** A correction that exists takes about one sparse pivot for each column. */
  private static final long WORK_A_COLUMN = 600;

  private static final long FIRST_WORK = 5000;

  private DualCorrection() {}

  /**
   * The new multipliers of those rows; nothing if none are found.
   *
   * @param allowed the values that each of the columns' reduced costs may take
   */
  static Optional<Map<Integer, BigFraction>> of(
      SparseLp lp,
      double[] costs,
      double[] duals,
      Map<Integer, Interval> allowed,
      Deadline deadline) {
    RationalSimplex simplex =
        new RationalSimplex(FIRST_WORK + WORK_A_COLUMN * allowed.size(), deadline);
    Map<Integer, Map<Integer, BigFraction>> reducedCosts = new TreeMap<>();
    int one = simplex.addColumn(1, 1, 1);
    allowed
        .keySet()
        .forEach(
            column ->
                reducedCosts.put(
                    column,
                    new HashMap<>(
                        costs[column] == 0
                            ? Map.of()
                            : Map.of(one, BigFraction.from(costs[column])))));
    Map<Integer, Integer> multipliers = new HashMap<>();
    for (int index = 0; index < duals.length; index++) {
      SparseRow row = lp.rows.get(index);
      double start = duals[index];
      for (int entry = 0; entry < row.columns.length; entry++) {
        Map<Integer, BigFraction> reducedCost = reducedCosts.get(row.columns[entry]);

        if (reducedCost != null && row.values[entry] != 0 && start != 0) {
          int multiplier =
              multipliers.computeIfAbsent(
                  index,
                  key ->
                      simplex.addColumn(
                          Double.isFinite(row.upper) ? Double.NEGATIVE_INFINITY : 0,
                          Double.isFinite(row.lower) ? Double.POSITIVE_INFINITY : 0,
                          start));
          reducedCost.put(multiplier, BigFraction.from(-row.values[entry]));
        }
      }
    }
    allowed.forEach(
        (column, range) ->
            simplex.addRow(
                Objects.requireNonNull(reducedCosts.get(column)), range.lower(), range.upper()));
    return simplex.findFeasible() == RationalSimplex.Ending.SOLVED
        ? Optional.of(
            multipliers.entrySet().stream()
                .collect(
                    Collectors.toMap(Map.Entry::getKey, entry -> simplex.value(entry.getValue()))))
        : Optional.empty();
  }
}
