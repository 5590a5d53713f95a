package org.boxcup.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.core.DD;
import org.boxcup.InputException;
import org.boxcup.geometry.Interval;
import org.boxcup.model.internal.Definer;
import org.boxcup.model.internal.Expander;
import org.boxcup.model.internal.Expansion;

/**
 * Builds a {@link Program} from named variables and expressions in them. Where sums are multiplied
 * out, each coefficient is rounded once.
 */
public final class ProgramBuilder {
  private final List<Variable> variables = new ArrayList<>();
  private final Map<String, Integer> positions = new HashMap<>();
  private final List<Row> rows = new ArrayList<>();
  private Sense sense = Sense.MINIMIZE;
  private Expression objective = Expression.of(0);
  private Expand expand = Expand.AUTO;

  private record Row(String name, Expression body, Relation relation, double side) {}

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

  /** Whether products and powers of sums are multiplied out; {@link Expand#AUTO} by default. */
  public ProgramBuilder expand(Expand when) {
    expand = when;
    return this;
  }

  /**
   * The model as it stands. The builder can go on from here.
   *
   * @throws InputException if an expression has a variable of another builder, or is undefined at
   *     its numbers
   */
  public Program build() {
    return Definer.read(expand, this::build);
  }

  private Program build(Expand when) {
    Definer definer =
        new Definer(
            when,
            variables.size(),
            index -> variables.get(index).isInteger(),
            Expander.MAXIMUM_TERMS,
            InputException::new);
    Polynomial goal = objective.fold(new Defining(definer, "the objective")).rounded();
    List<Constraint> constraints = new ArrayList<>();
    BitSet constrained = new BitSet();
    for (Row row : rows) {
      Expansion body = row.body().fold(new Defining(definer, "the row " + row.name()));
      body.variables().forEach(constrained::set);
      constraints.add(new Constraint(row.name(), body.rounded(), row.relation(), row.side()));
    }
    definer.finish(index -> !variables.get(index).bounds().isFinite() && !constrained.get(index));
    return definer.program(variables, sense, goal, constraints);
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
    objective = expression;
    sense = direction;
    return this;
  }

  private ProgramBuilder constraint(String name, Expression body, Relation relation, double side) {
    rows.add(new Row(name, body, relation, side));
    return this;
  }

  private final class Defining implements Expression.Algebra<Expansion> {
    private final Definer definer;
    private final String place;

    Defining(Definer definer, String place) {
      this.definer = definer;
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
      return definer.sum(left, right, place);
    }

    @Override
    public Expansion product(Expansion left, Expansion right) {
      return definer.product(left, right, place);
    }

    @Override
    public Expansion quotient(Expansion dividend, Expansion divisor) {
      divisor
          .asConstant()
          .ifPresent(number -> requireFinite(1 / number.hi(), "a division by zero"));
      return definer.quotient(dividend, divisor, place);
    }

    @Override
    public Expansion power(Expansion base, double exponent) {
      base.asConstant()
          .ifPresent(
              number ->
                  requireFinite(
                      StrictMath.pow(number.hi(), exponent), "a power that has no finite value"));
      return definer.power(base, exponent, place);
    }

    @Override
    public Expansion call(UnaryFunction function, Expansion argument) {
      Optional<Double> value = argument.asConstant().map(number -> function.valueAt(number.hi()));
      value.ifPresent(
          number ->
              requireFinite(number, function.kind().label() + " where it has no finite value"));
      return value.map(Expansion::of).orElseGet(() -> definer.call(function, argument));
    }

    private void requireFinite(double value, String cause) {
      if (!Double.isFinite(value)) {
        throw new InputException(place + " has " + cause + "; correct its numbers");
      }
    }

    @Override
    public Expansion copy(Expansion value) {
      return definer.scaled(value, DD.ONE, place);
    }
  }
}
