package org.boxcup.cli.competitor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.boxcup.InputException;
import org.boxcup.Labelled;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Constraint;
import org.boxcup.model.Domain;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.relax.Encoding;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Rewrite;
import org.boxcup.search.ExactMilp;
import org.boxcup.solve.Tuning;

/** What a competitor is given to solve. All but the first depend on a relaxation. */
public enum ModelForm implements Labelled {
  ORIGINAL,
  /** The equivalent model that {@code boxcup rewrite} writes. */
  REWRITE,
  /** The same with {@code --binary-ends}. */
  BINARY_ENDS,
  /** The relaxation with the integrality that makes it exact. */
  MILP,
  /**
   * The piecewise MILP that {@code boxcup export} writes, in each encoding. Its optimum is only a
   * bound on the model's.
   */
  PIECES_LOG,
  PIECES_INCREMENTAL;

  /** Nothing unless the form is piecewise. */
  public Optional<Encoding> encoding() {
    return this == PIECES_LOG
        ? Optional.of(Encoding.LOG)
        : this == PIECES_INCREMENTAL ? Optional.of(Encoding.INCREMENTAL) : Optional.empty();
  }

  /** A model for the solver, and the way from its points to those of the program. */
  record Posed(Program model, UnaryOperator<double[]> toProgram) {}

  Posed pose(Program program, Recipe recipe, boolean discrete) {
    UnaryOperator<double[]> leading =
        point -> Arrays.copyOf(point, program.decisionVariables().size());
    return switch (this) {
      // A piecewise MILP is the program already, since the solver's point is judged on it.
      case ORIGINAL, PIECES_LOG, PIECES_INCREMENTAL -> new Posed(program, leading);
      case REWRITE -> new Posed(Rewrite.of(program, Tuning.of(program, recipe)).program(), leading);
      case BINARY_ENDS ->
          new Posed(
              Rewrite.of(program, Tuning.of(program, recipe)).withBinaryEnds(program).program(),
              leading);
      case MILP -> mixedInteger(program, Tuning.of(program, recipe), discrete);
    };
  }

  private static Posed mixedInteger(Program program, Recipe recipe, boolean discrete) {
    ExactMilp milp = ExactMilp.of(program, recipe, discrete);
    return new Posed(discrete ? whole(milp.model(), program) : milp.model(), milp.toProgram());
  }

  /**
   * The MILP with whole variables alone. In a box program a binary variable puts each of the
   * program's variables at one of its ends. If those are whole, so is every product.
   */
  private static Program whole(Program linear, Program program) {
    boolean box = program.isUnconstrained();
    List<Variable> variables = new ArrayList<>();
    linear
        .variables()
        .forEach(
            column -> variables.add(new Variable(column.name(), column.bounds(), Domain.INTEGER)));
    List<Constraint> rows = new ArrayList<>(linear.constraints());
    for (int index = 0; index < program.variables().size(); index++) {
      Variable variable = program.variables().get(index);
      Interval ends = variable.bounds();
      if (!variable.isInteger() && !(box && ends.lower() % 1 == 0 && ends.upper() % 1 == 0)) {
        throw new InputException(
            "the solver has only whole variables, and the MILP needs "
                + variable.name()
                + " to be continuous; give the competitor form = \"original\"");
      }
      if (box && ends.isFinite() && ends.width() > 1) {
        rows.add(
            new Constraint(
                "",
                Polynomial.of(Term.of(1, index), Term.of(-ends.width(), variables.size())),
                Relation.EQUAL,
                ends.lower()));
        variables.add(new Variable("end" + index, Interval.of(0, 1), Domain.INTEGER));
      }
    }
    return new Program(variables, linear.sense(), linear.objective(), rows);
  }
}
