package org.boxcup.relax.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Constraint;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.internal.Divisors;
import org.boxcup.model.internal.Expansion;
import org.boxcup.model.internal.MonomialKey;
import org.boxcup.model.internal.ReducedTerm;
import org.boxcup.model.internal.Rounded;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;

/**
 * The other half of Sherali and Adams's reformulation: a constraint times a bound factor of a
 * variable, or an equation times the variable itself. Only those are taken whose monomials all
 * divide products of the program, since a new monomial would be tied to nothing else.
 */
public final class RowProducts {
  /** The divisors of a longer product are too many to list. */
  private static final int MOST_DIVISORS = 256;

  private final Program program;

  /** For each monomial, the variables by which it can be multiplied. */
  private final Map<MonomialKey, BitSet> multipliers = new HashMap<>();

  private final List<Constraint> products = new ArrayList<>();
  private double budget;

  private RowProducts(Program program, double budget) {
    this.program = program;
    this.budget = budget;
    program
        .terms()
        .filter(term -> Planner.canRelax(term, program.variables()))
        .map(term -> ReducedTerm.of(1, term.monomial(), program.variables()).factors())
        .filter(factors -> Divisors.degree(factors) > 1 && Divisors.count(factors) <= MOST_DIVISORS)
        .forEach(this::addDivisors);
  }

  /**
   * Those that fit into what the bound factors leave of the row budget, with the equations first.
   * Only rlt has any.
   */
  public static List<Constraint> of(Program program, Recipe recipe) {
    if (recipe.relaxation() != Relaxation.RLT
        || !recipe.hasRowProducts()
        || program.constraints().isEmpty()) {
      return List.of();
    }
    RowProducts products =
        new RowProducts(program, BoundFactors.select(program, recipe.rowBudget()).budgetLeft());
    program.constraints().stream()
        .sorted(Comparator.comparing(row -> row.relation() != Relation.EQUAL))
        .forEach(products::multiply);
    return products.products;
  }

  private void addDivisors(List<Factor> monomial) {
    Divisors divisors = new Divisors(monomial);
    for (int divisor = 0; divisor < divisors.size(); divisor++) {
      BitSet variables =
          multipliers.computeIfAbsent(
              new MonomialKey(divisors.factors(divisor)), key -> new BitSet());
      for (int place = 0; place < monomial.size(); place++) {
        Factor factor = monomial.get(place);
        // A binary variable is its own square.
        if (divisors.exponent(divisor, place) < factor.exponent()
            || program.variables().get(factor.variable()).isBinary()) {
          variables.set(factor.variable());
        }
      }
    }
  }

  private void multiply(Constraint row) {
    List<List<Factor>> monomials =
        row.body().terms().stream()
            .map(term -> ReducedTerm.of(1, term.monomial(), program.variables()).factors())
            .filter(factors -> !factors.isEmpty())
            .toList();
    if (monomials.size() < 2 || budget < 1) {
      return;
    }
    BitSet shared = (BitSet) multipliersOf(monomials.get(0)).clone();
    monomials.forEach(monomial -> shared.and(multipliersOf(monomial)));
    if (shared.isEmpty()) {
      return;
    }
    Expansion body = Expansion.of(row.body().constant(), row.body().terms()).add(-row.rightSide());
    for (int variable : shared.stream().toArray()) {
      Interval bounds = program.variables().get(variable).bounds();
      if (row.relation() == Relation.EQUAL) {
        add(body.times(Expansion.of(0).plusVariable(1, variable)), Relation.EQUAL);
      } else {
        add(body.times(Expansion.of(-bounds.lower()).plusVariable(1, variable)), row.relation());
        add(body.times(Expansion.of(bounds.upper()).plusVariable(-1, variable)), row.relation());
      }
    }
  }

  private BitSet multipliersOf(List<Factor> monomial) {
    return multipliers.getOrDefault(new MonomialKey(monomial), new BitSet());
  }

  private void add(Expansion product, Relation relation) {
    double cost = Math.max(1, (double) product.size() / BoundFactors.NONZEROS_A_ROW);
    if (cost <= budget) {
      budget -= cost;
      products.addAll(Rounded.of(product).comparedWithZero(relation, program.variables()));
    }
  }
}
