package org.boxcup.solve;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.boxcup.InputException;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Names;
import org.boxcup.model.Domain;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.relax.Encoding;
import org.boxcup.relax.LinearExpression;
import org.boxcup.relax.LinearModel;
import org.boxcup.relax.Pieces;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.internal.Frame;
import org.boxcup.relax.internal.RelaxedProgram;

/**
 * Adds relaxed products to the caller's own OR-Tools model.
 *
 * <p>The rows follow from the bounds that the variables have at the time of the call, and stay
 * valid as long as those are only tightened. Usually they are the paper's rows in the caller's
 * variables. If a factor is narrow and far from zero, solvers get those wrong, so the rows are then
 * written on scaled copies of the variables, tied to the originals by equations.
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
   * @throws InputException if a factor lacks a finite bound or belongs to another solver, or if a
   *     factor or product spans less than 1e-6, which solvers cannot resolve; the model is then
   *     unchanged
   */
  public static MPVariable add(MPSolver solver, Relaxation relaxation, MPVariable... factors) {
    return add(solver, relaxation, Map.of(), Encoding.LOG, factors);
  }

  /**
   * The same with some factors cut into so many equal pieces, which adds binary variables. The
   * solver must take those.
   *
   * @throws InputException as above, or if a variable with pieces is no factor
   */
  public static MPVariable add(
      MPSolver solver,
      Relaxation relaxation,
      Map<MPVariable, Integer> pieces,
      Encoding encoding,
      MPVariable... factors) {
    List<MPVariable> columns = new ArrayList<>();
    List<Variable> variables = new ArrayList<>();
    Map<Integer, Integer> positions = new HashMap<>();
    int[] term = new int[factors.length];
    Set<String> names = new HashSet<>();
    for (int index = 0; index < factors.length; index++) {
      MPVariable factor = factors[index];
      if (!belongsTo(solver, factor)) {
        throw new InputException(
            factor.name() + " belongs to another solver; pass the one that made it");
      }
      if (positions.putIfAbsent(factor.index(), columns.size()) == null) {
        columns.add(factor);
        variables.add(
            Variable.continuous(Names.unused(factor.name(), names), factor.lb(), factor.ub()));
      }
      term[index] = Objects.requireNonNull(positions.get(factor.index()));
    }
    Program program = Program.overBox(variables, Polynomial.of(Term.of(1, term)));
    Recipe recipe = Recipe.of(relaxation);
    LinearModel plain = LinearModel.of(program, recipe);
    Optional<LinearModel.Column> tiny = plain.tinyColumn();
    if (tiny.isPresent()) {
      throw new InputException(
          tiny.get().name()
              + " spans only "
              + tiny.get().bounds()
              + ", which is within solvers' tolerances; rescale the factors");
    }
    if (!pieces.isEmpty()) {
      Map<String, Integer> counts = new TreeMap<>();
      pieces.forEach(
          (variable, count) ->
              counts.put(
                  positions.containsKey(variable.index())
                      ? variables.get(positions.get(variable.index())).name()
                      : variable.name(),
                  count));
      return addPlain(
          solver,
          program,
          LinearModel.of(program, recipe.with(Pieces.of(counts).with(encoding))),
          columns);
    }
    return plain.narrowColumn().isEmpty()
        ? addPlain(solver, program, plain, columns)
        : addScaled(solver, RelaxedProgram.of(program, recipe, Frame.UNIT), columns);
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

  private static MPVariable addPlain(
      MPSolver solver, Program program, LinearModel model, List<MPVariable> factors) {
    List<MPVariable> columns = addModel(solver, model, factors);
    LinearExpression value = model.objective();
    // A fixed factor makes the product a constant or a multiple of another column.
    boolean ownColumn =
        value.size() == 1 && value.coefficient(0) == 1 && value.column(0) >= factors.size();
    return ownColumn ? columns.get(value.column(0)) : addProduct(solver, program, value, columns);
  }

  private static MPVariable addScaled(
      MPSolver solver, RelaxedProgram relaxed, List<MPVariable> factors) {
    List<MPVariable> columns = addModel(solver, relaxed.model(), List.of());
    for (int index = 0; index < factors.size(); index++) {
      tie(solver, factors.get(index), relaxed.variables().get(index), columns);
    }
    return addProduct(solver, relaxed.program(), relaxed.model().objective(), columns);
  }

  /** Adds the rows, and the columns after those that the solver already has. Returns them all. */
  private static List<MPVariable> addModel(
      MPSolver solver, LinearModel model, List<MPVariable> existing) {
    List<MPVariable> columns = new ArrayList<>(existing);
    for (LinearModel.Column column :
        model.columns().subList(existing.size(), model.columns().size())) {
      columns.add(addColumn(solver, column.name(), column.bounds()));
      columns.get(columns.size() - 1).setInteger(column.domain() == Domain.INTEGER);
    }
    model.rows().forEach(row -> addRow(solver, row, columns));
    return columns;
  }

  private static MPVariable addProduct(
      MPSolver solver, Program program, LinearExpression value, List<MPVariable> columns) {
    MPVariable product =
        addColumn(solver, "product", program.objective().range(program.variables()));
    tie(solver, product, value, columns);
    return product;
  }

  private static MPConstraint addRow(
      MPSolver solver, LinearModel.Row row, List<MPVariable> columns) {
    MPConstraint constraint = solver.makeConstraint(row.lower(), row.upper());
    for (int entry = 0; entry < row.body().size(); entry++) {
      constraint.setCoefficient(
          columns.get(row.body().column(entry)), row.body().coefficient(entry));
    }
    return constraint;
  }

  private static MPVariable addColumn(MPSolver solver, String name, Interval bounds) {
    // The number keeps the names distinct, which OR-Tools demands.
    return solver.makeNumVar(bounds.lower(), bounds.upper(), name + "#" + solver.numVariables());
  }

  /** Adds {@code variable = value}, with coefficients as far above 1 as below. */
  private static void tie(
      MPSolver solver, MPVariable variable, LinearExpression value, List<MPVariable> columns) {
    double scale =
        1
            / Math.sqrt(
                IntStream.range(0, value.size())
                    .mapToDouble(entry -> Math.abs(value.coefficient(entry)))
                    .max()
                    .orElse(1));
    LinearExpression scaled = LinearExpression.builder().add(scale, value).build();
    addRow(
            solver,
            new LinearModel.Row("", scaled.withConstant(0), -scaled.constant(), -scaled.constant()),
            columns)
        .setCoefficient(variable, -scale);
  }
}
