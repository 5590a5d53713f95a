package org.boxcup.checker;

import java.util.Map;

/** The test of the point that a proof offers. It is the only place with a tolerance. */
public final class Point {
  /**
   * Of a row's violation, and of the gap between the point and the bound, relative to their sizes.
   */
  static final Rational TOLERANCE = Rational.parse("1e-6");

  private static final int LEVELS_OF_SUMS = 4;

  private Point() {}

  /**
   * Encloses the objective at a point, or rejects it. A variable that is left out is 0, and each
   * value is first moved into its bounds.
   */
  public static Range objective(Model model, Map<Integer, Rational> values) {
    Range[] point = new Range[model.variables().size()];
    for (int number = 0; number < point.length; number++) {
      Model.Variable variable = model.variables().get(number);
      Rational value =
          values
              .getOrDefault(number, Rational.ZERO)
              .max(variable.bounds().lower())
              .min(variable.bounds().upper());
      if (variable.bounds().isEmpty() || (variable.integer() && !value.isInteger())) {
        throw new Rejection(
            "the point gives " + Rejection.quote(variable.name()) + " a value that it cannot take");
      }
      point[number] = Range.of(value);
    }
    Evaluation evaluation = new Evaluation(number -> point[number]);
    for (Model.Row row : model.rows()) {
      Range body = evaluation.of(row.body());
      Rational slack =
          TOLERANCE.times(
              evaluation
                  .largestSummand(row.body(), LEVELS_OF_SUMS)
                  .max(body.magnitude())
                  .max(Rational.ONE));
      if (!body.isFinite()
          || body.lower().plus(slack).compareTo(row.allowed().lower()) < 0
          || body.upper().minus(slack).compareTo(row.allowed().upper()) > 0) {
        throw new Rejection("the point violates the row " + Rejection.quote(row.name()));
      }
    }
    return evaluation.of(model.objective());
  }
}
