package org.boxcup.solve.internal.lp.firstorder;

import java.util.Arrays;

/**
 * Terms under a double McCormick, with the factor that is multiplied last as z. On the side that
 * its cost selects, the polytope has the 8 corners and two more points, which hang below edges
 * along z.
 *
 * <p>The state is a copy of x, y and z, and the ten weights. No orthogonal transform joins the two,
 * so the weights take a projected gradient step, as in the primal–dual hybrid gradient method.
 */
final class McCormickCells extends Cells {
  private static final int POINTS = 10;
  private static final int STATE = 3 + POINTS;

  // A cell's data: the points' costs over its weight, x, y and z of the two points, and the step.
  private static final int EXTRA = POINTS;
  private static final int STEP = EXTRA + 6;
  private static final int DATA = STEP + 1;

  private final int[] coordinates;
  private final double[] data;
  private final short[] supports;

  McCormickCells(int count) {
    super(count, STATE);
    coordinates = new int[3 * count];
    data = new double[DATA * count];
    supports = new short[count];
    Arrays.fill(supports, (short) 0xff);
    for (int cell = 0; cell < count; cell++) {
      Arrays.fill(state, STATE * cell + 3, STATE * cell + 11, 0.125);
    }
  }

  /**
   * @param coefficients of the term's products, by subset
   * @param hanging x, y, z and the depth below the graph, for each of the two points
   */
  void set(int cell, int[] variables, double[] coefficients, double[][] hanging, double weight) {
    System.arraycopy(variables, 0, coordinates, 3 * cell, 3);
    weights[cell] = weight;
    int at = DATA * cell;
    double[] corners = {
      0,
      0,
      0,
      coefficients[3] / weight,
      0,
      coefficients[5] / weight,
      coefficients[6] / weight,
      coefficients[7] / weight
    };
    for (int extra = 0; extra < 2; extra++) {
      double[] point = hanging[extra];
      data[at + 8 + extra] =
          (corners[3] + corners[7] * point[2]) * point[0] * point[1]
              + (corners[5] * point[0] + corners[6] * point[1]) * point[2]
              - point[3] / weight;
      System.arraycopy(point, 0, data, at + EXTRA + 3 * extra, 3);
    }
    Moments.transform(corners);
    System.arraycopy(corners, 0, data, at, 8);
    // The corners add 8 to the squared norm of the map from weights to coordinates, and the two
    // points at most this.
    data[at + STEP] =
        1
            / (8
                + Math.max(dot(hanging[0], hanging[0]), dot(hanging[1], hanging[1]))
                + Math.abs(dot(hanging[0], hanging[1])));
  }

  private static double dot(double[] left, double[] right) {
    return left[0] * right[0] + left[1] * right[1] + left[2] * right[2];
  }

