package org.boxcup.relax.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Constraint;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Term;
import org.boxcup.model.internal.Divisors;
import org.boxcup.model.internal.MonomialKey;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;

/**
 * The products that a modeller has split by hand: a row a·w + b·(y·z) = 0 that defines a variable
 * w, which is then a factor of another product.
 */
public final class SplitProducts {
  private final Program program;

  /** What each defined variable equals, in variables that are not defined themselves. */
  private final Map<Integer, Term> definitions = new LinkedHashMap<>();

  private final Set<Constraint> definingRows = Collections.newSetFromMap(new IdentityHashMap<>());

  public SplitProducts(Program program) {
    this.program = program;
    Map<Integer, Term> written = new LinkedHashMap<>();
    for (Constraint row : program.constraints()) {
      List<Term> terms = row.body().terms();
      if (row.relation() == Relation.EQUAL
          && row.rightSide() == row.body().constant()
          && terms.size() == 2) {
        Term single = terms.get(terms.get(0).degree() == 1 ? 0 : 1);
        Term product = terms.get(terms.get(0).degree() == 1 ? 1 : 0);
        int variable = single.factors().get(0).variable();
        double ratio = -product.coefficient() / single.coefficient();
        if (single.degree() == 1
            && product.degree() > 1
            && Double.isFinite(ratio)
            && written.putIfAbsent(variable, new Term(ratio, product.factors())) == null) {
          definingRows.add(row);
        }
      }
    }
    written.forEach(
        (variable, product) ->
            unfold(product, written, new HashSet<>(Set.of(variable)))
                .ifPresent(whole -> definitions.put(variable, whole)));
  }

  /**
   * The variables that equal a product exactly, with no coefficient; if {@code tight}, only those
   * that are bounded within its range.
   */
  Map<MonomialKey, Integer> namedProducts(boolean tight) {
    Map<MonomialKey, Integer> named = new HashMap<>();
    definitions.forEach(
        (variable, product) -> {
          Interval own = program.variables().get(variable).bounds();
          Interval implied = product.range(program.variables());
          if (product.coefficient() == 1
              && (!tight || (own.lower() >= implied.lower() && own.upper() <= implied.upper()))) {
            named.putIfAbsent(new MonomialKey(product.factors()), variable);
          }
        });
    return named;
  }

  /**
   * An equivalent program in which each product is whole again, with the factors of w first, so
   * that from left to right it is grouped as the modeller had it. Where w's bounds or other uses
   * say more than its factors do, a row keeps the split product equal to the whole one.
   */
  public Program joined() {
    if (definitions.isEmpty()) {
      return program;
    }
    Set<Integer> informative = informativeVariables();
    List<Constraint> constraints = new ArrayList<>();
    Map<MonomialKey, Constraint> ties = new LinkedHashMap<>();
    UnaryOperator<Polynomial> join =
        polynomial ->
            new Polynomial(
                polynomial.constant(),
                polynomial.terms().stream().map(term -> join(term, informative, ties)).toList());
    Polynomial objective = join.apply(program.objective());
    for (Constraint row : program.constraints()) {
      constraints.add(
          new Constraint(row.name(), join.apply(row.body()), row.relation(), row.rightSide()));
    }
    constraints.addAll(ties.values());
    return program.withObjective(objective).withConstraints(constraints);
  }

  /**
   * What a relaxation takes. That of tuned is the rewrite's, so it joins the products too, if that
   * rounds nothing.
   */
  public static Program seenBy(Recipe recipe, Program program) {
    return recipe.relaxation() == Relaxation.TUNED
        ? new SplitProducts(program).joinedIfExact()
        : program;
  }

  private Program joinedIfExact() {
    Program joined = joined();
    boolean exact =
        definingRows.stream()
                .allMatch(
                    row ->
                        significand(row.body().terms().get(0))
                            == significand(row.body().terms().get(1)))
            && joined.objective().terms().size() == program.objective().terms().size()
            && IntStream.range(0, program.constraints().size())
                .allMatch(
                    row ->
                        joined.constraints().get(row).body().terms().size()
                            == program.constraints().get(row).body().terms().size());
    return exact ? joined : program;
  }

  private static double significand(Term term) {
    return Math.abs(term.coefficient()) / Directed.powerOfTwo(term.coefficient());
  }

  private Term join(Term term, Set<Integer> informative, Map<MonomialKey, Constraint> ties) {
    if (term.degree() == 1
        || term.factors().stream()
            .noneMatch(factor -> definitions.containsKey(factor.variable()))) {
      return term;
    }
    Term split = new Term(1, term.factors());
    Optional<Term> unfolded =
        unfold(split, definitions, new HashSet<>())
            .filter(whole -> Planner.canRelax(whole.factors(), program.variables()));
    if (unfolded.isEmpty() || !Double.isFinite(term.coefficient() * unfolded.get().coefficient())) {
      return term;
    }
    Term whole = unfolded.get();
    if (term.factors().stream().anyMatch(factor -> informative.contains(factor.variable()))) {
      ties.computeIfAbsent(
          new MonomialKey(term.factors()),
          key ->
              new Constraint(
                  "same_" + ProductColumns.name(program, term.factors()),
                  Polynomial.of(split, new Term(-whole.coefficient(), whole.factors())),
                  Relation.EQUAL,
                  0));
    }
    return new Term(term.coefficient() * whole.coefficient(), whole.factors());
  }

  /** The defined variables that have bounds of their own, or more than one use. */
  private Set<Integer> informativeVariables() {
    int[] uses = new int[program.variables().size()];
    program.terms().forEach(term -> term.factors().forEach(factor -> uses[factor.variable()]++));
    Set<Integer> informative = new HashSet<>();
    definitions.forEach(
        (variable, product) -> {
          Interval own = program.variables().get(variable).bounds();
          Interval implied = product.range(program.variables());
          double dust = Tolerances.TIE * implied.magnitude();
          // One use is the definition itself.
          if (uses[variable] > 2
              || own.lower() > implied.lower() + dust
              || own.upper() < implied.upper() - dust) {
            informative.add(variable);
          }
        });
    return informative;
  }

  /**
   * The term without defined variables; nothing if they define one another, or the degree is too
   * high.
   */
  private static Optional<Term> unfold(
      Term term, Map<Integer, Term> definitions, Set<Integer> open) {
    double coefficient = term.coefficient();
    List<Factor> inner = new ArrayList<>();
    List<Factor> plain = new ArrayList<>();
    for (Factor factor : term.factors()) {
      Term definition = definitions.get(factor.variable());
      if (definition == null) {
        plain.add(factor);
        continue;
      }
      if (open.size() > Term.MAXIMUM_DEGREE || !open.add(factor.variable())) {
        return Optional.empty();
      }
      Optional<Term> part = unfold(definition, definitions, open);
      open.remove(factor.variable());
      if (part.isEmpty()) {
        return part;
      }
      coefficient *= StrictMath.pow(part.get().coefficient(), factor.exponent());
      part.get()
          .factors()
          .forEach(
              each -> inner.add(new Factor(each.variable(), each.exponent() * factor.exponent())));
    }
    inner.addAll(plain);
    return Divisors.degree(inner) <= Term.MAXIMUM_DEGREE && Double.isFinite(coefficient)
        ? Optional.of(new Term(coefficient, inner))
        : Optional.empty();
  }
}
