package org.boxcup.relax;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.boxcup.model.Constraint;
import org.boxcup.model.Program;
import org.boxcup.relax.internal.BinaryEnds;
import org.boxcup.relax.internal.QuadraticForm;

/**
 * An equivalent model, not a relaxation, whose products have at most two factors. Each longer
 * product is grouped as the recipe says, and equal sub-products share one variable. A product that
 * the modeller had split by hand is split anew. The program's own variables come first, unchanged.
 */
public final class Rewrite {
  private final QuadraticForm form;
  private final Program model;

  private Rewrite(QuadraticForm form, Program model) {
    this.form = form;
    this.model = model;
  }

  /** A product with a factor that lacks a bound is grouped as written, and gets no cuts. */
  public static Rewrite of(Program program, Recipe recipe) {
    QuadraticForm form = QuadraticForm.regrouped(program, recipe);
    return new Rewrite(form, form.model());
  }

  /**
   * The same, with each factor of which only the two ends can matter written through a binary
   * variable. The optimum stays, but the points between the ends are no longer feasible.
   *
   * @param original the program that was rewritten, with any objective variable substituted
   */
  public Rewrite withBinaryEnds(Program original) {
    return new Rewrite(form, BinaryEnds.of(form.model(), BinaryEnds.candidates(original)));
  }

  /** The model without its cuts. */
  public Program model() {
    return model;
  }

  /**
   * For the hull, hybrid, linked and rlt: their linear rows, which every feasible point satisfies.
   */
  public List<Constraint> cuts() {
    return form.cuts();
  }

  /** The model with its cuts. */
  public Program program() {
    return new QuadraticForm(model, form.products(), form.cuts()).program();
  }

  /** A point of the original program, followed by the values of the new variables there. */
  public double[] extend(double[] point) {
    // Each binary end is defined by one of the last rows.
    DoubleStream binaries =
        model.constraints().stream()
            .skip(form.model().constraints().size())
            .mapToDouble(
                row ->
                    (row.rightSide() - point[row.body().terms().get(0).factors().get(0).variable()])
                        / row.body().terms().get(1).coefficient());
    return DoubleStream.concat(Arrays.stream(form.extend(point)), binaries).toArray();
  }
}