  /**
   * Written out, since this is where all the time goes, and the JIT keeps only locals in registers.
   */
  @Override
  void step(int from, int to, double[] consensus, double penalty, double keep, double[] sums) {
    double[] z = state;
    double[] table = Supports.TABLE;
    double cheapness = 1 / penalty;
    for (int cell = from; cell < to; cell++) {
      int at = STATE * cell;
      int own = DATA * cell;
      double length = data[own + STEP];
      double price = length * cheapness;
      double x = consensus[coordinates[3 * cell]];
      double y = consensus[coordinates[3 * cell + 1]];
      double w = consensus[coordinates[3 * cell + 2]];
      double gx = length * (z[at] - x);
      double gy = length * (z[at + 1] - y);
      double gw = length * (z[at + 2] - w);
      double v0 = z[at + 3] - price * data[own] - (gw + (gx + gy));
      double v1 = z[at + 4] - price * data[own + 1] - (gw - (gx - gy));
      double v2 = z[at + 5] - price * data[own + 2] - (gw + (gx - gy));
      double v3 = z[at + 6] - price * data[own + 3] - (gw - (gx + gy));
      double v4 = z[at + 7] - price * data[own + 4] + (gw - (gx + gy));
      double v5 = z[at + 8] - price * data[own + 5] + (gw + (gx - gy));
      double v6 = z[at + 9] - price * data[own + 6] + (gw - (gx - gy));
      double v7 = z[at + 10] - price * data[own + 7] + (gw + (gx + gy));
      double v8 =
          z[at + 11]
              - price * data[own + 8]
              - (gx * data[own + EXTRA] + gy * data[own + EXTRA + 1] + gw * data[own + EXTRA + 2]);
      double v9 =
          z[at + 12]
              - price * data[own + 9]
              - (gx * data[own + EXTRA + 3]
                  + gy * data[own + EXTRA + 4]
                  + gw * data[own + EXTRA + 5]);
      int support = supports[cell];
      int row;
      double shift;
      for (int tries = 0; ; tries++) {
        row = Supports.STRIDE * support;
        shift =
            (((v0 * table[row] + v1 * table[row + 1]) + (v2 * table[row + 2] + v3 * table[row + 3]))
                    + ((v4 * table[row + 4] + v5 * table[row + 5])
                        + (v6 * table[row + 6] + v7 * table[row + 7]))
                    + (v8 * table[row + 8] + v9 * table[row + 9] - 1))
                * table[row + Supports.RECIPROCAL];
        int found =
            Supports.positive(v0 - shift)
                | Supports.positive(v1 - shift) << 1
                | Supports.positive(v2 - shift) << 2
                | Supports.positive(v3 - shift) << 3
                | Supports.positive(v4 - shift) << 4
                | Supports.positive(v5 - shift) << 5
                | Supports.positive(v6 - shift) << 6
                | Supports.positive(v7 - shift) << 7
                | Supports.positive(v8 - shift) << 8
                | Supports.positive(v9 - shift) << 9;
        if (found == support || found == 0 || tries == Supports.MOST_TRIES) {
          break;
        }
        support = found;
      }
      supports[cell] = (short) support;
      // Each becomes twice the new weight less the old one.
      v0 = reflect(at + 3, (v0 - shift) * table[row], keep);
      v1 = reflect(at + 4, (v1 - shift) * table[row + 1], keep);
      v2 = reflect(at + 5, (v2 - shift) * table[row + 2], keep);
      v3 = reflect(at + 6, (v3 - shift) * table[row + 3], keep);
      v4 = reflect(at + 7, (v4 - shift) * table[row + 4], keep);
      v5 = reflect(at + 8, (v5 - shift) * table[row + 5], keep);
      v6 = reflect(at + 9, (v6 - shift) * table[row + 6], keep);
      v7 = reflect(at + 10, (v7 - shift) * table[row + 7], keep);
      v8 = reflect(at + 11, (v8 - shift) * table[row + 8], keep);
      v9 = reflect(at + 12, (v9 - shift) * table[row + 9], keep);
      double meanX =
          ((v0 + v4) - (v3 + v7))
              + ((v2 + v6) - (v1 + v5))
              + (v8 * data[own + EXTRA] + v9 * data[own + EXTRA + 3]);
      double meanY =
          ((v0 + v4) - (v3 + v7))
              - ((v2 + v6) - (v1 + v5))
              + (v8 * data[own + EXTRA + 1] + v9 * data[own + EXTRA + 4]);
      double meanW =
          ((v0 + v1) + (v2 + v3))
              - ((v4 + v5) + (v6 + v7))
              + (v8 * data[own + EXTRA + 2] + v9 * data[own + EXTRA + 5]);
      sums[coordinates[3 * cell]] += weights[cell] * advance(at, meanX - x, keep);
      sums[coordinates[3 * cell + 1]] += weights[cell] * advance(at + 1, meanY - y, keep);
      sums[coordinates[3 * cell + 2]] += weights[cell] * advance(at + 2, meanW - w, keep);
    }
  }

