package org.boxcup.solve.internal.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Constraint;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Bounds;
import org.boxcup.solve.LpSolver;
import org.boxcup.solve.internal.LpDiagnosis;
import org.boxcup.solve.internal.SparseLp;
import org.boxcup.solve.internal.SparseRow;

/** Settles what can be known about the variables that are in no product. */
public final class LinearVariables {
  private LinearVariables() {}

  /** A box program with each of them at its cheapest value, if that is finite. */
  public static Program fix(Program program) {
    if (!program.constraints().isEmpty()) {
      return program;
    }
    List<Variable> variables = new ArrayList<>(program.variables());
    BitSet nonlinear = inProducts(program);
    double[] costs = coefficients(program.objective(), program, nonlinear);
    for (int index = nonlinear.nextClearBit(0);
        index < costs.length;
        index = nonlinear.nextClearBit(index + 1)) {
      double value = variables.get(index).bounds().cheapest(program.sense().sign() * costs[index]);
      if (Double.isFinite(value)) {
        variables.set(index, variables.get(index).withBounds(Interval.point(value)));
      }
    }
    return program.withVariables(variables);
  }

  /** Whether they alone can improve any feasible point without end. */
  public static boolean havePrimalRay(Program program, Deadline deadline) {
    BitSet nonlinear = inProducts(program);
    Bounds box = Bounds.of(program.variables());
    nonlinear.stream().forEach(variable -> box.fix(variable, 0));
    double[] costs =
        Arrays.stream(coefficients(program.objective(), program, nonlinear))
            .map(cost -> program.sense().sign() * cost)
            .toArray();
    if (IntStream.range(0, costs.length)
        .allMatch(
            index ->
                Double.isFinite(
                    Interval.of(box.lower[index], box.upper[index]).cheapest(costs[index])))) {
      return false;
    }
    List<SparseRow> rows = new ArrayList<>();
    for (Constraint row : program.constraints()) {
      List<Term> terms =
          row.body().terms().stream()
              .filter(
                  term ->
                      term.degree() == 1
                          && Double.isInfinite(box.width(term.factors().get(0).variable())))
              .toList();
      double largest =
          terms.stream().mapToDouble(term -> Math.abs(term.coefficient())).max().orElse(1);
      rows.add(
          new SparseRow(
              terms.stream().mapToInt(term -> term.factors().get(0).variable()).toArray(),
              terms.stream().mapToDouble(term -> term.coefficient() / largest).toArray(),
              row.allowed().lower(),
              row.allowed().upper()));
    }
    // An LP lets a row be missed by its tolerance, and along a ray that grows without end.
    return LpDiagnosis.improvingRay(
            new SparseLp(box.lower, box.upper, rows), costs, LpSolver.CLP, deadline)
        .filter(
            ray ->
                rows.stream().allMatch(row -> holdsAlong(row, ray))
                    && IntStream.range(0, ray.length)
                        .allMatch(
                            index ->
                                ray[index] == 0
                                    || Double.isInfinite(
                                        (ray[index] > 0 ? box.upper : box.lower)[index])))
        .isPresent();
  }

  private static boolean holdsAlong(SparseRow row, double[] ray) {
    double rounding =
        Tolerances.DATA_ERROR
            * IntStream.range(0, row.columns.length)
                .mapToDouble(entry -> Math.abs(row.values[entry] * ray[row.columns[entry]]))
                .sum();
    double change = row.activity(ray);
    return Math.abs(change) <= rounding || Double.isInfinite(change > 0 ? row.upper : row.lower);
  }

  private static BitSet inProducts(Program program) {
    BitSet nonlinear = new BitSet();
    program
        .terms()
        .filter(term -> term.degree() > 1)
        .forEach(term -> term.factors().forEach(factor -> nonlinear.set(factor.variable())));
    return nonlinear;
  }

  private static double[] coefficients(Polynomial polynomial, Program program, BitSet nonlinear) {
    double[] coefficients = new double[program.variables().size()];
    polynomial.terms().stream()
        .filter(term -> !nonlinear.get(term.factors().get(0).variable()))
        .forEach(term -> coefficients[term.factors().get(0).variable()] = term.coefficient());
    return coefficients;
  }
}
