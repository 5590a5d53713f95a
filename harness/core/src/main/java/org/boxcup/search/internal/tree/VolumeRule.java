package org.boxcup.search.internal.tree;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.LineSearch;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.model.internal.ReducedTerm;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.internal.Planner;

/** Splits where the children's relaxations have the least total volume. */
final class VolumeRule implements BranchingRule {
  // It searches the middle four fifths of an interval, to about 2% of its width.
  private static final double MARGIN = 0.1;
  private static final int CELLS = 4;
  private static final int SECTIONS = 4;

  private final FlatProgram program;
  private final Recipe recipe;
  private final Map<Integer, List<Term>> termsOf = new HashMap<>();

  VolumeRule(FlatProgram program, Recipe recipe) {
    this.program = program;
    this.recipe = recipe;
  }

  @Override
  public String name() {
    return "volume";
  }

  @Override
  public Optional<Branch> branch(Candidates node) {
    int[] violated = node.violated().toArray();
    return violated.length > 0 && applies(node.box)
        ? Optional.of(leastVolume(node.box, violated, node.violations))
        : Optional.empty();
  }

  /** Whether the products have volumes. */
  private boolean applies(Bounds box) {
    List<Variable> node = box.applyTo(program.source.variables());
    return program
        .source
        .terms()
        .filter(term -> term.degree() > 1)
        .allMatch(term -> Planner.canRelax(ReducedTerm.of(term, node).factors(), node));
  }

  private Branch leastVolume(Bounds box, int[] candidates, double[] violations) {
    List<Variable> node = box.applyTo(program.source.variables());
    RelaxationHeight heights = new RelaxationHeight(node, recipe);
    Branch best = null;
    double bestChange = Double.POSITIVE_INFINITY;
    for (int index : candidates) {
      Variable parent = node.get(index);
      List<Term> terms =
          termsOf.computeIfAbsent(
              index,
              key ->
                  program
                      .source
                      .terms()
                      .filter(
                          term ->
                              term.factors().stream()
                                  .anyMatch(factor -> factor.variable() == index))
                      .toList());
      DoubleUnaryOperator childrenHeight =
          point -> {
            Branch branch = Branch.at(program, box, index, point, 0);
            Variable left = parent.withBounds(Interval.of(box.lower[index], branch.below()));
            Variable right = parent.withBounds(Interval.of(branch.above(), box.upper[index]));
            return (size(left) * heights.of(terms, index, left)
                    + size(right) * heights.of(terms, index, right))
                / (size(left) + size(right));
          };
      double margin = MARGIN * box.width(index);
      LineSearch.Minimum minimum =
          program.twoValued[index]
              ? new LineSearch.Minimum(
                  box.lower[index], childrenHeight.applyAsDouble(box.lower[index]))
              : LineSearch.minimize(
                  childrenHeight,
                  box.lower[index] + margin,
                  box.upper[index] - margin,
                  CELLS,
                  SECTIONS);
      double change = minimum.value() - heights.of(terms, index, parent);
      if (best == null || change < bestChange) {
        bestChange = change;
        best = Branch.at(program, box, index, minimum.point(), violations[index]);
      }
    }
    return Objects.requireNonNull(best);
  }

  private static double size(Variable variable) {
    return variable.bounds().width()
        + (variable.isInteger() || variable.bounds().isPoint() ? 1 : 0);
  }
}
