package org.boxcup.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.boxcup.InputException;
import org.boxcup.geometry.Interval;

/**
 * A coefficient times one or more factors, in the order written. A repeated variable is gathered
 * where it first appears, so x·y·x is x²·y.
 */
public record Term(double coefficient, List<Factor> factors) {
  /** The greatest degree of a term, and so the greatest exponent. */
  public static final int MAXIMUM_DEGREE = 100;

  public Term {
    if (!Double.isFinite(coefficient)) {
      throw new InputException("a coefficient is " + coefficient + "; give a finite number");
    }
    long degree = 0;
    for (Factor factor : factors) {
      degree += factor.exponent();
    }
    if (degree < 1) {
      throw new InputException("a term has no factor; give it at least one");
    }
    if (degree > MAXIMUM_DEGREE) {
      throw new InputException(
          "a term has degree "
              + degree
              + ", above the limit of "
              + MAXIMUM_DEGREE
              + "; write it with new variables for its parts");
    }
    factors = gathered(factors);
  }

  /** The coefficient times the variables at these positions. */
  public static Term of(double coefficient, int... variables) {
    Factor[] factors = new Factor[variables.length];
    Arrays.setAll(factors, place -> new Factor(variables[place], 1));
    return new Term(coefficient, List.of(factors));
  }

  public int degree() {
    int degree = 0;
    for (Factor factor : factors) {
      degree += factor.exponent();
    }
    return degree;
  }

  /** The factors by position of their variables: equal for terms that differ only in order. */
  public List<Factor> monomial() {
    List<Factor> sorted = new ArrayList<>(factors);
    sorted.sort(Comparator.comparingInt(Factor::variable));
    return List.copyOf(sorted);
  }

  public double valueAt(double[] point) {
    double value = coefficient;
    for (Factor factor : factors) {
      for (int power = 0; power < factor.exponent(); power++) {
        value *= point[factor.variable()];
      }
    }
    return value;
  }

  /** The least and greatest value within the variables' bounds, rounded outwards. */
  public Interval range(List<Variable> variables) {
    Interval range = Interval.point(coefficient);
    for (Factor factor : factors) {
      range = range.times(variables.get(factor.variable()).bounds().power(factor.exponent()));
    }
    return range;
  }

  private static List<Factor> gathered(List<Factor> factors) {
    if (factors.size() == 1) {
      return List.copyOf(factors);
    }
    List<Factor> distinct = new ArrayList<>(factors.size());
    for (Factor factor : factors) {
      int place = 0;
      while (place < distinct.size() && distinct.get(place).variable() != factor.variable()) {
        place++;
      }
      if (place == distinct.size()) {
        distinct.add(factor);
      } else {
        distinct.set(
            place,
            new Factor(factor.variable(), distinct.get(place).exponent() + factor.exponent()));
      }
    }
    return List.copyOf(distinct);
  }

  /** The variable of each factor, as often as its exponent says, in ascending order. */
  public IntStream variables() {
    return monomial().stream()
        .flatMapToInt(factor -> IntStream.generate(factor::variable).limit(factor.exponent()));
  }
}
