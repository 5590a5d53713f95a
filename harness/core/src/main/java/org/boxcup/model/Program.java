package org.boxcup.model;

import java.util.List;
import java.util.stream.Stream;
import org.boxcup.InputException;

/** A polynomial optimization problem. Terms refer to variables by position. */
public record Program(
    List<Variable> variables, Sense sense, Polynomial objective, List<Constraint> constraints) {
  public Program {
    variables = List.copyOf(variables);
    constraints = List.copyOf(constraints);
    requireKnownVariables(objective, variables.size());
    for (Constraint constraint : constraints) {
      requireKnownVariables(constraint.body(), variables.size());
    }
  }

  /** A minimisation with no constraints but the variables' bounds. */
  public static Program overBox(List<Variable> variables, Polynomial objective) {
    return new Program(variables, Sense.MINIMIZE, objective, List.of());
  }

  public Program withVariables(List<Variable> newVariables) {
    return new Program(newVariables, sense, objective, constraints);
  }

  public Program withConstraints(List<Constraint> newConstraints) {
    return new Program(variables, sense, objective, newConstraints);
  }

  /** The terms of the objective, then those of each constraint. */
  public Stream<Term> terms() {
    return Stream.concat(
        objective.terms().stream(),
        constraints.stream().flatMap(constraint -> constraint.body().terms().stream()));
  }

  /** Factors with their variables' names, such as {@code x^2*y}. */
  public String describe(List<Factor> factors) {
    StringBuilder text = new StringBuilder();
    for (Factor factor : factors) {
      text.append(text.isEmpty() ? "" : "*").append(variables.get(factor.variable()).name());
      if (factor.exponent() > 1) {
        text.append('^').append(factor.exponent());
      }
    }
    return text.toString();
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
