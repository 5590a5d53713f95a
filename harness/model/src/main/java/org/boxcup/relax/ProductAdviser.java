package org.boxcup.relax;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.boxcup.geometry.Interval;
import org.boxcup.geometry.Volumes;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.relax.internal.Planner;
import org.boxcup.relax.internal.volume.Body;
import org.boxcup.relax.internal.volume.Bracketing;
import org.boxcup.relax.internal.volume.HullBody;
import org.boxcup.relax.internal.volume.SobolPoints;

/**
 * Compares the groupings of one program's products: by formula for three factors, and on a sample
 * for more.
 */
final class ProductAdviser {
  /** The long products share about this many points. */
  private static final int POINTS = 1 << 17;

  private static final int FEWEST_POINTS = 128;
  private static final int MOST_POINTS = 1 << 14;

  /** The hulls' LPs get this many multiplications, which is about a second. */
  private static final long MOST_WORK = 1_000_000_000;

  /** A smaller saving may be the sample's. */
  private static final double SAMPLING_NOISE = 5e-4;

  private final Program program;
  private final Planner written;
  private final Planner best;
  private final List<double[]> points;
  private long work;

  ProductAdviser(Program program, List<List<Factor>> products) {
    this.program = program;
    written = new Planner(program.variables(), Recipe.of(Relaxation.AS_WRITTEN));
    best = new Planner(program.variables(), Recipe.of(Relaxation.BEST).with(Pairing.TRUE_VOLUME));
    int sampled = (int) products.stream().filter(factors -> factors.size() > 3).count();
    points =
        sampled == 0
            ? List.of()
            : new SobolPoints(products.stream().mapToInt(List::size).max().orElseThrow(), 1)
                .next(
                    Math.max(
                        FEWEST_POINTS,
                        Math.min(MOST_POINTS, Integer.highestOneBit(POINTS / sampled))));
  }

  Advice on(List<Factor> factors) {
    boolean triple = factors.size() == 3;
    List<Bracketing> leaves =
        Bracketing.leaves(factors, program.variables(), triple ? List.of() : points);
    List<Interval> ranges = factors.stream().map(factor -> best.range(List.of(factor))).toList();
    double size =
        ranges.stream().mapToDouble(Interval::width).reduce(1, (left, right) -> left * right);
    Bracketing asWritten = written.bracketing(factors, leaves);
    Bracketing regrouped = best.bracketing(factors, leaves);
    double writtenVolume = triple ? written.plan(factors).volume() : size * asWritten.meanHeight();
    double bestVolume = triple ? best.plan(factors).volume() : size * regrouped.meanHeight();
    Optional<Tie> tie = tie(factors, ranges);
    boolean gains =
        tie.isEmpty()
            && bestVolume < writtenVolume * (1 - (triple ? Tolerances.TIE : SAMPLING_NOISE));
    return new Advice(
        program.describe(factors),
        asWritten.describe(program),
        (gains ? regrouped : asWritten).describe(program),
        writtenVolume,
        gains ? bestVolume : writtenVolume,
        triple
            ? best.plan(factors).volumes().hull()
            : tie.isPresent() ? writtenVolume : Math.min(bestVolume, size * hullHeight(ranges)),
        tie);
  }

  private double hullHeight(List<Interval> ranges) {
    if (ranges.size() > TermVolumes.MOST_FACTORS || work > MOST_WORK) {
      return Double.NaN;
    }
    Body hull = HullBody.ofProduct(ranges);
    int count = Math.max(FEWEST_POINTS, points.size() >> (ranges.size() - 3));
    double height =
        hull.meanHeight(
            points.stream()
                .limit(count)
                .map(point -> Arrays.copyOf(point, ranges.size()))
                .toList());
    work += hull.work();
    return height;
  }

  /** In the first two cases every grouping is the hull, for any number of factors. */
  private Optional<Tie> tie(List<Factor> factors, List<Interval> ranges) {
    if (ranges.stream().allMatch(side -> side.lower() == 0 || side.upper() == 0)) {
      return Optional.of(Tie.ZERO_BOUNDS);
    }
    if (ranges.stream().allMatch(side -> side.midpoint() == 0)) {
      return Optional.of(Tie.SYMMETRIC);
    }
    return Optional.of(Tie.ALIKE)
        .filter(
            any -> {
              Volumes volumes = best.plan(factors).volumes();
              return factors.size() == 3
                  && volumes.doubleMcCormick(volumes.worst())
                      <= volumes.doubleMcCormick(volumes.best()) * (1 + Tolerances.TIE);
            });
  }
}
