package org.boxcup.search.internal.heuristic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.LineSearch;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Bounds;

/** Coordinate descent over a box: each variable in turn moves to its best value. */
public final class CoordinateDescent implements Heuristic {
  private static final int SWEEPS = 30;
  private static final int CELLS_PER_DEGREE = 8;
  private static final int GOLDEN_SECTIONS = 40;

  private final Program program;
  private final Deadline deadline;
  private final List<List<Term>> termsByVariable = new ArrayList<>();
  private final int[] degrees;

  public CoordinateDescent(Program program, Deadline deadline) {
    this.deadline = deadline;
    this.program = program;
    degrees = new int[program.variables().size()];
    program.variables().forEach(variable -> termsByVariable.add(new ArrayList<>()));
    for (Term term : program.objective().terms()) {
      for (Factor factor : term.factors()) {
        termsByVariable.get(factor.variable()).add(term);
        degrees[factor.variable()] = Math.max(degrees[factor.variable()], factor.exponent());
      }
    }
  }

  @Override
  public String name() {
    return "coordinate-descent";
  }

  /** A feasible point that is at least as good as the start with its integers rounded. */
  @Override
  public Optional<double[]> from(double[] start) {
    double[] point = Bounds.inDomain(program, start);
    BitSet unsettled = new BitSet();
    unsettled.set(0, point.length);
    for (int sweep = 0;
        !unsettled.isEmpty() && sweep < SWEEPS && (sweep == 0 || !deadline.hasPassed());
        sweep++) {
      for (int variable = unsettled.nextSetBit(0);
          variable >= 0;
          variable = unsettled.nextSetBit(variable + 1)) {
        if (degrees[variable] > 0
            && program.variables().get(variable).bounds().isFinite()
            && move(point, variable)) {
          termsByVariable
              .get(variable)
              .forEach(term -> term.factors().forEach(factor -> unsettled.set(factor.variable())));
        }
        unsettled.clear(variable);
      }
    }
    return Optional.of(point);
  }

  private boolean move(double[] point, int index) {
    Variable variable = program.variables().get(index);
    Interval bounds = variable.bounds();
    double[] coefficients = restrict(point, index);
    DoubleUnaryOperator along = x -> valueAt(coefficients, x);
    double best =
        along.applyAsDouble(bounds.lower()) <= along.applyAsDouble(bounds.upper())
            ? bounds.lower()
            : bounds.upper();
    if (degrees[index] > 1 && !bounds.isPoint()) {
      DoubleUnaryOperator feasible =
          value -> bounds.clamp(variable.isInteger() ? Math.rint(value) + 0.0 : value);
      double inside =
          degrees[index] == 2
              ? (coefficients[2] > 0 ? -coefficients[1] / (2 * coefficients[2]) : best)
              : LineSearch.minimize(
                      along.compose(feasible),
                      bounds.lower(),
                      bounds.upper(),
                      CELLS_PER_DEGREE * degrees[index],
                      GOLDEN_SECTIONS)
                  .point();
      best = feasible.applyAsDouble(inside);
      // Zero is a common minimiser that a numerical search would only come near.
      best =
          along.applyAsDouble(bounds.clamp(0)) <= along.applyAsDouble(best)
              ? bounds.clamp(0)
              : best;
    }
    boolean better = along.applyAsDouble(best) < along.applyAsDouble(point[index]);
    point[index] = better ? best : point[index];
    return better;
  }

  /** The objective to minimise as a polynomial in one variable, less its constant. */
  private double[] restrict(double[] point, int index) {
    double[] coefficients = new double[degrees[index] + 1];
    double current = point[index];
    point[index] = 1;
    for (Term term : termsByVariable.get(index)) {
      for (Factor factor : term.factors()) {
        if (factor.variable() == index) {
          coefficients[factor.exponent()] += program.sense().sign() * term.valueAt(point);
        }
      }
    }
    point[index] = current;
    return coefficients;
  }

  private static double valueAt(double[] coefficients, double x) {
    double value = 0;
    for (int power = coefficients.length - 1; power >= 0; power--) {
      value = value * x + coefficients[power];
    }
    return value;
  }
}
