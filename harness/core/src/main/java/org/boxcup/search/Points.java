package org.boxcup.search;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Constraint;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;

/** Checks and tidies points that come from a solver. */
final class Points {
  /** How far a constraint may be missed, as a share of its terms' sizes or of 1. */
  private static final double TOLERANCE = 1e-8;

  private static final int DIGITS = 13;

  private Points() {}

  /** The point with its integer variables rounded. */
  static double[] rounded(Program program, double[] point) {
    return IntStream.range(0, point.length)
        .mapToDouble(
            index ->
                program.variables().get(index).isInteger()
                    ? Math.rint(point[index]) + 0.0
                    : point[index])
        .toArray();
  }

  /** The point without the solver's dust, if it then satisfies the constraints themselves. */
  static Optional<double[]> feasible(Program program, double[] point) {
    double[] tidy = rounded(program, point);
    Arrays.setAll(
        tidy,
        index ->
            program.variables().get(index).isInteger()
                ? tidy[index]
                : withoutDust(tidy[index], program.variables().get(index).bounds()));
    return Stream.of(tidy, rounded(program, point))
        .filter(
            candidate ->
                program.constraints().stream()
                    .allMatch(constraint -> satisfies(candidate, constraint)))
        .findFirst();
  }

  /** The middle of each finite interval, and otherwise the value nearest to zero. */
  static double[] middle(List<Variable> variables) {
    return variables.stream()
        .map(Variable::bounds)
        .mapToDouble(bounds -> bounds.isFinite() ? bounds.midpoint() : bounds.clamp(0))
        .toArray();
  }

  /**
   * How far rounding may have moved the objective at this point, with room for the bounds around
   * it.
   */
  static double rounding(Program program, double[] point) {
    return 16
        * Math.ulp(1.0)
        * (Math.abs(program.objective().constant())
            + program.objective().terms().stream()
                .mapToDouble(term -> (1 + term.degree()) * Math.abs(term.valueAt(point)))
                .sum());
  }

  private static double withoutDust(double value, Interval bounds) {
    double size = Math.max(Math.abs(value), Math.min(1, bounds.magnitude()));
    return size == 0
        ? 0
        : bounds.clamp(
            new BigDecimal(value)
                .setScale(DIGITS - (int) Math.ceil(Math.log10(size)), RoundingMode.HALF_EVEN)
                .doubleValue());
  }

  private static boolean satisfies(double[] point, Constraint constraint) {
    double value = constraint.body().valueAt(point);
    double size =
        1
            + constraint.body().terms().stream()
                .mapToDouble(term -> Math.abs(term.valueAt(point)))
                .sum();
    return Math.abs(value - constraint.allowed().clamp(value)) <= TOLERANCE * size;
  }
}
