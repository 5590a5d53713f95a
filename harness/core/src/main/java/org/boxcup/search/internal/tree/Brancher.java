package org.boxcup.search.internal.tree;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Factor;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.search.Branching;

/**
 * Chooses where to split a node: a fractional integer if there is one, else a variable whose
 * products are not exact.
 */
final class Brancher {

  private static final double BLEND_WEIGHT = 0.25;
  private static final double BLEND_MARGIN = 0.2;

  /** A violation below this share of the greatest is rounding. */
  private static final double NEGLIGIBLE = 1e-6;

  private static final double NARROWEST_ULPS = 64;

  /** An interval without end is not followed farther than this. */
  private static final double FARTHEST = 1e15;

  private final FlatProgram program;
  private final Bounds root;
  private final Branching rule;
  private final VolumeRule volumeRule;
  private final boolean learns;
  private final PseudoCosts integerCosts;
  private final PseudoCosts productCosts;

  Brancher(FlatProgram program, Recipe recipe, Branching rule) {
    this.program = program;
    this.rule = rule;
    root = Bounds.of(program.source.variables());
    volumeRule = new VolumeRule(program, recipe);
    learns = recipe.relaxation() == Relaxation.RLT;
    integerCosts = new PseudoCosts(program.variables);
    productCosts = new PseudoCosts(program.variables);
  }

  static boolean isFractional(double value) {
    return Math.abs(value - Math.rint(value)) > Tolerances.INTEGRALITY;
  }

  /** Nothing if the box cannot be split. */
  Optional<Branch> branch(Bounds box, double[] point, double[] violations) {
    int[] open =
        IntStream.range(0, box.size()).filter(variable -> canSplit(box, variable)).toArray();
    double greatest =
        Arrays.stream(open).mapToDouble(variable -> violations[variable]).max().orElse(0);
    OptionalInt unbounded =
        best(
            Arrays.stream(open)
                .filter(
                    variable ->
                        program.nonlinear[variable]
                            && Double.isInfinite(box.width(variable))
                            && (violations[variable] > 0 || greatest == 0)),
            variable -> violations[variable] - Math.abs(box.clamp(variable, 0)));
    if (unbounded.isPresent()) {
      return Optional.of(halve(box, unbounded.getAsInt()));
    }
    OptionalInt fractional =
        best(
            Arrays.stream(open)
                .filter(
                    variable ->
                        program.integer[variable]
                            && isFractional(point[variable])
                            && !program.rows.isEmpty()),
            variable ->
                integerMeasure(point[variable], violations[variable], greatest)
                    * integerCosts.rate(variable));
    if (fractional.isPresent()) {
      int variable = fractional.getAsInt();
      return Optional.of(
          Branch.at(
              program,
              box,
              variable,
              point[variable],
              -integerMeasure(point[variable], violations[variable], greatest)));
    }
    int[] violated =
        Arrays.stream(open)
            .filter(variable -> violations[variable] > NEGLIGIBLE * greatest)
            .toArray();
    if (violated.length == 0) {
      return guess(box, open, point);
    }
    if (rule == Branching.VOLUME && volumeRule.applies(box)) {
      return Optional.of(volumeRule.leastVolume(box, violated, violations));
    }
    int variable =
        best(
                Arrays.stream(violated),
                candidate ->
                    violations[candidate]
                        * (learns ? productCosts.rate(candidate) : share(box, candidate)))
            .orElseThrow();
    double middle = box.lower[variable] / 2 + box.upper[variable] / 2;
    double reach = rule == Branching.MIDPOINT ? 0 : (0.5 - BLEND_MARGIN) * box.width(variable);
    return Optional.of(
        Branch.at(
            program,
            box,
            variable,
            middle + Math.max(-reach, Math.min(reach, BLEND_WEIGHT * (point[variable] - middle))),
            violations[variable]));
  }

  /** Learns from the rise of a child's bound. */
  void record(Branch branch, boolean upper, double gain) {
    (branch.measure() < 0 ? integerCosts : productCosts)
        .record(branch.variable(), upper, Math.abs(branch.measure()), gain);
  }

  private static double integerMeasure(double value, double violation, double greatest) {
    return Math.abs(value - Math.rint(value)) * (greatest > 0 ? 0.5 + violation / greatest : 1);
  }

  /** Without a violation the LP has failed or lost digits, and only a smaller box can help. */
  private Optional<Branch> guess(Bounds box, int[] open, double[] point) {
    OptionalInt fractional =
        Arrays.stream(open)
            .filter(variable -> program.integer[variable] && isFractional(point[variable]))
            .findFirst();
    if (fractional.isPresent()) {
      return Optional.of(
          Branch.at(program, box, fractional.getAsInt(), point[fractional.getAsInt()], -0.5));
    }
    double[] reach = new double[box.size()];
    Stream.concat(Stream.of(program.objective), program.rows.stream())
        .forEach(row -> addReach(row, box, reach));
    return best(
            Arrays.stream(open)
                .filter(
                    variable ->
                        reach[variable] > 0
                            && (program.nonlinear[variable]
                                || program.integer[variable]
                                || Double.isFinite(box.width(variable)))),
            variable -> program.twoValued[variable] ? 1e100 * reach[variable] : reach[variable])
        .stream()
        .mapToObj(variable -> halve(box, variable))
        .findFirst();
  }

  /** Roughly how much the row's terms can change along each variable. */
  private void addReach(FlatProgram.Row row, Bounds box, double[] reach) {
    for (int entry = 0; entry < row.monomials.length; entry++) {
      double size = Math.abs(row.coefficients[entry]);
      for (Factor factor : program.monomial(row.monomials[entry])) {
        size *= Math.pow(magnitude(box, factor.variable()), factor.exponent());
      }
      for (int variable : program.factors[row.monomials[entry]]) {
        reach[variable] +=
            size > 0 ? size * Math.min(2, box.width(variable) / magnitude(box, variable)) : 0;
      }
    }
  }

  /**
   * In the middle; an interval without end loses a piece that grows with its distance from zero.
   */
  private Branch halve(Bounds box, int variable) {
    double lower = box.lower[variable];
    double upper = box.upper[variable];
    double near = box.clamp(variable, 0);
    double point =
        Double.isFinite(upper - lower)
            ? lower / 2 + upper / 2
            : near != lower && near != upper
                ? 0
                : near
                    + Math.copySign(
                        4 * Math.max(1, Math.abs(near)), Double.isFinite(lower) ? 1 : -1);
    return Branch.at(program, box, variable, point, 0);
  }

  /** The share of its first width that a variable has left. */
  private double share(Bounds box, int variable) {
    return Double.isFinite(root.width(variable)) ? box.width(variable) / root.width(variable) : 1;
  }

  private boolean canSplit(Bounds box, int variable) {
    if (Double.isInfinite(box.width(variable))) {
      return Math.abs(box.clamp(variable, 0)) < FARTHEST;
    }
    return box.width(variable)
        > (program.twoValued[variable] ? 0 : program.integer[variable] ? 1 : NARROWEST_ULPS)
            * Math.ulp(Math.max(1e-30, magnitude(box, variable)));
  }

  private static double magnitude(Bounds box, int variable) {
    return Math.min(FARTHEST * FARTHEST, Math.max(-box.lower[variable], box.upper[variable]));
  }

  private static OptionalInt best(IntStream candidates, IntToDoubleFunction score) {
    return candidates.reduce(
        (first, second) ->
            score.applyAsDouble(second) > score.applyAsDouble(first) ? second : first);
  }
}
