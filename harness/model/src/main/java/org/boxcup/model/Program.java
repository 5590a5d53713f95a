package org.boxcup.model;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.model.internal.ExpressionText;

/**
 * An optimization problem in polynomials of variables, some of which may be defined as sums or
 * functions of the others. Terms refer to variables by position.
 *
 * @param definitions each after those of its operands
 */
public record Program(
    List<Variable> variables,
    Sense sense,
    Polynomial objective,
    List<Constraint> constraints,
    List<Definition> definitions) {
  public Program {
    variables = List.copyOf(variables);
    constraints = List.copyOf(constraints);
    requireKnownVariables(objective, variables.size());
    for (Constraint constraint : constraints) {
      requireKnownVariables(constraint.body(), variables.size());
    }
    definitions = List.copyOf(definitions);
    requireOrder(definitions, variables.size());
  }

  /** A polynomial program. */
  public Program(
      List<Variable> variables, Sense sense, Polynomial objective, List<Constraint> constraints) {
    this(variables, sense, objective, constraints, List.of());
  }

  /** A minimisation with no constraints but the variables' bounds. */
  public static Program overBox(List<Variable> variables, Polynomial objective) {
    return new Program(variables, Sense.MINIMIZE, objective, List.of());
  }

  public Program withVariables(List<Variable> newVariables) {
    return new Program(newVariables, sense, objective, constraints, definitions);
  }

  public Program withConstraints(List<Constraint> newConstraints) {
    return new Program(variables, sense, objective, newConstraints, definitions);
  }

  public Program withObjective(Polynomial newObjective) {
    return new Program(variables, sense, newObjective, constraints, definitions);
  }

  /** Whether only their own bounds limit the variables: it has no constraint and no definition. */
  public boolean isUnconstrained() {
    return constraints.isEmpty() && definitions.isEmpty();
  }

  /** The variables that are not defined by others. A {@code Solution} has a value for each. */
  public List<Variable> decisionVariables() {
    if (definitions.isEmpty()) {
      return variables;
    }
    BitSet defined = new BitSet();
    definitions.forEach(definition -> defined.set(definition.variable()));
    return IntStream.range(0, variables.size())
        .filter(index -> !defined.get(index))
        .mapToObj(variables::get)
        .toList();
  }

  /** The terms of the objective, then those of each constraint, then those of each defined sum. */
  public Stream<Term> terms() {
    return Stream.concat(
        objective.terms().stream(),
        Stream.concat(
                constraints.stream().map(Constraint::body),
                definitions.stream()
                    .flatMap(
                        each ->
                            each instanceof Definition.Sum sum
                                ? Stream.of(sum.value())
                                : Stream.empty()))
            .flatMap(polynomial -> polynomial.terms().stream()));
  }

  /** Factors with their variables' names, such as {@code x^2*y} or {@code x*sqrt(y)/z}. */
  public String describe(List<Factor> factors) {
    return ExpressionText.product(factors, variables);
  }

  private static void requireOrder(List<Definition> definitions, int count) {
    BitSet pending = new BitSet();
    for (Definition definition : definitions) {
      int variable = definition.variable();
      if (variable < 0 || variable >= count || pending.get(variable)) {
        throw new InputException(
            "variable "
                + variable
                + " is unknown or defined twice; give each definition a variable of its own");
      }
      pending.set(variable);
    }
    for (Definition definition : definitions) {
      if (definition
          .operands()
          .anyMatch(operand -> operand < 0 || operand >= count || pending.get(operand))) {
        throw new InputException(
            "the definition of variable "
                + definition.variable()
                + " uses one that is unknown or not yet defined; put it after those of its"
                + " operands");
      }
      pending.clear(definition.variable());
    }
  }

  private static void requireKnownVariables(Polynomial polynomial, int count) {
    for (Term term : polynomial.terms()) {
      for (Factor factor : term.factors()) {
        if (factor.variable() >= count) {
          throw new InputException(
              "a term uses variable "
                  + factor.variable()
                  + ", but the program has only "
                  + count
                  + "; count positions from 0");
        }
      }
    }
  }
}
