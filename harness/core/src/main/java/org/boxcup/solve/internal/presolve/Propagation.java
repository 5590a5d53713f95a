package org.boxcup.solve.internal.presolve;

import java.util.Arrays;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.FlatProgram;

/**
 * Shrinks a box by interval arithmetic: from the variables to the monomials, through each row, and
 * back to the variables. For one thread.
 */
public final class Propagation {
  private static final int ROUNDS = 10;

  /** Another round follows only if an interval lost this share of its width. */
  private static final double PROGRESS = 0.02;

  /** A bound beyond this would do a solver more harm than good. */
  private static final double USELESS = 1e15;

  private static final double EPSILON = Math.ulp(1.0);

  private final FlatProgram program;
  private final double ceiling;
  private final double[] lower;
  private final double[] upper;
  private final boolean[] narrowed;
  private final Range range = new Range();
  private final Range others = new Range();
  private boolean progressed;

  public Propagation(FlatProgram program) {
    this(program, USELESS);
  }

  /** Sets no bound whose size reaches the ceiling. */
  public Propagation(FlatProgram program, double ceiling) {
    this.ceiling = ceiling;
    this.program = program;
    lower = new double[program.factors.length];
    upper = new double[lower.length];
    narrowed = new boolean[lower.length];
  }

  /** Keeps every feasible point whose objective is at most the cutoff; false if there is none. */
  public boolean run(Bounds box, double cutoff) {
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    progressed = true;
    for (int round = 0; progressed && round < ROUNDS; round++) {
      progressed = false;
      long unbounded = infiniteEnds(box);
      if (!forward(box)
          || (cutoff < Double.POSITIVE_INFINITY
              && !row(program.objective, box, Double.NEGATIVE_INFINITY, cutoff, 0))) {
        return false;
      }
      for (int index = 0; index < program.rows.size(); index++) {
        // A chain of bounds then resolves in two rounds, whichever way it was written.
        FlatProgram.Row row =
            program.rows.get(round % 2 == 0 ? index : program.rows.size() - 1 - index);
        if (!row(row, box, row.lower, row.upper, Tolerances.DATA_ERROR)) {
          return false;
        }
      }
      if (!backward(box)) {
        return false;
      }
      round -= infiniteEnds(box) < unbounded ? 1 : 0;
    }
    return true;
  }

  /**
   * Fixes each variable that is in no constraint, and along which the objective only rises or only
   * falls.
   */
  public void fixMonotone(Bounds box) {
    double[] least = new double[program.variables];
    double[] greatest = new double[program.variables];
    double[] size = new double[program.variables];
    FlatProgram.Row objective = program.objective;
    for (int entry = 0; entry < objective.monomials.length; entry++) {
      int[] factors = program.factors[objective.monomials[entry]];
      int[] exponents = program.exponents[objective.monomials[entry]];
      for (int place = 0; place < factors.length; place++) {
        int variable = factors[place];
        if (!program.constrained[variable] && box.width(variable) > 0) {
          product(objective.monomials[entry], place, box);
          others.timesPower(box.lower[variable], box.upper[variable], exponents[place] - 1);
          others.times(objective.coefficients[entry], objective.coefficients[entry]);
          least[variable] += exponents[place] * others.lower;
          greatest[variable] += exponents[place] * others.upper;
          size[variable] += exponents[place] * Math.max(-others.lower, others.upper);
        }
      }
    }
    for (int variable = 0; variable < least.length; variable++) {
      double error = (objective.monomials.length + 2) * EPSILON * size[variable];
      if (!program.constrained[variable]
          && Double.isFinite(box.width(variable))
          && (least[variable] >= error || greatest[variable] <= -error)) {
        box.fix(variable, least[variable] >= error ? box.lower[variable] : box.upper[variable]);
      }
    }
  }

  private static long infiniteEnds(Bounds box) {
    long count = 0;
    for (int variable = 0; variable < box.size(); variable++) {
      count +=
          (Double.isInfinite(box.lower[variable]) ? 1 : 0)
              + (Double.isInfinite(box.upper[variable]) ? 1 : 0);
    }
    return count;
  }

