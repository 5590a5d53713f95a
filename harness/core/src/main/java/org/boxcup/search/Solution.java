package org.boxcup.search;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.boxcup.InputException;
import org.boxcup.internal.numerics.Gap;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Expression;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.NamedPoint;
import org.boxcup.solve.PartStatistics;
import org.boxcup.solve.Status;

/**
 * The outcome of a global solve. At a limit it has the best point found and a valid bound.
 *
 * @param method the one asked for; for {@link Method#AUTO}, the one that gave the bound
 * @param objective the program's exact value at {@code point}, rounded once
 * @param rootBound the LP bound before any branching, if the method solved an LP
 * @param point the variables' values, or empty if no feasible point is known
 * @param proof who vouches for the bound, or for the status if that is infeasible or unbounded
 * @param ran every method that ran, in the order in which they started
 * @param absoluteGap a difference between objective and bound that counted as none
 * @param violation the largest absolute amount by which the point misses a row
 * @param statistics the calls, time and gains of each part that ran
 * @param variables the program's decision variables, which name the values of {@code point}
 * @param plan the stages that the solve would run in order, each with its reason, in words for
 *     people
 */
public record Solution(
    Method method,
    Status status,
    OptionalDouble objective,
    OptionalDouble bound,
    OptionalDouble rootBound,
    List<Double> point,
    long nodes,
    Duration time,
    Proof proof,
    List<Method> ran,
    double absoluteGap,
    OptionalDouble violation,
    List<PartStatistics> statistics,
    List<Variable> variables,
    List<String> plan) {
  public Solution {
    plan = List.copyOf(plan);
    variables = List.copyOf(variables);
    point = List.copyOf(point);
    ran = List.copyOf(ran);
    statistics = List.copyOf(statistics);
  }

  /** An outcome whose values have no names. */
  public Solution(
      Method method,
      Status status,
      OptionalDouble objective,
      OptionalDouble bound,
      OptionalDouble rootBound,
      List<Double> point,
      long nodes,
      Duration time,
      Proof proof,
      List<Method> ran,
      double absoluteGap,
      OptionalDouble violation,
      List<PartStatistics> statistics) {
    this(
        method,
        status,
        objective,
        bound,
        rootBound,
        point,
        nodes,
        time,
        proof,
        ran,
        absoluteGap,
        violation,
        statistics,
        List.of(),
        List.of());
  }

  /** An outcome with no violation and no statistics. */
  public Solution(
      Method method,
      Status status,
      OptionalDouble objective,
      OptionalDouble bound,
      OptionalDouble rootBound,
      List<Double> point,
      long nodes,
      Duration time,
      Proof proof,
      List<Method> ran,
      double absoluteGap) {
    this(
        method,
        status,
        objective,
        bound,
        rootBound,
        point,
        nodes,
        time,
        proof,
        ran,
        absoluteGap,
        OptionalDouble.empty(),
        List.of());
  }

  /** The outcome of one method, for which only a solver vouches. */
  public Solution(
      Method method,
      Status status,
      OptionalDouble objective,
      OptionalDouble bound,
      OptionalDouble rootBound,
      List<Double> point,
      long nodes,
      Duration time) {
    this(
        method,
        status,
        objective,
        bound,
        rootBound,
        point,
        nodes,
        time,
        Proof.SOLVER,
        List.of(method),
        Tolerances.ABSOLUTE_GAP);
  }

  /**
   * The point by the variables' names, as {@link GlobalSolver#start} takes it; empty if there is
   * none.
   */
  public Map<String, Double> values() {
    return NamedPoint.of(variables, point.stream().mapToDouble(Double::doubleValue).toArray());
  }

  /**
   * The value of the variable with this name. For many, {@link #values} is faster.
   *
   * @throws InputException if there is no such variable, or no point
   */
  public double value(String name) {
    if (point.isEmpty()) {
      throw new InputException(
          "the solve ended as "
              + status.label()
              + " with no point, so "
              + name
              + " has no value; check point() first");
    }
    for (int index = 0; index < variables.size(); index++) {
      if (variables.get(index).name().equals(name)) {
        return point.get(index);
      }
    }
    throw new InputException("the model has no variable '" + name + "'; values() lists the names");
  }

  public double value(Variable variable) {
    return value(variable.name());
  }

  /**
   * The value of a variable of a {@link org.boxcup.model.ProgramBuilder}, or of any expression in
   * them.
   */
  public double value(Expression expression) {
    return expression.valueAt(this::value);
  }

  /**
   * The distance from the bound to the objective, relative to the larger of the two; zero if it is
   * within the absolute gap.
   */
  public OptionalDouble gap() {
    return gapTo(bound);
  }

  /** The same for the root bound. */
  public OptionalDouble rootGap() {
    return gapTo(rootBound);
  }

  private OptionalDouble gapTo(OptionalDouble other) {
    return objective.isEmpty() || other.isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(Gap.between(objective.getAsDouble(), other.getAsDouble(), absoluteGap));
  }
}
