package org.boxcup.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.boxcup.InputException;
import org.boxcup.internal.Numbers;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Definition;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.DefinedValues;
import org.boxcup.model.internal.ExactValues;
import org.boxcup.search.internal.incumbent.Feasibility;

/**
 * The verdict on a point, by the rules that a solve applies to its own.
 *
 * @param objective the exact value, rounded once, after bounds and integers are met exactly
 * @param violation the largest absolute amount by which a row, a bound or a whole number is missed
 * @param worst that row or variable in words; of an infeasible point, one that makes it so
 */
public record PointCheck(
    boolean feasible, double objective, double violation, Optional<String> worst) {
  /**
   * As in a solve, a value within 1e-6 of a bound or a whole number is moved there, and the rows
   * are judged at the moved point. Defined variables need no values, and any that are given are
   * ignored.
   */
  public static PointCheck of(Program program, double[] given) {
    List<Variable> variables = program.decisionVariables();
    double[] point =
        given.length == program.variables().size()
            ? DefinedValues.decisions(program, given)
            : given;
    if (point.length != variables.size() || !Arrays.stream(point).allMatch(Double::isFinite)) {
      throw new InputException(
          "the point does not fit the model; give a finite value for each of its "
              + variables.size()
              + " variables");
    }
    double[] inside = Bounds.inDomain(Program.overBox(variables, Polynomial.of()), point);
    double farthest = 0;
    Optional<String> worst = Optional.empty();
    for (int index = 0; index < point.length; index++) {
      double moved = Math.abs(point[index] - inside[index]);
      if (moved > farthest) {
        farthest = moved;
        worst = Optional.of(describe(variables.get(index), point[index]));
      }
    }
    boolean inDomain = farthest <= Tolerances.FEASIBILITY;
    double[] judged = DefinedValues.complete(program, inDomain ? inside : point);
    for (Definition definition : program.definitions()) {
      if (Double.isNaN(judged[definition.variable()])) {
        return new PointCheck(
            false,
            Double.NaN,
            inDomain ? Double.POSITIVE_INFINITY : farthest,
            inDomain
                ? Optional.of(
                    program.variables().get(definition.variable()).name()
                        + " is undefined, too large for a double, or lost in rounding")
                : worst);
      }
    }
    Feasibility.Check rows = Feasibility.check(program, judged);
    if (rows.feasible() == inDomain ? rows.violation() > farthest : !rows.feasible()) {
      worst =
          rows.worst()
              .map(
                  miss ->
                      "the row "
                          + miss.row().name()
                          + " is missed by "
                          + Numbers.stable(miss.amount()));
    }
    return new PointCheck(
        inDomain && rows.feasible(),
        ExactValues.at(program.objective(), judged).nearest(),
        Math.max(farthest, rows.violation()),
        worst);
  }

  /**
   * An estimate of how much of a feasible point's objective may come from the rows that it misses.
   * It is 0 if it misses none.
   */
  public static double toleranceGain(Program program, double[] decisions) {
    PointCheck check = of(program, decisions);
    return check.violation() == 0 || program.isUnconstrained()
        ? 0
        : ToleranceGain.of(program, decisions, check.objective());
  }

  private static String describe(Variable variable, double value) {
    return variable.name()
        + " is "
        + Numbers.stable(value)
        + (value < variable.bounds().lower()
            ? ", below its lower bound " + Numbers.stable(variable.bounds().lower())
            : value > variable.bounds().upper()
                ? ", above its upper bound " + Numbers.stable(variable.bounds().upper())
                : ", and must be whole");
  }
}
