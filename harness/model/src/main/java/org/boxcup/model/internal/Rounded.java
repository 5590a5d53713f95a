package org.boxcup.model.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Constraint;
import org.boxcup.model.Definition;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Relation;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;

/**
 * An {@link Expansion} in doubles, with what that has cost. Every reader rounds here, and nowhere
 * else.
 *
 * @param deviation for each number that was rounded, a bound on the size of its error
 */
public record Rounded(Polynomial value, Polynomial deviation) {
  /**
   * A row gives way by {@link Tolerances#DATA_ERROR}, of which this much is for its reader's
   * arithmetic.
   */
  private static final double LARGEST_ROUNDING = Tolerances.DATA_ERROR / 2;

  /** A rounding that moves a value by more than this share is worth a warning. */
  public static final double NOTICEABLE = 1e-7;

  public static Rounded of(Expansion exact) {
    Polynomial value = new Polynomial(exact.constant().nearest(), exact.terms());
    return new Rounded(
        value, mapRounded(exact, number -> number.minus(number.nearest()).magnitude()));
  }

  /** Changes each number that is no double, and leaves out the others. */
  private static Polynomial mapRounded(Expansion exact, ToDoubleFunction<Coefficient> change) {
    return new Polynomial(
        exact.constant().isDouble() ? 0 : change.applyAsDouble(exact.constant()),
        exact.parts().stream()
            .filter(part -> !part.coefficient().isDouble())
            .map(part -> part.with(change.applyAsDouble(part.coefficient())))
            .toList());
  }

  /** How far the value can be from the exact one within these bounds. */
  public double error(List<Variable> variables) {
    return deviation.terms().stream()
        .mapToDouble(term -> term.range(variables).magnitude())
        .reduce(deviation.constant(), Directed::sumUp);
  }

  public boolean isExact() {
    return deviation.constant() == 0 && deviation.terms().isEmpty();
  }

  /**
   * An objective with the rounding of the rows that may define it, as in "minimise t subject to
   * p(x) ≤ t". Such a row no longer gives way once it is substituted. One whose error has no limit
   * adds nothing.
   */
  public Rounded allowingFor(List<Rounded> rows, List<Variable> variables) {
    Map<List<Factor>, Double> costs =
        value.terms().stream()
            .filter(term -> term.degree() == 1 && !rows.isEmpty())
            .collect(Collectors.toMap(Term::factors, Term::coefficient));
    double allowance = deviation.constant();
    for (Rounded row : rows) {
      double weight =
          row.value.terms().stream()
              .filter(term -> term.degree() == 1)
              .mapToDouble(
                  term -> Math.abs(costs.getOrDefault(term.factors(), 0.0) / term.coefficient()))
              .max()
              .orElse(0);
      boolean own =
          row.deviation.terms().stream()
              .flatMap(term -> term.factors().stream())
              .allMatch(factor -> factor.variable() < variables.size());
      double error =
          weight > 0 && own && (value.terms().size() == 1 || !row.value.isLinear())
              ? Directed.productUp(Math.nextUp(weight), row.error(variables))
              : 0;
      allowance = Double.isFinite(allowance + error) ? Directed.sumUp(allowance, error) : allowance;
    }
    return new Rounded(value, new Polynomial(allowance, deviation.terms()));
  }

  /** Whether the error is finite, and could show in a value. */
  public boolean isNoticeable(List<Variable> variables) {
    double error = error(variables);
    return error > 0
        && Double.isFinite(error)
        && error > NOTICEABLE * Math.max(1, Math.abs(value.range(variables).clamp(0)));
  }

  /**
   * The body of a row. A row gives way if any of its numbers looks rounded, so one that is rounded
   * without looking so is moved by a unit in its last place.
   */
  public static Polynomial row(Expansion exact) {
    Polynomial value = new Polynomial(exact.constant().nearest(), exact.terms());
    double share = greatestShare(exact, number -> number.minus(number.nearest()));
    if (share == 0 || (share <= LARGEST_ROUNDING && !RowData.looksExact(value))) {
      return value;
    }
    Optional<Term> least =
        value.terms().stream()
            .min(Comparator.comparingDouble(term -> Math.abs(term.coefficient())));
    Polynomial marked =
        least
            .map(
                term ->
                    new Polynomial(
                        value.constant(),
                        value.terms().stream()
                            .map(
                                each ->
                                    each.equals(term)
                                        ? new Term(Math.nextUp(term.coefficient()), term.factors())
                                        : each)
                            .toList()))
            .orElseGet(() -> new Polynomial(Math.nextUp(value.constant()), List.of()));
    if (share > LARGEST_ROUNDING || RowData.looksExact(marked)) {
      throw new InputException(
          "its numbers come to a coefficient that is too small for a double, or is lost in"
              + " rounding; rescale it, or keep its sums whole with --expand never");
    }
    return marked;
  }

  /**
   * The definition of a variable. It keeps what rounding has taken off, since a function can
   * magnify that without limit.
   */
  static Definition.Sum sum(int variable, Expansion exact) {
    Polynomial value = row(exact);
    Expansion rest =
        Expansion.of(value.constant(), value.terms()).times(Coefficient.of(-1)).plus(exact);
    Polynomial remainder = new Polynomial(rest.constant().nearest(), rest.terms());
    double doubt =
        greatestShare(
            exact,
            number -> {
              Coefficient lost = number.minus(number.nearest());
              return lost.minus(lost.nearest());
            });
    // A number that was moved has a remainder of up to three half units, which is rounded itself.
    return new Definition.Sum(
        variable,
        value,
        remainder,
        value.equals(of(exact).value) ? doubt : doubt + Tolerances.DOUBLE_DOUBLE_ERROR);
  }

  private static double greatestShare(Expansion exact, UnaryOperator<Coefficient> error) {
    return Stream.concat(
            Stream.of(exact.constant()), exact.parts().stream().map(Expansion.Part::coefficient))
        .filter(number -> !number.isDouble())
        .mapToDouble(
            number ->
                Directed.quotientUp(error.apply(number).magnitude(), Math.abs(number.nearest())))
        .max()
        .orElse(0);
  }

  /**
   * Rows that hold wherever the exact polynomial has the relation to zero. They give way by the
   * rounding of their numbers, and there are none if that has no limit.
   */
  public List<Constraint> comparedWithZero(Relation relation, List<Variable> variables) {
    if (isExact() && RowData.looksExact(value)) {
      return List.of(new Constraint("", value, relation, 0));
    }
    double size =
        value.terms().stream()
            .mapToDouble(term -> term.range(variables).magnitude())
            .reduce(Math.abs(value.constant()), Directed::sumUp);
    double lost = Math.max(error(variables), Directed.productUp(size, Tolerances.EPSILON));
    return Stream.of(Relation.AT_LEAST, Relation.AT_MOST)
        .filter(side -> Double.isFinite(lost) && (relation == side || relation == Relation.EQUAL))
        .map(side -> new Constraint("", value, side, side == Relation.AT_LEAST ? -lost : lost))
        .toList();
  }
}
