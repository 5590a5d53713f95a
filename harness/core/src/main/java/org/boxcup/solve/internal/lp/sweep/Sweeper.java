package org.boxcup.solve.internal.lp.sweep;

/** Minimises one objective after another over a {@link SweepModel}. For one thread. */
public interface Sweeper {
  /** The one that is faster for the model's size. */
  static Sweeper of(SweepModel model) {
    return model.variables <= SweepSolver.MOST_VARIABLES
        ? new SweepSolver(model)
        : new WideSweepSolver(model);
  }

  /**
   * The certified minimum of {@code sign · costs} over the model's columns, or NaN if the LP must
   * go to another solver.
   */
  double minimize(double[] costs, double sign);

  /** The columns' values at the last certified minimum. */
  double[] columnValues();
}
