package org.boxcup.relax.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.model.Program;
import org.boxcup.model.Sense;
import org.boxcup.model.Term;
import org.boxcup.model.internal.MonomialKey;
import org.boxcup.relax.LinearExpression;
import org.boxcup.relax.LinearModel;
import org.boxcup.relax.Recipe;

/**
 * A program's linear relaxation, with the way back from its columns to the program.
 *
 * <p>The components after the model are those of its {@link Linearisation}.
 */
public record RelaxedProgram(
    Program program,
    LinearModel model,
    List<LinearExpression> variables,
    List<LinearExpression> terms,
    List<List<LinearExpression>> constraintTerms,
    double allowance) {

  public static RelaxedProgram of(Program program, Recipe recipe, Frame frame) {
    return of(program, recipe, frame, Deadline.never());
  }

  public static RelaxedProgram of(Program given, Recipe recipe, Frame frame, Deadline deadline) {
    Program program = OuterApproximation.of(given);
    Linearisation parts = Linearisation.of(program, recipe, frame, deadline);
    return new RelaxedProgram(
        program,
        new LinearModel(parts.columns(), parts.rows(), program.sense(), parts.objective()),
        parts.variables(),
        parts.terms(),
        parts.constraintTerms(),
        parts.allowance());
  }

  /** The value of each distinct monomial of the objective and the constraints. */
  public Map<MonomialKey, LinearExpression> termValues() {
    Map<MonomialKey, LinearExpression> values = new LinkedHashMap<>();
    for (int row = -1; row < program.constraints().size(); row++) {
      List<Term> own =
          (row < 0 ? program.objective() : program.constraints().get(row).body()).terms();
      for (int place = 0; place < own.size(); place++) {
        values.putIfAbsent(
            new MonomialKey(own.get(place).factors()),
            (row < 0 ? terms : constraintTerms.get(row)).get(place));
      }
    }
    return values;
  }

  /** The objective as costs to minimise, one for each column and without the constant. */
  public double[] costs() {
    double[] costs = new double[model.columns().size()];
    LinearExpression objective = model.objective();
    for (int entry = 0; entry < objective.size(); entry++) {
      costs[objective.column(entry)] = model.sense().sign() * objective.coefficient(entry);
    }
    return costs;
  }

  /**
   * Turns a lower bound on the {@link #costs} into a bound on the program's objective, moved
   * outwards by the allowance for rounding.
   */
  public double objectiveBound(double costBound) {
    // The sum of the terms' ranges is never the tighter bound in exact arithmetic. But it needs no
    // allowance for rounding, so where both are equal it gives 0 and not -1e-16.
    Interval range = program.objective().range(program.variables());
    int sign = model.sense().sign();
    double bound =
        sign
            * Directed.sumDown(
                sign * model.objective().constant(), Directed.sumDown(costBound, -allowance));
    return model.sense() == Sense.MINIMIZE
        ? Math.max(bound, range.lower())
        : Math.min(bound, range.upper());
  }

  /** The program's variables at these column values, within their bounds. */
  public double[] point(double[] columnValues) {
    double[] point = new double[variables.size()];
    Arrays.setAll(
        point,
        index ->
            program
                .variables()
                .get(index)
                .bounds()
                .clamp(variables.get(index).valueAt(columnValues)));
    return point;
  }
}
