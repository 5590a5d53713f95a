package org.boxcup.solve.internal.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.model.Constraint;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.Definitions;
import org.boxcup.solve.LpSolver;
import org.boxcup.solve.internal.lp.LpDiagnosis;
import org.boxcup.solve.internal.lp.SparseLp;
import org.boxcup.solve.internal.lp.SparseRow;

/** Settles what can be known about the variables that are in no product. */
public final class LinearVariables {
  private LinearVariables() {}

  /** A box program with each of them at its cheapest value, if that is finite. */
  static Program fix(Program program) {
    if (!program.isUnconstrained()) {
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
        .allMatch(index -> Double.isFinite(box.interval(index).cheapest(costs[index])))) {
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
      double scale =
          Directed.powerOfTwo(
              terms.stream().mapToDouble(term -> Math.abs(term.coefficient())).max().orElse(1));
      rows.add(
          new SparseRow(
              terms.stream().mapToInt(term -> term.factors().get(0).variable()).toArray(),
              terms.stream().mapToDouble(term -> term.coefficient() / scale).toArray(),
              row.allowed().lower(),
              row.allowed().upper()));
    }
    rows.removeIf(row -> row.columns.length == 0);
    return LpDiagnosis.hasPrimalRay(
        new SparseLp(box.lower, box.upper, rows), costs, LpSolver.CLP, deadline);
  }

  private static BitSet inProducts(Program program) {
    BitSet nonlinear = Definitions.involved(program);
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
