package org.boxcup.search;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.LineSearch;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.relax.Recipe;

/**
 * For any polynomial over a box: local search finds the incumbents, and a rule splits the
 * intervals.
 */
final class SpatialTactics implements Tactics {
  private static final double BLEND_WEIGHT = 0.25;
  private static final double BLEND_MARGIN = 0.2;

  // The volume rule searches the middle four fifths of an interval, to about 2% of its width.
  private static final double VOLUME_MARGIN = 0.1;
  private static final int VOLUME_CELLS = 4;
  private static final int VOLUME_SECTIONS = 4;

  /** A violation below this share of the greatest is rounding. */
  private static final double NEGLIGIBLE = 1e-6;

  private static final double NARROWEST_ULPS = 64;

  private final List<Variable> root;
  private final Recipe recipe;
  private final Branching rule;
  private final LocalSearch localSearch;

  SpatialTactics(Program program, Recipe recipe, Branching rule) {
    root = program.variables();
    this.recipe = recipe;
    this.rule = rule;
    localSearch = new LocalSearch(program);
  }

  @Override
  public Method method() {
    return Method.SPATIAL;
  }

  @Override
  public Optional<double[]> findFeasible(List<Variable> node, double[] point) {
    return Optional.of(localSearch.improve(point));
  }

  @Override
  public Optional<Branch> branch(List<Variable> node, double[] point, double[] violations) {
    int[] open =
        IntStream.range(0, node.size()).filter(index -> canSplit(node.get(index))).toArray();
    double greatest = Arrays.stream(open).mapToDouble(index -> violations[index]).max().orElse(0);
    if (greatest == 0) {
      return Arrays.stream(open)
          .boxed()
          .max(Comparator.comparingDouble(index -> reach(node, index)))
          .map(index -> Branch.at(node, index, node.get(index).bounds().midpoint()));
    }
    List<Integer> violated =
        Arrays.stream(open)
            .filter(index -> violations[index] > NEGLIGIBLE * greatest)
            .boxed()
            .toList();
    if (rule == Branching.VOLUME) {
      return Optional.of(leastVolume(node, violated));
    }
    int chosen =
        Collections.max(
            violated, Comparator.comparingDouble(index -> violations[index] * share(node, index)));
    Interval bounds = node.get(chosen).bounds();
    double blend = BLEND_WEIGHT * point[chosen] + (1 - BLEND_WEIGHT) * bounds.midpoint();
    return Optional.of(
        Branch.at(
            node,
            chosen,
            rule == Branching.MIDPOINT
                ? bounds.midpoint()
                : inner(bounds, BLEND_MARGIN).clamp(blend)));
  }

  private Branch leastVolume(List<Variable> node, List<Integer> candidates) {
    RelaxationHeight heights = new RelaxationHeight(node, recipe);
    Branch best = null;
    double bestChange = Double.POSITIVE_INFINITY;
    for (int index : candidates) {
      Variable parent = node.get(index);
      List<Term> terms = localSearch.termsOf(index);
      DoubleUnaryOperator childrenHeight =
          point -> {
            List<Variable> children = Branch.at(node, index, point).children();
            double left = size(children.get(0));
            double right = size(children.get(1));
            return (left * heights.of(terms, index, children.get(0))
                    + right * heights.of(terms, index, children.get(1)))
                / (left + right);
          };
      Interval range = inner(parent.bounds(), VOLUME_MARGIN);
      LineSearch.Minimum minimum =
          parent.isBinary()
              ? new LineSearch.Minimum(0.5, childrenHeight.applyAsDouble(0.5))
              : LineSearch.minimize(
                  childrenHeight, range.lower(), range.upper(), VOLUME_CELLS, VOLUME_SECTIONS);
      double change = minimum.value() - heights.of(terms, index, parent);
      if (best == null || change < bestChange) {
        bestChange = change;
        best = Branch.at(node, index, minimum.point());
      }
    }
    return Objects.requireNonNull(best);
  }

  private static double size(Variable variable) {
    return variable.bounds().width() + (variable.isInteger() ? 1 : 0);
  }

  private static Interval inner(Interval bounds, double margin) {
    return Interval.of(
        bounds.lower() + margin * bounds.width(), bounds.upper() - margin * bounds.width());
  }

  /** Roughly how much the terms can change along a variable. */
  private double reach(List<Variable> node, int index) {
    Interval bounds = node.get(index).bounds();
    return bounds.width()
        / bounds.magnitude()
        * localSearch.termsOf(index).stream()
            .mapToDouble(term -> term.range(node).magnitude())
            .sum();
  }

  /** The share of its first width that a variable has left. */
  private double share(List<Variable> node, int index) {
    return node.get(index).bounds().width() / root.get(index).bounds().width();
  }

  private static boolean canSplit(Variable variable) {
    return variable.bounds().width()
        > (variable.isInteger() ? 1 : NARROWEST_ULPS) * Math.ulp(variable.bounds().magnitude());
  }
}