  private double reflect(int at, double projected, double keep) {
    double move = projected - state[at];
    advance(at, move, keep);
    return projected + move;
  }

  @Override
  void audit(int from, int to, double[] consensus, double penalty, Tally tally) {
    double[] prices = new double[POINTS];
    double[] shares = new double[POINTS];
    double[] moments = new double[8];
    for (int cell = from; cell < to; cell++) {
      int own = DATA * cell;
      double weight = weights[cell];
      for (int point = 0; point < POINTS; point++) {
        prices[point] = weight * data[own + point];
        tally.size += Math.abs(prices[point]) / 2;
      }
      for (int axis = 0; axis < 3; axis++) {
        double multiplier =
            penalty
                * weight
                * (state[STATE * cell + axis] - consensus[coordinates[3 * cell + axis]]);
        tally.multipliers[coordinates[3 * cell + axis]] += multiplier;
        tally.size += 2 * Math.abs(multiplier);
        for (int point = 0; point < POINTS; point++) {
          prices[point] += multiplier * position(cell, point, axis);
        }
      }
      tally.least.add(HullCells.least(prices));
      for (int point = 0; point < POINTS; point++) {
        shares[point] =
            state[STATE * cell + 3 + point] - data[own + STEP] * prices[point] / (penalty * weight);
      }
      Moments.project(shares);
      tally.value += weight * feasibleValue(cell, shares, moments, consensus);
    }
  }

  private double position(int cell, int point, int axis) {
    return point < 8
        ? 1 - 2 * ((point >> axis) & 1)
        : data[DATA * cell + EXTRA + 3 * (point - 8) + axis];
  }

  /**
   * A hanging point is a point of its edge, less its depth. Weight that is sent to a face loses
   * that depth, unless it was there already.
   */
  private double feasibleValue(int cell, double[] shares, double[] moments, double[] consensus) {
    int own = DATA * cell;
    System.arraycopy(shares, 0, moments, 0, 8);
    for (int point = 8; point < POINTS; point++) {
      int edge = (position(cell, point, 0) < 0 ? 1 : 0) + (position(cell, point, 1) < 0 ? 2 : 0);
      double upper = (1 + position(cell, point, 2)) / 2;
      moments[edge] += shares[point] * upper;
      moments[edge + 4] += shares[point] * (1 - upper);
    }
    Moments.transform(moments);
    for (int axis = 0; axis < 3; axis++) {
      double sent =
          Moments.moveTo(
              moments, 1 << axis, Consensus.inBox(consensus[coordinates[3 * cell + axis]]));
      for (int point = 8; point < POINTS; point++) {
        shares[point] *= position(cell, point, axis) == Math.signum(sent) ? 1 : 1 - Math.abs(sent);
      }
    }
    Moments.transform(moments);
    double value = 0;
    for (int corner = 0; corner < 8; corner++) {
      value += 0.125 * moments[corner] * data[own + corner];
    }
    for (int point = 8; point < POINTS; point++) {
      int edge = (position(cell, point, 0) < 0 ? 1 : 0) + (position(cell, point, 1) < 0 ? 2 : 0);
      double upper = (1 + position(cell, point, 2)) / 2;
      value +=
          shares[point]
              * (data[own + point] - upper * data[own + edge] - (1 - upper) * data[own + edge + 4]);
    }
    return value;
  }

  @Override
  void addWeights(double[] totals) {
    for (int place = 0; place < coordinates.length; place++) {
      totals[coordinates[place]] += weights[place / 3];
    }
  }

  @Override
  void rescale(double[] consensus, double factor) {
    for (int place = 0; place < coordinates.length; place++) {
      int at = STATE * (place / 3) + place % 3;
      state[at] =
          consensus[coordinates[place]] + factor * (state[at] - consensus[coordinates[place]]);
    }
  }

  @Override
  int points() {
    return POINTS;
  }

  @Override
  int agreements() {
    return coordinates.length;
  }
}
