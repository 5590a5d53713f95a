package org.boxcup.model.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.model.Constraint;
import org.boxcup.model.Domain;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;

/**
 * Splits the monomials that have too many divisors for an LP, with a new variable for each half.
 */
public final class Lifting {
  private static final int HIGHEST_DEGREE = 10;
  private static final int MOST_DIVISORS = 128;

  /** The limit for each monomial instead, if all together would have more than the budget. */
  private static final int FEW_DIVISORS = 16;

  private static final int DIVISOR_BUDGET = 6000;

  private final List<Variable> variables;
  private final List<Constraint> definitions = new ArrayList<>();
  private final Map<MonomialKey, Factor> halves = new HashMap<>();
  private final int mostDivisors;

  private Lifting(Program program) {
    variables = new ArrayList<>(program.variables());
    Set<MonomialKey> seen = new HashSet<>();
    program
        .terms()
        .map(Term::factors)
        .filter(
            factors ->
                Divisors.count(factors) > FEW_DIVISORS && Divisors.count(factors) <= MOST_DIVISORS)
        .takeWhile(factors -> seen.size() <= DIVISOR_BUDGET)
        .map(Divisors::new)
        .forEach(
            divisors ->
                IntStream.range(0, divisors.size())
                    .forEach(divisor -> seen.add(new MonomialKey(divisors.factors(divisor)))));
    mostDivisors = seen.size() > DIVISOR_BUDGET ? FEW_DIVISORS : MOST_DIVISORS;
  }

  /** An equivalent program whose variables begin with those of this one. */
  public static Program of(Program program) {
    Lifting lifting = new Lifting(program);
    Program lifted = Definitions.mapped(program, lifting.variables, lifting::lift);
    return lifted.withConstraints(
        Stream.concat(lifted.constraints().stream(), lifting.definitions.stream()).toList());
  }

  private Polynomial lift(Polynomial polynomial) {
    return polynomial.terms().stream().allMatch(this::isSmall)
        ? polynomial
        : new Polynomial(
            polynomial.constant(), polynomial.terms().stream().map(this::lift).toList());
  }

  private boolean isSmall(Term term) {
    return term.degree() <= HIGHEST_DEGREE && Divisors.count(term.factors()) <= mostDivisors;
  }

  private Term lift(Term term) {
    if (isSmall(term)) {
      return term;
    }
    int[] singles = term.variables().toArray();
    int middle = singles.length / 2;
    return new Term(
        term.coefficient(),
        List.of(
            variableFor(Term.of(1, Arrays.copyOf(singles, middle))),
            variableFor(Term.of(1, Arrays.copyOfRange(singles, middle, singles.length)))));
  }

  private Factor variableFor(Term half) {
    MonomialKey key = new MonomialKey(half.factors());
    Factor known = halves.get(key);
    if (known == null) {
      Term definition = lift(half);
      boolean binary =
          half.factors().stream().allMatch(factor -> variables.get(factor.variable()).isBinary());
      known = new Factor(variables.size(), 1);
      variables.add(
          new Variable(
              "half" + variables.size(),
              half.range(variables),
              binary ? Domain.INTEGER : Domain.CONTINUOUS));
      definitions.add(
          new Constraint(
              "", Polynomial.of(definition, new Term(-1, List.of(known))), Relation.EQUAL, 0));
      halves.put(key, known);
    }
    return known;
  }
}
