package org.boxcup.search.internal.tree;

import java.util.Optional;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.internal.FlatProgram;

/** Under constraints, splits a fractional integer, by pseudocosts. */
record FractionalRule(FlatProgram program, PseudoCosts costs) implements BranchingRule {
  static boolean isFractional(double value) {
    return Math.abs(value - Math.rint(value)) > Tolerances.INTEGRALITY;
  }

  @Override
  public String name() {
    return "fractional";
  }

  @Override
  public Optional<Branch> branch(Candidates node) {
    return BranchingRule.best(
            node.open()
                .filter(
                    variable ->
                        program.integer[variable]
                            && isFractional(node.point[variable])
                            && !program.rows.isEmpty()),
            variable -> measure(node, variable) * costs.rate(variable))
        .map(
            variable ->
                Branch.at(
                    program, node.box, variable, node.point[variable], -measure(node, variable)));
  }

  @Override
  public void record(Branch branch, boolean upper, double gain) {
    costs.record(branch.variable(), upper, -branch.measure(), gain);
  }

  private static double measure(Candidates node, int variable) {
    return Math.abs(node.point[variable] - Math.rint(node.point[variable]))
        * (node.greatestViolation > 0
            ? 0.5 + node.violations[variable] / node.greatestViolation
            : 1);
  }
}
