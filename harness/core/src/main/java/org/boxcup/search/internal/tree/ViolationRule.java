package org.boxcup.search.internal.tree;

import java.util.Optional;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.FlatProgram;

/**
 * Splits the variable whose products are violated most.
 *
 * @param learns whether pseudocosts weigh the violations, rather than the share of its first width
 *     that a variable has left
 * @param blends whether the point of the split moves from the middle towards the LP's
 */
record ViolationRule(FlatProgram program, PseudoCosts costs, boolean learns, boolean blends)
    implements BranchingRule {
  private static final double BLEND_WEIGHT = 0.25;
  private static final double BLEND_MARGIN = 0.2;

  @Override
  public String name() {
    return "violation";
  }

  @Override
  public Optional<Branch> branch(Candidates node) {
    return BranchingRule.best(
            node.violated(),
            variable ->
                node.violations[variable]
                    * (learns ? costs.rate(variable) : share(node.box, variable)))
        .map(
            variable -> {
              double middle = node.box.interval(variable).midpoint();
              double reach = blends ? (0.5 - BLEND_MARGIN) * node.box.width(variable) : 0;
              return Branch.at(
                  program,
                  node.box,
                  variable,
                  middle
                      + Math.max(
                          -reach, Math.min(reach, BLEND_WEIGHT * (node.point[variable] - middle))),
                  node.violations[variable]);
            });
  }

  @Override
  public void record(Branch branch, boolean upper, double gain) {
    costs.record(branch.variable(), upper, branch.measure(), gain);
  }

  private double share(Bounds box, int variable) {
    double first = program.source.variables().get(variable).bounds().width();
    return Double.isFinite(first) ? box.width(variable) / first : 1;
  }
}
