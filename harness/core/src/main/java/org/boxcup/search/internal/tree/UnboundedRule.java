package org.boxcup.search.internal.tree;

import java.util.Optional;
import org.boxcup.model.internal.FlatProgram;

/** Splits a variable that is in a product and lacks a bound. */
record UnboundedRule(FlatProgram program) implements BranchingRule {
  @Override
  public String name() {
    return "unbounded";
  }

  @Override
  public Optional<Branch> branch(Candidates node) {
    return BranchingRule.best(
            node.open()
                .filter(
                    variable ->
                        program.nonlinear[variable]
                            && Double.isInfinite(node.box.width(variable))
                            && (node.violations[variable] > 0 || node.greatestViolation == 0)),
            variable -> node.violations[variable] - Math.abs(node.box.clamp(variable, 0)))
        .map(variable -> Branch.halving(program, node.box, variable));
  }
}
