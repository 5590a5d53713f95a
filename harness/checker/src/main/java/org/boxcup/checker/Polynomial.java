package org.boxcup.checker;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A sum of monomials with exact coefficients, none of them zero. Only {@code add} changes it. */
public record Polynomial(Map<Monomial, Rational> terms) {
  private static final long MOST_TERMS_OF_A_PRODUCT = 2_000_000;

  public Polynomial() {
    this(new LinkedHashMap<>(4));
  }

  public static Polynomial of(Rational constant) {
    return new Polynomial().add(constant, Monomial.ONE);
  }

  public static Polynomial variable(int variable) {
    return new Polynomial().add(Rational.ONE, Monomial.of(variable));
  }

  public Polynomial add(Rational coefficient, Monomial monomial) {
    Rejection.unless(coefficient.isFinite(), "a coefficient is infinite");
    if (terms.merge(monomial, coefficient, Rational::plus).signum() == 0) {
      terms.remove(monomial);
    }
    return this;
  }

  public Polynomial add(Rational factor, Polynomial other) {
    other.terms.forEach((monomial, coefficient) -> add(factor.times(coefficient), monomial));
    return this;
  }

  public Polynomial times(Polynomial other) {
    Rejection.unless(
        (long) terms.size() * other.terms.size() <= MOST_TERMS_OF_A_PRODUCT,
        "a product has more than 2000000 terms");
    Polynomial product = new Polynomial();
    terms.forEach(
        (left, first) ->
            other.terms.forEach(
                (right, second) -> product.add(first.times(second), left.times(right))));
    return product;
  }

  Polynomial power(int count) {
    Polynomial power = of(Rational.ONE);
    for (int done = 0; done < count; done++) {
      power = power.times(this);
    }
    return power;
  }

  public Rational coefficient(Monomial monomial) {
    return terms.getOrDefault(monomial, Rational.ZERO);
  }

  boolean isConstant() {
    return terms.size() == (terms.containsKey(Monomial.ONE) ? 1 : 0);
  }

  /** The variables, some of them more than once. */
  IntStream variables() {
    return terms.keySet().stream()
        .flatMapToInt(monomial -> IntStream.range(0, monomial.degree()).map(monomial::variable));
  }

  /** Holds its values where each variable is in its range. Each term is bounded by itself. */
  public Range range(IntFunction<Range> ranges) {
    Range sum = Range.of(Rational.ZERO);
    for (Map.Entry<Monomial, Rational> term : terms.entrySet()) {
      Monomial monomial = term.getKey();
      Range product = Range.of(Rational.ONE);
      for (int place = 0; place < monomial.degree(); place += monomial.run(place)) {
        Range power = ranges.apply(monomial.variable(place)).power(monomial.run(place));
        product = place == 0 ? power : product.times(power);
      }
      sum = sum.plus(product.times(term.getValue()));
    }
    return sum;
  }

  Polynomial derivative(int variable) {
    Polynomial derivative = new Polynomial();
    terms.forEach(
        (monomial, coefficient) -> {
          for (int place = 0; place < monomial.degree(); place++) {
            if (monomial.variable(place) == variable) {
              derivative.add(coefficient, monomial.without(place));
            }
          }
        });
    return derivative;
  }
}
