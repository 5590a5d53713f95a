package org.boxcup.search;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;
import org.boxcup.solve.internal.Context;
import org.boxcup.solve.internal.presolve.Tightening;

/**
 * Tightens a program's bounds through all its constraints, by interval arithmetic and by LP.
 * Groupings differ only once lower bounds leave zero, so this can decide whether grouping matters.
 */
public final class TightBounds {
  private static final int ROUNDS = 8;

  /**
   * New bounds are rounded outwards to this many digits of their size or width, so that they read
   * well.
   */
  private static final int DIGITS = 9;

  /** In pivots times the size of their LP; this takes a few seconds. */
  private static final long MOST_EFFORT = 40_000_000;

  private TightBounds() {}

  /**
   * The program with the same feasible points, within the bounds found in this time and in a fixed
   * budget of work. No new range is so narrow that a solver would lose it.
   *
   * @return nothing if it is proved to have no feasible point
   */
  public static Optional<Program> of(Program program, Duration timeLimit) {
    return of(program, timeLimit, () -> false);
  }

  /** The same, ending early with the bounds found so far once {@code stop} says so. */
  public static Optional<Program> of(Program program, Duration timeLimit, BooleanSupplier stop) {
    return Tightening.of(
            program,
            Double.POSITIVE_INFINITY,
            ROUNDS,
            MOST_EFFORT,
            Context.of(new Deadline(timeLimit, stop)))
        .map(tight -> Tightening.loosened(tight, program, 1))
        .map(
            tight ->
                program.withVariables(
                    IntStream.range(0, program.variables().size())
                        .mapToObj(
                            index ->
                                rounded(
                                    program.variables().get(index),
                                    tight.variables().get(index).bounds()))
                        .toList()));
  }

  private static Variable rounded(Variable given, Interval found) {
    Interval own = given.bounds();
    double size =
        DoubleStream.of(found.lower(), found.upper(), Math.min(1, own.width()))
            .filter(Double::isFinite)
            .map(Math::abs)
            .max()
            .orElseThrow();
    int decimals = size == 0 ? 0 : DIGITS - (int) Math.ceil(Math.log10(size));
    return given.withBounds(
        Interval.of(
            own.clamp(down(found.lower(), decimals)), own.clamp(-down(-found.upper(), decimals))));
  }

  private static double down(double value, int decimals) {
    return Double.isFinite(value)
        ? Math.min(
            value, BigDecimal.valueOf(value).setScale(decimals, RoundingMode.FLOOR).doubleValue())
        : value;
  }
}
