package org.boxcup.model;

import java.util.List;
import org.apache.commons.numbers.core.Sum;
import org.boxcup.InputException;
import org.boxcup.geometry.Interval;
import org.boxcup.model.internal.Expansion;

/**
 * A constant plus terms. Terms with the same factors add up where the first of them stands, with
 * one rounding, and vanish if their coefficients sum to zero.
 */
public record Polynomial(double constant, List<Term> terms) {
  private static final int SHORT = 8;

  public Polynomial {
    if (!Double.isFinite(constant)) {
      throw new InputException("a constant is " + constant + "; give a finite number");
    }
    terms =
        isShortAndLinearWithoutRepeats(terms) ? List.copyOf(terms) : Expansion.of(0, terms).terms();
  }

  /**
   * True of the millions of rows of a large relaxation, which a map each would slow severalfold.
   */
  private static boolean isShortAndLinearWithoutRepeats(List<Term> terms) {
    for (int place = 0; place < terms.size(); place++) {
      Term term = terms.get(place);
      if (place >= SHORT || term.degree() > 1 || term.coefficient() == 0) {
        return false;
      }
      for (int earlier = 0; earlier < place; earlier++) {
        if (terms.get(earlier).factors().get(0).variable() == term.factors().get(0).variable()) {
          return false;
        }
      }
    }
    return true;
  }

  public static Polynomial of(Term... terms) {
    return new Polynomial(0, List.of(terms));
  }

  public boolean isLinear() {
    return terms.stream().allMatch(term -> term.degree() == 1);
  }

  /**
   * The value at a point, summed with compensation so that cancelling terms lose no more digits.
   */
  public double valueAt(double[] point) {
    Sum sum = Sum.of(constant);
    for (Term term : terms) {
      sum.add(term.valueAt(point));
    }
    return sum.getAsDouble();
  }

  /**
   * An interval that holds every value within the variables' bounds: the sum of the terms' ranges.
   */
  public Interval range(List<Variable> variables) {
    Interval range = Interval.point(constant);
    for (Term term : terms) {
      range = range.plus(term.range(variables));
    }
    return range;
  }
}
