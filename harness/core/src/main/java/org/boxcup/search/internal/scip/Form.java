package org.boxcup.search.internal.scip;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.boxcup.model.Program;
import org.boxcup.model.internal.Definitions;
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
    return new Form(
        relaxed.model().asProgram(), relaxed.allowance(), relaxed::point, Optional.empty());
  }
}
