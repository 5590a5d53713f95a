package org.boxcup.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Constraint;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Sense;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.ReducedTerm;
import org.boxcup.relax.LinearExpression;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.internal.Frame;
import org.boxcup.relax.internal.RelaxedProgram;
import org.boxcup.solve.internal.BoundPropagation;
import org.boxcup.solve.internal.LpResult;
import org.boxcup.solve.internal.LpSession;

/** Finds, in the linear constraints, the bounds that the variables of products were not given. */
public final class ImpliedBounds {
  private ImpliedBounds() {}

  /**
   * The program with each infinite bound of a variable in a product replaced by a finite one, where
   * the linear constraints imply one. Given bounds stay as they are.
   */
  public static Program add(Program program) {
    if (program.constraints().isEmpty()) {
      return program;
    }
    int[] lacking =
        ReducedTerm.nonlinearVariables(program).stream()
            .filter(index -> !program.variables().get(index).bounds().isFinite())
            .toArray();
    if (lacking.length == 0) {
      return program;
    }
    List<Constraint> linear =
        program.constraints().stream().filter(constraint -> constraint.body().isLinear()).toList();
    List<Variable> propagated = BoundPropagation.run(program);
    List<Variable> variables = new ArrayList<>(program.variables());
    for (int index : lacking) {
      variables.set(
          index,
          filled(
              variables.get(index),
              propagated.get(index).bounds().lower(),
              propagated.get(index).bounds().upper()));
    }
    int[] stillLacking =
        Arrays.stream(lacking).filter(index -> !variables.get(index).bounds().isFinite()).toArray();
    if (stillLacking.length > 0 && !linear.isEmpty()) {
      optimize(
          new Program(propagated, Sense.MINIMIZE, Polynomial.of(), linear),
          stillLacking,
          variables);
    }
    return program.withVariables(variables);
  }

  /** Some bounds follow only from several constraints at once, and those take an LP. */
  private static void optimize(Program linear, int[] lacking, List<Variable> variables) {
    RelaxedProgram relaxed = RelaxedProgram.of(linear, Recipe.of(Relaxation.HULL), Frame.UNIT);
    try (LpSession session = new LpSession(relaxed.model(), LpSolver.GLOP)) {
      for (int index : lacking) {
        Variable variable =
            filled(
                variables.get(index),
                least(session, relaxed, index, 1),
                -least(session, relaxed, index, -1));
        variables.set(index, variable);
        if (!variable.bounds().isFinite()) {
          // The program is about to be refused for this variable, so the others need no LP.
          return;
        }
      }
    }
  }

  private static double least(LpSession session, RelaxedProgram relaxed, int index, int sign) {
    LinearExpression value = relaxed.variables().get(index);
    double[] costs = new double[relaxed.model().columns().size()];
    costs[index] = value.size() == 0 ? 0 : sign * value.coefficient(0);
    LpResult result = session.minimize(costs, Deadline.never());
    if (result instanceof LpResult.Solved solved) {
      return Math.nextDown(solved.bound() + sign * value.constant());
    }
    // With no feasible point every bound is valid, and the relaxation will report it.
    return result.status() == Status.INFEASIBLE ? -1 : Double.NEGATIVE_INFINITY;
  }

  private static Variable filled(Variable variable, double lower, double upper) {
    Interval given = variable.bounds();
    double from = Double.isFinite(given.lower()) ? given.lower() : Math.min(lower, given.upper());
    double to =
        Double.isFinite(given.upper())
            ? given.upper()
            : Math.max(upper, variable.isInteger() ? Math.ceil(from) : from);
    return variable.withBounds(Interval.of(from, to));
  }
}
