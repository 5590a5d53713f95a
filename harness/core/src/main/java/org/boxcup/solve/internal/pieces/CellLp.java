package org.boxcup.solve.internal.pieces;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.LpSize;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.internal.Definitions;
import org.boxcup.model.internal.MonomialKey;
import org.boxcup.relax.LinearExpression;
import org.boxcup.relax.LinearModel;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.internal.Frame;
import org.boxcup.relax.internal.Heights;
import org.boxcup.relax.internal.RelaxedProgram;
import org.boxcup.solve.LpSolver;
import org.boxcup.solve.Status;
import org.boxcup.solve.internal.lp.LpResult;
import org.boxcup.solve.internal.lp.LpSession;
import org.boxcup.solve.internal.lp.SparseLp;

/**
 * The solved relaxation of one cell, or of a block of cells.
 *
 * @param bound on the minimised objective; infinite if the block is empty
 * @param solved whether the LP was solved to its end
 * @param violated each product and function, with a coefficient that makes its mean height what its
 *     violation is worth by the dual values
 */
@SuppressWarnings("ArrayRecordComponent") // A basis only passes from one solve to the next.
record CellLp(double bound, boolean solved, LpSize size, List<Term> violated, byte[] basis) {
  /** The share of the largest cost by which a row with a dual value of 0 still counts. */
  private static final double IDLE_ROW = 1e-3;

  static CellLp solve(
      Program program, Recipe recipe, LpSession session, byte[] start, Deadline deadline) {
    RelaxedProgram relaxed = RelaxedProgram.of(program, recipe, Frame.UNIT, deadline);
    LinearModel model = relaxed.model();
    LpSize size = new LpSize(model.columns().size(), model.rows().size(), model.nonzeros());
    SparseLp lp = SparseLp.of(model);
    double[] costs = relaxed.costs();
    double least = Double.NEGATIVE_INFINITY;
    Optional<double[]> point = Optional.empty();
    if (!lp.rows.isEmpty()) {
      session.load(lp, start);
      least = session.bound(lp, costs, Double.POSITIVE_INFINITY, false, deadline);
      point = session.point();
    }
    boolean solved =
        least == Double.POSITIVE_INFINITY
            || (point.isPresent() && SparseLp.closes(costs, point.get(), least));
    if (!solved && !deadline.hasPassed()) {
      try (LpSession careful = new LpSession(lp, LpSolver.GLOP)) {
        LpResult answer = careful.minimize(costs, deadline);
        least =
            answer.status() == Status.INFEASIBLE
                ? Double.POSITIVE_INFINITY
                : Math.max(least, answer.bound());
        solved = answer.status() == Status.INFEASIBLE || answer.status() == Status.OPTIMAL;
      }
    }
    double bound =
        least == Double.POSITIVE_INFINITY
            ? least
            : program.sense().sign() * relaxed.objectiveBound(least);
    CellLp cell =
        new CellLp(
            bound, solved, size, new ArrayList<>(), point.isEmpty() ? start : session.basis());
    point.ifPresent(
        columns -> cell.weigh(program, relaxed, columns, worths(model, costs, session.duals())));
    return cell;
  }

  /** For each column, its cost in the Lagrangian of the model's own rows. */
  private static double[] worths(LinearModel model, double[] costs, double[] duals) {
    double idle =
        IDLE_ROW
            * Math.max(
                Double.MIN_NORMAL * 1e30, Arrays.stream(costs).map(Math::abs).max().orElse(0));
    double[] net = costs.clone();
    double[] worths = new double[costs.length];
    for (int index = 0; index < duals.length; index++) {
      LinearModel.Row row = model.rows().get(index);
      for (int entry = 0; entry < row.body().size() && !row.name().isEmpty(); entry++) {
        net[row.body().column(entry)] -= duals[index] * row.body().coefficient(entry);
        worths[row.body().column(entry)] += idle * Math.abs(row.body().coefficient(entry));
      }
    }
    Arrays.setAll(worths, column -> worths[column] + Math.abs(net[column]));
    return worths;
  }

  private void weigh(Program program, RelaxedProgram relaxed, double[] columns, double[] worths) {
    double[] point = relaxed.point(columns);
    Heights heights = new Heights(program);
    Map<MonomialKey, LinearExpression> values = relaxed.termValues();
    double[] variableWorths =
        relaxed.variables().stream().mapToDouble(value -> worth(value, worths)).toArray();
    Set<MonomialKey> seen = new HashSet<>();
    for (Term term :
        relaxed
            .program()
            .terms()
            .filter(each -> each.degree() > 1 && seen.add(new MonomialKey(each.factors())))
            .toList()) {
      LinearExpression value = Objects.requireNonNull(values.get(new MonomialKey(term.factors())));
      Term product = new Term(1, term.factors());
      double worth = worth(value, worths);
      add(product, worth * Math.abs(value.valueAt(columns) - product.valueAt(point)), heights);
      term.factors()
          .forEach(
              factor ->
                  variableWorths[factor.variable()] +=
                      worth
                          * product.range(program.variables()).magnitude()
                          / (Double.MIN_NORMAL
                              + program.variables().get(factor.variable()).bounds().magnitude()));
    }
    Definitions.calls(program)
        .forEach(
            call ->
                heights
                    .square(call, program.variables().get(call.variable()).bounds().width())
                    .ifPresent(
                        square -> {
                          add(
                              square,
                              variableWorths[call.variable()]
                                  * Math.abs(
                                      point[call.variable()]
                                          - call.function().valueAt(point[call.argument()])),
                              heights);
                        }));
  }

  /** A product's own column is the last in its value. */
  private static double worth(LinearExpression value, double[] worths) {
    return IntStream.range(0, value.size())
        .boxed()
        .max(Comparator.comparingInt(value::column))
        .map(entry -> worths[value.column(entry)] / Math.abs(value.coefficient(entry)))
        .orElse(0.0);
  }

  private void add(Term term, double loss, Heights heights) {
    double coefficient = term.coefficient() * loss / heights.of(term, Map.of());
    if (Double.isFinite(coefficient)) {
      violated.add(new Term(coefficient, term.factors()));
    }
  }
}
