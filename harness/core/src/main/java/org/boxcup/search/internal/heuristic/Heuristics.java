package org.boxcup.search.internal.heuristic;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Program;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.incumbent.Feasibility;
import org.boxcup.search.internal.incumbent.Incumbent;
import org.boxcup.solve.internal.Simplex;
import org.boxcup.solve.internal.presolve.Propagation;
import org.jspecify.annotations.Nullable;

/** Turns any point into good feasible ones, and offers them to the incumbent. For one thread. */
public final class Heuristics implements AutoCloseable {

  /**
   * Models have round optima more often than chance has, so points are also tried at these digits.
   */
  private static final int[] ROUND_DIGITS = {4, 12};

  private final Program program;
  private final Incumbent incumbent;
  private final Deadline deadline;
  private final FlatProgram flat;
  private final Propagation propagation;
  private final Optional<CoordinateDescent> descent;
  private @Nullable SequentialLp solver;
  private final UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(1L);

  /** A few passes over the program's terms. */
  private final long passEffort;

  private long passes;

  public Heuristics(Search search) {
    program = search.program();
    incumbent = search.incumbent();
    deadline = search.deadline();
    flat = FlatProgram.of(program);
    propagation = new Propagation(flat);
    passEffort = 500 + 5 * program.terms().count();
    boolean box =
        program.constraints().isEmpty()
            && program.variables().stream().allMatch(variable -> variable.bounds().isFinite());
    descent = box ? Optional.of(new CoordinateDescent(program)) : Optional.empty();
  }

  /** The work so far, in the measure of {@link Simplex#effort}. */
  public long effort() {
    return passes * passEffort + (solver == null ? 0 : solver.effort());
  }

  /**
   * Offers local optima from the best point with some of its variables drawn anew, until this much
   * more effort is spent.
   */
  public void explore(Bounds box, int starts, long allowed) {
    long end = effort() + allowed;
    for (int start = 0;
        start < starts && effort() < end && !deadline.hasPassed() && !incumbent.isSolved();
        start++) {
      double[] point = incumbent.hasPoint() ? incumbent.point() : box.middle();
      double redrawn = incumbent.hasPoint() && start % 2 == 1 ? 0.3 : 1;
      for (int variable = 0; variable < flat.variables; variable++) {
        if (random.nextDouble() < redrawn) {
          point[variable] =
              Double.isFinite(box.width(variable))
                  ? box.lower[variable] + random.nextDouble() * box.width(variable)
                  : box.clamp(variable, box.clamp(variable, 0) + random.nextDouble(-2, 2));
        }
      }
      searchFrom(point);
    }
  }

  /** Offers the point itself, if it needs no repair. */
  public void consider(double[] point) {
    double[] rounded = Feasibility.inDomain(program, point);
    Evaluation values = new Evaluation(flat, rounded);
    if (values.violation() <= Tolerances.POLISHED) {
      offer(rounded);
    }
  }

  /** Offers the nearest feasible point that has the same integers. */
  public void repair(double[] point) {
    double[] rounded = Feasibility.inDomain(program, point);
    Bounds box = Bounds.of(program.variables());
    IntStream.range(0, flat.variables)
        .filter(variable -> flat.integer[variable])
        .forEach(variable -> box.fix(variable, rounded[variable]));
    consider(solver().repair(box, rounded, deadline).point);
  }

  /** Rounds the integers, and offers a local optimum of the rest. */
  public void searchFrom(double[] point) {
    passes++;
    if (descent.isPresent()) {
      offer(descent.get().improve(point, deadline));
      return;
    }
    Bounds box = Bounds.of(program.variables());
    if (fixIntegers(box, point)) {
      // The tightened bounds carry a slack for rounding, which would only blur the point.
      Bounds fixed = Bounds.of(program.variables());
      IntStream.range(0, flat.variables)
          .filter(variable -> flat.integer[variable])
          .forEach(variable -> fixed.fix(variable, box.lower[variable]));
      double[] start =
          IntStream.range(0, flat.variables)
              .mapToDouble(variable -> box.clamp(variable, point[variable]))
              .toArray();
      boolean open =
          IntStream.range(0, flat.variables).anyMatch(variable -> fixed.width(variable) > 0);
      consider(open ? solver().descend(fixed, start, deadline).point : start);
      offerRays();
    }
  }

