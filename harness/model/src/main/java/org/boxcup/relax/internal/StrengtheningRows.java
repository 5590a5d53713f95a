package org.boxcup.relax.internal;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.model.Constraint;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Term;
import org.boxcup.model.internal.Divisors;
import org.boxcup.relax.Formulation;
import org.boxcup.relax.LinearExpression;
import org.boxcup.relax.LinearModel;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;

/** The rows of a relaxation that a solver would not derive from the definitions of the products. */
final class StrengtheningRows extends AbstractList<Constraint> {
  private static final Set<Relaxation> WITH_CUTS =
      Set.of(
          Relaxation.HULL,
          Relaxation.HYBRID,
          Relaxation.LINKED,
          Relaxation.RLT,
          Relaxation.ENVELOPE);

  /**
   * A row with larger terms is scaled down, since its own rounding would pass a solver's tolerance.
   */
  private static final double LARGEST_TERM = 1e6;

  /**
   * It is left out if that makes a coefficient smaller than this: with such rows SCIP loses optima.
   */
  private static final double SMALLEST_COEFFICIENT = 1e-3;

  /** Rows in the variables, followed by these products. */
  private record Relaxed(List<LinearModel.Row> rows, List<List<Factor>> products) {}

  private final List<LinearModel.Row> rows;
  private final int[] variableOf;
  private final String prefix;

  private StrengtheningRows(List<LinearModel.Row> rows, int[] variableOf, String prefix) {
    this.rows = rows;
    this.variableOf = variableOf;
    this.prefix = prefix;
  }

  /** Gives each product that the cuts mention a variable. */
  static List<Constraint> of(Program program, Recipe recipe, ProductVariables products) {
    if (!WITH_CUTS.contains(recipe.relaxation())) {
      return List.of();
    }
    Relaxed relaxed = relax(program, recipe);
    int originals = program.variables().size();
    int[] variableOf = IntStream.range(0, originals + relaxed.products().size()).toArray();
    BitSet used = new BitSet();
    for (LinearModel.Row row : relaxed.rows()) {
      for (int entry = 0; entry < row.body().size(); entry++) {
        used.set(row.body().column(entry));
      }
    }
    used.stream()
        .filter(column -> column >= originals)
        .forEach(
            column ->
                variableOf[column] =
                    products.variableFor(relaxed.products().get(column - originals)));
    return new StrengtheningRows(relaxed.rows(), variableOf, products.unusedRowPrefix("cut"));
  }

  private static Relaxed relax(Program program, Recipe recipe) {
    List<Term> high =
        program
            .terms()
            .map(term -> QuadraticForm.reduced(term, program).factors())
            .filter(
                factors ->
                    Divisors.degree(factors) > 2 && Planner.canRelax(factors, program.variables()))
            .map(factors -> new Term(1, factors))
            .toList();
    Program relaxable = Program.overBox(program.variables(), new Polynomial(0, high));
    ModelBuilder builder = new ModelBuilder(Frame.NATURAL, Deadline.never());
    // A rewrite has no variables for the weights of corners, and bound factors give the same hull.
    boolean needsWeights =
        recipe.relaxation() == Relaxation.ENVELOPE
            && high.stream().anyMatch(term -> term.factors().size() > 3);
    ProductRelaxer relaxer =
        new ProductRelaxer(
            relaxable,
            needsWeights
                ? Recipe.of(Relaxation.RLT).withRowBudget(Integer.MAX_VALUE)
                : recipe.with(Formulation.PROJECTED),
            Frame.NATURAL,
            builder,
            VariableColumns.add(relaxable, Frame.NATURAL, builder));
    high.forEach(term -> relaxer.relax(term.factors()));

    List<LinearModel.Row> rows = new ArrayList<>();
    relaxer.strengtheningRows().stream()
        .forEach(row -> inRange(builder.rows().get(row), builder).ifPresent(rows::add));
    return new Relaxed(rows, List.copyOf(relaxer.namedProducts().values()));
  }

  private static Optional<LinearModel.Row> inRange(LinearModel.Row row, ModelBuilder model) {
    double largest = 0;
    double smallest = Double.POSITIVE_INFINITY;
    for (int entry = 0; entry < row.body().size(); entry++) {
      double coefficient = Math.abs(row.body().coefficient(entry));
      largest =
          Math.max(
              largest,
              coefficient * model.columns().get(row.body().column(entry)).bounds().magnitude());
      smallest = Math.min(smallest, coefficient);
    }
    if (largest <= LARGEST_TERM) {
      return Optional.of(row);
    }
    double scale = Directed.powerOfTwo(LARGEST_TERM / largest);
    return smallest * scale < SMALLEST_COEFFICIENT
        ? Optional.empty()
        : Optional.of(
            new LinearModel.Row(
                "",
                LinearExpression.builder().add(scale, row.body()).build(),
                scale * row.lower(),
                scale * row.upper()));
  }

  @Override
  public Constraint get(int index) {
    LinearModel.Row row = rows.get(index);
    Term[] terms = new Term[row.body().size()];
    Arrays.setAll(
        terms,
        entry ->
            new Term(
                row.body().coefficient(entry),
                List.of(new Factor(variableOf[row.body().column(entry)], 1))));
    boolean atLeast = Double.isFinite(row.lower());
    return new Constraint(
        prefix + (index + 1),
        Polynomial.of(terms),
        atLeast ? Relation.AT_LEAST : Relation.AT_MOST,
        atLeast ? row.lower() : row.upper());
  }

  @Override
  public int size() {
    return rows.size();
  }
}
