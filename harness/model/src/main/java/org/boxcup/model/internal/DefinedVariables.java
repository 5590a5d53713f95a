package org.boxcup.model.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.boxcup.InputException;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Names;
import org.boxcup.model.Constraint;
import org.boxcup.model.Definition;
import org.boxcup.model.Domain;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Sense;
import org.boxcup.model.Term;
import org.boxcup.model.UnaryFunction;
import org.boxcup.model.Variable;

/**
 * The variables that stand for sums and functions, after the user's. Equal expressions share one.
 */
public final class DefinedVariables {
  private final int own;
  private final List<Definition> definitions = new ArrayList<>();

  /** By their definitions with the terms in order, and with 0 for the variable. */
  private final Map<Definition, Integer> known = new HashMap<>();

  private final Map<Integer, String> basesOfVariablePowers = new HashMap<>();

  public DefinedVariables(int own) {
    this.own = own;
  }

  public int of(Expansion value) {
    Definition.Sum sum = Rounded.sum(own + definitions.size(), value);
    List<Term> terms = sum.value().terms();
    if (value.size() == 1
        && terms.size() == 1
        && terms.get(0).degree() == 1
        && terms.get(0).coefficient() == 1) {
      return terms.get(0).factors().get(0).variable();
    }
    return add(
        new Definition.Sum(0, sorted(sum.value()), sorted(sum.remainder()), sum.doubt()), sum);
  }

  int of(UnaryFunction function, int argument) {
    return add(
        new Definition.Call(0, function, argument),
        new Definition.Call(own + definitions.size(), function, argument));
  }

  private int add(Definition key, Definition definition) {
    return known.computeIfAbsent(
        key,
        any -> {
          definitions.add(definition);
          return definition.variable();
        });
  }

  private static Polynomial sorted(Polynomial polynomial) {
    return new Polynomial(
        polynomial.constant() + 0.0,
        polynomial.terms().stream()
            .map(term -> new Term(term.coefficient(), term.monomial()))
            .sorted(Comparator.comparingInt(term -> new MonomialKey(term.factors()).hashCode()))
            .toList());
  }

  /**
   * The bounds must keep this variable positive, since it has a variable exponent at this place.
   */
  void requirePositive(int variable, String place) {
    basesOfVariablePowers.put(variable, place);
  }

  /** The number of the user's variables on which an expression depends. */
  public long decisionsIn(Polynomial polynomial) {
    Set<Integer> reached = new HashSet<>();
    for (Deque<Integer> open =
            polynomial.terms().stream()
                .flatMap(term -> term.factors().stream())
                .map(Factor::variable)
                .collect(Collectors.toCollection(ArrayDeque::new));
        !open.isEmpty(); ) {
      int next = open.pop();
      if (reached.add(next) && next >= own) {
        definitions.get(next - own).operands().forEach(open::push);
      }
    }
    return reached.stream().filter(variable -> variable < own).count();
  }

  /**
   * The program with a variable for each definition. One that has cancelled still limits the
   * domain.
   */
  public Program program(
      List<Variable> given, Sense sense, Polynomial objective, List<Constraint> rows) {
    List<Variable> all = new ArrayList<>(given);
    Set<String> names =
        new HashSet<>(
            definitions.isEmpty() ? List.of() : given.stream().map(Variable::name).toList());
    for (Definition definition : definitions) {
      // An expression that is undefined throughout makes the model infeasible, which a solve finds.
      Interval range = Definitions.range(definition, all).orElse(Interval.point(0));
      boolean whole =
          definition instanceof Definition.Sum sum
              && sum.isExact()
              && RowData.isIntegral(sum.value(), all);
      all.add(
          new Variable(
              Names.unused(ExpressionText.of(definition, all), names),
              range,
              whole ? Domain.INTEGER : Domain.CONTINUOUS));
    }
    basesOfVariablePowers.forEach(
        (base, place) -> {
          if (all.get(base).bounds().lower() <= 0) {
            throw new InputException(
                place
                    + " uses a variable exponent on "
                    + all.get(base).name()
                    + ", which may be 0 or less; give that base a positive lower bound");
          }
        });
    return new Program(all, sense, objective, rows, definitions);
  }
}
