package org.boxcup.model.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.boxcup.model.Constraint;
import org.boxcup.model.Definition;
import org.boxcup.model.Domain;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Term;
import org.boxcup.model.UnaryFunction;
import org.boxcup.model.Variable;

/**
 * Ties a program's sums by rows, and adds other forms of its products that are redundant in the
 * model and tighten its relaxation.
 *
 * <ul>
 *   <li>A quotient p·(1/q) gets a variable w and the row q·w = p, which holds even near a pole.
 *   <li>A product with a short sum is tied to its multiplied-out form, in which terms can cancel or
 *       share divisors.
 *   <li>{@link Fractions} of one sum add up to 1.
 * </ul>
 */
public final class ImpliedRows {
  private static final int MOST_TERMS = 12;
  private static final int HIGHEST_DEGREE = 3;

  private final List<Variable> variables;
  private final List<Constraint> rows = new ArrayList<>();
  private final Map<MonomialKey, List<Factor>> unbounded = new HashMap<>();
  private final Map<Integer, Definition> definitions = new HashMap<>();

  private ImpliedRows(Program program) {
    variables = new ArrayList<>(program.variables());

    program.definitions().forEach(definition -> definitions.put(definition.variable(), definition));
  }

  /** An equivalent program whose variables begin with those of this one. */
  public static Program add(Program program) {
    if (program.definitions().isEmpty()) {
      return program;
    }
    Program tied = Definitions.tied(Fractions.addSums(program));
    ImpliedRows implied = new ImpliedRows(program);
    Set<MonomialKey> seen = new HashSet<>();
    program
        .terms()
        .filter(term -> term.degree() > 1 && seen.add(new MonomialKey(term.factors())))
        .map(term -> new Term(1, term.factors()))
        .forEach(
            product -> {
              if (!implied.addQuotient(product)) {
                implied.addMultipliedOut(product);
              }
            });
    Program stated = Definitions.mapped(tied, implied.variables, implied::withQuotients);
    return stated.withConstraints(
        Stream.concat(stated.constraints().stream(), implied.rows.stream()).toList());
  }

  /**
   * An unbounded quotient replaces its product, in which the rounded range of the reciprocal would
   * leave a slope that never ends.
   */
  private Polynomial withQuotients(Polynomial polynomial) {
    return unbounded.isEmpty()
        ? polynomial
        : new Polynomial(
            polynomial.constant(),
            polynomial.terms().stream()
                .map(
                    term ->
                        new Term(
                            term.coefficient(),
                            unbounded.getOrDefault(
                                new MonomialKey(term.factors()), term.factors())))
                .toList());
  }

  private boolean addQuotient(Term product) {
    List<Factor> dividend = new ArrayList<>();
    List<Factor> divisor = new ArrayList<>();
    for (Factor factor : product.factors()) {
      if (factor.exponent() == 1
          && definitions.get(factor.variable()) instanceof Definition.Call call
          && call.function().equals(UnaryFunction.power(-1))) {
        divisor.add(new Factor(call.argument(), 1));
      } else {
        dividend.add(factor);
      }
    }
    if (divisor.isEmpty() || dividend.isEmpty()) {
      return !divisor.isEmpty();
    }
    Term quotient = Term.of(-1, variables.size());
    variables.add(
        new Variable("quotient" + variables.size(), product.range(variables), Domain.CONTINUOUS));
    if (!new Term(1, dividend).range(variables).isFinite()) {
      unbounded.put(new MonomialKey(product.factors()), quotient.factors());
    }
    divisor.addAll(quotient.factors());
    addEquation(Polynomial.of(product, quotient));
    addEquation(Polynomial.of(new Term(1, dividend), new Term(-1, divisor)));
    return true;
  }

  private void addMultipliedOut(Term product) {
    Expansion expansion = Expansion.of(1);
    boolean hasSum = false;
    for (Factor factor : product.factors()) {
      Expansion operand = Expansion.of(0).plusVariable(1, factor.variable());
      if (definitions.get(factor.variable()) instanceof Definition.Sum sum) {
        operand = Expansion.of(sum.value().constant(), sum.value().terms());
        hasSum = true;
      }
      for (int times = 0; times < factor.exponent(); times++) {
        if (expansion.size() * operand.size() > MOST_TERMS
            || expansion.spread() + operand.spread() > Double.MAX_EXPONENT / 2
            || expansion.degree() + operand.degree() > HIGHEST_DEGREE) {
          return;
        }
        expansion = expansion.times(operand);
      }
    }
    // A square alone is convex as it stands.
    if (hasSum && product.factors().size() > 1) {
      rows.addAll(
          Rounded.of(expansion.add(new Term(-1, product.factors())))
              .comparedWithZero(Relation.EQUAL, variables));
    }
  }

  private void addEquation(Polynomial body) {
    rows.add(new Constraint("", body, Relation.EQUAL, 0));
  }
}
