package org.boxcup.solve.internal.lp;

import com.google.ortools.modelbuilder.ModelBuilderHelper;
import com.google.ortools.modelbuilder.ModelSolverHelper;
import com.google.ortools.modelbuilder.SolveStatus;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.solve.internal.loading.NativeLibrary;
import org.boxcup.solve.internal.loading.Watchdog;

/** OR-Tools' PDLP, through the interface that also gives its iterate at a limit. */
final class Pdlp {

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Answer(double[] point, double[] duals) {}

  private Pdlp() {}

  /**
   * Its own test of optimality is not the caller's check, so it runs with finer tolerances until
   * that gives something.
   */
  static <T> Optional<T> solve(
      SparseLp lp,
      double[] costs,
      double offset,
      OptionalDouble gap,
      BiFunction<double[], double[], Optional<T>> check,
      Deadline deadline) {
    double tolerance = Math.max(Tolerances.PDLP_FINEST, gap.orElse(Tolerances.LP_GAP) / 4);
    for (; tolerance >= Tolerances.PDLP_FINEST && !deadline.hasPassed(); tolerance /= 30) {
      Optional<Answer> answer = run(lp, costs, offset, tolerance, deadline);
      Optional<T> checked = answer.flatMap(found -> check.apply(found.point(), found.duals()));
      if (answer.isEmpty() || checked.isPresent()) {
        return checked;
      }
    }
    return Optional.empty();
  }

  /** Nothing if it finds that there is no optimum. */
  private static Optional<Answer> run(
      SparseLp lp, double[] costs, double offset, double tolerance, Deadline deadline) {
    NativeLibrary.load();
    double scale = SparseLp.costScale(costs, 1);
    ModelBuilderHelper model = new ModelBuilderHelper();
    ModelSolverHelper solver = new ModelSolverHelper("pdlp");
    try {
      load(lp, costs, scale, model);
      // An offset that dwarfs the costs would pass any gap at once.
      model.setObjectiveOffset(tolerance * Math.abs(offset) < scale ? offset / scale : 0);
      solver.setTimeLimitInSeconds((double) deadline.remaining().toMillis() / 1e3 + 0.002);
      solver.setSolverSpecificParameters(
          String.format(
              Locale.ROOT,
              "termination_criteria { optimality_norm: OPTIMALITY_NORM_L_INF"
                  + " detailed_optimality_criteria { eps_optimal_primal_residual_absolute: %1$e"
                  + " eps_optimal_primal_residual_relative: 0 eps_optimal_dual_residual_absolute:"
                  + " %2$e eps_optimal_dual_residual_relative: 0"
                  + " eps_optimal_objective_gap_absolute: %3$e eps_optimal_objective_gap_relative:"
                  + " %2$e } } handle_some_primal_gradients_on_finite_bounds_as_residuals: false",
              Math.min(Tolerances.FEASIBILITY / 2, 20 * tolerance),
              tolerance,
              tolerance / 100));
      SolveStatus status =
          Watchdog.during(
              deadline,
              solver::interruptSolve,
              () -> {
                solver.solve(model);
                return solver.getStatus();
              });
      return status != SolveStatus.OPTIMAL && !deadline.hasPassed()
          ? Optional.empty()
          : Optional.of(
              new Answer(
                  IntStream.range(0, costs.length).mapToDouble(solver::getVariableValue).toArray(),
                  IntStream.range(0, lp.rows.size())
                      .mapToDouble(row -> scale * solver.getDualValue(row))
                      .toArray()));
    } finally {
      solver.delete();
      model.delete();
    }
  }

  /**
   * Numbers that span 20 powers of ten make PDLP write a warning into standard output. The recheck
   * sees the true ones.
   */
  private static DoubleUnaryOperator withoutDust(DoubleStream values) {
    double dust = 1e-19 * values.filter(Double::isFinite).map(Math::abs).max().orElse(0);
    return value -> Math.abs(value) < dust ? 0 : value;
  }

  private static void load(SparseLp lp, double[] costs, double scale, ModelBuilderHelper model) {
    DoubleUnaryOperator cost = withoutDust(Arrays.stream(costs));
    DoubleUnaryOperator bound =
        withoutDust(DoubleStream.concat(Arrays.stream(lp.lower), Arrays.stream(lp.upper)));
    DoubleUnaryOperator side =
        withoutDust(lp.rows.stream().flatMapToDouble(row -> DoubleStream.of(row.lower, row.upper)));
    for (int column = 0; column < costs.length; column++) {
      model.addVar();
      model.setVarLowerBound(column, bound.applyAsDouble(lp.lower[column]));
      model.setVarUpperBound(column, bound.applyAsDouble(lp.upper[column]));
      model.setVarObjectiveCoefficient(column, cost.applyAsDouble(costs[column]) / scale);
    }
    for (SparseRow row : lp.rows) {
      int index = model.addLinearConstraint();
      model.setConstraintLowerBound(index, side.applyAsDouble(row.lower));
      model.setConstraintUpperBound(index, side.applyAsDouble(row.upper));
      for (int entry = 0; entry < row.columns.length; entry++) {
        model.addConstraintTerm(index, row.columns[entry], row.values[entry]);
      }
    }
  }
}
