package org.boxcup.search;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.LineSearch;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.relax.Recipe;

/** Chooses the variable and point at which a node is split. */
final class Brancher {
  private static final double BLEND_WEIGHT = 0.25;
  private static final double BLEND_MARGIN = 0.2;

  // The volume rule searches the middle four fifths of an interval, to about 2% of its width.
  private static final double VOLUME_MARGIN = 0.1;
  private static final int VOLUME_CELLS = 4;
  private static final int VOLUME_SECTIONS = 4;

  /** A violation below this share of the greatest is rounding. */
  private static final double NEGLIGIBLE = 1e-6;

  private static final double NARROWEST_ULPS = 64;

  /** A split of one variable. An integer's children end at the whole numbers beside the point. */
  record Branch(int variable, double point) {
    List<Variable> children(Variable parent) {
      Interval bounds = parent.bounds();
      double left = parent.isInteger() ? Math.min(Math.floor(point), bounds.upper() - 1) : point;
      return List.of(
          parent.withBounds(Interval.of(bounds.lower(), left)),
          parent.withBounds(Interval.of(parent.isInteger() ? left + 1 : left, bounds.upper())));
    }
  }

  private final List<Variable> root;
  private final Recipe recipe;
  private final Branching rule;
  private final IntFunction<List<Term>> termsOf;

  Brancher(List<Variable> root, Recipe recipe, Branching rule, IntFunction<List<Term>> termsOf) {
    this.root = root;
    this.recipe = recipe;
    this.rule = rule;
    this.termsOf = termsOf;
  }

  /** Nothing if every interval is as narrow as doubles allow. */
  Optional<Branch> choose(List<Variable> node, double[] point, double[] violations) {
    int[] open =
        IntStream.range(0, node.size()).filter(index -> canSplit(node.get(index))).toArray();
    double greatest = Arrays.stream(open).mapToDouble(index -> violations[index]).max().orElse(0);
    if (greatest == 0) {
      return Arrays.stream(open)
          .boxed()
          .max(Comparator.comparingDouble(index -> share(node, index)))
          .map(index -> new Branch(index, node.get(index).bounds().midpoint()));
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
        new Branch(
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
      List<Term> terms = termsOf.apply(index);
      DoubleUnaryOperator childrenHeight =
          point -> {
            List<Variable> children = new Branch(index, point).children(parent);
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
        best = new Branch(index, minimum.point());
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

  /** The share of its first width that a variable has left. */
  private double share(List<Variable> node, int index) {
    return node.get(index).bounds().width() / root.get(index).bounds().width();
  }

  private static boolean canSplit(Variable variable) {
    return variable.bounds().width()
        > (variable.isInteger() ? 1 : NARROWEST_ULPS) * Math.ulp(variable.bounds().magnitude());
  }
}
