package org.boxcup.solve.internal.presolve;

import java.util.BitSet;
import java.util.Optional;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.solve.internal.lp.BoxLp;
import org.boxcup.solve.internal.lp.WarmStart;

/**
 * Shrinks a box as far as is worth while: by propagation, and by minimising each variable over an
 * LP.
 */
public final class Tightening {
  /** Another round follows only if an interval lost this share of its width. */
  private static final double PROGRESS = 0.1;

  /** Rounds of cuts for a variable with bounds, and for one that lacks them. */
  private static final int CUT_ROUNDS = 0;

  private static final int CUT_ROUNDS_FOR_A_BOUND = 40;

  private final FlatProgram program;
  private final Propagation propagation;
  private final BoxLp lp;

  public Tightening(FlatProgram program, Propagation propagation, BoxLp lp) {
    this.program = program;
    this.propagation = propagation;
    this.lp = lp;
  }

  /**
   * The program within the bounds that its feasible points of at most this minimised value have;
   * nothing if there are none.
   */
  public static Optional<Program> of(
      Program program, double cutoff, int rounds, Deadline deadline) {
    if (program.constraints().isEmpty() && cutoff == Double.POSITIVE_INFINITY) {
      return Optional.of(program);
    }
    FlatProgram flat = FlatProgram.lifted(program, new BitSet());
    Bounds box = Bounds.of(flat.source.variables());
    try (BoxLp lp = new BoxLp(flat)) {
      boolean possible =
          new Tightening(flat, new Propagation(flat), lp)
              .run(box, WarmStart.COLD, cutoff, rounds, deadline);
      return possible
          ? Optional.of(program.withVariables(box.applyTo(program.variables())))
          : Optional.empty();
    }
  }

  /** False if the box holds no feasible point at or below the cutoff. */
  public boolean run(Bounds box, WarmStart start, double cutoff, int rounds, Deadline deadline) {
    boolean possible = propagation.run(box, cutoff);
    WarmStart next = start;
    for (int round = 0; possible && round < rounds && !deadline.hasPassed(); round++) {
      Bounds before = box.copy();
      if (!lp.load(box, next)) {
        break;
      }
      possible =
          lp.minimizeObjective(cutoff, cutoff, CUT_ROUNDS_FOR_A_BOUND, deadline)
              <= Math.min(cutoff, Double.MAX_VALUE);
      next = lp.start();
      possible = possible && byLp(box, cutoff, deadline) && propagation.run(box, cutoff);
      if (shrinkage(before, box) < PROGRESS) {
        break;
      }
    }
    return possible;
  }

  /** The greatest share of its width that a variable in a product has lost. */
  public double shrinkage(Bounds before, Bounds after) {
    double most = 0;
    for (int variable = 0; variable < program.variables; variable++) {
      if (program.nonlinear[variable] && before.width(variable) > 0) {
        boolean gainedEnd =
            Double.isFinite(after.lower[variable]) != Double.isFinite(before.lower[variable])
                || Double.isFinite(after.upper[variable])
                    != Double.isFinite(before.upper[variable]);
        most =
            Math.max(
                most,
                gainedEnd
                    ? 1
                    : Double.isFinite(before.width(variable))
                        ? 1 - after.width(variable) / before.width(variable)
                        : 0);
      }
    }
    return most;
  }

  /** One pass over the LP as it is loaded, which spoils it for the objective. */
  public boolean byLp(Bounds box, double cutoff, Deadline deadline) {
    lp.limitObjective(cutoff);
    // An end that some LP point has touched cannot move.
    BitSet touched = new BitSet();
    for (int end = 0; end < 2 * program.variables && !deadline.hasPassed(); end++) {
      lp.point().ifPresent(point -> markTouched(point, box, touched));
      int variable = end / 2;
      if (program.nonlinear[variable]
          && !program.twoValued[variable]
          && box.width(variable) > 0
          && !touched.get(end)) {
        int sign = end % 2 == 0 ? 1 : -1;
        boolean missing = Double.isInfinite((sign > 0 ? box.lower : box.upper)[variable]);
        double least =
            lp.minimizeVariable(
                variable, sign, missing ? CUT_ROUNDS_FOR_A_BOUND : CUT_ROUNDS, deadline);
        if (least == Double.POSITIVE_INFINITY
            || !program.restrict(
                box,
                variable,
                sign > 0 ? least : Double.NEGATIVE_INFINITY,
                sign > 0 ? Double.POSITIVE_INFINITY : -least)) {
          return false;
        }
      }
    }
    return true;
  }

  private static void markTouched(double[] point, Bounds box, BitSet touched) {
    for (int variable = 0; variable < point.length; variable++) {
      double near = Double.isFinite(box.width(variable)) ? 1e-3 * box.width(variable) : 0;
      touched.set(
          2 * variable, touched.get(2 * variable) || point[variable] <= box.lower[variable] + near);
      touched.set(
          2 * variable + 1,
          touched.get(2 * variable + 1) || point[variable] >= box.upper[variable] - near);
    }
  }
}
