package org.boxcup.solve.internal.lp;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Tolerances;

/**
 * Row generation for an LP with far more rows than columns, as bound factors make it. The solver
 * gets a row only once its solution violates it. Most rows never bind, and each pivot pays for all
 * that are loaded.
 */
final class LazyRows implements Simplex {
  private static final int LEAST_ROWS = 2000;
  private static final int LEAST_ROWS_FOR_A_COLUMN = 8;

  private final Simplex solver;
  private final List<SparseRow> rows = new ArrayList<>();

  /** The places of the rows that the solver has, in its order. */
  private final List<Integer> loaded = new ArrayList<>();

  private final BitSet isLoaded = new BitSet();

  LazyRows(Simplex solver) {
    this.solver = solver;
  }

  /** Every column needs bounds, since the LP must have an optimum without any row. */
  static boolean suit(SparseLp lp) {
    return lp.rows.size() >= Math.max(LEAST_ROWS, (long) LEAST_ROWS_FOR_A_COLUMN * lp.columns())
        && IntStream.range(0, lp.columns())
            .allMatch(column -> Double.isFinite(lp.upper[column] - lp.lower[column]));
  }

  @Override
  public void load(SparseLp lp) {
    rows.clear();
    rows.addAll(lp.rows);
    loaded.clear();
    isLoaded.clear();
    // CLP needs a row to start with.
    loaded.add(0);
    isLoaded.set(0);
    solver.load(new SparseLp(lp.lower, lp.upper, rows.subList(0, 1)));
  }

  @Override
  public void addRows(List<SparseRow> added) {
    rows.addAll(added);
  }

  @Override
  public Ending minimize(double[] costs, double scale, double cutoff, Deadline deadline) {
    while (true) {
      Ending ending = solver.minimize(costs, scale, cutoff, deadline);
      List<Integer> violated = ending == Ending.OPTIMAL ? mostViolated(solver.point()) : List.of();
      if (violated.isEmpty()) {
        return ending;
      }
      if (deadline.hasPassed()) {
        return Ending.STOPPED;
      }
      loaded.addAll(violated);
      violated.forEach(isLoaded::set);
      solver.addRows(violated.stream().map(rows::get).toList());
    }
  }

  private List<Integer> mostViolated(double[] point) {
    double[] violations =
        rows.stream()
            .mapToDouble(
                row -> {
                  double activity = row.activity(point);
                  return Math.max(row.lower - activity, activity - row.upper);
                })
            .toArray();
    return IntStream.range(0, violations.length)
        .filter(row -> !isLoaded.get(row) && violations[row] > Tolerances.SIMPLEX)
        .boxed()
        .sorted(Comparator.comparingDouble(row -> -violations[row]))
        .limit(1 + point.length / 2)
        .toList();
  }

  @Override
  public double[] point() {
    return solver.point();
  }

  @Override
  public double[] duals() {
    double[] own = solver.duals();
    double[] duals = new double[rows.size()];
    IntStream.range(0, own.length).forEach(place -> duals[loaded.get(place)] = own[place]);
    return duals;
  }

  @Override
  public long effort() {
    return solver.effort();
  }

  @Override
  public void close() {
    solver.close();
  }
}
