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

/** Finds, in the constraints, the bounds that the variables of products were not given. */
public final class ImpliedBounds {
  /** An LP that finds no bound is dear, and after a few the program will be refused anyway. */
  private static final int MOST_FAILURES = 8;

  private ImpliedBounds() {}

  /**
   * The program with each infinite bound of a variable in a product replaced by a finite one, where
   * the linear constraints imply one, or a constraint in which it is linear, such as w = y·z. Given
   * bounds stay as they are.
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
    List<Variable> propagated = BoundPropagation.run(program, linear);
    List<Variable> variables = new ArrayList<>(program.variables());
    int[] stillLacking = fill(lacking, propagated, variables);
    if (stillLacking.length > 0 && !linear.isEmpty()) {
      optimize(
          new Program(propagated, Sense.MINIMIZE, Polynomial.of(), linear),
          stillLacking,
          variables);
    }
    if (stillLacking.length > 0) {
      fill(
          stillLacking,
          BoundPropagation.run(program.withVariables(variables), program.constraints()),
          variables);
    }
    return program.withVariables(variables);
  }

  /** Returns those that still lack a bound. */
  private static int[] fill(int[] lacking, List<Variable> propagated, List<Variable> variables) {
    for (int index : lacking) {
      Interval implied = propagated.get(index).bounds();
      variables.set(index, filled(variables.get(index), implied.lower(), implied.upper()));
    }
    return Arrays.stream(lacking)
        .filter(index -> !variables.get(index).bounds().isFinite())
        .toArray();
  }

  /** Some bounds follow only from several constraints at once, and those take an LP. */
  private static void optimize(Program linear, int[] lacking, List<Variable> variables) {
    RelaxedProgram relaxed = RelaxedProgram.of(linear, Recipe.of(Relaxation.HULL), Frame.UNIT);
    int failures = 0;
    try (LpSession session = new LpSession(relaxed.model(), LpSolver.GLOP)) {
      for (int place = 0; place < lacking.length && failures < MOST_FAILURES; place++) {
        int index = lacking[place];
        variables.set(
            index,
            filled(
                variables.get(index),
                least(session, relaxed, index, 1),
                -least(session, relaxed, index, -1)));
        failures += variables.get(index).bounds().isFinite() ? 0 : 1;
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
