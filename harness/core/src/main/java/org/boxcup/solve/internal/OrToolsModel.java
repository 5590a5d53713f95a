package org.boxcup.solve.internal;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.List;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Domain;
import org.boxcup.relax.LinearModel;
import org.boxcup.solve.LpSolver;

/** A linear model loaded into one native solver. Native memory is freed only by {@link #close}. */
public final class OrToolsModel implements AutoCloseable {
  /** OR-Tools rejects finite bounds near the largest double, and SCIP's infinity starts here. */
  private static final double INFINITE = 1e20;

  private static final double LP_TOLERANCE = 1e-9;

  private final MPSolver solver;
  private final MPSolverParameters parameters = new MPSolverParameters();
  private final MPObjective objective;
  private final List<MPVariable> columns = new ArrayList<>();
  private final List<MPConstraint> rows = new ArrayList<>();

  private OrToolsModel(LinearModel model, String solverName, boolean keepIntegrality) {
    solver = MPSolver.createSolver(solverName);
    for (LinearModel.Column column : model.columns()) {
      columns.add(
          solver.makeVar(
              lower(column.bounds().lower()),
              upper(column.bounds().upper()),
              keepIntegrality && column.domain() == Domain.INTEGER,
              ""));
    }
    for (LinearModel.Row row : model.rows()) {
      rows.add(
          addRow(
              solver,
              new LinearModel.Row("", row.body(), lower(row.lower()), upper(row.upper())),
              columns));
    }
    objective = solver.objective();
    objective.setMinimization();
  }

  /** The fastest settings for many objectives over a model that is already scaled. */
  public static OrToolsModel fast(LinearModel model, LpSolver solver) {
    OrToolsModel loaded = careful(model, solver);
    loaded.parameters.setIntegerParam(
        MPSolverParameters.IntegerParam.PRESOLVE,
        MPSolverParameters.PresolveValues.PRESOLVE_OFF.swigValue());
    if (solver == LpSolver.GLOP) {
      loaded.configure(iterationLimit(model) + " use_preprocessing:false use_scaling:false");
    }
    return loaded;
  }

  /** The solver's own presolve and scaling. */
  static OrToolsModel careful(LinearModel model, LpSolver solver) {
    NativeLibrary.load();
    OrToolsModel loaded = new OrToolsModel(model, solver.name(), false);
    if (solver == LpSolver.GLOP) {
      loaded.configure(iterationLimit(model));
    }
    return loaded;
  }

  /** GLOP can cycle for ever among nearly parallel rows. */
  private static String iterationLimit(LinearModel model) {
    return "max_number_of_iterations:"
        + (1000 + 20L * (model.rows().size() + model.columns().size()));
  }

  /** SCIP, at a gap of zero rather than its default 1e-4. */
  public static OrToolsModel mixedInteger(LinearModel model) {
    NativeLibrary.load();
    OrToolsModel loaded = new OrToolsModel(model, "SCIP", true);
    loaded.parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
    loaded.parameters.setDoubleParam(MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, 1e-8);
    return loaded;
  }

  public static MPConstraint addRow(
      MPSolver solver, LinearModel.Row row, List<MPVariable> columns) {
    MPConstraint constraint = solver.makeConstraint(row.lower(), row.upper());
    for (int entry = 0; entry < row.body().size(); entry++) {
      constraint.setCoefficient(
          columns.get(row.body().column(entry)), row.body().coefficient(entry));
    }
    return constraint;
  }

  /**
   * A divisor that centres the costs on 1, so that the solver's absolute tolerances hide none of
   * them, but leaves none above {@code ceiling}. It is a power of two, which rounds nothing.
   */
  public static double costScale(double[] costs, double ceiling) {
    double largest = 0;
    double smallest = Double.POSITIVE_INFINITY;
    for (double cost : costs) {
      largest = Math.max(largest, Math.abs(cost));
      smallest = cost == 0 ? smallest : Math.min(smallest, Math.abs(cost));
    }
    return largest == 0
        ? 1
        : Math.scalb(
            1.0,
            Math.getExponent(
                Math.max(Math.sqrt(largest) * Math.sqrt(smallest), largest / ceiling)));
  }

  void tightenTolerances() {
    parameters.setDoubleParam(MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, LP_TOLERANCE);
    parameters.setDoubleParam(MPSolverParameters.DoubleParam.DUAL_TOLERANCE, LP_TOLERANCE);
  }

  /** Sets parameters in the solver's own syntax. */
  public void configure(String settings) {
    if (!solver.setSolverSpecificParametersAsString(settings)) {
      throw new IllegalStateException("OR-Tools rejected the settings " + settings);
    }
  }

  public void limitTime(Deadline deadline) {
    solver.setTimeLimit(Math.min(Integer.MAX_VALUE, deadline.remainingMillis()));
  }

  /** Minimises {@code costs / scale}. The values below may be read only after a solution. */
  public MPSolver.ResultStatus minimize(double[] costs, double scale) {
    for (int column = 0; column < costs.length; column++) {
      objective.setCoefficient(columns.get(column), costs[column] / scale);
    }
    return solver.solve(parameters);
  }

  public double objectiveValue() {
    return objective.value();
  }

  public double bestBound() {
    // SCIP reports "no bound yet" as its own infinity, a finite number.
    return lower(objective.bestBound());
  }

  public long nodes() {
    return solver.nodes();
  }

  public double[] columnValues() {
    return columns.stream().mapToDouble(MPVariable::solutionValue).toArray();
  }

  double[] dualValues(double scale) {
    return rows.stream().mapToDouble(row -> row.dualValue() * scale).toArray();
  }

  /** May be called from another thread. */
  public void interrupt() {
    solver.interruptSolve();
  }

  public String version() {
    return solver.solverVersion();
  }

  @Override
  public void close() {
    solver.delete();
    parameters.delete();
  }

  private static double lower(double bound) {
    return bound <= -INFINITE ? Double.NEGATIVE_INFINITY : bound;
  }

  private static double upper(double bound) {
    return -lower(-bound);
  }
}
