package org.boxcup.relax.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.ReducedTerm;
import org.boxcup.relax.Recipe;

/**
 * Predicts what the double McCormicks lose against the hull, by sampling each term's neighbourhood.
 *
 * <p>The {@link EdgeGain} takes the other terms' slope along one variable to be normal. Here each
 * term that shares a variable gets a normal coefficient of its own, and chooses its remaining
 * variables to suit each corner of the term's box, as in one round of min-sum message passing. The
 * terms beyond act on those variables as normal slopes. The gain is how far the double McCormick's
 * four extra extreme points then undercut the best corner.
 */
public final class NeighbourGain {
  /** The prediction need not be more precise than the width that it is compared with. */
  private static final int SAMPLES_FOR_A_DIRECTION = 4;

  private static final int MOST_SAMPLES = 40_000;

  /** The sum of many neighbours is nearly normal, so those beyond this number are taken to be. */
  private static final int MOST_NEIGHBOURS = 24;

  private static final int CORNERS = 8;

  private final List<Variable> variables;
  private final List<int[]> terms;
  private final Map<Integer, List<int[]>> termsByVariable = new HashMap<>();

  /** For each variable, the mean squared slope along it over the corners, summed over its terms. */
  private final double[] squaredSlopes;

  private NeighbourGain(List<Variable> variables, List<int[]> terms) {
    this.variables = variables;
    this.terms = terms;
    squaredSlopes = new double[variables.size()];
    for (int[] term : terms) {
      for (int variable : term) {
        termsByVariable.computeIfAbsent(variable, any -> new ArrayList<>()).add(term);
        squaredSlopes[variable] += squaredSlope(term, variable);
      }
    }
  }

  /**
   * NaN if the objective has a power or a term of more than three factors. The same seed serves
   * every recipe, so their gains are paired.
   *
   * @param directions how many the measured width has
   */
  public static double of(Program program, Recipe recipe, int directions) {
    List<ReducedTerm> reduced =
        program.objective().terms().stream()
            .map(term -> ReducedTerm.of(term, program.variables()))
            .toList();
    if (reduced.stream().anyMatch(term -> term.hasPower() || term.factors().size() > 3)) {
      return Double.NaN;
    }
    NeighbourGain gain =
        new NeighbourGain(
            program.variables(),
            reduced.stream()
                .map(term -> term.factors().stream().mapToInt(Factor::variable).toArray())
                .toList());
    Planner planner = new Planner(program.variables(), recipe);
    // The terms share the samples, since their sampling errors cancel in the sum.
    int samples =
        (int)
            Math.max(
                1,
                Math.min(MOST_SAMPLES, (long) SAMPLES_FOR_A_DIRECTION * directions)
                    / Math.max(1, reduced.size()));
    double sum = 0;
    for (int index = 0; index < reduced.size(); index++) {
      if (reduced.get(index).factors().size() == 3) {
        Plan plan = planner.plan(reduced.get(index).factors());
        sum +=
            plan.usesHull()
                ? 0
                : gain.of(
                    gain.terms.get(index),
                    plan.blocks().get(plan.grouping().last()).get(0).variable(),
                    samples,
                    new SplittableRandom(index));
      }
    }
    return sum;
  }

  /** Bit k of a corner's number says whether the term's k-th variable is at its upper end. */
  private double of(int[] term, int last, int samples, SplittableRandom random) {
    List<Neighbour> neighbours =
        IntStream.of(term)
            .mapToObj(
                variable ->
                    termsByVariable.getOrDefault(variable, List.of()).stream()
                        .limit(MOST_NEIGHBOURS))
            .flatMap(Function.identity())
            .distinct()
            .filter(other -> other != term)
            .limit(MOST_NEIGHBOURS)
            .map(other -> new Neighbour(term, other))
            .toList();
    double[] remainingSlopes =
        IntStream.of(term)
            .mapToDouble(
                variable ->
                    Math.sqrt(
                        Math.max(
                            0,
                            squaredSlopes[variable]
                                - squaredSlope(term, variable)
                                - neighbours.stream()
                                    .mapToDouble(
                                        neighbour -> squaredSlope(neighbour.term, variable))
                                    .sum())))
            .toArray();
    int lastBit = 1 << place(term, last);
    Interval range = variables.get(last).bounds();
    double[] products =
        IntStream.range(0, CORNERS).mapToDouble(corner -> product(term, corner, 0)).toArray();
    double[] pairs =
        IntStream.range(0, CORNERS).mapToDouble(corner -> product(term, corner, lastBit)).toArray();
    double low = Arrays.stream(pairs).min().orElseThrow();
    double high = Arrays.stream(pairs).max().orElseThrow();

    double[] costs = new double[CORNERS];
    double total = 0;
    for (int sample = 0; sample < samples; sample++) {
      fillWithSlopes(costs, remainingSlopes, random);
      neighbours.forEach(neighbour -> neighbour.addTo(costs, random));
      double coefficient = random.nextGaussian();
      double bestCorner = Double.POSITIVE_INFINITY;
      double bestExtra = Double.POSITIVE_INFINITY;
      for (int corner = 0; corner < CORNERS; corner++) {
        bestCorner = Math.min(bestCorner, costs[corner] + coefficient * products[corner]);
        double pair = pairs[corner];
        if ((corner & lastBit) == 0 && low < pair && pair < high) {
          // The envelope that the coefficient presses on has its kink at this share of the edge.
          double share = (coefficient > 0 ? high - pair : pair - low) / (high - low);
          double value =
              pair * range.lower() + (coefficient > 0 ? low : high) * share * range.width();
          bestExtra =
              Math.min(
                  bestExtra,
                  (1 - share) * costs[corner]
                      + share * costs[corner | lastBit]
                      + coefficient * value);
        }
      }
      total += Math.max(0, bestCorner - bestExtra);
    }
    return total / samples;
  }

