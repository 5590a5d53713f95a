package org.boxcup.search.internal.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.search.Branching;
import org.boxcup.solve.PartStatistics;
import org.boxcup.solve.internal.Statistics;

/** Asks the branching rules in their order. */
final class Brancher {
  private static final double NARROWEST_ULPS = 64;

  /** An interval without end is not followed farther than this. */
  private static final double FARTHEST = 1e15;

  private final FlatProgram program;
  private final Statistics statistics;
  private final List<BranchingRule> rules = new ArrayList<>();

  Brancher(FlatProgram program, Recipe recipe, Branching branching, Statistics statistics) {
    this.program = program;
    this.statistics = statistics;
    rules.add(new UnboundedRule(program));
    rules.add(new FractionalRule(program, new PseudoCosts(program.variables)));
    if (branching == Branching.VOLUME) {
      rules.add(new VolumeRule(program, recipe));
    }
    rules.add(
        new ViolationRule(
            program,
            new PseudoCosts(program.variables),
            recipe.isPlain(Relaxation.RLT),
            branching != Branching.MIDPOINT));
    rules.add(new WidestRule(program));
  }

  /** Nothing if the box cannot be split. */
  Optional<Branch> branch(Bounds box, double[] point, double[] violations) {
    BranchingRule.Candidates node =
        new BranchingRule.Candidates(
            box,
            point,
            violations,
            IntStream.range(0, box.size()).filter(variable -> canSplit(box, variable)).toArray());
    for (BranchingRule rule : rules) {
      Statistics.Counter counter = statistics.counter(PartStatistics.Kind.BRANCHING, rule.name());
      Optional<Branch> branch = counter.call(() -> rule.branch(node));
      if (branch.isPresent()) {
        counter.gain(1);
        return branch;
      }
    }
    return Optional.empty();
  }

  void record(Branch branch, boolean upper, double gain) {
    rules.forEach(rule -> rule.record(branch, upper, gain));
  }

  private boolean canSplit(Bounds box, int variable) {
    if (Double.isInfinite(box.width(variable))) {
      return Math.abs(box.clamp(variable, 0)) < FARTHEST;
    }
    return box.width(variable)
        > (program.twoValued[variable] ? 0 : program.integer[variable] ? 1 : NARROWEST_ULPS)
            * Math.ulp(
                Math.max(Tolerances.DOUBLE_DOUBLE_ERROR, box.interval(variable).magnitude()));
  }
}
