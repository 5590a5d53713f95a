package org.boxcup.relax.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.Sum;
import org.boxcup.model.Constraint;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.internal.Definitions;
import org.boxcup.model.internal.Divisors;
import org.boxcup.model.internal.MonomialKey;
import org.boxcup.model.internal.ReducedTerm;
import org.boxcup.relax.Groupings;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;

/**
 * A program with the same optimum as another, whose products have at most two factors.
 *
 * @param model the variables of the original, then one for each of {@code products}
 * @param cuts rows that hold at every feasible point; made as they are read, since there may be
 *     millions
 * @param givenRows how many of the rows are the original's; the others define products
 */
public record QuadraticForm(
    Program model, List<List<Factor>> products, List<Constraint> cuts, int givenRows) {

  /** Leaves the products that the modeller has split as they are. */
  public static QuadraticForm of(Program program, Recipe recipe) {
    return of(program, recipe, new HashMap<>());
  }

  /** Joins the products that the modeller has split, and splits them anew. */
  public static QuadraticForm regrouped(Program program, Recipe recipe) {
    SplitProducts splits = new SplitProducts(program);
    return of(
        recipe.relaxation() == Relaxation.AS_WRITTEN ? program : splits.joined(),
        recipe,
        splits.namedProducts(recipe.relaxation() == Relaxation.TUNED));
  }

  private static QuadraticForm of(Program program, Recipe recipe, Map<MonomialKey, Integer> named) {
    ProductVariables products = new ProductVariables(program, recipe, named);
    List<Constraint> cuts = StrengtheningRows.of(program, recipe, products);
    List<Constraint> polynomialCuts =
        Stream.concat(
                products.linearised(recipe.cuts().in(program), "own_cut").stream(),
                products.linearised(RowProducts.of(program, recipe), "row_product").stream())
            .toList();
    // All sub-products first, so that a term which is also one of them can share its variable.
    Map<MonomialKey, int[]> operands = new HashMap<>();
    program
        .terms()
        .map(term -> reduced(term, program).factors())
        .filter(factors -> Divisors.degree(factors) > 2)
        .forEach(
            factors ->
                operands.computeIfAbsent(
                    new MonomialKey(factors), key -> products.operands(factors)));
    if (recipe.relaxation() == Relaxation.TUNED) {
      // Only a variable can hold several groupings at once, or the range of a product whose two
      // parts share a factor.
      program
          .terms()
          .map(term -> reduced(term, program))
          .filter(
              term ->
                  Divisors.degree(term.factors()) > 2
                      && (term.hasPower() || products.chosen(term.factors()).size() > 1))
          .forEach(term -> products.variableFor(term.factors()));
    }
    UnaryOperator<Polynomial> rewrite =
        polynomial -> {
          Sum constant = Sum.of(polynomial.constant());
          List<Term> terms = new ArrayList<>();
          for (Term term : polynomial.terms()) {
            ReducedTerm reduced = reduced(term, program);
            int degree = Divisors.degree(reduced.factors());
            if (degree == 0) {
              constant.add(reduced.coefficient());
            } else {
              terms.add(
                  products
                      .existing(reduced.factors())
                      .map(variable -> Term.of(reduced.coefficient(), variable))
                      .orElseGet(
                          () ->
                              degree > 2
                                  ? Term.of(
                                      reduced.coefficient(),
                                      Objects.requireNonNull(
                                          operands.get(new MonomialKey(reduced.factors()))))
                                  : new Term(reduced.coefficient(), reduced.factors())));
            }
          }
          return new Polynomial(constant.getAsDouble(), terms);
        };
    Program rewritten = Definitions.mapped(program, products.variables(), rewrite);
    return new QuadraticForm(
        rewritten.withConstraints(
            Stream.concat(rewritten.constraints().stream(), products.definitions().stream())
                .toList()),
        products.products(),
        polynomialCuts.isEmpty()
            ? cuts
            : Stream.concat(cuts.stream(), polynomialCuts.stream()).toList(),
        program.constraints().size());
  }

  /** The model with its cuts. */
  public Program program() {
    return model.withConstraints(
        Stream.concat(model.constraints().stream(), cuts.stream()).toList());
  }

  /**
   * Its distinct products of two variables, in the original's variables, each after those of its
   * parts.
   */
  public List<Groupings.Multiplication> multiplications() {
    int originals = model.variables().size() - products.size();
    IntFunction<List<Factor>> part =
        variable ->
            variable < originals
                ? List.of(new Factor(variable, 1))
                : products.get(variable - originals);
    Set<MonomialKey> seen = new HashSet<>();
    return model
        .terms()
        .filter(
            term ->
                ReducedTerm.of(term, model.variables()).isNonlinear()
                    && seen.add(new MonomialKey(term.factors())))
        .map(Term::monomial)
        .map(
            pair ->
                new Groupings.Multiplication(
                    part.apply(pair.get(0).variable()),
                    part.apply(pair.get(pair.size() - 1).variable())))
        .sorted(
            Comparator.comparingInt(
                each -> Divisors.degree(each.left()) + Divisors.degree(each.right())))
        .toList();
  }

  /**
   * A point with a value for each variable of the original, followed by the values of the products
   * there.
   */
  public double[] extend(double[] point) {
    return DoubleStream.concat(
            Arrays.stream(point),
            products.stream().mapToDouble(factors -> new Term(1, factors).valueAt(point)))
        .toArray();
  }

  /** A term that is quadratic already stays digit for digit. */
  static ReducedTerm reduced(Term term, Program program) {
    return term.degree() <= 2
        ? new ReducedTerm(term.coefficient(), term.factors())
        : ReducedTerm.of(term, program.variables());
  }
}
