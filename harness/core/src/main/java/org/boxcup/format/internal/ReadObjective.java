package org.boxcup.format.internal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.TermSum;

/**
 * An objective as a reader found it.
 *
 * @param remainder what rounding its merged coefficients has taken off the polynomial
 * @param helper the variable that SCIP adds when it reads the same file, if it adds one
 */
public record ReadObjective(Polynomial polynomial, Polynomial remainder, Optional<Helper> helper) {
  /** A rounding that moves a value by more than this share gets a warning. */
  public static final double NOTICEABLE = 1e-7;

  /** SCIP's objective is linear, so it moves a nonlinear one into a row with such a variable. */
  public record Helper(String name, Polynomial value) {}

  public static ReadObjective of(TermSum sum) {
    return new ReadObjective(sum.rounded(), sum.remainder(), Optional.empty());
  }

  /** The same, where SCIP gives this name to the whole of a nonlinear objective. */
  public ReadObjective withHelperForAll(String name) {
    return withHelper(name, polynomial);
  }

  /** The same, where SCIP gives this name to the products of the objective. */
  public ReadObjective withHelperForProducts(String name) {
    return withHelper(
        name,
        new Polynomial(0, polynomial.terms().stream().filter(term -> term.degree() > 1).toList()));
  }

  public ReadObjective withHelper(String name, Polynomial value) {
    return withHelper(name, value, value.isLinear());
  }

  /** The same, for a value that may be linear only in defined variables. */
  public ReadObjective withHelper(String name, Polynomial value, boolean isLinear) {
    return isLinear
        ? this
        : new ReadObjective(polynomial, remainder, Optional.of(new Helper(name, value)));
  }

  /** How far the polynomial can be from the file's objective within these bounds. */
  public double error(List<Variable> variables) {
    Interval range = remainder.range(variables);
    // The remainder is rounded itself.
    return Math.max(Math.abs(range.lower()), Math.abs(range.upper())) * (1 + 0x1p-20);
  }

  /** Says so if the error could show in a value of the objective. */
  public Optional<String> warning(List<Variable> variables) {
    double error = error(variables);
    return error == 0
            || Double.isInfinite(error)
            || error <= NOTICEABLE * Math.max(1, Math.abs(polynomial.range(variables).clamp(0)))
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "its terms add up to coefficients that doubles must round, which moves the"
                    + " objective by up to %.1g; if that matters, bring the coefficients closer in"
                    + " size",
                error));
  }

  public ReadObjective mapped(UnaryOperator<Polynomial> change) {
    return new ReadObjective(
        change.apply(polynomial),
        change.apply(remainder),
        helper.map(known -> new Helper(known.name(), change.apply(known.value()))));
  }
}
