package org.boxcup.search.internal.heuristic;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.Numbers;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Program;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.solve.internal.Context;
import org.boxcup.solve.internal.presolve.Propagation;

/**
 * Looks far out along the variables that have no bound. There a slope below a solver's tolerance
 * adds up to any amount, and values pass its infinity.
 *
 * <p>What it finds is a reason for doubt and no answer, since so far out a row holds to within its
 * tolerance far too easily.
 */
public final class FarProbe {
  private static final double[] DISTANCES = {1e3, 1e6, 1e12, 1e24};
  private static final int MOST_VARIABLES = 20;
  private static final int MOST_PROPAGATED = 100;

  /** Whole coefficients up to this size differ by far more than a solver's tolerance. */
  private static final double PLAIN = 1e4;

  private static final double NEAR = 1e9;

  private final FlatProgram flat;
  private final Chain chain;
  private final Bounds domain;
  private final Deadline deadline;
  private final Propagation propagation;

  public FarProbe(Program program, Context context) {
    deadline = context.deadline();
    flat = FlatProgram.of(program, deadline);
    chain = new Chain(flat);
    domain = Bounds.of(program.variables());
    propagation = new Propagation(flat, Double.MAX_VALUE, context);
  }

  /** Whether some far point looks feasible, and clearly better than this one. */
  public boolean beats(double[] point) {
    return beats(point, DISTANCES);
  }

  /** The same for the farthest points alone, as along a primal ray. */
  public boolean beatsFarthest(double[] point) {
    return beats(point, DISTANCES[DISTANCES.length - 1]);
  }

  private boolean beats(double[] point, double... distances) {
    double value = new Evaluation(chain, point).value(flat.objective);
    return IntStream.range(0, flat.variables)
        .filter(variable -> Double.isInfinite(domain.width(variable)))
        .limit(MOST_VARIABLES)
        .anyMatch(
            variable ->
                DoubleStream.of(distances)
                    .flatMap(distance -> DoubleStream.of(distance, -distance))
                    .map(step -> point[variable] + step)
                    .filter(far -> domain.clamp(variable, far) == far && !deadline.hasPassed())
                    .anyMatch(far -> isBetter(point, value, variable, far)));
  }

  /**
   * Whether a solver's claim of infeasibility is numerically doubtful. It is if there is a
   * function, if a row with an unbounded variable is nonlinear or has a fractional or large
   * coefficient, or if propagation forces a variable beyond 1e9 in size.
   */
  public boolean mayHidePoints() {
    Bounds box = domain.copy();
    return !flat.calls.isEmpty()
        || !flat.rows.stream().allMatch(row -> isBounded(row) || isPlain(row))
        || (propagation.run(box, Double.POSITIVE_INFINITY)
            && IntStream.range(0, flat.variables)
                .anyMatch(variable -> Math.abs(box.clamp(variable, 0)) > NEAR));
  }

  private boolean isBounded(FlatProgram.Row row) {
    return Arrays.stream(row.monomials)
        .flatMap(monomial -> Arrays.stream(flat.factors[monomial]))
        .allMatch(variable -> Double.isFinite(domain.width(variable)));
  }

  private boolean isPlain(FlatProgram.Row row) {
    return Arrays.stream(row.monomials).allMatch(monomial -> monomial < flat.variables)
        && Arrays.stream(row.coefficients)
            .allMatch(value -> Numbers.isInteger(value) && Math.abs(value) <= PLAIN);
  }

  private boolean isBetter(double[] point, double value, int moved, double far) {
    double target = value - Math.max(1, Math.abs(value));
    Bounds box = domain.copy();
    box.fix(moved, far);
    double[] probe = new double[flat.variables];
    boolean possible = propagation.run(box, target);
    for (int variable = 0; possible && variable < flat.variables; variable++) {
      // The ends of a narrow interval are only its slack for rounding.
      boolean narrow = box.width(variable) < Tolerances.POLISHED * Math.abs(box.lower[variable]);
      double nearest =
          narrow
              ? box.lower[variable] + box.width(variable) / 2
              : box.clamp(variable, point[variable]);
      probe[variable] = flat.integer[variable] ? Math.rint(nearest) : nearest;
      box.fix(variable, probe[variable]);
      possible = variable > MOST_PROPAGATED || propagation.run(box, Double.POSITIVE_INFINITY);
    }
    if (!possible) {
      return false;
    }
    Evaluation values = new Evaluation(chain, probe);
    return values.violation() <= Tolerances.POLISHED
        && values.value(flat.objective) < (target + value) / 2;
  }
}
