package org.boxcup.relax.internal;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.boxcup.internal.Names;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.model.Constraint;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Definitions;

/**
 * Gives a product's variable another unit where a solver would lose it in its own: SCIP takes a
 * coefficient below 1e-9 for zero, and lets every row and bound give way by 1e-6. Units are powers
 * of two, so nothing is rounded, and all other variables stay as they are. Where the model
 * magnifies what a product's defining row gives way, that row is scaled up.
 */
public final class ProductUnits {
  private static final double SMALL_PRODUCT = 0x1p-10;

  private static final double SMALL_COEFFICIENT = 1e-7;

  /** From this factor on, a tolerance of 1e-6 grows to more than a hundredth. */
  private static final double LARGE_SENSITIVITY = 0x1p14;

  /** A solver could hardly hold a row with larger terms to its tolerance. */
  private static final double LARGEST_SCALED_TERM = 0x1p20;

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
    double[] sensitivities = sensitivities();
    // The user's rows keep their scale, which is what their tolerance refers to.
    return Definitions.mapped(
            model.withConstraints(List.of()), variables, polynomial -> rescaled(polynomial, 1))
        .withConstraints(
            Stream.concat(
                    model.constraints().stream()
                        .limit(form.givenRows())
                        .map(row -> rescaled(row, 1)),
                    definingRows().stream()
                        .map(row -> rescaled(row, definingScale(row, sensitivities[defined(row)]))))
                .toList());
  }

  /** Made as they are read, like the form's own. */
  public List<Constraint> cuts() {
    return new AbstractList<>() {
      @Override
      public Constraint get(int index) {
        Constraint cut = form.cuts().get(index);
        return rescaled(cut, scale(cut));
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

  /** Each comes after the rows that define its operands. */
  private List<Constraint> definingRows() {
    List<Constraint> rows = form.model().constraints();
    return rows.subList(form.givenRows(), rows.size());
  }

  private static int defined(Constraint definingRow) {
    return definingRow.body().terms().stream()
        .filter(term -> term.degree() == 1)
        .findFirst()
        .orElseThrow()
        .factors()
        .get(0)
        .variable();
  }

  /**
   * For each variable, the most that a term of the user's changes when the variable changes by 1.
   */
  private double[] sensitivities() {
    Program model = form.model();
    double[] sensitivities = new double[units.length];
    model
        .withConstraints(model.constraints().subList(0, form.givenRows()))
        .terms()
        .forEach(term -> raise(sensitivities, term, 1));
    List<Constraint> rows = definingRows();
    for (int index = rows.size() - 1; index >= 0; index--) {
      double outer = sensitivities[defined(rows.get(index))];
      rows.get(index).body().terms().forEach(term -> raise(sensitivities, term, outer));
    }
    return sensitivities;
  }

  /** The term has at most two factors, so its slope along one is a multiple of the other. */
  private void raise(double[] sensitivities, Term term, double outer) {
    List<Factor> factors = term.factors();
    for (int place = 0; place < factors.size(); place++) {
      int variable = factors.get(place).variable();
      int other = factors.get(factors.size() - 1 - place).variable();
      double slope =
          outer
              * Math.abs(term.coefficient())
              * (term.degree() == 1 ? 1 : form.model().variables().get(other).bounds().magnitude());
      if (slope > sensitivities[variable]) {
        sensitivities[variable] = slope;
      }
    }
  }

  private double definingScale(Constraint row, double sensitivity) {
    double wanted =
        sensitivity < LARGE_SENSITIVITY
            ? 1
            : Math.min(sensitivity, LARGEST_SCALED_TERM / Math.max(size(row), 1e-100));
    return Math.max(scale(row), wanted >= LARGE_SENSITIVITY ? Directed.powerOfTwo(wanted) : 1);
  }

  /** The factor that brings a small row with a rescaled variable up to the size 1. */
  private double scale(Constraint row) {
    double size = isInOwnUnits(row) ? 1 : size(row);
    return size > 1e-100 && size < 1 ? 1 / Directed.powerOfTwo(size) : 1;
  }

  private double size(Constraint row) {
    return row.body().terms().stream()
        .mapToDouble(term -> term.range(form.model().variables()).magnitude())
        .max()
        .orElse(1);
  }

  private boolean isInOwnUnits(Constraint row) {
    return row.body().terms().stream().allMatch(term -> unit(term) == 1);
  }

  private Constraint rescaled(Constraint row, double factor) {
    return factor == 1 && isInOwnUnits(row)
        ? row
        : new Constraint(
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
