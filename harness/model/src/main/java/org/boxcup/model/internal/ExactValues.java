package org.boxcup.model.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.boxcup.geometry.Interval;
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
    // The operands of the definitions stay where they are, so each defined variable keeps its true
    // value.
    if (Definitions.involved(program).stream().anyMatch(variable -> direction[variable] != 0)) {
      return false;
    }
    List<Variable> values = DefinedValues.enclosures(program, point);
    for (int index = 0; index < point.length; index++) {
      Variable variable = program.variables().get(index);
      boolean unbounded =
          direction[index] == 0 || Double.isInfinite(variable.bounds().cheapest(-direction[index]));
      if (!unbounded || (variable.isInteger() && direction[index] != Math.rint(direction[index]))) {
        return false;
      }
    }
    int[] growth = signsAlong(program.objective(), values, direction);
    return growth.length > 0
        && program.sense().sign() * growth[growth.length - 1] < 0
        && program.constraints().stream()
            .allMatch(
                row ->
                    Arrays.stream(signsAlong(row.body(), values, direction))
                        .allMatch(
                            sign ->
                                sign != 0
                                    && row.relation()
                                        == (sign > 0 ? Relation.AT_LEAST : Relation.AT_MOST)));
  }

  /**
   * The signs of the coefficients of s, s², … that may not be zero. A sign is 0 if the rounding of
   * a defined variable leaves it open.
   */
  private static int[] signsAlong(
      Polynomial polynomial, List<Variable> values, double[] direction) {
    Map<Integer, Coefficient> coefficients = new TreeMap<>();
    for (Term term : polynomial.terms()) {
      List<Coefficient> product = new ArrayList<>(List.of(Coefficient.of(term.coefficient())));
      for (Factor factor : term.factors()) {
        Interval value = values.get(factor.variable()).bounds();
        if (!value.isFinite()) {
          return new int[] {0};
        }
        Coefficient start = Coefficient.within(value.lower(), value);
        Coefficient step = Coefficient.of(direction[factor.variable()]);
        for (int times = 0; times < factor.exponent(); times++) {
          product.add(Coefficient.ZERO);
          for (int power = product.size() - 1; power >= 0; power--) {
            product.set(
                power,
                product
                    .get(power)
                    .times(start)
                    .plus(power == 0 ? Coefficient.ZERO : product.get(power - 1).times(step)));
          }
        }
      }
      for (int power = 1; power < product.size(); power++) {
        coefficients.merge(power, product.get(power), Coefficient::plus);
      }
    }
    return coefficients.values().stream()
        .filter(coefficient -> !coefficient.isZero())
        .mapToInt(Coefficient::sign)
        .toArray();
  }
}
