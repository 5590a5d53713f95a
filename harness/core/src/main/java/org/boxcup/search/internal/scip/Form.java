package org.boxcup.search.internal.scip;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.boxcup.model.Constraint;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Definitions;
import org.boxcup.relax.LinearExpression;
import org.boxcup.relax.LinearModel;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.internal.QuadraticForm;
import org.boxcup.relax.internal.RelaxedProgram;

/**
 * A program as SCIP can take it, with at most two factors in a term.
 *
 * @param allowance how far writing it so may have moved the objective
 * @param toProgram from a point of the form to one of the program
 * @param fromProgram the other way, if that is known
 */
public record Form(
    Program model,
    double allowance,
    UnaryOperator<double[]> toProgram,
    Optional<UnaryOperator<double[]>> fromProgram) {

  static Form quadratic(Program program, Recipe recipe) {
    QuadraticForm form = QuadraticForm.of(Definitions.tied(program), recipe);
    return new Form(form.program(), 0, UnaryOperator.identity(), Optional.of(form::extend));
  }

  public static Form mixedInteger(RelaxedProgram relaxed) {
    LinearModel model = relaxed.model();
    List<Constraint> rows = new ArrayList<>();
    for (LinearModel.Row row : model.rows()) {
      if (Double.isFinite(row.lower())) {
        rows.add(
            new Constraint(
                "",
                polynomial(row.body()),
                row.lower() == row.upper() ? Relation.EQUAL : Relation.AT_LEAST,
                row.lower()));
      }
      if (Double.isFinite(row.upper()) && row.lower() != row.upper()) {
        rows.add(new Constraint("", polynomial(row.body()), Relation.AT_MOST, row.upper()));
      }
    }
    List<Variable> variables =
        model.columns().stream()
            .map(column -> new Variable(column.name(), column.bounds(), column.domain()))
            .toList();
    return new Form(
        new Program(variables, model.sense(), polynomial(model.objective()), rows),
        relaxed.allowance(),
        relaxed::point,
        Optional.empty());
  }

  private static Polynomial polynomial(LinearExpression expression) {
    return new Polynomial(
        expression.constant(),
        IntStream.range(0, expression.size())
            .mapToObj(entry -> Term.of(expression.coefficient(entry), expression.column(entry)))
            .toList());
  }
}
