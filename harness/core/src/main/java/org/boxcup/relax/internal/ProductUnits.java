package org.boxcup.relax.internal;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.model.Constraint;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Definitions;
import org.boxcup.model.internal.Names;

/**
 * Gives a product's variable another unit where a solver would lose it in its own: SCIP takes a
 * coefficient below 1e-9 for zero, and lets every row and bound give way by 1e-6. Units are powers
 * of two, so nothing is rounded, and all other variables stay as they are.
 */
public final class ProductUnits {
  private static final double SMALL_PRODUCT = 0x1p-10;

  private static final double SMALL_COEFFICIENT = 1e-7;

  private final QuadraticForm form;
  private final double[] units;

  public ProductUnits(QuadraticForm form) {
    this.form = form;
    List<Variable> variables = form.model().variables();
    BitSet cheap = new BitSet();
    form.model()
        .terms()
        .filter(term -> Math.abs(term.coefficient()) < SMALL_COEFFICIENT)
        .forEach(term -> term.factors().forEach(factor -> cheap.set(factor.variable())));
    units = new double[variables.size()];
    Arrays.setAll(
        units,
        index -> {
          double size = variables.get(index).bounds().magnitude();
          boolean isProduct = index >= variables.size() - form.products().size();
          return isProduct
                  && size > 1e-100
                  && size < 1e100
                  && (size < SMALL_PRODUCT || (size > 1 && cheap.get(index)))
              ? Directed.powerOfTwo(size)
              : 1;
        });
  }

  /**
   * The form's model in these units. The name of a rescaled variable ends in its unit's exponent.
   */
  public Program model() {
    Program model = form.model();
    Set<String> names =
        model.variables().stream()
            .map(Variable::name)
            .collect(Collectors.toCollection(HashSet::new));
    List<Variable> variables = new ArrayList<>(model.variables());
    for (int index = 0; index < units.length; index++) {
      if (units[index] != 1) {
        Variable product = variables.get(index);
        int exponent = Math.getExponent(units[index]);
        variables.set(
            index,
            Variable.continuous(
                Names.unused(
                    product.name() + (exponent < 0 ? "_times2e" : "_over2e") + Math.abs(exponent),
                    names),
                product.bounds().lower() / units[index],
                product.bounds().upper() / units[index]));
      }
    }
    // The user's rows keep their scale, which is what their tolerance refers to.
    return Definitions.mapped(
            model.withConstraints(List.of()), variables, polynomial -> rescaled(polynomial, 1))
        .withConstraints(
            IntStream.range(0, model.constraints().size())
                .mapToObj(row -> rescaled(model.constraints().get(row), row >= form.givenRows()))
                .toList());
  }

  /** Made as they are read, like the form's own. */
  public List<Constraint> cuts() {
    return new AbstractList<>() {
      @Override
      public Constraint get(int index) {
        return rescaled(form.cuts().get(index), true);
      }

      @Override
      public int size() {
        return form.cuts().size();
      }
    };
  }

  /** A point of the original, followed by the values of the products there. */
  public double[] extend(double[] point) {
    double[] extended = form.extend(point);
    Arrays.setAll(extended, index -> extended[index] / units[index]);
    return extended;
  }

  private Constraint rescaled(Constraint row, boolean isOwn) {
    if (row.body().terms().stream().allMatch(term -> unit(term) == 1)) {
      return row;
    }
    double size =
        row.body().terms().stream()
            .mapToDouble(term -> term.range(form.model().variables()).magnitude())
            .max()
            .orElse(1);
    double factor = isOwn && size > 1e-100 && size < 1 ? 1 / Directed.powerOfTwo(size) : 1;
    return new Constraint(
        row.name(), rescaled(row.body(), factor), row.relation(), factor * row.rightSide());
  }

  private Polynomial rescaled(Polynomial polynomial, double factor) {
    return new Polynomial(
        factor * polynomial.constant(),
        polynomial.terms().stream()
            .map(term -> new Term(factor * unit(term) * term.coefficient(), term.factors()))
            .toList());
  }

  private double unit(Term term) {
    return new Term(1, term.factors()).valueAt(units);
  }
}
