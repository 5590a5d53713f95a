package org.boxcup.format.internal.nl;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Term;
import org.boxcup.model.internal.MonomialKey;

/**
 * A polynomial being multiplied out, to 32 digits so that it is rounded only once. Operations may
 * reuse their operands.
 */
final class Expansion {
  /** The monomial has a coefficient of 1. */
  private record Part(Term monomial, DD coefficient) {}

  private final Map<MonomialKey, Part> parts = new LinkedHashMap<>(2);
  private DD constant = DD.ZERO;

  static Expansion of(double constant) {
    Expansion expansion = new Expansion();
    expansion.constant = DD.of(constant);
    return expansion;
  }

  Expansion plusVariable(double coefficient, int variable) {
    add(new Term(1, List.of(new Factor(variable, 1))), DD.of(coefficient));
    return this;
  }

  /** The number of its terms, the constant among them. */
  int size() {
    return parts.size() + (constant.hi() == 0 ? 0 : 1);
  }

  int degree() {
    return parts.values().stream().mapToInt(part -> part.monomial().degree()).max().orElse(0);
  }

  IntStream variables() {
    return parts.values().stream()
        .flatMap(part -> part.monomial().factors().stream())
        .mapToInt(Factor::variable);
  }

  Optional<DD> asConstant() {
    return parts.isEmpty() ? Optional.of(constant) : Optional.empty();
  }

  /** Adds the other one to this one. */
  Expansion plus(Expansion other) {
    constant = constant.add(other.constant);
    other.parts.values().forEach(part -> add(part.monomial(), part.coefficient()));
    return this;
  }

  /** A new one. */
  Expansion times(DD factor) {
    Expansion product = new Expansion();
    product.constant = constant.multiply(factor);
    parts
        .values()
        .forEach(part -> product.add(part.monomial(), part.coefficient().multiply(factor)));
    return product;
  }

  /**
   * A new one. The operand of higher degree comes first in each term, so that x·(y·z) reads from
   * left to right as it was grouped.
   */
  Expansion times(Expansion other) {
    Expansion product = new Expansion();
    for (Part left : parts.values()) {
      for (Part right : other.parts.values()) {
        boolean swap = right.monomial().factors().size() > left.monomial().factors().size();
        List<Factor> factors = new ArrayList<>((swap ? right : left).monomial().factors());
        factors.addAll((swap ? left : right).monomial().factors());
        product.add(new Term(1, factors), left.coefficient().multiply(right.coefficient()));
      }
    }
    if (other.constant.hi() != 0) {
      product.plus(times(other.constant));
    }
    if (constant.hi() != 0) {
      other
          .parts
          .values()
          .forEach(part -> product.add(part.monomial(), part.coefficient().multiply(constant)));
    }
    return product;
  }

  Polynomial rounded() {
    return new Polynomial(
        constant.doubleValue(),
        parts.values().stream()
            .map(part -> new Term(part.coefficient().doubleValue(), part.monomial().factors()))
            .toList());
  }

  /** By how much {@link #rounded} differs from this at a point. */
  double roundingAt(double[] point) {
    return constant.lo()
        + parts.values().stream()
            .mapToDouble(part -> part.coefficient().lo() * part.monomial().valueAt(point))
            .sum();
  }

  private void add(Term monomial, DD coefficient) {
    if (coefficient.hi() != 0) {
      parts.merge(
          new MonomialKey(monomial.factors()),
          new Part(monomial, coefficient),
          (first, next) -> {
            DD sum = first.coefficient().add(coefficient);
            return sum.hi() == 0 ? null : new Part(first.monomial(), sum);
          });
    }
  }
}
