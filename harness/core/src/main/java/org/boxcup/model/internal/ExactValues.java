package org.boxcup.model.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.boxcup.internal.numerics.Dyadic;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;

/** Polynomials at points and along rays, without any rounding. */
public final class ExactValues {
  private ExactValues() {}

  public static Dyadic at(Polynomial polynomial, double[] point) {

    Dyadic sum = Dyadic.of(polynomial.constant());
    for (Term term : polynomial.terms()) {
      Dyadic product = Dyadic.of(term.coefficient());
      for (Factor factor : term.factors()) {
        product = product.times(Dyadic.of(point[factor.variable()]).power(factor.exponent()));
      }
      sum = sum.plus(product);
    }
    return sum;
  }

  /**
   * Whether point + s · direction, for whole s ≥ 0, stays as feasible as the point and improves
   * without end.
   */
  public static boolean isPrimalRay(Program program, double[] point, double[] direction) {
    if (Definitions.involved(program).stream().anyMatch(variable -> direction[variable] != 0)) {
      return false;
    }
    for (int index = 0; index < point.length; index++) {
      Variable variable = program.variables().get(index);
      boolean unbounded =
          direction[index] == 0 || Double.isInfinite(variable.bounds().cheapest(-direction[index]));
      if (!unbounded || (variable.isInteger() && direction[index] != Math.rint(direction[index]))) {
        return false;
      }
    }
    int[] growth = signsAlong(program.objective(), point, direction);
    return growth.length > 0
        && program.sense().sign() * growth[growth.length - 1] < 0
        && program.constraints().stream()
            .allMatch(
                row ->
                    Arrays.stream(signsAlong(row.body(), point, direction))
                        .allMatch(
                            sign ->
                                row.relation()
                                    == (sign > 0 ? Relation.AT_LEAST : Relation.AT_MOST)));
  }

  /** The signs of the coefficients of s, s², … that are not zero. */
  private static int[] signsAlong(Polynomial polynomial, double[] point, double[] direction) {
    Map<Integer, Dyadic> coefficients = new TreeMap<>();
    for (Term term : polynomial.terms()) {
      List<Dyadic> product = new ArrayList<>(List.of(Dyadic.of(term.coefficient())));
      for (Factor factor : term.factors()) {
        Dyadic start = Dyadic.of(point[factor.variable()]);
        Dyadic step = Dyadic.of(direction[factor.variable()]);
        for (int times = 0; times < factor.exponent(); times++) {
          product.add(Dyadic.ZERO);
          for (int power = product.size() - 1; power >= 0; power--) {
            product.set(
                power,
                product
                    .get(power)
                    .times(start)
                    .plus(power == 0 ? Dyadic.ZERO : product.get(power - 1).times(step)));
          }
        }
      }
      for (int power = 1; power < product.size(); power++) {
        coefficients.merge(power, product.get(power), Dyadic::plus);
      }
    }
    return coefficients.values().stream()
        .mapToInt(Dyadic::signum)
        .filter(sign -> sign != 0)
        .toArray();
  }
}
