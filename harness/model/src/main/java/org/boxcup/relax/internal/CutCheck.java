package org.boxcup.relax.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Numbers;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.internal.numerics.Dyadic;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Constraint;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.DefinedValues;
import org.boxcup.model.internal.ExactValues;
import org.boxcup.model.internal.ReducedTerm;
import org.jspecify.annotations.Nullable;

/** Proves a cut on a program's box, or finds a feasible point that violates it. */
public final class CutCheck {
  private static final int MOST_VARIABLES = 12;
  private static final int SAMPLES = 64;

  /** A cut that fails by no more than this share of its terms' sizes was computed in doubles. */
  private static final double ROUNDING = 1e-9;

  /** A point that uses the tolerance of the rows may miss a true cut, by about this share. */
  private static final double TOLERATED = 100 * Tolerances.FEASIBILITY;

  /** The most by which a cut fails anywhere on its box, and the corner where it does. */
  private record Worst(Dyadic excess, Map<Integer, Double> corner) {}

  private final Program program;
  private final List<double[]> given;
  private @Nullable List<double[]> samples;

  public CutCheck(Program program, List<double[]> feasiblePoints) {
    this.program = program;
    given = feasiblePoints.stream().map(point -> DefinedValues.complete(program, point)).toList();
  }

  /** The cut as inequalities, each moved outwards if only rounding makes it fail at a corner. */
  public static List<Constraint> allowingForRounding(Constraint cut, Program program) {
    List<Constraint> sides =
        cut.relation() != Relation.EQUAL
            ? List.of(cut)
            : Stream.of(Relation.AT_MOST, Relation.AT_LEAST)
                .map(relation -> new Constraint(cut.name(), cut.body(), relation, cut.rightSide()))
                .toList();
    return sides.stream()
        .map(
            side ->
                worstCorner(side, program.variables())
                    .map(worst -> -Dyadic.ZERO.minus(worst.excess()).floor())
                    .filter(
                        excess ->
                            excess > 0 && excess <= ROUNDING * size(side, program.variables()))
                    .map(
                        excess ->
                            new Constraint(
                                side.name(),
                                side.body(),
                                side.relation(),
                                sign(side) * Directed.sumUp(sign(side) * side.rightSide(), excess)))
                    .orElse(side))
        .toList();
  }

  /** For cuts that are inequalities. */
  public <T> T of(List<Constraint> cuts, BiFunction<Integer, Optional<String>, T> verdict) {
    int unproved = 0;
    for (Constraint cut : cuts) {
      Optional<Worst> worst = worstCorner(cut, program.variables());
      Interval range = cut.body().range(program.variables());
      if (worst
          .map(found -> found.excess().signum() <= 0)
          .orElse(sign(cut) * range.cheapest(-sign(cut)) <= sign(cut) * cut.rightSide())) {
        continue;
      }
      unproved++;
      Optional<double[]> violating =
          Stream.concat(
                  worst.stream()
                      .flatMap(found -> completions(found.corner()))
                      .filter(
                          point ->
                              program.definitions().isEmpty()
                                  || excess(cut, point) > ROUNDING * sizeAt(cut, point)),
                  samples().stream()
                      .filter(point -> excess(cut, point) > ROUNDING * sizeAt(cut, point)))
              .findFirst()
              .or(() -> given.stream().filter(point -> isViolatedAt(cut, point)).findFirst());
      if (violating.isPresent()) {
        return verdict.apply(
            unproved, Optional.of(describe(cut, violating.get(), program.variables())));
      }
    }
    return verdict.apply(unproved, Optional.empty());
  }

  /** Whether a point that is feasible within the tolerance shows the cut to be false. */
  public static boolean isViolatedAt(Constraint cut, double[] point) {
    double value = cut.body().valueAt(point);
    return Math.abs(value - cut.allowed().clamp(value))
        > TOLERATED * Math.max(1, sizeAt(cut, point));
  }

  public static String describe(Constraint cut, double[] point, List<Variable> variables) {
    return "the cut "
        + cut.name()
        + " is false: at the feasible point with "
        + IntStream.of(variablesOf(cut))
            .mapToObj(index -> variables.get(index).name() + "=" + Numbers.stable(point[index]))
            .collect(Collectors.joining(" "))
        + " it reads "
        + Numbers.stable(ExactValues.at(cut.body(), point).nearest())
        + " "
        + cut.relation().symbol()
        + " "
        + Numbers.stable(cut.rightSide());
  }

