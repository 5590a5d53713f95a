package org.boxcup.solve.internal.lp.firstorder;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.solve.internal.Fact;
import org.boxcup.solve.internal.Product;

/**
 * Bounds a {@link CellModel} by Douglas–Rachford splitting between the cells' polytopes and their
 * agreement, with Halpern's anchoring and restarts.
 */
public final class FirstOrderSolver {
  /**
   * The best bound on the program's objective so far, and the best value of a feasible point of the
   * LP.
   */
  public record Standing(double bound, double value) {}

  /**
   * The penalty on disagreement, over a cell's weight. At each restart it moves towards the balance
   * of primal and dual progress.
   */
  private static final double FIRST_PENALTY = 0.15;

  private static final double BALANCE = 0.3;

  /** A restart comes after this many passes, or after this share of all so far if that is more. */
  private static final int SHORTEST_RUN = 32;

  private static final double RUN_SHARE = 0.2;

  /** Passes without progress after which rounding is taken to have the last word. */
  private static final int PATIENCE = 20_000;

  private final CellModel model;
  private final Interval range;
  private double[] centred;
  private double lower = Double.NEGATIVE_INFINITY;
  private double upper = Double.POSITIVE_INFINITY;
  private long passes;

  public FirstOrderSolver(CellModel model) {
    this.model = model;
    range = model.program.objective().range(model.program.variables());
    centred = new double[model.costs.length];
  }

  /**
   * Iterates until the gap is closed, the deadline passes, or there is no more progress.
   *
   * @param relativeGap if absent, the gap is 1e-7 of the costs' sizes, as for the other solvers
   * @param listener runs after every pass
   * @return whether the gap is closed
   */
  public boolean solve(
      OptionalDouble relativeGap, int threads, Deadline deadline, Runnable listener) {
    try (Consensus consensus = new Consensus(model, threads, FIRST_PENALTY)) {
      double recordGap = Double.POSITIVE_INFINITY;
      long recordPass = 0;
      while (true) {
        Consensus.Audit audit = consensus.audit();
        lower = audit.lower() > lower ? audit.lower() : lower;
        if (audit.upper() < upper) {
          upper = audit.upper();
          centred = consensus.values.clone();
        }

        double tolerance =
            relativeGap.isPresent()
                ? relativeGap.getAsDouble() * Math.max(Math.abs(lower), Math.abs(upper))
                : Tolerances.LP_GAP * model.scale;
        if (upper - lower <= Math.max(tolerance, 4 * model.allowance)) {
          return true;
        }
        if (upper - lower < 0.9 * recordGap) {
          recordGap = upper - lower;
          recordPass = passes;
        }
        if (deadline.hasPassed() || passes > 2 * recordPass + PATIENCE) {
          return false;
        }
        run(consensus, deadline, listener);
      }
    }
  }

  private void run(Consensus consensus, Deadline deadline, Runnable listener) {
    double imbalance = Math.sqrt(BALANCE * consensus.dualOverPrimalMove());
    consensus.restart(
        consensus.penalty() * (imbalance > 0 ? Math.max(0.5, Math.min(2, imbalance)) : 1));
    long length = Math.max(SHORTEST_RUN, (long) (RUN_SHARE * (double) passes));
    for (long step = 1; step <= length && !deadline.hasPassed(); step++, passes++) {
      consensus.pass((double) step / (double) (step + 1));
      listener.run();
    }
  }

  /**
   * The products that prove the bound of linked, as soon as that is good enough for the target. It
   * implies the bound of every other recipe that this solver serves.
   */
  public static List<Product> productsFor(
      Program program, double target, int threads, Deadline deadline) {
    CellModel model = new CellModel(program, Recipe.of(Relaxation.LINKED));
    FirstOrderSolver solver = new FirstOrderSolver(model);
    List<Product> products = new ArrayList<>(List.of(Product.of(1, new Fact.Objective())));
    try (Consensus consensus = new Consensus(model, threads, FIRST_PENALTY)) {
      for (Consensus.Audit audit = consensus.audit();
          audit.lower() < target
              && audit.upper() - audit.lower() > 4 * model.allowance
              && !deadline.hasPassed()
              && solver.passes < 10 * PATIENCE;
          audit = consensus.audit()) {
        solver.run(consensus, deadline, () -> {});
      }
      model.kinds.forEach(
          cells ->
              ((HullCells) cells)
                  .addProducts(
                      program.variables(), consensus.values, consensus.penalty(), products));
    }
    return products;
  }

  public Standing standing() {
    Program program = model.program;
    int sign = program.sense().sign();
    // The sum of the terms' ranges is never the tighter bound in exact arithmetic. But it needs no
    // allowance for rounding, so where both are equal it gives 0 and not -1e-16.
    double bound = Math.max(lower, sign * range.cheapest(sign));
    return new Standing(sign * bound, sign * Math.max(bound, upper));
  }

  /** The program's variables at the best feasible point of the LP. */
  public double[] point() {
    List<Variable> variables = model.program.variables();
    return IntStream.range(0, variables.size())
        .mapToDouble(
            index -> {
              Interval bounds = variables.get(index).bounds();
              return bounds.clamp(
                  bounds.isFinite()
                      ? bounds.midpoint() + Consensus.inBox(centred[index]) * bounds.width() / 2
                      : 0);
            })
        .toArray();
  }
}
