package org.boxcup.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.core.DD;
import org.boxcup.InputException;
import org.boxcup.geometry.Interval;
import org.boxcup.model.internal.Expander;
import org.boxcup.model.internal.Expansion;

/**
 * Builds a {@link Program} from named variables and their sums and products. Expressions are
 * multiplied out, and each coefficient is rounded once.
 */
public final class ProgramBuilder {
  private final List<Variable> variables = new ArrayList<>();
  private final Map<String, Integer> positions = new HashMap<>();
  private final List<Constraint> constraints = new ArrayList<>();
  private Sense sense = Sense.MINIMIZE;
  private Polynomial objective = Polynomial.of();

  /** An empty model, which minimises 0. */
  public ProgramBuilder() {}

  /** Adds a variable. Either bound may be infinite. */
  public Expression continuous(String name, double lower, double upper) {
    return variable(name, lower, upper, Domain.CONTINUOUS);
  }

  public Expression integer(String name, double lower, double upper) {
    return variable(name, lower, upper, Domain.INTEGER);
  }

  public Expression binary(String name) {
    return integer(name, 0, 1);
  }

  public ProgramBuilder minimize(Expression expression) {
    return objective(Sense.MINIMIZE, expression);
  }

  public ProgramBuilder maximize(Expression expression) {
    return objective(Sense.MAXIMIZE, expression);
  }

  public ProgramBuilder atMost(String name, Expression body, double side) {
    return constraint(name, body, Relation.AT_MOST, side);
  }

  public ProgramBuilder atLeast(String name, Expression body, double side) {
    return constraint(name, body, Relation.AT_LEAST, side);
  }

  public ProgramBuilder equal(String name, Expression body, double side) {
    return constraint(name, body, Relation.EQUAL, side);
  }

  /** The model as it stands. The builder can go on from here. */
  public Program build() {
    return new Program(variables, sense, objective, constraints);
  }

  private Expression variable(String name, double lower, double upper, Domain domain) {
    if (positions.containsKey(name)) {
      throw new InputException(
          "there is already a variable '" + name + "'; give each its own name");
    }
    try {
      variables.add(new Variable(name, Interval.of(lower, upper), domain));
    } catch (InputException crossed) {
      throw crossed.at("variable " + name);
    }
    positions.put(name, variables.size() - 1);
    return Expression.of(variables.get(variables.size() - 1));
  }

  private ProgramBuilder objective(Sense direction, Expression expression) {
    objective = expression.fold(new MultiplyingOut("the objective")).rounded();
    sense = direction;
    return this;
  }

  private ProgramBuilder constraint(String name, Expression body, Relation relation, double side) {
    constraints.add(
        new Constraint(
            name, body.fold(new MultiplyingOut("the row " + name)).rounded(), relation, side));
    return this;
  }

  private final class MultiplyingOut implements Expression.Algebra<Expansion> {
    private final Expander expander = new Expander(Expander.MAXIMUM_TERMS, InputException::new);
    private final String place;

    MultiplyingOut(String place) {
      this.place = place;
    }

    @Override
    public Expansion number(double value) {
      return Expansion.of(value);
    }

    @Override
    public Expansion variable(Variable variable) {
      Integer position = positions.get(variable.name());
      if (position == null || !variables.get(position).equals(variable)) {
        throw new InputException(
            place
                + " uses '"
                + variable.name()
                + "' of another builder; add the variable to this one");
      }
      return Expansion.of(0).plusVariable(1, position);
    }

    @Override
    public Expansion sum(Expansion left, Expansion right) {
      return expander.sum(left, right, place);
    }

    @Override
    public Expansion product(Expansion left, Expansion right) {
      return expander.product(left, right, place);
    }

    @Override
    public Expansion power(Expansion base, int exponent) {
      return expander.power(base, exponent, place);
    }

    @Override
    public Expansion copy(Expansion value) {
      return expander.scaled(value, DD.ONE, place);
    }
  }
}
