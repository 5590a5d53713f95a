package org.boxcup.relax;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Constraint;
import org.boxcup.model.Program;
import org.boxcup.model.internal.DefinedValues;
import org.boxcup.model.internal.ObjectiveVariables;
import org.boxcup.relax.internal.BinaryEnds;
import org.boxcup.relax.internal.ProductUnits;
import org.boxcup.relax.internal.QuadraticForm;

/**
 * An equivalent model, not a relaxation, whose products have at most two factors. Each longer
 * product is grouped as the recipe says, and equal sub-products share one variable. A product that
 * the modeller had split by hand is split anew. The program's own variables come first, unchanged.
 * A product that is too small for a solver's tolerances, or whose coefficient is, has a power of
 * two as its unit, which its name shows.
 */
public final class Rewrite {
  private final Program original;
  private final ProductUnits products;
  private final Program withoutEnds;
  private final Program model;

  private Rewrite(Program original, ProductUnits products, Program withoutEnds, Program model) {
    this.original = original;
    this.products = products;
    this.withoutEnds = withoutEnds;
    this.model = model;
  }

  /** A product with a factor that lacks a bound is grouped as written, and gets no cuts. */
  public static Rewrite of(Program program, Recipe recipe) {
    ProductUnits products = new ProductUnits(QuadraticForm.regrouped(program, recipe));
    Program model = products.model();
    return new Rewrite(program, products, model, model);
  }

  /**
   * The same, with each factor of which only the two ends can matter written through a binary
   * variable. The optimum stays, but the points between the ends are no longer feasible.
   *
   * @param original the program that was rewritten, before any tightening
   */
  public Rewrite withBinaryEnds(Program original) {
    return new Rewrite(
        this.original,
        products,
        withoutEnds,
        BinaryEnds.of(
            withoutEnds,
            BinaryEnds.candidates(
                new ObjectiveVariables(original, ObjectiveVariables.Scope.BOUNDED_ERROR)
                    .program())));
  }

  /** The model without its cuts. */
  public Program model() {
    return model;
  }

  /**
   * For the hull, hybrid, linked and rlt: their linear rows, which every feasible point satisfies.
   */
  public List<Constraint> cuts() {
    return products.cuts();
  }

  /** The model with its cuts. */
  public Program program() {
    return model.withConstraints(
        Stream.concat(model.constraints().stream(), cuts().stream()).toList());
  }

  /**
   * A point of the original program, followed by the values of its defined variables and of the new
   * ones there.
   */
  public double[] extend(double[] point) {
    // Each binary end is defined by one of the last rows.
    DoubleStream binaries =
        model.constraints().stream()
            .skip(withoutEnds.constraints().size())
            .mapToDouble(
                row ->
                    wholeIfNear(
                        (row.rightSide()
                                - point[row.body().terms().get(0).factors().get(0).variable()])
                            / row.body().terms().get(1).coefficient()));
    return DoubleStream.concat(
            Arrays.stream(products.extend(DefinedValues.complete(original, point))), binaries)
        .toArray();
  }

  /** A rounded width leaves the far end a hair beyond 1. */
  private static double wholeIfNear(double value) {
    return Math.abs(value - Math.rint(value)) <= Tolerances.TIE ? Math.rint(value) + 0.0 : value;
  }
}
