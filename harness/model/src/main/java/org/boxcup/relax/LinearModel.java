package org.boxcup.relax;

import java.util.List;
import org.boxcup.InputException;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Domain;
import org.boxcup.model.Program;
import org.boxcup.model.Sense;
import org.boxcup.relax.internal.Frame;
import org.boxcup.relax.internal.Linearisation;
import org.boxcup.relax.internal.OuterApproximation;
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
   * between lines.
   *
   * @throws InputException if a variable in a product lacks a finite bound
   */
  public static LinearModel of(Program program, Recipe recipe) {
    Linearisation parts =
        Linearisation.of(
            OuterApproximation.of(SplitProducts.seenBy(recipe, program)),
            recipe,
            Frame.NATURAL,
            Deadline.never());
    return new LinearModel(parts.columns(), parts.rows(), program.sense(), parts.objective());
  }

  /** The number of coefficients in the rows. */
  public long nonzeros() {
    return rows.stream().mapToLong(row -> row.body().size()).sum();
  }
}
