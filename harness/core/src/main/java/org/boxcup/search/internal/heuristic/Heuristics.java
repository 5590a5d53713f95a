package org.boxcup.search.internal.heuristic;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.boxcup.internal.Numbers;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Program;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.incumbent.Incumbent;
import org.boxcup.solve.PartStatistics;
import org.boxcup.solve.internal.Statistics;
import org.boxcup.solve.internal.lp.Simplex;

/**
 * Runs the heuristics that suit a program, and offers their points to the incumbent. For one
 * thread.
 */
public final class Heuristics implements AutoCloseable {
  /**
   * Models have round optima more often than chance has, so points are also tried at these digits.
   */
  private static final int[] ROUND_DIGITS = {4, 12};

  private static final double LARGE = 100;

  private final Search search;
  private final Incumbent incumbent;
  private final FlatProgram flat;
  private final Chain chain;
  private final SequentialLp solver;
  private final FixAndDescend fixAndDescend;
  private final Heuristic localSearch;
  private final UniformRandomProvider random;

  /** A few passes over the program's terms. */
  private final long passEffort;

  private long passes;

  public Heuristics(Search search) {
    this(search, FlatProgram.of(search.program(), search.deadline()));
  }

  /** For a caller that has the search's program flat already. */
  public Heuristics(Search search, FlatProgram flat) {
    this.search = search;
    this.flat = flat;
    random = RandomSource.SPLIT_MIX_64.create(search.seed());
    Program program = search.program();
    incumbent = search.incumbent();

    chain = new Chain(flat);
    solver = new SequentialLp(chain, search.deadline());
    fixAndDescend = new FixAndDescend(flat, solver, search);
    passEffort = 500 + 5 * program.terms().count();
    boolean box =
        program.isUnconstrained()
            && program.variables().stream().allMatch(variable -> variable.bounds().isFinite());
    localSearch = box ? new CoordinateDescent(program, search.deadline()) : fixAndDescend;
  }

  /** The work so far, in the measure of {@link Simplex#effort}. */
  public long effort() {
    return (passes + fixAndDescend.propagations()) * passEffort
        + solver.effort()
        + fixAndDescend.newtonEffort();
  }

  /**
   * Multistart: local optima from the best point with some of its variables drawn anew, until this
   * much more effort is spent.
   */
  public void multistart(Bounds box, int starts, long allowed) {
    long end = effort() + allowed;
    for (int start = 0;
        start < starts && effort() < end && !search.deadline().hasPassed() && !incumbent.isSolved();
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

  /** Offers an LP's solution with its integers rounded, if it needs no repair. */
  public void consider(double[] point) {
    Statistics.Counter counter = counter("rounding");
    counter.gain(counter.call(() -> offer(point)) ? 1 : 0);
    offerRays(point);
  }

  public void repair(double[] point) {
    run(new Repair(flat, solver), point);
  }

  /** Offers a feasible point near the middle of the box, whatever its objective. */
  public void findAnyPoint() {
    fixAndDescend
        .withIntegersFixed(Bounds.of(flat.source.variables()).middle())
        .ifPresent(this::repair);
  }

  /** Rounds the integers, and offers a local optimum of the rest. */
  public void searchFrom(double[] point) {
    passes++;
    run(localSearch, point);
    if (!incumbent.hasPoint() && !flat.calls.isEmpty()) {
      // A descent can end at a pole, where no point counts, though it started from a feasible one.
      repair(point);
    }
    offerRays(incumbent.point());
  }

  private void run(Heuristic heuristic, double[] start) {
    Statistics.Counter counter = counter(heuristic.name());
    if (search.context().observer().allowsHeuristics()
        && counter.call(() -> heuristic.from(start).filter(this::offer)).isPresent()) {
      counter.gain(1);
    }
  }

  private Statistics.Counter counter(String name) {
    return search.context().statistics().counter(PartStatistics.Kind.HEURISTIC, name);
  }

  private boolean offer(double[] candidate) {
    double[] point = Bounds.inDomain(flat.source, candidate);
    Evaluation values = new Evaluation(chain, point);
    double value = values.value(flat.objective);
    double before = incumbent.primalBound();
    if (!(values.violation() <= Tolerances.POLISHED)) {
      return false;
    }
    for (int digits : value <= before ? ROUND_DIGITS : new int[0]) {
      double[] round =
          Bounds.inDomain(
              flat.source, Arrays.stream(point).map(entry -> round(entry, digits)).toArray());
      // Rounded points are offered first, because the incumbent keeps the earlier of two equally
      // good points. They must violate no row, so that rounding cannot exploit the feasibility
      // tolerance.
      if (new Evaluation(chain, round).violation() == 0) {
        incumbent.offerPoint(round);
      }
    }
    // Under constraints a point must improve the incumbent by a minimum amount, since a smaller
    // gain usually comes from a slight row violation.
    double leastGain =
        flat.rows.isEmpty() || !incumbent.hasPoint()
            ? 0
            : Math.min(
                Tolerances.POLISHED * Math.abs(incumbent.primalBound()),
                incumbent.tolerance() / 100);
    if (leastGain == 0 || value < incumbent.primalBound() - leastGain) {
      incumbent.offerPoint(point);
    }
    return incumbent.primalBound() < before;
  }

  private static double round(double value, int digits) {
    return Numbers.isInteger(value) || Double.isNaN(value)
        ? value
        : BigDecimal.valueOf(value)
            .setScale(
                digits - (int) Math.ceil(Math.log10(Math.max(1, Math.abs(value)))),
                RoundingMode.HALF_EVEN)
            .doubleValue();
  }

  /**
   * A point that runs away often shows a primal ray: along all variables that have grown large, or
   * along one of them.
   */
  private void offerRays(double[] point) {
    double[] together = new double[flat.variables];
    for (int variable = 0; variable < Math.min(point.length, together.length); variable++) {
      boolean free =
          Double.isInfinite(
              flat.source.variables().get(variable).bounds().cheapest(-point[variable]));
      together[variable] =
          free && Math.abs(point[variable]) > LARGE ? Math.signum(point[variable]) : 0;
    }
    int[] moving =
        IntStream.range(0, together.length)
            .filter(variable -> together[variable] != 0)
            .limit(20)
            .toArray();
    if (moving.length > 0 && incumbent.dualBound() == Double.NEGATIVE_INFINITY) {
      incumbent.offerRay(together);
      for (int variable : moving) {
        double[] alone = new double[together.length];
        alone[variable] = together[variable];
        incumbent.offerRay(alone);
      }
    }
  }

  @Override
  public void close() {
    solver.close();
  }
}
