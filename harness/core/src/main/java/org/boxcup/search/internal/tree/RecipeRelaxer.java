package org.boxcup.search.internal.tree;

import java.util.List;
import java.util.Optional;
import org.boxcup.InputException;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Constraint;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.relax.LinearExpression;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.internal.Frame;
import org.boxcup.relax.internal.RelaxedProgram;
import org.boxcup.solve.internal.Context;
import org.boxcup.solve.internal.lp.LpSession;
import org.boxcup.solve.internal.lp.SparseLp;
import org.boxcup.solve.internal.lp.sweep.SweepModel;
import org.boxcup.solve.internal.lp.sweep.Sweeper;
import org.boxcup.solve.internal.presolve.Propagation;

/**
 * Nodes on any other relaxation. Its rows are written anew from each node's bounds, so that the
 * groupings follow them as they shrink. The LP starts from the parent's basis if it has kept its
 * shape.
 */
final class RecipeRelaxer implements Relaxer {
  private final Program program;
  private final List<FlatProgram.Call> calls;
  private final Recipe recipe;
  private final Deadline deadline;
  private final Propagation propagation;
  private final LpSession session;
  private long building;

  RecipeRelaxer(FlatProgram flat, Recipe recipe, Context context) {
    program = flat.source;
    calls = flat.calls;
    this.recipe = recipe;
    deadline = context.deadline();
    session = LpSession.forNodes(1e4);
    propagation = new Propagation(flat, context);
  }

  @Override
  public NodeRelaxation root() {
    return new From(new byte[0]);
  }

  private final class From implements NodeRelaxation {
    private final byte[] basis;

    private From(byte[] basis) {
      this.basis = basis;
    }

    @Override
    public Outcome solve(Bounds box, Goal goal, int depth) {
      // A box program is left alone, so that its node counts compare the relaxations and nothing
      // else.
      if (!program.isUnconstrained()
          && !propagation.run(box, depth == 0 ? Double.POSITIVE_INFINITY : goal.cutoff())) {
        return without(Double.POSITIVE_INFINITY, false);
      }

      RelaxedProgram relaxed;
      try {
        relaxed =
            RelaxedProgram.of(
                program.withVariables(box.applyTo(program.variables())),
                recipe,
                Frame.UNIT,
                deadline);
      } catch (InputException outOfRange) {
        return without(Double.NEGATIVE_INFINITY, true);
      }
      building += 2000 + 10 * relaxed.model().nonzeros();
      double[] costs = relaxed.costs();
      Optional<Sweeper> sweep = SweepModel.of(relaxed).map(Sweeper::of);
      double minimum = sweep.isPresent() ? sweep.get().minimize(costs, 1) : Double.NaN;
      return Double.isNaN(minimum)
          ? bySimplex(relaxed, costs, goal, depth)
          : solved(relaxed, minimum, sweep.orElseThrow().columnValues(), goal, this);
    }

    private Outcome bySimplex(RelaxedProgram relaxed, double[] costs, Goal goal, int depth) {
      SparseLp lp = SparseLp.of(relaxed.model());
      session.load(lp, basis);
      double bound =
          session.bound(
              lp,
              costs,
              Double.POSITIVE_INFINITY,
              depth == 0 && !program.isUnconstrained(),
              deadline);
      return session
          .point()
          .filter(point -> bound < Double.POSITIVE_INFINITY)
          .map(point -> solved(relaxed, bound, point, goal, new From(session.basis())))
          .orElseGet(
              () ->
                  without(
                      bound < Double.POSITIVE_INFINITY ? Double.NEGATIVE_INFINITY : bound, false));
    }

    private Outcome without(double bound, boolean precisionLimited) {
      return new Outcome(
          bound, Optional.empty(), new double[program.variables().size()], precisionLimited, this);
    }

    @Override
    public long bytes() {
      return basis.length;
    }
  }

  private NodeRelaxation.Outcome solved(
      RelaxedProgram relaxed,
      double costBound,
      double[] columns,
      NodeRelaxation.Goal goal,
      NodeRelaxation next) {
    int sign = program.sense().sign();
    double bound = sign * relaxed.objectiveBound(costBound);
    double[] point = relaxed.point(columns);
    double[] violations = new double[point.length];
    addViolations(program.objective(), relaxed.terms(), sign, point, columns, violations);
    for (int index = 0; index < program.constraints().size(); index++) {
      Constraint row = program.constraints().get(index);
      double value = row.body().valueAt(point);
      addViolations(
          row.body(),
          relaxed.constraintTerms().get(index),
          Math.signum(value - row.allowed().clamp(value)),
          point,
          columns,
          violations);
    }
    for (FlatProgram.Call call : calls) {
      double error =
          Math.abs(
              point[call.variable()] - call.curve().value().applyAsDouble(point[call.argument()]));
      violations[call.argument()] += Double.isFinite(error) ? error : 1;
    }
    boolean precisionLimited =
        bound < goal.pruningBound()
            && Math.abs(goal.cutoff() - goal.pruningBound()) <= 4 * relaxed.allowance();
    return new NodeRelaxation.Outcome(
        bound, Optional.of(point), violations, precisionLimited, next);
  }

  /** Adds the violation of each product at the LP's solution to its variables. */
  private static void addViolations(
      Polynomial polynomial,
      List<LinearExpression> relaxed,
      double sign,
      double[] point,
      double[] columns,
      double[] violations) {
    for (int index = 0; index < relaxed.size(); index++) {
      Term term = polynomial.terms().get(index);
      double value = term.valueAt(point);
      double error = sign * (value - term.coefficient() * relaxed.get(index).valueAt(columns));
      for (Factor factor :
          error > Tolerances.TIE * Math.abs(value) ? term.factors() : List.<Factor>of()) {
        violations[factor.variable()] += error;
      }
    }
  }

  @Override
  public long effort() {
    return building + session.effort();
  }

  @Override
  public void close() {
    session.close();
  }
}
