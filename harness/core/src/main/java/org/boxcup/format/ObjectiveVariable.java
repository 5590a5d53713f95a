package org.boxcup.format;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.boxcup.model.Constraint;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;

/**
 * Recognises "minimise t subject to p(x) ≤ t" and puts p in the objective, so that a model written
 * that way is seen to have only a box.
 */
final class ObjectiveVariable {
  private ObjectiveVariable() {}

  /** The program without its objective variable, or unchanged if it has none. */
  static Program eliminate(Program program) {
    List<Term> objectiveTerms = program.objective().terms();
    if (objectiveTerms.size() != 1 || objectiveTerms.get(0).degree() != 1) {
      return program;
    }
    Term pushed = objectiveTerms.get(0);
    int index = pushed.factors().get(0).variable();
    Variable variable = program.variables().get(index);
    boolean free =
        !variable.isInteger()
            && Double.isInfinite(variable.bounds().lower())
            && Double.isInfinite(variable.bounds().upper());
    List<Term> uses =
        program
            .terms()
            .filter(term -> term.factors().stream().anyMatch(factor -> factor.variable() == index))
            .toList();
    if (!free || uses.size() != 2 || uses.get(1).degree() != 1) {
      return program;
    }
    Term link = uses.get(1);
    Constraint row =
        program.constraints().stream()
            .filter(constraint -> constraint.body().terms().contains(link))
            .findFirst()
            .orElseThrow();
    double factor = -pushed.coefficient() / link.coefficient();
    // An inequality must stop t in the direction in which the objective pushes it.
    Relation stopping = program.sense().sign() * factor > 0 ? Relation.AT_MOST : Relation.AT_LEAST;
    if (row.relation() != Relation.EQUAL && row.relation() != stopping) {
      return program;
    }
    double constant =
        program.objective().constant() + factor * (row.body().constant() - row.rightSide());
    List<Term> others = row.body().terms().stream().filter(term -> !term.equals(link)).toList();
    List<Variable> variables = new ArrayList<>(program.variables());
    variables.remove(index);
    List<Constraint> constraints =
        program.constraints().stream()
            .filter(constraint -> !constraint.equals(row))
            .map(
                kept ->
                    new Constraint(
                        kept.name(),
                        renumbered(kept.body().constant(), kept.body().terms(), 1, index),
                        kept.relation(),
                        kept.rightSide()))
            .toList();
    return new Program(
        variables, program.sense(), renumbered(constant, others, factor, index), constraints);
  }

  private static Polynomial renumbered(
      double constant, List<Term> terms, double scale, int removed) {
    UnaryOperator<Factor> shift =
        factor ->
            factor.variable() > removed
                ? new Factor(factor.variable() - 1, factor.exponent())
                : factor;
    return new Polynomial(
        constant,
        terms.stream()
            .map(
                term ->
                    new Term(
                        scale * term.coefficient(), term.factors().stream().map(shift).toList()))
            .toList());
  }
}
