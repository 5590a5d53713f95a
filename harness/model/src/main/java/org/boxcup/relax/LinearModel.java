package org.boxcup.relax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.boxcup.InputException;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Constraint;
import org.boxcup.model.Domain;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Sense;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.relax.internal.Linearisation;
import org.boxcup.relax.internal.PiecewiseMilp;
import org.boxcup.relax.internal.SplitProducts;

/** A linear or mixed-integer model that belongs to no solver. */
public record LinearModel(
    List<Column> columns, List<Row> rows, Sense sense, LinearExpression objective) {
  /** A variable of the model. */
  public record Column(String name, Interval bounds, Domain domain) {}

  /**
   * The constraint {@code lower ≤ body ≤ upper}. The body's constant is zero.
   *
   * @param name the name of the program's constraint, or empty for a row of the relaxation
   */
  public record Row(String name, LinearExpression body, double lower, double upper) {}

  public LinearModel {
    columns = List.copyOf(columns);
    rows = List.copyOf(rows);
  }

  /**
   * Relaxes a program in its own units. Its variables come first, with their names and domains, and
   * each product is a column named after its factors, such as {@code x.y.z}. A function lies
   * between lines. With {@link Pieces} it is a MILP, whose further columns choose the cell.
   *
   * @throws InputException if a variable in a product lacks a finite bound
   */
  public static LinearModel of(Program program, Recipe recipe) {
    Linearisation parts = PiecewiseMilp.of(SplitProducts.seenBy(recipe, program), recipe);
    return new LinearModel(parts.columns(), parts.rows(), program.sense(), parts.objective());
  }

  /**
   * The same model as a program, for {@code GlobalSolver} or a writer of programs. A range becomes
   * two rows.
   */
  public Program asProgram() {
    List<Constraint> constraints = new ArrayList<>();
    for (Row row : rows) {
      if (Double.isFinite(row.lower())) {
        constraints.add(
            new Constraint(
                "",
                polynomial(row.body()),
                row.lower() == row.upper() ? Relation.EQUAL : Relation.AT_LEAST,
                row.lower()));
      }
      if (Double.isFinite(row.upper()) && row.lower() != row.upper()) {
        constraints.add(new Constraint("", polynomial(row.body()), Relation.AT_MOST, row.upper()));
      }
    }
    return new Program(
        columns.stream()
            .map(column -> new Variable(column.name(), column.bounds(), column.domain()))
            .toList(),
        sense,
        polynomial(objective),
        constraints);
  }

  private static Polynomial polynomial(LinearExpression expression) {
    return new Polynomial(
        expression.constant(),
        IntStream.range(0, expression.size())
            .mapToObj(entry -> Term.of(expression.coefficient(entry), expression.column(entry)))
            .toList());
  }

  /** The number of coefficients in the rows. */
  public long nonzeros() {
    return rows.stream().mapToLong(row -> row.body().size()).sum();
  }

  /** A column whose whole range is within a solver's tolerance. */
  public Optional<Column> tinyColumn() {
    return columns.stream()
        .filter(
            column ->
                !column.bounds().isPoint() && column.bounds().width() < Tolerances.FEASIBILITY)
        .findFirst();
  }

  /** A column so far from zero for its width that a solver may lose the last digits of its ends. */
  public Optional<Column> narrowColumn() {
    return columns.stream()
        .filter(column -> Tolerances.isNarrow(column.bounds().lower(), column.bounds().upper()))
        .findFirst();
  }
}
