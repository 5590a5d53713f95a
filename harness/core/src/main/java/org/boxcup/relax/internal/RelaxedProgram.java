package org.boxcup.relax.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Constraint;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Sense;
import org.boxcup.model.Term;
import org.boxcup.model.internal.ReducedTerm;
import org.boxcup.relax.LinearExpression;
import org.boxcup.relax.LinearModel;
import org.boxcup.relax.Recipe;

/**
 * A program's linear relaxation, with the way back from its columns to the program.
 *
 * @param variables the value of each of the program's variables
 * @param terms the value of each term of the objective, without its coefficient
 * @param constraintTerms the same for each constraint
 * @param allowance how far rounding may have moved the objective
 */
public record RelaxedProgram(
    Program program,
    LinearModel model,
    List<LinearExpression> variables,
    List<LinearExpression> terms,
    List<List<LinearExpression>> constraintTerms,
    double allowance) {

  public static RelaxedProgram of(Program program, Recipe recipe, Frame frame) {
    Planner.requireBounds(program);
    ModelBuilder model = new ModelBuilder(frame);
    List<LinearExpression> variables = VariableColumns.add(program, frame, model);
    ProductRelaxer relaxer = new ProductRelaxer(program, recipe, frame, model, variables);
    Linearised objective = linearise(program.objective(), program, relaxer);
    List<List<LinearExpression>> constraintTerms = new ArrayList<>();
    for (Constraint constraint : program.constraints()) {
      Linearised body = linearise(constraint.body(), program, relaxer);
      constraintTerms.add(body.terms());
      double slack = model.isScaled() ? body.allowance() : 0;
      Interval allowed = constraint.allowed();
      model.addConstraint(
          constraint.name(), body.sum(), allowed.lower() - slack, allowed.upper() + slack);
    }
    return new RelaxedProgram(
        program,
        model.build(program.sense(), objective.sum()),
        variables,
        objective.terms(),
        constraintTerms,
        objective.allowance());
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
    // The terms' ranges are never tighter, but they are exact where the allowance would leave dust.
    Interval range = program.objective().range(program.variables());
    double bound = model.objective().constant() + model.sense().sign() * (costBound - allowance);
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

  private record Linearised(LinearExpression sum, List<LinearExpression> terms, double allowance) {}

  private static Linearised linearise(
      Polynomial polynomial, Program program, ProductRelaxer relaxer) {
    LinearExpression.Builder sum = LinearExpression.builder().addConstant(polynomial.constant());
    List<LinearExpression> terms = new ArrayList<>();
    double allowance = Math.ulp(polynomial.constant());
    for (Term term : polynomial.terms()) {
      LinearExpression value =
          valueOf(ReducedTerm.of(1, term.factors(), program.variables()), relaxer);
      terms.add(value);
      sum.add(term.coefficient(), value);
      allowance += Math.abs(term.coefficient()) * Rounding.allowance(term.factors(), value);
    }
    return new Linearised(sum.build(), terms, allowance);
  }

  private static LinearExpression valueOf(ReducedTerm term, ProductRelaxer relaxer) {
    if (term.factors().isEmpty()) {
      return LinearExpression.builder().addConstant(term.coefficient()).build();
    }
    LinearExpression value = relaxer.relax(term.factors()).value();
    return term.coefficient() == 1
        ? value
        : LinearExpression.builder().add(term.coefficient(), value).build();
  }
}
