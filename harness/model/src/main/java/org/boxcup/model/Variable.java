package org.boxcup.model;

import org.boxcup.InputException;
import org.boxcup.geometry.Interval;

/** A decision variable. The bounds of an integer variable are rounded inwards. */
public record Variable(String name, Interval bounds, Domain domain) {
  public Variable {
    if (domain == Domain.INTEGER) {
      if (Math.ceil(bounds.lower()) > bounds.upper()) {
        throw new InputException("the bounds " + bounds + " hold no integer; widen them");
      }
      bounds = Interval.of(Math.ceil(bounds.lower()), Math.floor(bounds.upper()));
    }
  }

  public static Variable continuous(String name, double lower, double upper) {
    return new Variable(name, Interval.of(lower, upper), Domain.CONTINUOUS);
  }

  public Variable withBounds(Interval newBounds) {
    return new Variable(name, newBounds, domain);
  }

  public boolean isInteger() {
    return domain == Domain.INTEGER;
  }

  public boolean isBinary() {
    return isInteger() && bounds.lower() >= 0 && bounds.upper() <= 1;
  }
}
