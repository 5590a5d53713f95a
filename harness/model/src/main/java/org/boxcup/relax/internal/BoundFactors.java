package org.boxcup.relax.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Domain;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.internal.Divisors;
import org.boxcup.model.internal.MonomialKey;
import org.boxcup.model.internal.ReducedTerm;
import org.boxcup.relax.LinearExpression;

/**
 * Sherali and Tuncbilek's bound-factor products. On the unit box, a monomial with exponents e gets
 * the rows Π u^j (1 − u)^(e − j) ≥ 0 for all j ≤ e, and each of its divisors is one column that all
 * terms share.
 */
public final class BoundFactors {
  /** Beyond this the binomial coefficients are too far apart for a solver. */
  private static final int HIGHEST_DEGREE = 16;

  /** So many nonzeros count as a row of the budget. */
  static final int NONZEROS_A_ROW = 16;

  private final Program program;
  private final ModelBuilder model;
  private final ProductColumns columns;

  /** Each monomial in the user's variables, and in those of the unit box. */
  private final Map<MonomialKey, LinearExpression> values = new HashMap<>();

  private final Map<MonomialKey, LinearExpression> units = new HashMap<>();

  private final List<Factor> squares = new ArrayList<>();

  BoundFactors(
      Program program, ModelBuilder model, ProductColumns columns, List<Quantity> variables) {
    this.program = program;
    this.model = model;
    this.columns = columns;
    LinearExpression one = LinearExpression.builder().addConstant(1).build();
    values.put(new MonomialKey(List.of()), one);
    units.put(new MonomialKey(List.of()), one);
    ReducedTerm.nonlinearVariables(program).stream()
        .mapToObj(variables::get)
        .forEach(
            variable -> {
              MonomialKey key = new MonomialKey(variable.factors());
              values.put(key, variable.value());
              units.put(
                  key,
                  LinearExpression.builder()
                      .add(1 / variable.range().width(), variable.shifted())
                      .build());
            });
  }

  /** The monomials that get their rows, and those that do not fit. */
  public record Selection(
      List<List<Factor>> covered, List<List<Factor>> omitted, double budgetLeft) {}

  /**
   * From the highest degree down, each if it still fits into the budget. A divisor of one that is
   * covered needs no rows.
   */
  public static Selection select(Program program, int rowBudget) {
    List<List<Factor>> monomials =
        program
            .terms()
            .map(term -> ReducedTerm.of(1, term.monomial(), program.variables()).factors())
            // For the others these are the rows that linked has.
            .filter(factors -> Divisors.degree(factors) > (factors.size() == 3 ? 3 : 2))
            .sorted(Comparator.comparingInt(Divisors::degree).reversed())
            .toList();
    List<List<Factor>> covered = new ArrayList<>();
    List<List<Factor>> omitted = new ArrayList<>();
    Set<MonomialKey> seen = new HashSet<>();
    double left = rowBudget;
    for (List<Factor> monomial : monomials) {
      if (seen.add(new MonomialKey(monomial))) {
        double cost =
            Math.max(Divisors.count(monomial), nonzeros(monomial, program) / NONZEROS_A_ROW);
        if (cost <= left && Divisors.degree(monomial) <= HIGHEST_DEGREE) {
          left -= cost;
          covered.add(monomial);
          Divisors divisors = new Divisors(monomial);
          IntStream.range(0, divisors.size())
              .forEach(divisor -> seen.add(new MonomialKey(divisors.factors(divisor))));
        } else {
          omitted.add(monomial);
        }
      }
    }
    return new Selection(covered, omitted, left);
  }

  /** In the user's variables, where a lower bound other than zero makes every row dense. */
  private static double nonzeros(List<Factor> monomial, Program program) {
    return monomial.stream()
        .mapToDouble(
            factor ->
                (factor.exponent() + 1)
                    * (program.variables().get(factor.variable()).bounds().lower() == 0
                        ? factor.exponent() / 2.0 + 1
                        : factor.exponent() + 1))
        .reduce(1, (left, right) -> left * right);
  }

  void add(int rowBudget) {
    select(program, rowBudget).covered().forEach(monomial -> cover(new Divisors(monomial)));
  }

  /** The squares among the divisors, which these rows leave weak until they get their tangents. */
  List<Factor> squares() {
    return squares;
  }

  private void cover(Divisors divisors) {
    LinearExpression[] unit = new LinearExpression[divisors.size()];
    for (int divisor = 0; divisor < unit.length; divisor++) {
      List<Factor> factors = divisors.factors(divisor);
      if (!units.containsKey(new MonomialKey(factors))) {
        addColumn(factors);
      }
      unit[divisor] = known(units, factors);
    }
    // In the user's units, a row reads best with a coefficient of 1 on the monomial itself.
    double scale =
        model.isScaled()
            ? 1
            : divisors.monomial().stream()
                .mapToDouble(factor -> StrictMath.pow(bounds(factor).width(), factor.exponent()))
                .reduce(1, (left, right) -> left * right);
    for (int row = 0; row < unit.length; row++) {
      LinearExpression.Builder product = LinearExpression.builder();
      for (int divisor = row; divisor < unit.length; divisor++) {
        product.add(scale * divisors.boundFactorCoefficient(row, divisor), unit[divisor]);
      }
      model.addRow(product.build(), 0, Double.POSITIVE_INFINITY);
    }
  }

  /**
   * The column is the monomial in the frame's own variables, and the other form follows from it.
   */
  private void addColumn(List<Factor> factors) {
    MonomialKey key = new MonomialKey(factors);
    Interval range = new Term(1, factors).range(program.variables());
    if (model.isScaled()) {
      units.put(key, model.addColumn("", Interval.of(0, 1), Domain.CONTINUOUS, 1));
      values.put(key, expand(factors, units, Interval::lower, Interval::width));
    } else {
      values.put(key, columns.named(factors, range));
      units.put(
          key,
          expand(
              factors,
              values,
              bounds -> -bounds.lower() / bounds.width(),
              bounds -> 1 / bounds.width()));
    }
    columns.adopt(factors, range, known(values, factors));
    if (factors.size() == 1 && factors.get(0).exponent() == 2) {
      squares.add(factors.get(0));
    }
  }

  /** The monomial in variables offset + slope · v, from the monomials in v. */
  private LinearExpression expand(
      List<Factor> factors,
      Map<MonomialKey, LinearExpression> monomials,
      ToDoubleFunction<Interval> offset,
      ToDoubleFunction<Interval> slope) {
    Divisors divisors = new Divisors(factors);
    LinearExpression.Builder sum = LinearExpression.builder();
    for (int divisor = 0; divisor < divisors.size(); divisor++) {
      double coefficient = 1;
      for (int place = 0; place < factors.size(); place++) {
        Factor factor = factors.get(place);
        int taken = divisors.exponent(divisor, place);
        coefficient *=
            Divisors.binomial(factor.exponent(), taken)
                * StrictMath.pow(offset.applyAsDouble(bounds(factor)), factor.exponent() - taken)
                * StrictMath.pow(slope.applyAsDouble(bounds(factor)), taken);
      }
      sum.add(coefficient, known(monomials, divisors.factors(divisor)));
    }
    return sum.build();
  }

  private Interval bounds(Factor factor) {
    return program.variables().get(factor.variable()).bounds();
  }

  private static LinearExpression known(
      Map<MonomialKey, LinearExpression> monomials, List<Factor> factors) {
    return Objects.requireNonNull(monomials.get(new MonomialKey(factors)));
  }
}
