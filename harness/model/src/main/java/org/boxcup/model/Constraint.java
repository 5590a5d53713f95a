package org.boxcup.model;

import org.boxcup.InputException;
import org.boxcup.geometry.Interval;

/** A polynomial compared with a finite number. */
public record Constraint(String name, Polynomial body, Relation relation, double rightSide) {
  public Constraint {
    if (!Double.isFinite(rightSide)) {
      throw new InputException(
          "the right side of " + name + " is " + rightSide + "; give a finite number");
    }
  }

  /** The values of the body that satisfy the constraint. */
  public Interval allowed() {
    return relation.allowed(rightSide);
  }
}
