package org.boxcup.format.internal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Expansion;
import org.boxcup.model.internal.Rounded;

/**
 * An objective as a reader found it.
 *
 * @param helper the variable that SCIP adds when it reads the same file, if it adds one
 */
public record ReadObjective(Rounded rounded, Optional<Helper> helper) {

  /** SCIP's objective is linear, so it moves a nonlinear one into a row with such a variable. */
  public record Helper(String name, Polynomial value) {}

  public static ReadObjective of(Expansion sum) {
    return new ReadObjective(Rounded.of(sum), Optional.empty());
  }

  public Polynomial polynomial() {
    return rounded.value();
  }

  /** The same, where SCIP gives this name to the whole of a nonlinear objective. */
  public ReadObjective withHelperForAll(String name) {
    return withHelper(name, polynomial());
  }

  /** The same, where SCIP gives this name to the products of the objective. */
  public ReadObjective withHelperForProducts(String name) {
    return withHelper(
        name,
        new Polynomial(
            0, polynomial().terms().stream().filter(term -> term.degree() > 1).toList()));
  }

  public ReadObjective withHelper(String name, Polynomial value) {
    return withHelper(name, value, value.isLinear());
  }

  /** The same, for a value that may be linear only in defined variables. */
  public ReadObjective withHelper(String name, Polynomial value, boolean isLinear) {
    return isLinear ? this : new ReadObjective(rounded, Optional.of(new Helper(name, value)));
  }

  /** Says so if the error could show in a value of the objective. */
  public Optional<String> warning(List<Variable> variables) {
    return !rounded.isNoticeable(variables)
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "its terms add up to coefficients that doubles must round, which moves the"
                    + " objective by up to %.1g; if that matters, bring the coefficients closer in"
                    + " size",
                rounded.error(variables)));
  }
}
