package org.boxcup.model.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Factor;
import org.boxcup.model.Term;

/**
 * A polynomial with exact coefficients, while it is added up or multiplied out. Each monomial
 * stands where it first appeared. Sums change their left operand.
 */
public final class Expansion {
  /** The coefficient replaces that of the term. */
  record Part(Term monomial, Coefficient coefficient) {
    Term with(double value) {
      return value == monomial.coefficient() ? monomial : new Term(value, monomial.factors());
    }
  }

  private final Map<MonomialKey, Part> parts = new LinkedHashMap<>(2);
  private Coefficient constant = Coefficient.ZERO;
  private int cancelled;

  public static Expansion of(double constant) {
    return new Expansion().add(constant);
  }

  public static Expansion of(double constant, List<Term> terms) {
    return of(constant).addAll(terms);
  }

  static Expansion of(Coefficient constant) {
    Expansion expansion = new Expansion();
    expansion.constant = constant;
    return expansion;
  }

  public Expansion add(double value) {
    constant = constant.plus(Coefficient.of(value));
    return this;
  }

  public Expansion add(Term term) {
    Deadline.checkThread();
    add(term, Coefficient.of(term.coefficient()));
    return this;
  }

  public Expansion addAll(List<Term> terms) {
    terms.forEach(this::add);
    return this;
  }

  public Expansion plusVariable(double coefficient, int variable) {
    return coefficient == 0 ? this : add(Term.of(coefficient, variable));
  }

  public Expansion plus(Expansion other) {
    constant = constant.plus(other.constant);
    other.parts().forEach(part -> add(part.monomial(), part.coefficient()));
    return this;
  }

  private void add(Term monomial, Coefficient coefficient) {
    cancelled += coefficient.isZero() ? 1 : 0;
    parts.merge(
        new MonomialKey(monomial.factors()),
        new Part(monomial, coefficient),
        (first, next) -> {
          Coefficient sum = first.coefficient().plus(coefficient);
          cancelled +=
              (sum.isZero() ? 1 : 0)
                  - (first.coefficient().isZero() ? 1 : 0)
                  - (coefficient.isZero() ? 1 : 0);
          return new Part(first.monomial(), sum);
        });
  }

  Coefficient constant() {
    return constant;
  }

  Collection<Part> parts() {
    return cancelled == 0
        ? parts.values()
        : parts.values().stream().filter(part -> !part.coefficient().isZero()).toList();
  }

  /** The number of its terms, the constant among them. */
  public int size() {
    return parts.size() - cancelled + (constant.isZero() ? 0 : 1);
  }

  int degree() {
    int degree = 0;
    for (Part part : parts()) {
      degree = Math.max(degree, part.monomial().degree());
    }
    return degree;
  }

  /** The greatest {@link Coefficient#spread} of its numbers. */
  int spread() {
    int spread = constant.spread();
    for (Part part : parts()) {
      spread = Math.max(spread, part.coefficient().spread());
    }
    return spread;
  }

  public IntStream variables() {
    return parts().stream()
        .flatMap(part -> part.monomial().factors().stream())
        .mapToInt(Factor::variable);
  }

  Optional<Coefficient> asConstant() {
    return parts.size() == cancelled ? Optional.of(constant) : Optional.empty();
  }

  /** A new one. */
  Expansion times(Coefficient factor) {
    Expansion product = of(constant.times(factor));
    parts().forEach(part -> product.add(part.monomial(), part.coefficient().times(factor)));
    return product;
  }

  /**
   * A new one. The operand of higher degree comes first in each term, so that x·(y·z) reads from
   * left to right as it was grouped.
   */
  public Expansion times(Expansion other) {
    Expansion product = new Expansion();
    Collection<Part> others = other.parts();
    for (Part left : parts()) {
      for (Part right : others) {
        boolean swap = right.monomial().factors().size() > left.monomial().factors().size();
        List<Factor> factors = new ArrayList<>((swap ? right : left).monomial().factors());
        factors.addAll((swap ? left : right).monomial().factors());
        product.add(new Term(1, factors), left.coefficient().times(right.coefficient()));
      }
    }
    if (!other.constant.isZero()) {
      product.plus(times(other.constant));
    }
    if (!constant.isZero()) {
      others.forEach(part -> product.add(part.monomial(), part.coefficient().times(constant)));
    }
    return product;
  }

  /** One term for each monomial that does not cancel, with its coefficient rounded once. */
  public List<Term> terms() {
    return parts().stream().map(part -> part.with(part.coefficient().nearest())).toList();
  }

  /**
   * For binary variables, where x² = x: moves what a coefficient's rounding would lose to higher
   * powers of its first variable, so that the {@link #terms} add up exactly.
   */
  public Expansion keepRemaindersAsPowers() {
    for (Part part : parts().stream().filter(each -> !each.coefficient().isDouble()).toList()) {
      List<Factor> factors = new ArrayList<>(part.monomial().factors());
      Coefficient rest = part.coefficient().minus(part.coefficient().nearest());
      add(part.monomial(), rest.times(Coefficient.of(-1)));
      for (; !rest.isZero(); rest = rest.minus(rest.nearest())) {
        factors.add(new Factor(factors.get(0).variable(), 1));
        add(new Term(rest.nearest(), factors));
      }
    }
    return this;
  }
}
