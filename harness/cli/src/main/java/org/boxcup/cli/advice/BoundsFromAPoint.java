package org.boxcup.cli.advice;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.cli.table.Cell;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.Numbers;
import org.boxcup.model.Constraint;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Sense;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.relax.Structure;
import org.boxcup.search.GlobalSolver;
import org.boxcup.search.Method;
import org.boxcup.search.TightBounds;

/**
 * A program whose free factors have the bounds that hold wherever the objective is as good as at a
 * point that was found. Every optimum lies within them.
 *
 * @param sentence says so, and gives the new bounds
 */
public record BoundsFromAPoint(Program program, String sentence) {
  private static final int NODES = 200;
  private static final int MOST_NAMED = 6;
  private static final int MOST_SEARCHED = 12;

  /** Nothing if no point is found, or its value bounds no further variable. */
  public static Optional<BoundsFromAPoint> of(Program program, Deadline deadline) {
    OptionalDouble value =
        new GlobalSolver()
            .threads(1)
            .nodeLimit(NODES)
            .timeLimit(deadline.remaining().dividedBy(2))
            .stopWhen(deadline::isInterrupted)
            .solve(program)
            .objective();
    if (value.isEmpty()) {
      return Optional.empty();
    }
    // The point may use the rows' tolerance, and so be a little better than any that does not.
    double cutoff =
        value.getAsDouble() + program.sense().sign() * 1e-4 * Math.abs(value.getAsDouble());
    Constraint asGood =
        new Constraint(
            "",
            program.objective(),
            program.sense() == Sense.MINIMIZE ? Relation.AT_MOST : Relation.AT_LEAST,
            cutoff);
    Program good =
        program.withConstraints(
            Stream.concat(program.constraints().stream(), Stream.of(asGood)).toList());
    List<Variable> found =
        searched(
                TightBounds.of(good, deadline.remaining(), deadline::isInterrupted).orElse(good),
                deadline)
            .variables();
    List<Variable> variables =
        IntStream.range(0, found.size())
            .mapToObj(
                index ->
                    (program.variables().get(index).bounds().isFinite()
                            ? program.variables()
                            : found)
                        .get(index))
            .toList();
    Program bounded = program.withVariables(variables);
    List<String> gained =
        IntStream.range(0, program.decisionVariables().size())
            .filter(index -> !program.decisionVariables().get(index).bounds().isFinite())
            .mapToObj(bounded.decisionVariables()::get)
            .filter(variable -> variable.bounds().isFinite())
            .limit(MOST_NAMED)
            .map(
                variable ->
                    variable.name()
                        + " in ["
                        + rounded(variable.bounds().lower(), RoundingMode.FLOOR)
                        + ", "
                        + rounded(variable.bounds().upper(), RoundingMode.CEILING)
                        + "]")
            .toList();
    return Optional.of(
            new BoundsFromAPoint(
                bounded,
                "Some factors have no bounds. A point of value "
                    + Cell.round(value.getAsDouble(), 7)
                    + " was found, and every point that is as good has "
                    + String.join(", ", gained)
                    + ". This advice uses those bounds; add them to the model before you rewrite"
                    + " it."))
        .filter(any -> !gained.isEmpty());
  }

  /**
   * Where tightening finds no bound, a short global search for the variable's extreme values often
   * does.
   */
  private static Program searched(Program given, Deadline deadline) {
    Program program = given;
    for (int index :
        new Structure(given)
            .factors().stream()
                .filter(each -> !given.variables().get(each).bounds().isFinite())
                .limit(MOST_SEARCHED)
                .toArray()) {
      Variable variable = program.variables().get(index);
      double lower = least(program, index, 1, deadline);
      double upper = -least(program, index, -1, deadline);
      List<Variable> variables = new ArrayList<>(program.variables());
      variables.set(
          index, lower <= upper ? variable.withBounds(Interval.of(lower, upper)) : variable);
      program = program.withVariables(variables);
    }
    return program;
  }

  private static double least(Program program, int variable, int sign, Deadline deadline) {
    double known = sign * program.variables().get(variable).bounds().cheapest(sign);
    return Double.isFinite(known)
        ? known
        : new GlobalSolver()
            .method(Method.SPATIAL)
            .threads(1)
            .gaps(0.01, 1e-6)
            .nodeLimit(NODES)
            .timeLimit(deadline.remaining())
            .stopWhen(deadline::isInterrupted)
            .solve(
                new Program(
                    program.variables(),
                    Sense.MINIMIZE,
                    Polynomial.of(Term.of(sign, variable)),
                    program.constraints(),
                    program.definitions()))
            .bound()
            .orElse(known);
  }

  private static String rounded(double end, RoundingMode outwards) {
    return Numbers.stable(
        BigDecimal.valueOf(end).round(new MathContext(5, outwards)).doubleValue());
  }
}
