package org.boxcup.solve.internal.lp;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.boxcup.internal.Deadline;

/**
 * The primal-dual hybrid gradient method on any subset of an LP's rows, with diagonal steps,
 * reflection and Halpern's restarted anchor. Unlike PDLP in OR-Tools it goes on from its last
 * answer, which is what makes hundreds of similar LPs cheap.
 */
public final class PrimalDual {
  private static final int RESTART = 50;

  /** Stands for a row's infinite end, which would make NaN. */
  private static final double FAR = 1e200;

  /**
   * The bound is the slower side to converge, so the duals get longer steps than their movement
   * suggests.
   */
  private static final double DUAL_LEAD = 5;

  private static final int MOST_ITERATIONS = 100_000;

  private final double[] point;
  public final double[] duals;

  /** Nonzeros times iterations, so far. */
  public long work;

  private final SparseLp lp;
  private final double[] costs;

  /** The ratio of dual steps to primal ones. */
  private double balance;

  public PrimalDual(SparseLp lp, double[] costs) {
    this.lp = lp;
    this.costs = costs;
    point =
        IntStream.range(0, costs.length)
            .mapToDouble(column -> Math.max(lp.lower[column], Math.min(0.5, lp.upper[column])))
            .toArray();
    duals = new double[lp.rows.size()];
    balance = 5 * Arrays.stream(costs).map(Math::abs).filter(size -> size > 0).average().orElse(1);
  }

  /**
   * Returns the Lagrangian bound, once that is within the gap of the point's cost as a share of the
   * costs' sizes.
   */
  public double solve(int[] rows, int iterations, double gap, Deadline deadline) {
    Subset subset = new Subset(rows);
    double allowed = gap * Arrays.stream(costs).map(Math::abs).sum();
    double bound;
    int done = 0;
    do {
      subset.iterate(RESTART, deadline);
      done += RESTART;
      bound = subset.bound();
    } while (done + RESTART <= iterations
        && subset.penalisedCost() - bound > allowed
        && !deadline.hasPassed());
    subset.store(rows);
    work += (done + RESTART / 2L) * subset.values.length;
    return bound;
  }

  /**
   * Works on all rows, in ever longer runs, until the deadline or until the check of a point and
   * multipliers gives something.
   */
  <T> Optional<T> solve(BiFunction<double[], double[], Optional<T>> check, Deadline deadline) {
    int[] rows = IntStream.range(0, duals.length).toArray();
    for (int done = 0; done < MOST_ITERATIONS && !deadline.hasPassed(); ) {

      int length = Math.max(2 * RESTART, done / 5);
      Subset subset = new Subset(rows);
      double imbalance = DUAL_LEAD * subset.iterate(length, deadline);
      subset.store(rows);
      done += length;
      Optional<T> checked = check.apply(clampedInOrder(), duals);
      if (checked.isPresent()) {
        return checked;
      }
      balance *= imbalance > 0 ? clamp(Math.sqrt(imbalance), 0.5, 2) : 1;
    }
    return Optional.empty();
  }

  /**
   * Moves each row's last column to satisfy it. That gives a feasible point where each product has
   * one envelope, after those of its parts.
   */
  private double[] clampedInOrder() {
    double[] clamped = point.clone();
    for (SparseRow row : lp.rows) {
      double activity = row.activity(clamped);
      double miss = clamp(activity, row.lower, row.upper) - activity;
      if (miss != 0) {
        int last =
            IntStream.range(0, row.columns.length)
                .boxed()
                .max(Comparator.comparingInt(entry -> row.columns[entry]))
                .orElse(-1);
        if (last >= 0) {
          clamped[row.columns[last]] += miss / row.values[last];
        }
      }
    }
    return clamped;
  }

  /**
   * The rows in hand and the columns that matter to them, packed. Nearly all rows have up to three
   * entries, so each is padded to that.
   */
  private final class Subset {
    private final int[] own;
    private final int[] starts;
    private final int[] columns;
    private final double[] values;
    private final double[] least;
    private final double[] most;
    private final double[] x;
    private final double[] y;
    private final double[] primalSteps;
    private final double[] dualSteps;

    /** The costs less what the duals price in. */
    private double[] reduced;

