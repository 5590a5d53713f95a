package org.boxcup.relax.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Constraint;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.internal.ReducedTerm;
import org.boxcup.model.internal.RowData;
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
 * @param products in the natural frame, the factors of each column that is a product
 */
public record Linearisation(
    List<Column> columns,
    List<Row> rows,
    LinearExpression objective,
    List<LinearExpression> variables,
    List<LinearExpression> terms,
    List<List<LinearExpression>> constraintTerms,
    double allowance,
    Map<Integer, List<Factor>> products) {

  private record Sum(LinearExpression value, List<LinearExpression> terms, double allowance) {}

  public static Linearisation of(Program program, Recipe recipe, Frame frame, Deadline deadline) {
    // A bound may be missing only because there was no time to find it.
    if (!program.constraints().isEmpty() && deadline.hasPassed()) {
      throw new Deadline.PassedException();
    }
    List<Constraint> cuts =
        Stream.concat(recipe.cuts().in(program).stream(), RowProducts.of(program, recipe).stream())
            .toList();
    Program withCuts =
        cuts.isEmpty()
            ? program
            : program.withConstraints(
                Stream.concat(program.constraints().stream(), cuts.stream()).toList());
    Planner.requireBounds(withCuts);
    ModelBuilder model = new ModelBuilder(frame, deadline);
    // Cuts leave a box program a box program, whose variables all go to the unit box.
    List<LinearExpression> variables =
        VariableColumns.add(program.constraints().isEmpty() ? program : withCuts, frame, model);
    ProductRelaxer relaxer = new ProductRelaxer(program, recipe, frame, model, variables);
    Sum objective = linearise(program.objective(), 0, program, relaxer, model);
    List<List<LinearExpression>> constraintTerms = new ArrayList<>();
    for (Constraint constraint : withCuts.constraints()) {
      Sum body =
          linearise(
              constraint.body(),
              RowData.error(constraint, program.variables()),
              program,
              relaxer,
              model);
      constraintTerms.add(body.terms());
      double slack = model.isScaled() ? body.allowance() : 0;
      Interval allowed = constraint.allowed();
      model.addConstraint(
          constraint.name(),
          body.value(),
          Directed.sumDown(allowed.lower(), -slack),
          Directed.sumUp(allowed.upper(), slack));
    }
    return new Linearisation(
        model.columns(),
        model.rows(),
        objective.value(),
        variables,
        objective.terms(),
        constraintTerms,
        objective.allowance(),
        relaxer.namedProducts());
  }

  /**
   * The allowance covers each term's own rounding, that of their sum, and this share of their
   * sizes.
   */
  private static Sum linearise(
      Polynomial polynomial,
      double dataError,
      Program program,
      ProductRelaxer relaxer,
      ModelBuilder model) {
    LinearExpression.Builder sum = LinearExpression.builder().addConstant(polynomial.constant());
    List<LinearExpression> terms = new ArrayList<>();
    double allowance =
        Math.ulp(polynomial.constant()) + dataError * Math.abs(polynomial.constant());
    double share = dataError + polynomial.terms().size() * Tolerances.EPSILON / 2;
    Map<Integer, Double> wideSizes = new HashMap<>();
    Set<Integer> rounded = new HashSet<>();
    for (Term term : polynomial.terms()) {
      LinearExpression value =
          valueOf(ReducedTerm.of(1, term.factors(), program.variables()), relaxer);
      terms.add(value);
      sum.add(term.coefficient(), value);
      double error =
          Math.abs(term.coefficient())
              * (Rounding.allowance(term.factors(), value) + share * Rounding.size(value));
      allowance += error;
      // A column beyond the unit box is a variable scaled by a power of two, which only a fixed
      // factor can round.
      if (value.size() == 1 && model.magnitude(value.column(0)) > 1) {
        wideSizes.merge(value.column(0), error, Double::sum);
        if (term.degree() > 1) {
          rounded.add(value.column(0));
        }
      }
    }
    for (int column : rounded) {
      allowance += Directed.productUp(wideSizes.getOrDefault(column, 0.0), model.magnitude(column));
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
