package org.boxcup.format;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Numbers;
import org.boxcup.model.Constraint;
import org.boxcup.model.Definition;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Term;
import org.boxcup.model.UnaryFunction;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Curve;
import org.boxcup.model.internal.Definitions;

/**
 * A program's definitions as the defined variables of an .nl file, which have no bounds and count
 * only where they are used.
 */
final class NlDefinitions {
  /** Just within what solvers take for finite. */
  private static final double LARGEST_SIDE = 1e19;

  private final Map<Integer, Definition> byVariable = new HashMap<>();

  NlDefinitions(Program program) {
    program.definitions().forEach(definition -> byVariable.put(definition.variable(), definition));
  }

  /**
   * The same program without bounds on defined variables. A row stands for each that says more than
   * the operands do, and for a function that only limits the domain.
   */
  static Program explicit(Program program) {
    if (program.definitions().isEmpty()) {
      return program;
    }
    BitSet used = new BitSet();
    program.terms().forEach(term -> term.factors().forEach(factor -> used.set(factor.variable())));
    Definitions.calls(program).forEach(call -> used.set(call.argument()));
    List<Variable> variables = new ArrayList<>(program.variables());
    List<Constraint> rows = new ArrayList<>(program.constraints());
    for (Definition definition : program.definitions()) {
      Variable variable = variables.get(definition.variable());
      Interval own = variable.bounds();
      Interval implied = Definitions.range(definition, program.variables()).orElse(own);
      Polynomial value = Polynomial.of(Term.of(1, definition.variable()));
      if ((own.lower() > implied.lower() && own.lower() > -LARGEST_SIDE)
          || !used.get(definition.variable())) {
        rows.add(
            new Constraint(
                "lower_" + variable.name(),
                value,
                Relation.AT_LEAST,
                Math.max(-LARGEST_SIDE, own.lower())));
      }
      // A solver may simplify the row of an unused root away, and its domain with it.
      if (!used.get(definition.variable())
          && definition instanceof Definition.Call call
          && Curve.of(call.function()).breaks() == Curve.Breaks.FROM_ZERO) {
        rows.add(
            new Constraint(
                "domain_" + variable.name(),
                Polynomial.of(Term.of(1, call.argument())),
                Relation.AT_LEAST,
                0));
      }
      if (own.upper() < Math.min(implied.upper(), LARGEST_SIDE)) {
        rows.add(new Constraint("upper_" + variable.name(), value, Relation.AT_MOST, own.upper()));
      }
      variables.set(
          definition.variable(),
          Variable.continuous(variable.name(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    }
    return program.withVariables(variables).withConstraints(rows);
  }

  boolean defines(int variable) {
    return byVariable.containsKey(variable);
  }

  /** Whether the term belongs into an expression, and not into the linear part. */
  boolean isNonlinear(Term term) {
    return term.degree() > 1 || defines(term.factors().get(0).variable());
  }

  boolean isNonlinear(Polynomial polynomial) {
    return polynomial.terms().stream().anyMatch(this::isNonlinear);
  }

  /** The variables in the nonlinear terms, and all that those are defined by. */
  Set<Integer> nonlinearVariables(Stream<Polynomial> polynomials) {
    Deque<Integer> open =
        polynomials
            .flatMap(polynomial -> polynomial.terms().stream())
            .filter(this::isNonlinear)
            .flatMap(term -> term.factors().stream())
            .map(Factor::variable)
            .collect(Collectors.toCollection(ArrayDeque::new));
    Set<Integer> reached = new HashSet<>();
    while (!open.isEmpty()) {
      int variable = open.pop();
      Definition definition = byVariable.get(variable);
      if (reached.add(variable) && definition != null) {
        definition.operands().forEach(open::push);
      }
    }
    return reached;
  }

  /** The lines of a function of this operand, in prefix order. */
  static String call(UnaryFunction function, String operand) {
    String parameter = "n" + Numbers.stable(function.parameter()) + "\n";
    return switch (function.kind()) {
      case POWER ->
          function.parameter() == -1 ? "o3\nn1\n" + operand : "o5\n" + operand + parameter;
      case EXPONENTIAL -> "o5\n" + parameter + operand;
      case EXP -> "o44\n" + operand;
      case LOG -> "o43\n" + operand;
      case LOG10 -> "o42\n" + operand;
      case ABS -> "o15\n" + operand;
      case SIN -> "o41\n" + operand;
      case COS -> "o46\n" + operand;
      case TANH -> "o37\n" + operand;
      case SINH -> "o40\n" + operand;
      case COSH -> "o45\n" + operand;
      case ATAN -> "o49\n" + operand;
      case ASINH -> "o50\n" + operand;
      case STEP -> String.join("\n", "o35", "o28", operand + "n0", "n1", "n0", "");
    };
  }
}