  /** A term that shares a variable with the one in question. */
  private final class Neighbour {
    private final int[] term;

    /** The bits of the central term's variables that this one lacks. */
    private final int absent;

    /**
     * Its value at each corner of the central term, and each corner of its own remaining variables.
     */
    private final double[][] values;

    private final double[] leastCosts = new double[CORNERS];

    private final double[] outerSlopes;
    private final double[] outerCosts;

    Neighbour(int[] centre, int[] term) {
      this.term = term;
      int[] outer = IntStream.of(term).filter(variable -> place(centre, variable) < 0).toArray();
      absent =
          IntStream.range(0, 3)
              .filter(bit -> place(term, centre[bit]) < 0)
              .map(bit -> 1 << bit)
              .sum();
      values = new double[CORNERS][1 << outer.length];
      for (int corner = 0; corner < CORNERS; corner++) {
        double shared = product(centre, corner, absent);
        Arrays.setAll(values[corner], own -> shared * product(outer, own, 0));
      }
      outerSlopes =
          IntStream.of(outer)
              .mapToDouble(
                  variable ->
                      Math.sqrt(
                          Math.max(0, squaredSlopes[variable] - squaredSlope(term, variable))))
              .toArray();
      outerCosts = new double[1 << outer.length];
    }

    void addTo(double[] costs, SplittableRandom random) {
      double coefficient = random.nextGaussian();
      fillWithSlopes(outerCosts, outerSlopes, random);
      for (int corner = 0; corner < CORNERS; corner++) {
        if ((corner & absent) == 0) {
          double least = Double.POSITIVE_INFINITY;
          for (int own = 0; own < outerCosts.length; own++) {
            least = Math.min(least, coefficient * values[corner][own] + outerCosts[own]);
          }
          leastCosts[corner] = least;
        }
        costs[corner] += leastCosts[corner & ~absent];
      }
    }
  }

  /**
   * Sets each corner's cost to that of a normal slope, with the given deviation, along each
   * variable.
   */
  private static void fillWithSlopes(double[] costs, double[] deviations, SplittableRandom random) {
    costs[0] = 0;
    for (int bit = 0; bit < deviations.length; bit++) {
      double slope = deviations[bit] * random.nextGaussian();
      for (int corner = 0; corner < 1 << bit; corner++) {
        costs[corner | (1 << bit)] = costs[corner] + slope;
      }
    }
  }

  /** At a corner, without the variables whose bits are set in {@code omitted}. */
  private double product(int[] term, int corner, int omitted) {
    double product = 1;
    for (int bit = 0; bit < term.length; bit++) {
      Interval range = variables.get(term[bit]).bounds();
      product *=
          ((omitted >> bit) & 1) == 1
              ? 1
              : ((corner >> bit) & 1) == 1 ? range.upper() : range.lower();
    }
    return product;
  }

  private double squaredSlope(int[] term, int along) {
    return place(term, along) < 0
        ? 0
        : EdgeGain.squaredSlope(
            IntStream.of(term).mapToObj(variable -> new Factor(variable, 1)).toList(),
            new Factor(along, 1),
            variables);
  }

  private static int place(int[] term, int variable) {
    return IntStream.range(0, term.length)
        .filter(index -> term[index] == variable)
        .findFirst()
        .orElse(-1);
  }
}
