package org.boxcup.solve.internal.lp;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.List;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.solve.internal.loading.Watchdog;

/**
 * GLOP through OR-Tools' own interface. It keeps its basis between objectives, but does not show
 * it.
 */
final class OrToolsSimplex implements Simplex {
  /** OR-Tools rejects finite bounds near the largest double. */
  private static final double INFINITE = 1e20;

  private final Care care;
  private final MPSolver solver = MPSolver.createSolver("GLOP");
  private final MPSolverParameters parameters = new MPSolverParameters();
  private final List<MPVariable> columns = new ArrayList<>();
  private final List<MPConstraint> rows = new ArrayList<>();
  private double costScale = 1;
  private long effort;

  OrToolsSimplex(Care care) {
    this.care = care;
    if (care == Care.FAST) {
      parameters.setIntegerParam(
          MPSolverParameters.IntegerParam.PRESOLVE,
          MPSolverParameters.PresolveValues.PRESOLVE_OFF.swigValue());
      parameters.setDoubleParam(
          MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, Tolerances.SIMPLEX);
      parameters.setDoubleParam(MPSolverParameters.DoubleParam.DUAL_TOLERANCE, Tolerances.SIMPLEX);
    }
  }

  @Override
  public void load(SparseLp lp) {
    solver.clear();
    columns.clear();
    rows.clear();
    for (int column = 0; column < lp.columns(); column++) {
      columns.add(solver.makeNumVar(lower(lp.lower[column]), -lower(-lp.upper[column]), ""));
    }
    addRows(lp.rows);
  }

  @Override
  public void addRows(List<SparseRow> added) {
    for (SparseRow row : added) {
      MPConstraint constraint = solver.makeConstraint(lower(row.lower), -lower(-row.upper));
      for (int entry = 0; entry < row.columns.length; entry++) {
        constraint.setCoefficient(columns.get(row.columns[entry]), row.values[entry]);
      }
      rows.add(constraint);
    }
    // GLOP can cycle for ever among nearly parallel rows.
    String settings =
        "max_number_of_iterations:"
            + (1000 + 20L * (rows.size() + columns.size()))
            + (care == Care.FAST ? " use_preprocessing:false use_scaling:false" : "");
    if (!solver.setSolverSpecificParametersAsString(settings)) {
      throw new IllegalStateException("OR-Tools rejected the settings " + settings);
    }
  }

  @Override
  public Ending minimize(double[] costs, double scale, double cutoff, Deadline deadline) {
    costScale = scale;
    MPObjective objective = solver.objective();
    for (int column = 0; column < costs.length; column++) {
      objective.setCoefficient(columns.get(column), costs[column] / scale);
    }
    // OR-Tools takes 0 for no limit. The extra millisecond lets the deadline pass first.
    solver.setTimeLimit(Math.min(Integer.MAX_VALUE, deadline.remaining().toMillis() + 2));
    MPSolver.ResultStatus status =
        Watchdog.during(deadline, solver::interruptSolve, () -> solver.solve(parameters));
    effort += ClpSimplex.effort(rows.size(), rows.size() + columns.size());
    return switch (status) {
      case OPTIMAL -> Ending.OPTIMAL;
      case INFEASIBLE -> Ending.INFEASIBLE;
      default -> Ending.FAILED;
    };
  }

  @Override
  public double[] point() {
    return columns.stream().mapToDouble(MPVariable::solutionValue).toArray();
  }

  @Override
  public double[] duals() {
    return rows.stream().mapToDouble(row -> row.dualValue() * costScale).toArray();
  }

  @Override
  public long effort() {
    return effort;
  }

  @Override
  public void close() {
    solver.delete();
    parameters.delete();
  }

  private static double lower(double bound) {
    return bound <= -INFINITE ? Double.NEGATIVE_INFINITY : bound;
  }
}
