package org.boxcup.model.internal;

import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import org.boxcup.internal.Numbers;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Constraint;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;

/** What a constraint's numbers say about how exactly it was meant. */
public final class RowData {
  private RowData() {}

  /**
   * The share of its terms' sizes by which the row gives way: none unless reading may have rounded
   * its numbers or its variables' bounds.
   */
  public static double error(Constraint row, List<Variable> variables) {
    return Tolerances.isExactAsTyped(row.rightSide())
        ? error(row.body(), variables)
        : Tolerances.DATA_ERROR;
  }

  /** Whether each of its numbers could have been read without rounding. */
  static boolean looksExact(Polynomial polynomial) {
    return Tolerances.isExactAsTyped(polynomial.constant())
        && polynomial.terms().stream()
            .allMatch(term -> Tolerances.isExactAsTyped(term.coefficient()));
  }

  /**
   * The share by which a sum may differ from the one on paper, since its decimals were rounded.
   * Whole numbers have none.
   */
  static double typingError(Polynomial sum, List<Variable> variables) {
    return has(
            sum,
            Numbers::isInteger,
            variable ->
                Numbers.isInteger(variable.bounds().lower())
                    && Numbers.isInteger(variable.bounds().upper()),
            variables)
        ? 0
        : error(sum, variables);
  }

  private static double error(Polynomial polynomial, List<Variable> variables) {
    return has(
            polynomial,
            Tolerances::isExactAsTyped,
            variable ->
                Tolerances.isExactAsTyped(variable.bounds().lower())
                    && Tolerances.isExactAsTyped(variable.bounds().upper()),
            variables)
        ? 0
        : Tolerances.DATA_ERROR;
  }

  /** Whether all its variables are integers and all its numbers whole. */
  public static boolean isIntegral(Polynomial polynomial, List<Variable> variables) {
    return has(polynomial, Numbers::isInteger, Variable::isInteger, variables);
  }

  private static boolean has(
      Polynomial polynomial,
      DoublePredicate number,
      Predicate<Variable> variable,
      List<Variable> variables) {
    for (Term term : polynomial.terms()) {
      if (!number.test(term.coefficient())
          || !term.factors().stream()
              .allMatch(factor -> variable.test(variables.get(factor.variable())))) {
        return false;
      }
    }
    return number.test(polynomial.constant());
  }

  /**
   * The least size that the row counts with: 1, or the most that its side or any term can be if
   * that is less.
   */
  public static double leastSize(Constraint row, List<Variable> variables) {
    double size = Math.abs(row.rightSide() - row.body().constant());
    for (Term term : row.body().terms()) {
      size = size >= 1 ? size : Math.max(size, term.range(variables).magnitude());
    }
    return Math.max(Double.MIN_NORMAL, Math.min(1, size));
  }
}
