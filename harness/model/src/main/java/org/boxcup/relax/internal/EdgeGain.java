package org.boxcup.relax.internal;

import java.util.List;
import java.util.stream.DoubleStream;
import org.boxcup.geometry.Grouping;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.ReducedTerm;

/**
 * Predicts what a double McCormick loses against the hull, from the term's neighbours too.
 *
 * <p>Its extra extreme points lie over edges of the box, along the factor z that is multiplied
 * last. Such a point pays only where the other terms of z nearly cancel this term's slope. If their
 * slope is normal with variance r², the expected gain is how far √(s² + r²) lies below its chord,
 * at the two middle ones of the term's four slopes s.
 */
public final class EdgeGain {
  private final List<Variable> variables;

  /** For each variable, the mean squared slope along it over the corners, summed over its terms. */
  private final double[] squaredSlopes;

  public EdgeGain(Program program) {
    variables = program.variables();
    squaredSlopes = new double[variables.size()];
    for (Term term : program.objective().terms()) {
      List<Factor> factors = ReducedTerm.of(term, variables).factors();
      factors.forEach(
          factor -> squaredSlopes[factor.variable()] += squaredSlope(factors, factor, variables));
    }
  }

  public double of(Plan plan) {
    if (plan.usesHull()) {
      return 0;
    }
    Grouping order = plan.grouping();
    Interval first = plan.box().factor(order.left());
    Interval second = plan.box().factor(order.right());
    double width = plan.box().factor(order.last()).width();
    double[] slopes =
        DoubleStream.of(
                first.lower() * second.lower(),
                first.lower() * second.upper(),
                first.upper() * second.lower(),
                first.upper() * second.upper())
            .map(product -> width * product)
            .sorted()
            .toArray();
    List<Factor> all = plan.blocks().stream().flatMap(List::stream).toList();
    double others =
        Math.sqrt(
            Math.max(
                0,
                plan.blocks().get(order.last()).stream()
                    .mapToDouble(
                        factor ->
                            squaredSlopes[factor.variable()] - squaredSlope(all, factor, variables))
                    .sum()));
    double low = slopes[0];
    double high = slopes[3];
    return DoubleStream.of(slopes[1], slopes[2])
        .filter(slope -> low < slope && slope < high)
        .map(
            slope ->
                ((high - slope) * StrictMath.hypot(low, others)
                            + (slope - low) * StrictMath.hypot(high, others))
                        / (high - low)
                    - StrictMath.hypot(slope, others))
        .sum();
  }

  /** Its mean over the corners, for a product of these factors. */
  static double squaredSlope(List<Factor> factors, Factor along, List<Variable> variables) {
    double square = 1;
    for (Factor factor : factors) {
      Interval range = variables.get(factor.variable()).bounds().power(factor.exponent());
      square *=
          factor.equals(along)
              ? range.width() * range.width()
              : (range.lower() * range.lower() + range.upper() * range.upper()) / 2;
    }
    return square;
  }
}
