package org.boxcup.internal.numerics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A dense dual simplex method for a few variables under many rows: minimise c·y where each a·y ≥ b.
 * It takes microseconds where a native solver takes a call's overhead for each. Nothing that it
 * returns enters a proof.
 */
public final class SmallLp {
  private static final double VIOLATION = 1e-10;
  private static final double SMALLEST_PIVOT = 1e-9;

  /** A warm basis is given up after this many pivots, since its inverse drifts. */
  private static final int PIVOTS_ON_ONE_INVERSE = 300;

  private final int size;
  private final double[][] rows;
  private final double[] lower;
  private final double[] upper;

  /**
   * The rows of the basis, and the move of y that raises each of them alone by 1. The bounds are
   * numbered after the rows.
   */
  private final int[] basis;

  private final double[][] directions;
  private final double[] multipliers;
  private double[] costs = new double[0];
  private int pivots;
  private long work;

  /** All bounds are finite, and the rows are of about size 1. */
  public SmallLp(List<double[]> rows, double[] lower, double[] upper) {
    size = lower.length;
    this.rows = rows.toArray(double[][]::new);
    this.lower = lower;
    this.upper = upper;
    basis = new int[size];
    directions = new double[size][size];
    multipliers = new double[size];
  }

  /** The multiplications so far. */
  public long work() {
    return work;
  }

  /**
   * Nothing if the rows leave no point. With the costs of the last call it starts from that call's
   * basis.
   */
  public Optional<double[]> minimize(double[] newCosts, double[] sides) {
    if (!Arrays.equals(costs, newCosts) || pivots > PIVOTS_ON_ONE_INVERSE) {
      startAtACorner(newCosts);
    }
    double[] point = new double[size];
    for (int place = 0; place < size; place++) {
      addTo(point, side(basis[place], sides), directions[place]);
    }
    double[] rates = new double[size];
    for (int step = 0; step < 100 + 20 * size; step++, pivots++) {
      int entering = -1;
      double worst = VIOLATION;
      for (int row = 0; row < rows.length + 2 * size; row++) {
        double violation = side(row, sides) - activity(row, point);
        if (violation > worst) {
          worst = violation;
          entering = row;
        }
      }
      work += (long) size * (rows.length + 3L * size) + 50;
      if (entering < 0) {
        break;
      }
      int leaving = leaving(entering, rates);
      if (leaving < 0) {
        return worst > 1e3 * VIOLATION ? Optional.empty() : Optional.of(point);
      }
      pivot(entering, leaving, rates);
      addTo(point, worst, directions[leaving]);
    }
    return Optional.of(point);
  }

  /** Slightly unequal multipliers keep ties from stalling the method. */
  private void startAtACorner(double[] newCosts) {
    costs = newCosts.clone();
    pivots = 0;
    for (int place = 0; place < size; place++) {
      basis[place] = rows.length + 2 * place + (costs[place] < 0 ? 1 : 0);
      Arrays.fill(directions[place], 0);
      directions[place][place] = costs[place] < 0 ? -1 : 1;
      multipliers[place] = Math.abs(costs[place]) + 1e-12 * Math.sqrt(2.0 + place);
    }
  }

  private int leaving(int entering, double[] rates) {
    int leaving = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int place = 0; place < size; place++) {
      rates[place] = activity(entering, directions[place]);
      double ratio = (multipliers[place] + 1e-15) / rates[place];
      if (rates[place] > SMALLEST_PIVOT && ratio < least) {
        least = ratio;
        leaving = place;
      }
    }
    return leaving;
  }

  private void pivot(int entering, int leaving, double[] rates) {
    double[] direction = directions[leaving];
    for (int column = 0; column < size; column++) {
      direction[column] /= rates[leaving];
    }
    multipliers[leaving] /= rates[leaving];
    for (int place = 0; place < size; place++) {
      if (place != leaving && rates[place] != 0) {
        addTo(directions[place], -rates[place], direction);
        multipliers[place] = Math.max(0, multipliers[place] - rates[place] * multipliers[leaving]);
      }
    }
    basis[leaving] = entering;
  }

  private double side(int row, double[] sides) {
    int bound = row - rows.length;
    return bound < 0 ? sides[row] : bound % 2 == 0 ? lower[bound / 2] : -upper[bound / 2];
  }

  private double activity(int row, double[] point) {
    int bound = row - rows.length;
    return bound < 0
        ? dot(rows[row], point)
        : bound % 2 == 0 ? point[bound / 2] : -point[bound / 2];
  }

  /** Over the length of the first. */
  public static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int place = 0; place < left.length; place++) {
      sum += left[place] * right[place];
    }
    return sum;
  }

  private static void addTo(double[] target, double factor, double[] added) {
    for (int place = 0; place < target.length; place++) {
      target[place] += factor * added[place];
    }
  }
}
