package org.boxcup.relax;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.boxcup.InputException;
import org.boxcup.model.Definition;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.DefinedValues;
import org.boxcup.model.internal.Definitions;
import org.boxcup.model.internal.Divisors;
import org.boxcup.model.internal.ExpressionText;
import org.boxcup.model.internal.MonomialKey;
import org.boxcup.model.internal.ReducedTerm;
import org.boxcup.model.internal.RowData;
import org.boxcup.relax.internal.BinaryEnds;
import org.boxcup.relax.internal.BoundFactors;
import org.boxcup.relax.internal.OuterApproximation;
import org.boxcup.relax.internal.Planner;
import org.boxcup.relax.internal.QuadraticForm;
import org.boxcup.relax.internal.RowProducts;
import org.boxcup.relax.internal.SplitProducts;

/**
 * What the relaxations see in a program, and the equivalent forms in which they see it. The
 * commands base their advice and warnings on these answers.
 */
public record Structure(Program program) {
  /** Whether every factor of a product has finite bounds. */
  public boolean canRelax() {
    return Planner.canRelax(program);
  }

  public boolean canRelax(Term term) {
    return Planner.canRelax(term, program.variables());
  }

  /**
   * Unless it {@link #canRelax()}, throws an {@link InputException} that names a variable without a
   * bound.
   */
  public void requireBounds() {
    Planner.requireBounds(program);
  }

  /** The positions of the variables that stand in a product or a power. */
  public BitSet factors() {
    return ReducedTerm.nonlinearVariables(program);
  }

  /** The names of the factors that need only their two ends, and are not binary already. */
  public Set<String> factorsAtTheirEnds() {
    return BinaryEnds.candidates(program);
  }

  /** The positions of the variables that stand in a constraint or a definition. */
  public BitSet constrainedVariables() {
    return Definitions.constrained(program);
  }

  /** The positions of the program's decision variables. */
  public IntStream decisions() {
    return Definitions.decisions(program);
  }

  /**
   * Whether a polynomial in the program's variables has only integer variables and whole numbers.
   */
  public boolean isIntegral(Polynomial polynomial) {
    return RowData.isIntegral(polynomial, program.variables());
  }

  /** A function whose argument can reach a pole. */
  public Optional<Definition.Call> pole() {
    return Definitions.nearPoles(program, 0).findFirst();
  }

  /**
   * A value for every variable, given those of the decision variables. It is NaN where a function
   * is undefined.
   */
  public double[] complete(double[] point) {
    return DefinedValues.complete(program, point);
  }

  /** The program with each product whole that was split by hand, as in w = y·z and then w·x. */
  public Program joined() {
    return new SplitProducts(program).joined();
  }

  /**
   * A relaxation of the program, with a free variable for each product that lacks finite bounds.
   */
  public Program withUnboundedProductsFreed() {
    return OuterApproximation.withUnboundedProductsFreed(program);
  }

  /**
   * The program with an ordinary variable and a row for each defined sum.
   *
   * @throws InputException with this remedy, if it has a function
   */
  public Program asPolynomials(String remedy) {
    return Definitions.polynomial(program, remedy);
  }

  /** The program with each variable moved to a new position. */
  public Program renumbered(int[] places) {
    List<Variable> variables = new ArrayList<>(program.variables());
    IntStream.range(0, places.length)
        .forEach(index -> variables.set(places[index], program.variables().get(index)));
    return Definitions.renumbered(program, variables, places);
  }

  /** How many rows of a recipe are products of a constraint and a variable. */
  public int rowProducts(Recipe recipe) {
    return RowProducts.of(OuterApproximation.of(program), recipe).size();
  }

  /**
   * The products that {@link Relaxation#RLT} leaves without their bound factors under this budget.
   */
  public List<List<Factor>> beyondRowBudget(int rows) {
    return BoundFactors.select(program, rows).omitted();
  }

  /** The products of two factors in a recipe's quadratic rewrite, each after its operands. */
  public List<Groupings.Multiplication> multiplications(Recipe recipe) {
    return QuadraticForm.of(program, recipe).multiplications();
  }

  /**
   * How a recipe groups each product, such as {@code (x*z)*y}, by the names that {@link Advice}
   * gives the products.
   */
  public Map<String, String> bracketed(Recipe recipe) {
    Map<MonomialKey, String> texts = new HashMap<>();
    Function<List<Factor>, String> part =
        factors ->
            Divisors.degree(factors) == 1
                ? program.describe(factors)
                : "(" + texts.get(new MonomialKey(factors)) + ")";
    for (Groupings.Multiplication each : multiplications(recipe)) {
      boolean swap = Divisors.degree(each.left()) < Divisors.degree(each.right());
      texts.putIfAbsent(
          new MonomialKey(each.product()),
          ExpressionText.times(
              part.apply(swap ? each.right() : each.left()),
              part.apply(swap ? each.left() : each.right())));
    }
    return program
        .terms()
        .map(term -> ReducedTerm.of(term, program.variables()).factors())
        .collect(
            Collectors.toMap(
                program::describe,
                factors -> texts.getOrDefault(new MonomialKey(factors), ""),
                (first, same) -> first));
  }
}
