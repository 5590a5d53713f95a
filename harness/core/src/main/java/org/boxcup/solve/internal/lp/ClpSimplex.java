package org.boxcup.solve.internal.lp;

import com.sun.jna.Pointer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Tolerances;

/** CLP, warm-started: the dual method after new rows, and the primal one after new costs alone. */
public final class ClpSimplex implements Simplex {
  /** The entry of {@link #basis} for a basic column or row. */
  public static final byte BASIC = 1;

  private static final double INFINITE = 1e20;
  private static final int STATUS_BITS = 7;
  private static final int PERTURB_IF_STALLING = 100;

  // The values of Clp_status, and of Clp_secondaryStatus after the cutoff.
  private static final int OPTIMAL = 0;
  private static final int INFEASIBLE = 1;
  private static final int OUT_OF_ITERATIONS = 3;
  private static final int CUT_OFF = 1;

  /**
   * CLP's own time limit counts the CPU time of all threads, so it runs only so many pivots at a
   * time: this over the LP's size.
   */
  private static final int WORK_AT_A_TIME = 10_000_000;

  private final Pointer model = ClpLibrary.Clp_newModel();
  private int columns;
  private int rows;
  private double costScale = 1;
  private boolean primalFeasible;
  private long effort;

  ClpSimplex(Care care) {
    ClpLibrary.Clp_setLogLevel(model, 0);
    ClpLibrary.Clp_scaling(model, care == Care.FAST ? 0 : 3);
    ClpLibrary.Clp_setPrimalTolerance(model, Tolerances.SIMPLEX);
    ClpLibrary.Clp_setDualTolerance(model, Tolerances.SIMPLEX);
  }

  /** CLP takes the matrix by columns, so the rows are transposed by a counting sort. */
  @Override
  public void load(SparseLp lp) {
    columns = lp.columns();
    rows = lp.rows.size();
    int[] starts = new int[columns + 1];
    for (SparseRow row : lp.rows) {
      for (int column : row.columns) {
        starts[column + 1]++;
      }
    }
    for (int column = 0; column < columns; column++) {
      starts[column + 1] += starts[column];
    }
    int[] next = starts.clone();
    int[] indices = new int[starts[columns]];
    double[] values = new double[indices.length];
    for (int index = 0; index < rows; index++) {
      SparseRow row = lp.rows.get(index);
      for (int entry = 0; entry < row.columns.length; entry++) {
        int place = next[row.columns[entry]]++;
        indices[place] = index;
        values[place] = row.values[entry];
      }
    }
    ClpLibrary.Clp_loadProblem(
        model,
        columns,
        rows,
        starts,
        indices,
        values,
        ends(columns, column -> lp.lower[column], -1),
        ends(columns, column -> lp.upper[column], 1),
        new double[columns],
        ends(rows, row -> lp.rows.get(row).lower, -1),
        ends(rows, row -> lp.rows.get(row).upper, 1));
    primalFeasible = false;
  }

  @Override
  public void addRows(List<SparseRow> added) {
    int[] starts = new int[added.size() + 1];
    for (int index = 0; index < added.size(); index++) {
      starts[index + 1] = starts[index] + added.get(index).columns.length;
    }
    int[] indices = new int[starts[added.size()]];
    double[] values = new double[indices.length];
    for (int index = 0; index < added.size(); index++) {
      SparseRow row = added.get(index);
      System.arraycopy(row.columns, 0, indices, starts[index], row.columns.length);
      System.arraycopy(row.values, 0, values, starts[index], row.values.length);
    }
    ClpLibrary.Clp_addRows(
        model,
        added.size(),
        ends(added.size(), row -> added.get(row).lower, -1),
        ends(added.size(), row -> added.get(row).upper, 1),
        starts,
        indices,
        values);
    rows += added.size();
    primalFeasible = false;
  }

  @Override
  public byte[] basis() {
    byte[] basis = ClpLibrary.Clp_statusArray(model).getByteArray(0, columns + rows);
    for (int index = 0; index < basis.length; index++) {
      basis[index] &= STATUS_BITS;
    }
    return basis;
  }

  @Override
  public void startFrom(byte[] basis) {
    if (basis.length == columns + rows) {
      ClpLibrary.Clp_copyinStatus(model, basis);
    }
  }

  @Override
  public Ending minimize(double[] costs, double scale, double cutoff, Deadline deadline) {
    costScale = scale;
    double[] scaled = new double[columns];
    Arrays.setAll(scaled, column -> costs[column] / scale);
    ClpLibrary.Clp_chgObjCoefficients(model, scaled);
    ClpLibrary.Clp_setDualObjectiveLimit(model, Math.min(Double.MAX_VALUE, cutoff / scale));
    int pivots = Math.max(100, Math.min(2000, WORK_AT_A_TIME / (rows + columns + 1)));
    ClpLibrary.Clp_setMaximumIterations(model, pivots);
    int status = OUT_OF_ITERATIONS;
    for (long left = 1000 + 20L * (rows + columns);
        left > 0 && status == OUT_OF_ITERATIONS;
        left -= pivots) {
      // CLP turns this off after a solve that has used it.
      ClpLibrary.Clp_setPerturbation(model, PERTURB_IF_STALLING);
      int unused = primalFeasible ? ClpLibrary.Clp_primal(model, 0) : ClpLibrary.Clp_dual(model, 0);
      status = ClpLibrary.Clp_status(model);
      effort += effort(ClpLibrary.Clp_getIterationCount(model), rows + columns);
      if (status == OUT_OF_ITERATIONS && deadline.hasPassed()) {
        break;
      }
    }
    primalFeasible = status == OPTIMAL;
    return switch (status) {
      case OPTIMAL -> Ending.OPTIMAL;
      case INFEASIBLE ->
          ClpLibrary.Clp_secondaryStatus(model) == CUT_OFF ? Ending.STOPPED : Ending.INFEASIBLE;
      case OUT_OF_ITERATIONS -> Ending.STOPPED;
      default -> Ending.FAILED;
    };
  }

  @Override
  public double[] point() {
    return columns == 0
        ? new double[0]
        : ClpLibrary.Clp_getColSolution(model).getDoubleArray(0, columns);
  }

  @Override
  public double[] duals() {
    double[] duals =
        rows == 0 ? new double[0] : ClpLibrary.Clp_getRowPrice(model).getDoubleArray(0, rows);
    Arrays.setAll(duals, row -> duals[row] * costScale);
    return duals;
  }

  @Override
  public Optional<double[]> infeasibilityRay() {
    Pointer ray = ClpLibrary.Clp_infeasibilityRay(model);
    if (ray == null) {
      return Optional.empty();
    }
    double[] multipliers = ray.getDoubleArray(0, rows);
    ClpLibrary.Clp_freeRay(model, ray);
    return Optional.of(multipliers);
  }

  @Override
  public long effort() {
    return effort;
  }

  /** Starting a solve costs about as much as twenty pivots. */
  static long effort(long pivots, int size) {
    return (pivots + 20) * (size + 50L);
  }

  @Override
  public void close() {
    ClpLibrary.Clp_deleteModel(model);
  }

  /** Bounds in CLP's spelling. It aborts the process on a huge one that points inwards. */
  private static double[] ends(int count, IntToDoubleFunction end, int outwards) {
    double[] ends = new double[count];
    for (int index = 0; index < count; index++) {
      double value = outwards * end.applyAsDouble(index);
      ends[index] = outwards * (value < INFINITE ? Math.max(-INFINITE, value) : Double.MAX_VALUE);
    }
    return ends;
  }
}