    private Subset(int[] rows) {
      starts = new int[rows.length + 1];
      for (int row = 0; row < rows.length; row++) {
        starts[row + 1] = starts[row] + Math.max(3, lp.rows.get(rows[row]).columns.length);
      }
      columns = new int[starts[rows.length]];
      values = new double[columns.length];
      least =
          Arrays.stream(rows).mapToDouble(row -> Math.max(-FAR, lp.rows.get(row).lower)).toArray();
      most =
          Arrays.stream(rows).mapToDouble(row -> Math.min(FAR, lp.rows.get(row).upper)).toArray();
      y = Arrays.stream(rows).mapToDouble(row -> duals[row]).toArray();
      dualSteps = new double[rows.length];
      double[] sizes = new double[costs.length];
      for (int row = 0; row < rows.length; row++) {
        SparseRow given = lp.rows.get(rows[row]);
        System.arraycopy(given.columns, 0, columns, starts[row], given.columns.length);
        System.arraycopy(given.values, 0, values, starts[row], given.columns.length);
        double size = 0;
        for (int entry = 0; entry < given.columns.length; entry++) {
          size += Math.abs(given.values[entry]);
          sizes[given.columns[entry]] += Math.abs(given.values[entry]);
        }
        dualSteps[row] = balance / Math.max(1, size);
      }
      own =
          IntStream.range(0, costs.length)
              .filter(column -> column == 0 || sizes[column] > 0 || costs[column] != 0)
              .toArray();
      int[] places = new int[costs.length];
      IntStream.range(0, own.length).forEach(column -> places[own[column]] = column);
      Arrays.setAll(columns, entry -> places[columns[entry]]);
      x = Arrays.stream(own).mapToDouble(column -> point[column]).toArray();
      primalSteps =
          Arrays.stream(own)
              .mapToDouble(column -> 1 / (balance * Math.max(1e-6, sizes[column])))
              .toArray();
      reduced = Arrays.stream(own).mapToDouble(column -> costs[column]).toArray();
      for (int row = 0; row < rows.length; row++) {
        price(row, reduced);
      }
    }

    /**
     * From the present iterate as the anchor. The last step is a plain one, which leaves both sides
     * within their bounds. Returns how far the duals have moved for each unit that the point has.
     */
    private double iterate(int steps, Deadline deadline) {
      double[] anchorX = x.clone();
      double[] anchorY = y.clone();
      double[] reflected = new double[x.length];
      boolean last = false;
      for (int step = 1; !last; step++) {
        last = step == steps || (step % RESTART == 0 && deadline.hasPassed());
        double share = step / (step + 1.0);
        for (int column = 0; column < x.length; column++) {
          double next =
              clamp(
                  x[column] - primalSteps[column] * reduced[column],
                  lp.lower[own[column]],
                  lp.upper[own[column]]);
          reflected[column] = 2 * next - x[column];
          x[column] = last ? next : anchorX[column] + share * (reflected[column] - anchorX[column]);
          reduced[column] = costs[own[column]];
        }
        for (int row = 0; row < y.length; row++) {
          double free = y[row] - dualSteps[row] * activity(row, reflected);
          double next =
              positive(free + dualSteps[row] * least[row])
                  - positive(-free - dualSteps[row] * most[row]);
          y[row] = last ? next : anchorY[row] + share * (2 * next - y[row] - anchorY[row]);
          price(row, reduced);
        }
      }
      return Math.sqrt(squaredMove(anchorY, y, dualSteps) / squaredMove(anchorX, x, primalSteps));
    }

    private void store(int[] rows) {
      Arrays.fill(duals, 0);
      IntStream.range(0, rows.length).forEach(row -> duals[rows[row]] = y[row]);
      IntStream.range(0, x.length).forEach(column -> point[own[column]] = x[column]);
    }

    /** A column without bounds stays at its value. */
    private double bound() {
      double bound = 0;
      for (int row = 0; row < y.length; row++) {
        bound += y[row] > 0 ? y[row] * least[row] : y[row] < 0 ? y[row] * most[row] : 0;
      }
      for (int column = 0; column < x.length; column++) {
        double end = reduced[column] > 0 ? lp.lower[own[column]] : lp.upper[own[column]];
        bound += reduced[column] * (Double.isFinite(end) ? end : x[column]);
      }
      return bound;
    }

    private double penalisedCost() {
      double cost = 0;
      for (int column = 0; column < x.length; column++) {
        cost += costs[own[column]] * x[column];
      }
      for (int row = 0; row < y.length; row++) {
        double activity = activity(row, x);
        cost +=
            (Math.abs(y[row]) + balance)
                * Math.abs(activity - clamp(activity, least[row], most[row]));
      }
      return cost;
    }

    private double activity(int row, double[] at) {
      int first = starts[row];
      double sum =
          values[first] * at[columns[first]]
              + values[first + 1] * at[columns[first + 1]]
              + values[first + 2] * at[columns[first + 2]];
      for (int entry = first + 3; entry < starts[row + 1]; entry++) {
        sum += values[entry] * at[columns[entry]];
      }
      return sum;
    }

    private void price(int row, double[] into) {
      int first = starts[row];
      double dual = y[row];
      into[columns[first]] -= dual * values[first];
      into[columns[first + 1]] -= dual * values[first + 1];
      into[columns[first + 2]] -= dual * values[first + 2];
      for (int entry = first + 3; entry < starts[row + 1]; entry++) {
        into[columns[entry]] -= dual * values[entry];
      }
    }
  }

  private static double clamp(double value, double lower, double upper) {
    return Math.max(lower, Math.min(value, upper));
  }

  private static double squaredMove(double[] from, double[] to, double[] steps) {
    double sum = 0;
    for (int index = 0; index < from.length; index++) {
      sum += (to[index] - from[index]) * (to[index] - from[index]) / steps[index];
    }
    return sum;
  }

  /** Without a branch. */
  private static double positive(double value) {
    return (value + Math.abs(value)) / 2;
  }
}
