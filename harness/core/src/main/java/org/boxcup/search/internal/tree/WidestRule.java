package org.boxcup.search.internal.tree;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.boxcup.model.Factor;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.solve.internal.tuning.Candidates;

/**
 * Without a violation the LP has failed or lost digits, and only a smaller box can help. This
 * halves the variable that moves the terms most.
 */
record WidestRule(FlatProgram program) implements BranchingRule {
  @Override
  public String name() {
    return "widest";
  }

  @Override
  public Optional<Branch> branch(Candidates node) {
    Bounds box = node.box;
    OptionalInt fractional =
        node.open()
            .filter(
                variable ->
                    program.integer[variable] && FractionalRule.isFractional(node.point[variable]))
            .findFirst();
    if (fractional.isPresent()) {
      return Optional.of(
          Branch.at(program, box, fractional.getAsInt(), node.point[fractional.getAsInt()], -0.5));
    }
    double[] reach = new double[box.size()];
    Stream.concat(Stream.of(program.objective), program.rows.stream())
        .forEach(row -> addReach(row, box, reach));
    for (int index = program.calls.size() - 1; index >= 0; index--) {
      FlatProgram.Call call = program.calls.get(index);
      reach[call.argument()] += reach[call.variable()];
    }
    return BranchingRule.best(
            node.open()
                .filter(
                    variable ->
                        reach[variable] > 0
                            && (program.nonlinear[variable]
                                || program.integer[variable]
                                || Double.isFinite(box.width(variable)))),
            variable -> program.twoValued[variable] ? 1e100 * reach[variable] : reach[variable])
        .map(variable -> Branch.halving(program, box, variable));
  }

  /** Roughly how much the row's terms can change along each variable. */
  private void addReach(FlatProgram.Row row, Bounds box, double[] reach) {
    for (int entry = 0; entry < row.monomials.length; entry++) {
      double size = Math.abs(row.coefficients[entry]);
      for (Factor factor : program.monomial(row.monomials[entry])) {
        size *= Math.pow(magnitude(box, factor.variable()), factor.exponent());
      }
      for (int variable : program.factors[row.monomials[entry]]) {
        reach[variable] +=
            size > 0 ? size * Math.min(2, box.width(variable) / magnitude(box, variable)) : 0;
      }
    }
  }

  private static double magnitude(Bounds box, int variable) {
    return Math.min(1e30, box.interval(variable).magnitude());
  }
}