  /**
   * Fixes those that are whole already, then the others from the nearest on, each to a value that
   * propagation allows.
   */
  private boolean fixIntegers(Bounds box, double[] point) {
    List<Integer> integers =
        IntStream.range(0, flat.variables)
            .filter(variable -> flat.integer[variable])
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    variable -> Math.abs(point[variable] - Math.rint(point[variable]))))
            .toList();
    integers.stream()
        .filter(
            variable ->
                Math.abs(point[variable] - Math.rint(point[variable])) <= Tolerances.INTEGRALITY)
        .forEach(variable -> box.fix(variable, box.clamp(variable, Math.rint(point[variable]))));
    boolean possible = propagation.run(box, incumbent.primalBound());
    for (int variable : integers) {
      if (possible && box.width(variable) > 0) {
        passes++;
        double nearest = box.clamp(variable, Math.rint(point[variable]));
        double other = box.clamp(variable, nearest + (point[variable] > nearest ? 1 : -1));
        Bounds trial = box.copy();
        trial.fix(variable, nearest);
        box.fix(variable, propagation.run(trial, incumbent.primalBound()) ? nearest : other);
        possible = !deadline.hasPassed() && propagation.run(box, incumbent.primalBound());
      }
    }
    return possible;
  }

  private void offer(double[] point) {
    double value = new Evaluation(flat, point).value(flat.objective);
    for (int digits : value <= incumbent.primalBound() ? ROUND_DIGITS : new int[0]) {
      double[] round =
          Feasibility.inDomain(
              program, Arrays.stream(point).map(entry -> round(entry, digits)).toArray());
      // The incumbent keeps the first of equals, and no point may profit from the tolerance.
      if (new Evaluation(flat, round).violation() <= Tolerances.DATA_ERROR) {
        incumbent.offerPoint(round);
      }
    }
    // What is gained in the last digits comes from missing a row in the last digits.
    double dust =
        program.constraints().isEmpty() || !incumbent.hasPoint()
            ? 0
            : Math.min(
                Tolerances.POLISHED * Math.abs(incumbent.primalBound()),
                incumbent.tolerance() / 100);
    if (dust == 0 || value < incumbent.primalBound() - dust) {
      incumbent.offerPoint(point);
    }
  }

  private static double round(double value, int digits) {
    return value == Math.rint(value)
        ? value
        : BigDecimal.valueOf(value)
            .setScale(
                digits - (int) Math.ceil(Math.log10(Math.max(1, Math.abs(value)))),
                RoundingMode.HALF_EVEN)
            .doubleValue();
  }

  /**
   * A local solve that runs away has often found a ray: along one variable, or along all that have
   * grown large.
   */
  private void offerRays() {
    double[] point = incumbent.point();
    double farthest = Arrays.stream(point).map(Math::abs).max().orElse(0);
    if (farthest > 1e6) {
      double[] together =
          Arrays.stream(point)
              .map(value -> Math.abs(value) > 1e6 ? Math.signum(value) : 0)
              .toArray();
      incumbent.offerRay(together);
      IntStream.range(0, point.length)
          .filter(variable -> together[variable] != 0)
          .limit(20)
          .forEach(
              variable -> {
                double[] alone = new double[point.length];
                alone[variable] = together[variable];
                incumbent.offerRay(alone);
              });
    }
  }

  private SequentialLp solver() {
    if (solver == null) {
      solver = new SequentialLp(flat);
    }
    return solver;
  }

  @Override
  public void close() {
    if (solver != null) {
      solver.close();
    }
  }
}
