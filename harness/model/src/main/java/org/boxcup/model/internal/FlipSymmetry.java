package org.boxcup.model.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.boxcup.internal.numerics.Dyadic;
import org.boxcup.model.Program;
import org.boxcup.model.Term;

/**
 * Tells whether a box program keeps its value when every variable is mirrored at the middle of its
 * range, as a max-cut does.
 */
public final class FlipSymmetry {
  private static final double MOST_PRODUCTS = 4e6;

  private FlipSymmetry() {}

  /** The answer is exact, but it is also false if the terms are too long to multiply out. */
  public static boolean holds(Program program) {
    List<Term> terms = program.objective().terms();
    if (!program.isUnconstrained()
        || !program.variables().stream().allMatch(variable -> variable.bounds().isFinite())
        || !looksSymmetric(program)
        || terms.stream().mapToDouble(term -> Math.pow(2, term.degree())).sum() > MOST_PRODUCTS) {
      return false;
    }
    // In the distances from the middle, a symmetric polynomial has no monomial of odd degree.
    Dyadic half = Dyadic.of(0.5);
    Dyadic[] middles =
        program.variables().stream()
            .map(
                variable ->
                    Dyadic.of(variable.bounds().lower())
                        .plus(Dyadic.of(variable.bounds().upper()))
                        .times(half))
            .toArray(Dyadic[]::new);
    Map<List<Integer>, Dyadic> odd = new HashMap<>();
    for (Term term : terms) {
      List<Integer> factors = term.variables().boxed().toList();
      for (int subset = 0; subset < 1 << factors.size(); subset++) {
        if (Integer.bitCount(subset) % 2 == 1) {
          List<Integer> monomial = new ArrayList<>();
          Dyadic coefficient = Dyadic.of(term.coefficient());
          for (int place = 0; place < factors.size(); place++) {
            if (((subset >> place) & 1) == 1) {
              monomial.add(factors.get(place));
            } else {
              coefficient = coefficient.times(middles[factors.get(place)]);
            }
          }
          odd.merge(monomial, coefficient, Dyadic::plus);
        }
      }
    }
    return odd.values().stream().allMatch(coefficient -> coefficient.signum() == 0);
  }

  /** One corner and its opposite spare most programs the exact test. */
  private static boolean looksSymmetric(Program program) {
    SplittableRandom random = new SplittableRandom(1);
    double[] corner = new double[program.variables().size()];
    double[] opposite = new double[corner.length];
    for (int index = 0; index < corner.length; index++) {
      int side = random.nextBoolean() ? 1 : -1;
      corner[index] = program.variables().get(index).bounds().cheapest(side);
      opposite[index] = program.variables().get(index).bounds().cheapest(-side);
    }
    double value = program.objective().valueAt(corner);
    return Math.abs(value - program.objective().valueAt(opposite)) <= 1e-9 * (1 + Math.abs(value));
  }
}
