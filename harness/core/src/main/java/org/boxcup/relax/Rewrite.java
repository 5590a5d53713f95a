package org.boxcup.relax;

import java.util.List;
import org.boxcup.model.Constraint;
import org.boxcup.model.Program;
import org.boxcup.relax.internal.QuadraticForm;

/**
 * An equivalent model, not a relaxation, whose products have at most two factors. Each longer
 * product is grouped as the recipe says, and equal sub-products share one variable. A product that
 * the modeller had split by hand is split anew. The program's own variables come first, unchanged.
 */
public final class Rewrite {
  private final QuadraticForm form;

  private Rewrite(QuadraticForm form) {
    this.form = form;
  }

  /** A product with a factor that lacks a bound is grouped as written, and gets no cuts. */
  public static Rewrite of(Program program, Recipe recipe) {
    return new Rewrite(QuadraticForm.regrouped(program, recipe));
  }

  /** The model without its cuts. */
  public Program model() {
    return form.model();
  }

  /**
   * For the hull, hybrid, linked and rlt: their linear rows, which every feasible point satisfies.
   */
  public List<Constraint> cuts() {
    return form.cuts();
  }

  /** The model with its cuts. */
  public Program program() {
    return form.program();
  }

  /** A point of the original program, followed by the values of the new variables there. */
  public double[] extend(double[] point) {
    return form.extend(point);
  }
}
