package org.boxcup.model.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.DD;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Constraint;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Relation;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;

/**
 * A polynomial being multiplied out, to 32 digits so that it is rounded only once. Operations may
 * reuse their operands.
 */
public final class Expansion {
  /** The monomial has a coefficient of 1. */
  private record Part(Term monomial, DD coefficient) {}

  private final Map<MonomialKey, Part> parts = new LinkedHashMap<>(2);
  private DD constant = DD.ZERO;

  public static Expansion of(double constant) {
    Expansion expansion = new Expansion();
    expansion.constant = DD.of(constant);
    return expansion;
  }

  public static Expansion of(Polynomial polynomial) {
    Expansion expansion = of(polynomial.constant());
    polynomial
        .terms()
        .forEach(term -> expansion.add(new Term(1, term.factors()), DD.of(term.coefficient())));
    return expansion;
  }

  public Expansion plusVariable(double coefficient, int variable) {
    add(new Term(1, List.of(new Factor(variable, 1))), DD.of(coefficient));
    return this;
  }

  /** The number of its terms, the constant among them. */
  public int size() {
    return parts.size() + (constant.hi() == 0 ? 0 : 1);
  }

  int degree() {
    return parts.values().stream().mapToInt(part -> part.monomial().degree()).max().orElse(0);
  }

  public IntStream variables() {
    return parts.values().stream()
        .flatMap(part -> part.monomial().factors().stream())
        .mapToInt(Factor::variable);
  }

  public Optional<DD> asConstant() {
    return parts.isEmpty() ? Optional.of(constant) : Optional.empty();
  }

  /** Adds the other one to this one. */
  public Expansion plus(Expansion other) {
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
  public Expansion times(Expansion other) {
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

  public Polynomial rounded() {
    return new Polynomial(
        constant.doubleValue(),
        parts.values().stream()
            .map(part -> new Term(part.coefficient().doubleValue(), part.monomial().factors()))
            .toList());
  }

  /** What {@link #rounded} lacks. */
  public Polynomial remainder() {
    return new Polynomial(
        constant.lo(),
        parts.values().stream()
            .filter(part -> part.coefficient().lo() != 0)
            .map(part -> new Term(part.coefficient().lo(), part.monomial().factors()))
            .toList());
  }

  /**
   * Holds what {@link #rounded} lacks within these bounds, with room for the rounding of the 32
   * digits.
   */
  Interval roundingWithin(List<Variable> variables) {
    Interval lost = Interval.point(0);
    Polynomial rounded = rounded();
    boolean exact =
        Tolerances.isExactAsTyped(rounded.constant())
            && remainder().equals(Polynomial.of())
            && rounded.terms().stream()
                .allMatch(term -> Tolerances.isExactAsTyped(term.coefficient()));
    for (Term term : exact ? List.<Term>of() : rounded.terms()) {
      lost =
          lost.plus(
              term.range(variables).times(Interval.of(-Tolerances.EPSILON, Tolerances.EPSILON)));
    }
    double ofConstant = exact ? 0 : Math.ulp(rounded.constant());
    return lost.plus(Interval.of(-ofConstant, ofConstant));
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

  /**
   * Rows that hold wherever this has the relation to zero. They give way by what rounding the
   * coefficients loses, and there are none if that has no limit.
   */
  public List<Constraint> comparedWithZero(Relation relation, List<Variable> variables) {
    double lost = roundingWithin(variables).magnitude();
    if (lost == 0) {
      return List.of(new Constraint("", rounded(), relation, 0));
    }
    return Stream.of(Relation.AT_LEAST, Relation.AT_MOST)
        .filter(side -> Double.isFinite(lost) && (relation == side || relation == Relation.EQUAL))
        .map(side -> new Constraint("", rounded(), side, side == Relation.AT_LEAST ? -lost : lost))
        .toList();
  }
}
