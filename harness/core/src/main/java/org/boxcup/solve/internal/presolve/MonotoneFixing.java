package org.boxcup.solve.internal.presolve;

import java.util.Arrays;
import org.boxcup.geometry.Interval;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.model.internal.ProductRanges;

/**
 * Fixes each variable that is in no constraint, and along which the objective only rises or only
 * falls. It keeps some optimum.
 */
public final class MonotoneFixing {
  private MonotoneFixing() {}

  /** Returns how many it has fixed. */
  public static int apply(FlatProgram program, Bounds box) {
    Interval[] slopes = new Interval[program.variables];
    Arrays.fill(slopes, Interval.point(0));
    FlatProgram.Row objective = program.objective;
    for (int entry = 0; entry < objective.monomials.length; entry++) {
      int monomial = objective.monomials[entry];
      for (int place = 0; place < program.factors[monomial].length; place++) {
        int variable = program.factors[monomial][place];
        int exponent = program.exponents[monomial][place];
        if (!program.constrained[variable] && box.width(variable) > 0) {
          Interval slope =
              ProductRanges.without(program, monomial, place, box)
                  .times(Interval.point(objective.coefficients[entry]));
          slopes[variable] =
              slopes[variable].plus(
                  exponent == 1
                      ? slope
                      : slope
                          .times(box.interval(variable).power(exponent - 1))
                          .times(Interval.point(exponent)));
        }
      }
    }
    int fixed = 0;
    for (int variable = 0; variable < slopes.length; variable++) {
      double end =
          box.interval(variable)
              .cheapest(slopes[variable].lower() < 0 ? -1 : slopes[variable].upper());
      if (!program.constrained[variable]
          && box.width(variable) > 0
          && !slopes[variable].straddlesZero()
          && Double.isFinite(end)) {
        box.fix(
            variable,
            program.twoValued[variable] && end != box.upper[variable] ? box.lower[variable] : end);
        fixed++;
      }
    }
    return fixed;
  }
}
