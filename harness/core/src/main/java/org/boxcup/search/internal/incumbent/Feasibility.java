package org.boxcup.search.internal.incumbent;

import java.util.Arrays;
import org.apache.commons.numbers.core.Sum;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Constraint;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;

/** What it means for a point to satisfy a program. */
public final class Feasibility {

  private Feasibility() {}

  /**
   * The first values of the point, one for each variable, within their bounds and whole if they
   * must be.
   */
  public static double[] inDomain(Program program, double[] point) {
    double[] inside = new double[program.variables().size()];
    Arrays.setAll(
        inside,
        index -> {
          Variable variable = program.variables().get(index);
          return variable
                  .bounds()
                  .clamp(variable.isInteger() ? Math.rint(point[index]) : point[index])
              + 0.0;
        });
    return inside;
  }

  /**
   * The most that any row is missed, in the measure of {@link Tolerances#FEASIBILITY}; NaN on
   * overflow.
   */
  public static double violation(Program program, double[] point) {
    double worst = 0;
    for (Constraint row : program.constraints()) {
      Sum sum = Sum.of(row.body().constant());
      double largest = 1;
      for (Term term : row.body().terms()) {
        double value = term.valueAt(point);
        sum.add(value);
        largest = Math.max(largest, Math.abs(value));
      }
      double value = sum.getAsDouble();
      worst = Math.max(worst, Math.abs(value - row.allowed().clamp(value)) / largest);
    }
    return worst;
  }
}
