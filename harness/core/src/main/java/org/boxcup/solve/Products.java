package org.boxcup.solve;

import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.boxcup.InputException;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.relax.LinearExpression;
import org.boxcup.relax.LinearModel;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.solve.internal.OrToolsModel;

/**
 * Adds relaxed products to the caller's own OR-Tools model.
 *
 * <p>The rows follow from the bounds that the variables have at the time of the call, and stay
 * valid as long as those are only tightened.
 */
public final class Products {
  private Products() {}

  /** Adds the hull of x·y·z and returns the variable that stands for the product. */
  public static MPVariable add(MPSolver solver, MPVariable x, MPVariable y, MPVariable z) {
    return add(solver, Relaxation.HULL, x, y, z);
  }

  /**
   * Adds a relaxation of the product of any number of variables, which may repeat, and returns the
   * variable that stands for it.
   *
   * @throws InputException if a factor lacks a finite bound or belongs to another solver; the model
   *     is then unchanged
   */
  public static MPVariable add(MPSolver solver, Relaxation relaxation, MPVariable... factors) {
    List<MPVariable> columns = new ArrayList<>();
    List<Variable> variables = new ArrayList<>();
    Map<Integer, Integer> positions = new HashMap<>();
    int[] term = new int[factors.length];
    for (int index = 0; index < factors.length; index++) {
      MPVariable factor = factors[index];
      if (!belongsTo(solver, factor)) {
        throw new InputException(
            factor.name() + " belongs to another solver; pass the one that made it");
      }
      if (positions.putIfAbsent(factor.index(), columns.size()) == null) {
        columns.add(factor);
        variables.add(Variable.continuous(factor.name(), factor.lb(), factor.ub()));
      }
      term[index] = Objects.requireNonNull(positions.get(factor.index()));
    }
    Program program = Program.overBox(variables, Polynomial.of(Term.of(1, term)));
    return addModel(solver, program, LinearModel.of(program, Recipe.of(relaxation)), columns);
  }

  /** OR-Tools hides which solver made a variable, so this catches all but perfect twins. */
  private static boolean belongsTo(MPSolver solver, MPVariable variable) {
    if (variable.index() >= solver.numVariables()) {
      return false;
    }
    MPVariable own = solver.variable(variable.index());
    return own.name().equals(variable.name())
        && own.lb() == variable.lb()
        && own.ub() == variable.ub();
  }

  private static MPVariable addModel(
      MPSolver solver, Program program, LinearModel model, List<MPVariable> columns) {
    for (LinearModel.Column column :
        model.columns().subList(columns.size(), model.columns().size())) {
      // The number keeps the names distinct, which OR-Tools demands.
      columns.add(
          solver.makeNumVar(
              column.bounds().lower(),
              column.bounds().upper(),
              column.name() + "#" + solver.numVariables()));
    }
    for (LinearModel.Row row : model.rows()) {
      OrToolsModel.addRow(solver, row, columns);
    }
    LinearExpression value = model.objective();
    if (value.size() == 1
        && value.coefficient(0) == 1
        && value.column(0) >= program.variables().size()) {
      return columns.get(value.column(0));
    }
    // A fixed factor has made the product a constant or a multiple of another variable.
    Interval range = program.objective().range(program.variables());
    MPVariable product =
        solver.makeNumVar(range.lower(), range.upper(), "product#" + solver.numVariables());
    OrToolsModel.addRow(
            solver,
            new LinearModel.Row("", value.withConstant(0), -value.constant(), -value.constant()),
            columns)
        .setCoefficient(product, -1);
    return product;
  }
}
