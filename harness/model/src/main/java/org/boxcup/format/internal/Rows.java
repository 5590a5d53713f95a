package org.boxcup.format.internal;

import java.util.ArrayList;
import java.util.List;
import org.boxcup.InputException;
import org.boxcup.model.Constraint;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Relation;

/** The constraints of a file, which may have two sides or none. */
public final class Rows {
  /** Files take this and anything larger for infinite. */
  private static final double INFINITE = 1e20;

  private final List<Constraint> constraints = new ArrayList<>();

  public static double widened(double value) {
    return Math.abs(value) >= INFINITE ? value * Double.POSITIVE_INFINITY : value;
  }

  /**
   * A range becomes two constraints, the second with {@code _upper} after its name. A free row
   * becomes none.
   */
  public void add(String name, Polynomial body, double least, double greatest) {
    double lower = widened(least);
    double upper = widened(greatest);
    if (!(lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY)) {
      throw new InputException(
          "no point satisfies the infinite side of " + name + "; give a finite number");
    }
    if (Double.isFinite(lower)) {
      constraints.add(
          new Constraint(name, body, lower == upper ? Relation.EQUAL : Relation.AT_LEAST, lower));
    }
    if (Double.isFinite(upper) && lower != upper) {
      constraints.add(
          new Constraint(
              Double.isFinite(lower) ? name + "_upper" : name, body, Relation.AT_MOST, upper));
    }
  }

  public void add(String name, Polynomial body, Relation relation, double side) {
    add(
        name,
        body,
        relation == Relation.AT_MOST ? Double.NEGATIVE_INFINITY : side,
        relation == Relation.AT_LEAST ? Double.POSITIVE_INFINITY : side);
  }

  public List<Constraint> constraints() {
    return constraints;
  }
}
