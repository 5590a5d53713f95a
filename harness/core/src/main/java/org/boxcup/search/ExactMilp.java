package org.boxcup.search;

import java.util.function.UnaryOperator;
import org.boxcup.InputException;
import org.boxcup.model.Program;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.internal.Frame;
import org.boxcup.relax.internal.RelaxedProgram;
import org.boxcup.search.internal.scip.Form;

/**
 * A program's relaxation with the integrality that makes it exact, for any MILP solver.
 *
 * @param toProgram from a point of the model to one of the program
 */
public record ExactMilp(Program model, UnaryOperator<double[]> toProgram) {
  /**
   * A box program is moved to the unit box with binary variables, unless its own units are asked
   * for.
   *
   * @throws InputException if {@link Method#MILP} has an obstacle
   */
  public static ExactMilp of(Program program, Recipe recipe, boolean inOwnUnits) {
    Method.MILP
        .obstacle(program)
        .ifPresent(
            obstacle -> {
              throw new InputException(obstacle + "; use another method or form");
            });
    Form form =
        Form.mixedInteger(
            RelaxedProgram.of(
                program,
                recipe,
                program.isUnconstrained() && !inOwnUnits ? Frame.CORNERS : Frame.NATURAL));
    return new ExactMilp(form.model(), form.toProgram());
  }
}
