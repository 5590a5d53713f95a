package org.boxcup.search.internal.corners;

import java.util.List;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Dyadic;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.model.Term;

/** The exact values of one minimised term at the corners of its box. */
record TermCorners(Term term, Program program) {
  /**
   * Its variables that are not fixed, ascending. Bit p of a corner's number is the variable at
   * place p.
   */
  int[] scope() {
    return term.monomial().stream()
        .filter(factor -> !bounds(factor).isPoint())
        .mapToInt(Factor::variable)
        .toArray();
  }

  /** The value where every variable is at its lower end. */
  Dyadic first() {
    Dyadic value = coefficient();
    for (Factor factor : term.factors()) {
      value = value.times(end(factor, false));
    }
    return value;
  }

  /** The greatest value less the least. */
  Dyadic range() {
    Dyadic least = coefficient();
    Dyadic greatest = least;
    for (Factor factor : term.factors()) {
      Dyadic lower = end(factor, false);
      Dyadic upper = end(factor, true);
      Dyadic[] products = {
        least.times(lower), least.times(upper), greatest.times(lower), greatest.times(upper)
      };
      least = products[0];
      greatest = products[0];
      for (Dyadic product : products) {
        least = product.minus(least).signum() < 0 ? product : least;
        greatest = product.minus(greatest).signum() > 0 ? product : greatest;
      }
    }
    return greatest.minus(least);
  }

  /**
   * Each value less the first, over 2^unit and rounded down. Only one exact value for each factor
   * is held at a time.
   */
  long[] lessFirst(int unit, Deadline deadline) {
    List<Factor> free =
        term.monomial().stream().filter(factor -> !bounds(factor).isPoint()).toList();
    // Entry p is the product of the coefficient, the fixed factors, and the free factors from place
    // p on.
    Dyadic[] products = new Dyadic[free.size() + 1];
    products[free.size()] =
        term.factors().stream()
            .filter(factor -> bounds(factor).isPoint())
            .map(factor -> end(factor, false))
            .reduce(coefficient(), Dyadic::times);
    long[] values = new long[1 << free.size()];
    Dyadic first = Dyadic.ZERO;
    for (int corner = 0; corner < values.length; corner++) {
      deadline.check(corner);
      for (int place = Math.min(free.size() - 1, Integer.numberOfTrailingZeros(corner));
          place >= 0;
          place--) {
        products[place] =
            products[place + 1].times(end(free.get(place), ((corner >> place) & 1) == 1));
      }
      first = corner == 0 ? products[0] : first;
      values[corner] = products[0].minus(first).floorOver(unit).longValueExact();
    }
    return values;
  }

  private Dyadic coefficient() {
    return Dyadic.of(program.sense().sign() * term.coefficient());
  }

  private Dyadic end(Factor factor, boolean upper) {
    Dyadic end = Dyadic.of(upper ? bounds(factor).upper() : bounds(factor).lower());
    return factor.exponent() == 1 ? end : end.power(factor.exponent());
  }

  private Interval bounds(Factor factor) {
    return program.variables().get(factor.variable()).bounds();
  }
}
