package org.boxcup.format;

import org.boxcup.InputException;
import org.boxcup.format.internal.Rows;
import org.boxcup.internal.Numbers;
import org.boxcup.model.Constraint;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;

/** Refuses the finite numbers that every reader would take for infinite. */
final class WritableNumbers {
  private WritableNumbers() {}

  static void require(Program program) {
    for (Variable variable : program.variables()) {
      require(variable.bounds().lower(), "the lower bound of ", variable.name());
      require(variable.bounds().upper(), "the upper bound of ", variable.name());
    }
    for (Term term : program.objective().terms()) {
      require(
          term.range(program.variables()).magnitude(), "the size of a term of ", "the objective");
    }
    require(program.objective().constant(), "the constant of ", "the objective");
    // An LP file doubles the products of the objective.
    program
        .objective()
        .terms()
        .forEach(
            term ->
                require(
                    Math.min(2, term.degree()) * term.coefficient(),
                    "a coefficient of ",
                    "the objective"));
    program.constraints().forEach(WritableNumbers::required);
  }

  static Constraint required(Constraint row) {
    require(row.rightSide() - row.body().constant(), "the right side of ", row.name());
    row.body()
        .terms()
        .forEach(term -> require(term.coefficient(), "a coefficient of ", row.name()));
    return row;
  }

  static void require(double value, String part, String whole) {
    if (Double.isFinite(value) && Rows.widened(value) != value) {
      throw new InputException(
          part
              + whole
              + " would be "
              + Numbers.stable(value)
              + ", and solvers take 1e20 or more for infinite; rescale the variables, so that their"
              + " products are smaller");
    }
  }
}
