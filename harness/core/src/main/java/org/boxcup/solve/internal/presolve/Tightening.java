package org.boxcup.solve.internal.presolve;

import java.util.BitSet;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Program;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.solve.PartStatistics;
import org.boxcup.solve.internal.Context;
import org.boxcup.solve.internal.Statistics;
import org.boxcup.solve.internal.node.BoxLp;
import org.boxcup.solve.internal.node.WarmStart;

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
  private final Deadline deadline;
  private final Statistics.Counter counter;

  public Tightening(FlatProgram program, Propagation propagation, BoxLp lp, Context context) {
    deadline = context.deadline();
    counter = context.statistics().counter(PartStatistics.Kind.PROPAGATOR, "lp");
    this.program = program;
    this.propagation = propagation;
    this.lp = lp;
  }

  /**
   * The program within the bounds that its feasible points of at most this minimised value have;
   * nothing if there are none. At the deadline, or at the end of its budget of work, it has the
   * bounds found so far.
   *
   * @param mostEffort the budget, in the measure of {@link BoxLp#effort}
   */
  public static Optional<Program> of(
      Program program, double cutoff, int rounds, long mostEffort, Context given) {
    if (program.isUnconstrained() && cutoff == Double.POSITIVE_INFINITY) {
      return Optional.of(program);
    }
    try {
      FlatProgram flat = FlatProgram.lifted(program, new BitSet(), given.deadline());
      AtomicReference<LongSupplier> effort = new AtomicReference<>(() -> 0);
      Context context =
          given.until(() -> Objects.requireNonNull(effort.get()).getAsLong() > mostEffort);
      Bounds box = Bounds.of(flat.source.variables());
      try (BoxLp lp = new BoxLp(flat, context)) {
        effort.set(lp::effort);
        return new Tightening(flat, new Propagation(flat, context), lp, context)
                .run(box, cutoff, rounds)
            ? Optional.of(program.withVariables(box.applyTo(program.variables())))
            : Optional.empty();
      }
    } catch (Deadline.PassedException duringSetUp) {
      return Optional.of(program);
    }
  }

  /** False if the box holds no feasible point at or below the cutoff. */
  private boolean run(Bounds box, double cutoff, int rounds) {
    boolean possible = propagation.run(box, cutoff);
    WarmStart next = WarmStart.COLD;
    for (int round = 0; possible && round < rounds && !deadline.hasPassed(); round++) {
      Bounds before = box.copy();
      if (!lp.load(box, next)) {
        break;
      }
      possible =
          lp.minimizeObjective(cutoff, cutoff, CUT_ROUNDS_FOR_A_BOUND, false)
              <= Math.min(cutoff, Double.MAX_VALUE);
      next = lp.start();
      possible = possible && byLp(box, cutoff) && propagation.run(box, cutoff);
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
  public boolean byLp(Bounds box, double cutoff) {
    lp.limitObjective(cutoff);
    // A bound that an earlier LP solution attains cannot be tightened, so its LP is skipped.
    BitSet touched = new BitSet();
    for (int end = 0; end < 2 * program.variables && !deadline.hasPassed(); end++) {
      int variable = end / 2;
      if (program.nonlinear[variable] && !program.twoValued[variable] && box.width(variable) > 0) {
        lp.point().ifPresent(point -> markTouched(point, box, touched));
        if (!touched.get(end) && !moveEnd(box, variable, end % 2 == 0 ? 1 : -1)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Minimises sign · x over the LP as it is loaded; false if the box is empty. */
  boolean moveEnd(Bounds box, int variable, int sign) {
    double before = sign * box.interval(variable).cheapest(sign);
    double least =
        counter.call(
            () ->
                lp.minimizeVariable(
                    variable,
                    sign,
                    Double.isInfinite(before) ? CUT_ROUNDS_FOR_A_BOUND : CUT_ROUNDS));
    counter.gain(least > before ? 1 : 0);
    return least < Double.POSITIVE_INFINITY
        && program.restrict(
            box,
            variable,
            sign > 0 ? least : Double.NEGATIVE_INFINITY,
            sign > 0 ? Double.POSITIVE_INFINITY : -least);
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

  /**
   * Widens by a margin, within the given bounds, each range that is at most so many margins wide. A
   * range about as narrow as another solver's tolerance makes its presolve unreliable.
   */
  public static Program loosened(Program tight, Program given, double widest) {
    return tight.withVariables(
        IntStream.range(0, tight.variables().size())
            .mapToObj(
                index -> {
                  Interval own = given.variables().get(index).bounds();
                  Interval found = tight.variables().get(index).bounds();
                  DoubleUnaryOperator margin =
                      end ->
                          Double.isFinite(end)
                              ? Tolerances.RANGE_MARGIN
                                  * Math.max(Math.abs(end), Math.min(1, own.width()))
                              : 0;
                  double below = margin.applyAsDouble(found.lower());
                  double above = margin.applyAsDouble(found.upper());
                  return given
                      .variables()
                      .get(index)
                      .withBounds(
                          found.width() > widest * (below + above)
                              ? found
                              : Interval.of(
                                  own.clamp(found.lower() - below),
                                  own.clamp(found.upper() + above)));
                })
            .toList());
  }
}
