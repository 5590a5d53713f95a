package org.boxcup.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.geometry.Interval;
import org.boxcup.model.internal.Definer;
import org.boxcup.model.internal.Expander;
import org.boxcup.model.internal.Formula;
import org.boxcup.model.internal.Rounded;

/**
 * Builds a {@link Program} from named variables and expressions in them. Where sums are multiplied
 * out, each coefficient is rounded once.
 */
public final class ProgramBuilder {
  private final List<Variable> variables = new ArrayList<>();
  private final Set<String> names = new HashSet<>();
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
    return Definer.read(expand, this::build).program();
  }

  /**
   * How far the objective of {@link #build} can be from the expression, since its coefficients are
   * rounded. A solver takes it as its {@code objectiveError}.
   */
  public double objectiveError() {
    Built built = Definer.read(expand, this::build);
    return built.objective().error(built.program().variables());
  }

  private record Built(Program program, Rounded objective) {}

  private Built build(Expand when) {
    Definer definer =
        new Definer(
            when,
            variables,
            Stream.concat(Stream.of(objective), rows.stream().map(Row::body))
                .map(each -> each.formula)
                .toList(),
            Expander.MAXIMUM_TERMS);
    Rounded goal =
        definer.rounded(
            definer.terms(objective.formula, "the objective"), Rounded::of, "the objective");
    List<Constraint> constraints = new ArrayList<>();
    for (Row row : rows) {
      String place = "the row " + row.name();
      constraints.add(
          new Constraint(
              row.name(),
              definer.rounded(definer.terms(row.body().formula, place), Rounded::row, place),
              row.relation(),
              row.side()));
    }
    definer.finish(goal, constraints.stream().map(Constraint::body));
    return new Built(definer.defined().program(variables, sense, goal.value(), constraints), goal);
  }

  private Expression variable(String name, double lower, double upper, Domain domain) {
    if (names.contains(name)) {
      throw new InputException(
          "there is already a variable '" + name + "'; give each its own name");
    }
    try {
      variables.add(new Variable(name, Interval.of(lower, upper), domain));
    } catch (InputException crossed) {
      throw crossed.at("variable " + name);
    }
    names.add(name);
    return new Expression(Formula.of(new Formula.Named(variables.get(variables.size() - 1))));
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
}