  private boolean forward(Bounds box) {
    System.arraycopy(box.lower, 0, lower, 0, program.variables);
    System.arraycopy(box.upper, 0, upper, 0, program.variables);
    for (int monomial = program.variables; monomial < lower.length; monomial++) {
      product(monomial, -1, box);
      lower[monomial] = Math.max(lower[monomial], others.lower);
      upper[monomial] = Math.min(upper[monomial], others.upper);
      narrowed[monomial] = lower[monomial] > others.lower || upper[monomial] < others.upper;
      if (lower[monomial] > upper[monomial]) {
        return false;
      }
    }
    return true;
  }

  /** Puts the range of a monomial without one of its factors into {@link #others}. */
  private void product(int monomial, int skipped, Bounds box) {
    others.set(1, 1);
    int[] factors = program.factors[monomial];
    for (int place = 0; place < factors.length; place++) {
      if (place != skipped) {
        others.timesPower(
            box.lower[factors[place]],
            box.upper[factors[place]],
            program.exponents[monomial][place]);
      }
    }
  }

  private boolean row(
      FlatProgram.Row row, Bounds box, double least, double greatest, double dataError) {
    return (greatest == Double.POSITIVE_INFINITY || side(row, 1, greatest, box, dataError))
        && (least == Double.NEGATIVE_INFINITY || side(row, -1, -least, box, dataError));
  }

  /** Applies sign · row ≤ limit. */
  private boolean side(FlatProgram.Row row, int sign, double limit, Bounds box, double dataError) {
    double room = limit - sign * row.constant;
    double size = Math.abs(limit) + Math.abs(row.constant);
    int unbounded = -1;
    for (int entry = 0; entry < row.monomials.length; entry++) {
      double least = least(row, sign, entry);
      if (Double.isFinite(least)) {
        room -= least;
        size += Math.abs(least);
      } else if (unbounded >= 0) {
        return true;
      } else {
        unbounded = entry;
      }
    }
    room += ((row.monomials.length + 4) * EPSILON + dataError) * size;
    if (!Double.isFinite(room) || (unbounded < 0 && room < 0)) {
      return !Double.isFinite(room);
    }
    for (int entry = Math.max(0, unbounded);
        entry < (unbounded < 0 ? row.monomials.length : unbounded + 1);
        entry++) {
      double coefficient = sign * row.coefficients[entry];
      double end = (room + (unbounded < 0 ? least(row, sign, entry) : 0)) / coefficient;
      if (coefficient != 0
          && !narrow(
              row.monomials[entry],
              coefficient < 0 ? end : Double.NEGATIVE_INFINITY,
              coefficient > 0 ? end : Double.POSITIVE_INFINITY,
              box)) {
        return false;
      }
    }
    return true;
  }

  private double least(FlatProgram.Row row, int sign, int entry) {
    double coefficient = sign * row.coefficients[entry];
    return coefficient == 0
        ? 0
        : coefficient * (coefficient > 0 ? lower : upper)[row.monomials[entry]];
  }

  private boolean backward(Bounds box) {
    for (int monomial = program.variables; monomial < lower.length; monomial++) {
      for (int place = 0; narrowed[monomial] && place < program.factors[monomial].length; place++) {
        int variable = program.factors[monomial][place];
        product(monomial, place, box);
        range.set(lower[monomial], upper[monomial]).over(others.lower, others.upper);
        range.root(program.exponents[monomial][place], box.lower[variable], box.upper[variable]);
        if (!narrow(variable, range.lower, range.upper, box)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean narrow(int monomial, double least, double greatest, Bounds box) {
    if (!(least > lower[monomial] || greatest < upper[monomial])) {
      return true;
    }
    if (monomial >= program.variables) {
      lower[monomial] = Math.max(lower[monomial], least);
      upper[monomial] = Math.min(upper[monomial], greatest);
      narrowed[monomial] = true;
      return lower[monomial] <= upper[monomial];
    }
    if (least > upper[monomial] || greatest < lower[monomial]) {
      return false;
    }
    double width = box.width(monomial);
    boolean possible =
        program.restrict(
            box,
            monomial,
            Math.abs(least) < ceiling ? least : Double.NEGATIVE_INFINITY,
            Math.abs(greatest) < ceiling ? greatest : Double.POSITIVE_INFINITY);
    progressed |=
        box.width(monomial) < (1 - PROGRESS) * width
            || Double.isFinite(box.lower[monomial]) != Double.isFinite(lower[monomial])
            || Double.isFinite(box.upper[monomial]) != Double.isFinite(upper[monomial]);
    lower[monomial] = box.lower[monomial];
    upper[monomial] = box.upper[monomial];
    return possible;
  }
}
