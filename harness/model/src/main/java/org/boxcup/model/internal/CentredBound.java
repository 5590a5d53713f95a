package org.boxcup.model.internal;

import java.util.Arrays;
import java.util.List;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Program;
import org.boxcup.model.Term;

/**
 * Bounds a multilinear quadratic by expanding it at the centre of its box. The ranges of its own
 * terms miss what cancels between them. On a max-cut this bound is the total positive weight.
 */
public final class CentredBound {
  private CentredBound() {}

  /**
   * A lower bound on the minimised objective within finite bounds; −∞ if it has a power or a longer
   * product.
   */
  public static double of(Program program) {
    List<Term> terms = program.objective().terms();
    if (terms.stream()
        .anyMatch(term -> term.degree() > 2 || term.degree() > term.factors().size())) {
      return Double.NEGATIVE_INFINITY;
    }
    List<Interval> centres =
        program.variables().stream()
            .map(variable -> Interval.point(variable.bounds().midpoint()))
            .toList();
    List<Interval> distances =
        program.variables().stream()
            .map(variable -> variable.bounds().plus(Interval.point(-variable.bounds().midpoint())))
            .toList();
    Interval[] slopes = new Interval[centres.size()];
    Arrays.fill(slopes, Interval.point(0));
    Interval range = Interval.point(program.objective().constant());
    for (Term term : terms) {
      Interval coefficient = Interval.point(term.coefficient());
      int first = term.factors().get(0).variable();
      if (term.degree() == 2) {
        int second = term.factors().get(1).variable();
        range = range.plus(coefficient.times(distances.get(first)).times(distances.get(second)));
        slopes[second] = slopes[second].plus(coefficient.times(centres.get(first)));
        coefficient = coefficient.times(centres.get(second));
      }
      slopes[first] = slopes[first].plus(coefficient);
      range = range.plus(coefficient.times(centres.get(first)));
    }
    for (int variable = 0; variable < slopes.length; variable++) {
      range = range.plus(slopes[variable].times(distances.get(variable)));
    }
    return program.sense().sign() * range.cheapest(program.sense().sign());
  }
}
