package org.boxcup.solve.internal.lp;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.internal.numerics.EnclosedSum;
import org.boxcup.internal.numerics.Tolerances;

/**
 * What multipliers prove about an LP, in exact arithmetic, after Neumaier and Shcherbina.
 *
 * <p>For any multipliers y, c·x = y·(Ax) + (c − yA)·x. The rows' ends limit the first part from
 * below and the columns' ends the second. Each reduced cost is enclosed in an interval, so bad
 * multipliers give a weak bound, never a wrong one.
 */
public final class DualCertificate {
  private final SparseLp lp;

  /**
   * For each column: the ends of its reduced cost, how much of that is owed to inexact
   * coefficients, and the sizes of its parts.
   */
  private final double[] least;

  private final double[] greatest;
  private final double[] radii;
  private final double[] sizes;
  private final double bound;

  /**
   * @param exact multipliers that take the place of their rows' duals
   * @param known where the reduced costs of some columns lie under those
   */
  private DualCertificate(
      SparseLp lp,
      double[] costs,
      double[] duals,
      Map<Integer, BigFraction> exact,
      Map<Integer, Interval> known) {
    this.lp = lp;
    EnclosedSum total = new EnclosedSum();
    EnclosedSum[] reduced = new EnclosedSum[costs.length];
    Arrays.setAll(reduced, column -> new EnclosedSum().add(costs[column]));
    radii = Arrays.copyOf(lp.costRadii, costs.length);
    sizes = new double[costs.length];
    Arrays.setAll(sizes, column -> Math.abs(costs[column]));
    for (int index = 0; index < duals.length; index++) {
      BigFraction fraction = exact.isEmpty() ? null : exact.get(index);
      if (fraction != null && fraction.signum() != 0) {
        double nearest = fraction.doubleValue();
        addRow(lp.rows.get(index), fraction.signum(), nearest, Math.ulp(nearest), total, reduced);
      } else if (fraction == null && duals[index] != 0) {
        addRow(lp.rows.get(index), duals[index], duals[index], 0, total, reduced);
      }
    }
    least = new double[costs.length];
    greatest = new double[costs.length];
    for (int column = 0; column < costs.length; column++) {
      Interval range = known.isEmpty() ? null : known.get(column);
      double from = reduced[column].lower();
      double to = reduced[column].upper();
      least[column] = Directed.sumDown(range == null ? from : range.clamp(from), -radii[column]);
      greatest[column] = Directed.sumUp(range == null ? to : range.clamp(to), radii[column]);
      total.add(leastCost(column));
    }
    bound = total.lower();
  }

  /**
   * Where a reduced cost that should be zero meets a far or infinite end, the multipliers are first
   * corrected.
   */
  public static DualCertificate of(SparseLp lp, double[] costs, double[] duals, Deadline deadline) {
    double[] usable = new double[duals.length];
    Arrays.setAll(
        usable,
        row ->
            Double.isFinite(duals[row]) && Double.isFinite(lp.rows.get(row).side(duals[row]))
                ? duals[row]
                : 0);
    DualCertificate plain = new DualCertificate(lp, costs, usable, Map.of(), Map.of());
    DualCertificate best = plain;
    for (double far : new double[] {Tolerances.FAR_BOUND, Double.MAX_VALUE}) {
      Map<Integer, Interval> needed =
          best.bound > plain.bound || duals.length == 0 ? Map.of() : plain.neededSigns(far);
      if (!needed.isEmpty()) {
        best =
            DualCorrection.of(lp, costs, usable, needed, deadline)
                .map(exact -> new DualCertificate(lp, costs, usable, exact, needed))
                .filter(corrected -> corrected.bound > plain.bound)
                .orElse(plain);
      }
    }
    return best;
  }

  /** Whether the ray, or its negative, shows that even a cost of zero is out of reach. */
  public static boolean provesInfeasible(SparseLp lp, double[] ray, Deadline deadline) {
    SparseLp withoutCosts = new SparseLp(lp.lower, lp.upper, lp.rows);
    return Stream.of(Arrays.stream(ray).map(value -> -value).toArray(), ray)
        .anyMatch(duals -> of(withoutCosts, new double[lp.columns()], duals, deadline).bound > 0);
  }

  /** No point of the LP costs less. */
  public double bound() {
    return bound;
  }

  /**
   * Moving the column off its cheap end adds at least this much to the bound, for each unit; zero
   * if its sign is unknown.
   */
  public double reducedCost(int column) {
    return Math.max(least[column], Math.min(greatest[column], 0));
  }

  private void addRow(
      SparseRow row,
      double sign,
      double multiplier,
      double error,
      EnclosedSum total,
      EnclosedSum[] reduced) {
    total.addProduct(multiplier, row.side(sign)).widen(error * Math.abs(row.side(sign)));
    for (int entry = 0; entry < row.columns.length; entry++) {
      reduced[row.columns[entry]]
          .addProduct(-multiplier, row.values[entry])
          .widen(error * Math.abs(row.values[entry]));
      sizes[row.columns[entry]] += Math.abs(multiplier * row.values[entry]);
    }
    for (int entry = 0; entry < row.radii.length; entry++) {
      radii[row.columns[entry]] =
          Directed.sumUp(
              radii[row.columns[entry]],
              Directed.productUp(Math.abs(multiplier) + error, row.radii[entry]));
    }
  }

  private double leastCost(int column) {
    return Directed.leastProduct(
        least[column], greatest[column], lp.lower[column], lp.upper[column]);
  }

  /**
   * For the columns with an end beyond {@code far} and a reduced cost near zero: the values that
   * avoid that end. Empty if it would not pay.
   */
  private Map<Integer, Interval> neededSigns(double far) {
    Map<Integer, Interval> needed = new TreeMap<>();
    double scale = -1;
    double loss = 0;
    for (int column = 0; column < least.length; column++) {
      boolean above = lp.upper[column] > far;
      boolean below = lp.lower[column] < -far;
      if ((above || below) && sizes[column] + radii[column] > 0) {
        scale = scale < 0 ? Arrays.stream(sizes).max().orElseThrow() : scale;
        double margin = 2 * radii[column];
        if (Math.max(-least[column], greatest[column]) <= Tolerances.DUAL_NOISE * scale
            && Double.isFinite(scale)
            && !(above && below && margin > 0)) {
          needed.put(
              column,
              Interval.of(
                  above ? margin : Double.NEGATIVE_INFINITY,
                  below ? -margin : Double.POSITIVE_INFINITY));
          loss -=
              Directed.leastProduct(
                  least[column],
                  greatest[column],
                  below ? lp.lower[column] : 0,
                  above ? lp.upper[column] : 0);
        } else if (leastCost(column) == Double.NEGATIVE_INFINITY) {
          return Map.of();
        }
      }
    }
    return loss > Tolerances.FINEST_GAP * scale ? needed : Map.of();
  }
}