  /** The feasible points that come from giving these values to a known point. */
  private Stream<double[]> completions(Map<Integer, Double> corner) {
    return Stream.of(
            Stream.of(Bounds.inDomain(program, Bounds.of(program.variables()).middle())),
            given.stream(),
            samples().stream())
        .flatMap(Function.identity())
        .map(
            known -> {
              double[] point = known.clone();
              corner.forEach((variable, value) -> point[variable] = value);
              return DefinedValues.complete(program, point);
            })
        .filter(this::satisfiesRows);
  }

  /** Corners, inner points and mixtures of the two that satisfy the rows exactly. */
  private List<double[]> samples() {
    if (samples == null) {
      SplittableRandom random = new SplittableRandom(1);
      samples =
          IntStream.range(0, SAMPLES)
              .mapToObj(
                  sample ->
                      Bounds.inDomain(
                          program,
                          program.variables().stream()
                              .map(Variable::bounds)
                              .mapToDouble(
                                  bounds ->
                                      !bounds.isFinite()
                                          ? bounds.clamp(0)
                                          : bounds.lower()
                                              + bounds.width()
                                                  * (random.nextInt(2) < sample % 3
                                                      ? random.nextInt(2)
                                                      : random.nextDouble()))
                              .toArray()))
              .map(point -> DefinedValues.complete(program, point))
              .filter(this::satisfiesRows)
              .toList();
    }
    return samples;
  }

  private boolean satisfiesRows(double[] point) {
    return Arrays.stream(point).allMatch(Double::isFinite)
        && program.constraints().stream()
            .allMatch(
                row -> {
                  int side =
                      ExactValues.at(row.body(), point).minus(Dyadic.of(row.rightSide())).signum();
                  return side == 0
                      || row.relation() == (side > 0 ? Relation.AT_LEAST : Relation.AT_MOST);
                });
  }

  /** A multilinear function takes its extremes at corners, so they decide the whole box. */
  private static Optional<Worst> worstCorner(Constraint cut, List<Variable> variables) {
    int[] used = variablesOf(cut);
    if (used.length > MOST_VARIABLES
        || IntStream.of(used).anyMatch(index -> !variables.get(index).bounds().isFinite())
        || cut.body().terms().stream()
            .anyMatch(term -> ReducedTerm.of(term, variables).hasPower())) {
      return Optional.empty();
    }
    // The cut is renumbered to its own variables, so that a corner costs no more than they do.
    Polynomial body =
        new Polynomial(
            cut.body().constant(),
            cut.body().terms().stream()
                .map(
                    term ->
                        new Term(
                            term.coefficient(),
                            term.factors().stream()
                                .map(
                                    factor ->
                                        new Factor(
                                            Arrays.binarySearch(used, factor.variable()),
                                            factor.exponent()))
                                .toList()))
                .toList());
    Worst worst = null;
    for (int corner = 0; corner < 1 << used.length; corner++) {
      int bits = corner;
      double[] values =
          IntStream.range(0, used.length)
              .mapToDouble(
                  place ->
                      variables
                          .get(used[place])
                          .bounds()
                          .cheapest(((bits >> place) & 1) == 0 ? 1 : -1))
              .toArray();
      Dyadic excess =
          ExactValues.at(body, values)
              .minus(Dyadic.of(cut.rightSide()))
              .times(Dyadic.of(sign(cut)));
      if (worst == null || excess.minus(worst.excess()).signum() > 0) {
        worst =
            new Worst(
                excess,
                IntStream.range(0, used.length)
                    .boxed()
                    .collect(Collectors.toMap(place -> used[place], place -> values[place])));
      }
    }
    return Optional.ofNullable(worst);
  }

  private static int[] variablesOf(Constraint cut) {
    return cut.body().terms().stream()
        .flatMap(term -> term.factors().stream())
        .mapToInt(Factor::variable)
        .distinct()
        .sorted()
        .toArray();
  }

  private static int sign(Constraint cut) {
    return cut.relation() == Relation.AT_MOST ? 1 : -1;
  }

  private static double excess(Constraint cut, double[] point) {
    return sign(cut) * (cut.body().valueAt(point) - cut.rightSide());
  }

  private static double size(Constraint cut, List<Variable> variables) {
    return cut.body().terms().stream().mapToDouble(term -> term.range(variables).magnitude()).sum();
  }

  private static double sizeAt(Constraint cut, double[] point) {
    return Math.abs(cut.rightSide())
        + cut.body().terms().stream().mapToDouble(term -> Math.abs(term.valueAt(point))).sum();
  }
}
