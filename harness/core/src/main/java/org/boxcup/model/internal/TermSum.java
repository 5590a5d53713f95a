package org.boxcup.model.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.boxcup.InputException;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Dyadic;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Term;

/** A sum of terms that is kept exactly, so that each coefficient is rounded only once. */
public final class TermSum {
  private final Map<MonomialKey, Term> firstTerms = new LinkedHashMap<>();

  /** Most monomials occur once, and only the others need exact arithmetic. */
  private final Map<MonomialKey, Dyadic> repeated = new LinkedHashMap<>();

  private Dyadic constant = Dyadic.ZERO;

  public TermSum add(double value) {
    constant = constant.plus(Dyadic.of(new Polynomial(value, List.of()).constant()));
    return this;
  }

  public TermSum add(Term term) {
    Deadline.checkThread();
    MonomialKey key = new MonomialKey(term.factors());
    Term first = firstTerms.putIfAbsent(key, term);
    if (first != null) {
      repeated.put(
          key,
          repeated
              .getOrDefault(key, Dyadic.of(first.coefficient()))
              .plus(Dyadic.of(term.coefficient())));
    }
    return this;
  }

  public TermSum addAll(List<Term> terms) {
    terms.forEach(this::add);
    return this;
  }

  /** One term for each monomial that does not cancel, where it first appeared. */
  public List<Term> terms() {
    List<Term> terms = new ArrayList<>(firstTerms.size());
    firstTerms.forEach(
        (key, first) -> {
          Dyadic sum = repeated.isEmpty() ? null : repeated.get(key);
          Term term = sum == null ? first : new Term(sum.nearest(), first.factors());
          if (term.coefficient() != 0) {
            terms.add(term);
          }
        });
    return List.copyOf(terms);
  }

  public Polynomial rounded() {
    return new Polynomial(constant.nearest(), terms());
  }

  /** What {@link #rounded} lacks of the exact sum. */
  public Polynomial remainder() {
    List<Term> terms = new ArrayList<>();
    repeated.forEach((key, sum) -> terms.add(new Term(remainder(sum).nearest(), factors(key))));
    return new Polynomial(remainder(constant).nearest(), terms);
  }

  /**
   * For binary variables, where x² = x: moves what a coefficient's rounding would lose to higher
   * powers of its first variable, so that the terms of {@link #rounded} add up exactly.
   */
  public TermSum keepRemaindersAsPowers() {
    for (MonomialKey key : List.copyOf(repeated.keySet())) {
      List<Factor> factors = new ArrayList<>(factors(key));
      Dyadic sum = Objects.requireNonNull(repeated.get(key));
      Dyadic rest = remainder(sum);
      repeated.put(key, sum.minus(rest));
      for (; rest.signum() != 0; rest = remainder(rest)) {
        factors.add(new Factor(factors.get(0).variable(), 1));
        add(new Term(rest.nearest(), factors));
      }
    }
    return this;
  }

  private List<Factor> factors(MonomialKey key) {
    return Objects.requireNonNull(firstTerms.get(key)).factors();
  }

  private static Dyadic remainder(Dyadic sum) {
    if (Double.isInfinite(sum.nearest())) {
      throw new InputException("some coefficients add up to infinity; scale them down");
    }
    return sum.minus(Dyadic.of(sum.nearest()));
  }
}
