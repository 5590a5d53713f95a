package org.boxcup.relax.internal;

import java.util.ArrayList;
import java.util.List;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Constraint;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.internal.ReducedTerm;
import org.boxcup.relax.LinearExpression;
import org.boxcup.relax.LinearModel.Column;
import org.boxcup.relax.LinearModel.Row;
import org.boxcup.relax.Recipe;

/**
 * The columns, rows and objective of a program's relaxation.
 *
 * @param variables the value of each of the program's variables
 * @param terms the value of each term of the objective, without its coefficient
 * @param constraintTerms the same for each constraint
 * @param allowance how far rounding may have moved the objective
 */
public record Linearisation(
    List<Column> columns,
    List<Row> rows,
    LinearExpression objective,
    List<LinearExpression> variables,
    List<LinearExpression> terms,
    List<List<LinearExpression>> constraintTerms,
    double allowance) {

  private record Sum(LinearExpression value, List<LinearExpression> terms, double allowance) {}

  public static Linearisation of(Program program, Recipe recipe, Frame frame) {
    Planner.requireBounds(program);
    ModelBuilder model = new ModelBuilder(frame);
    List<LinearExpression> variables = VariableColumns.add(program, frame, model);
    ProductRelaxer relaxer = new ProductRelaxer(program, recipe, frame, model, variables);
    Sum objective = linearise(program.objective(), program, relaxer);
    List<List<LinearExpression>> constraintTerms = new ArrayList<>();
    for (Constraint constraint : program.constraints()) {
      Sum body = linearise(constraint.body(), program, relaxer);
      constraintTerms.add(body.terms());
      double slack = model.isScaled() ? body.allowance() : 0;
      Interval allowed = constraint.allowed();
      model.addConstraint(
          constraint.name(), body.value(), allowed.lower() - slack, allowed.upper() + slack);
    }
    return new Linearisation(
        model.columns(),
        model.rows(),
        objective.value(),
        variables,
        objective.terms(),
        constraintTerms,
        objective.allowance());
  }

  private static Sum linearise(Polynomial polynomial, Program program, ProductRelaxer relaxer) {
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
    return new Sum(sum.build(), terms, allowance);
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
