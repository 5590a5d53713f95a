package org.boxcup.search.internal.tree;

import java.util.ArrayList;
import java.util.List;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Factor;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.ReducedTerm;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.internal.Plan;
import org.boxcup.relax.internal.Planner;

/**
 * The volume of terms' relaxations over the volume of their box: the mean distance from the lower
 * to the upper envelope. Heights, unlike volumes, can be added over terms in different variables.
 *
 * <p>It is exact for two or three plain factors. The height of a power or an inner product is
 * carried outwards to first order.
 */
final class RelaxationHeight {
  private static final int POWER_SAMPLES = 4;

  private final List<Variable> variables;
  private final Planner planner;

  RelaxationHeight(List<Variable> node, Recipe recipe) {
    variables = new ArrayList<>(node);
    planner = new Planner(variables, recipe);
  }

  /** The total height of the terms, weighted by their coefficients, with one variable replaced. */
  double of(List<Term> terms, int index, Variable replacement) {
    Variable original = variables.set(index, replacement);
    double total = 0;
    for (Term term : terms) {
      ReducedTerm reduced = ReducedTerm.of(term, variables);
      total +=
          reduced.isNonlinear() ? Math.abs(reduced.coefficient()) * height(reduced.factors()) : 0;
    }
    variables.set(index, original);
    return total;
  }

  private double height(List<Factor> factors) {
    if (factors.size() == 1) {
      return powerHeight(factors.get(0));
    }
    if (factors.size() == 2) {
      List<List<Factor>> blocks = List.of(factors.subList(0, 1), factors.subList(1, 2));
      return planner.range(blocks.get(0)).width() * planner.range(blocks.get(1)).width() / 6
          + innerHeight(blocks);
    }
    Plan plan = planner.plan(factors);
    return (plan.volume() == 0 ? 0 : plan.volume() / plan.box().volume())
        + innerHeight(plan.blocks());
  }

  private double innerHeight(List<List<Factor>> blocks) {
    double total = 0;
    for (int inner = 0; inner < blocks.size(); inner++) {
      double height = height(blocks.get(inner));
      for (int other = 0; height > 0 && other < blocks.size(); other++) {
        height *= other == inner ? 1 : typicalSize(planner.range(blocks.get(other)));
      }
      total += height;
    }
    return total;
  }

  private static double typicalSize(Interval range) {
    return Math.max(Math.abs(range.midpoint()), range.width() / 4);
  }

  /** The mean distance between the power and its secant. */
  private double powerHeight(Factor factor) {
    if (factor.exponent() == 1) {
      return 0;
    }
    Interval bounds = variables.get(factor.variable()).bounds();
    double left = StrictMath.pow(bounds.lower(), factor.exponent());
    double right = StrictMath.pow(bounds.upper(), factor.exponent());
    double total = 0;
    for (int sample = 0; sample < POWER_SAMPLES; sample++) {
      double share = (sample + 0.5) / POWER_SAMPLES;
      total +=
          Math.abs(
              left
                  + share * (right - left)
                  - StrictMath.pow(bounds.lower() + share * bounds.width(), factor.exponent()));
    }
    return total / POWER_SAMPLES;
  }
}
