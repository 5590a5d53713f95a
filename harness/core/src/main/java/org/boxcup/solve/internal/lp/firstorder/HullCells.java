package org.boxcup.solve.internal.lp.firstorder;

import java.util.Arrays;
import java.util.List;
import org.boxcup.model.Variable;
import org.boxcup.solve.internal.Fact;
import org.boxcup.solve.internal.Product;

/**
 * Terms under their hull: a distribution on the 8 corners, known by its 7 {@link Moments}. The
 * three variables are always shared; under linked, so is any pair that another term has.
 *
 * <p>The moments are an orthogonal transform of the weights, so the nearest point of the polytope
 * is an exact projection on a simplex.
 */
final class HullCells extends Cells {
  /** The coordinate of a pair that is not shared. */
  static final int OWN = -1;

  /** The moments in the order of the state: x, y, z, xy, xz, yz, xyz. */
  private static final int[] SUBSETS = {1, 2, 4, 3, 5, 6, 7};

  /** Six for each cell, in the order of the state. */
  final int[] coordinates;

  /** The coefficients of xy, xz, yz and xyz, over the cell's weight. */
  private final double[] costs;

  private final short[] supports;

  HullCells(int count) {
    super(count, 7);
    coordinates = new int[6 * count];
    costs = new double[4 * count];
    supports = new short[count];
    Arrays.fill(coordinates, OWN);
    Arrays.fill(supports, (short) 0xff);
  }

  void set(int cell, int[] variables, double[] coefficients, double weight) {
    System.arraycopy(variables, 0, coordinates, 6 * cell, 3);
    weights[cell] = weight;
    for (int place = 0; place < 4; place++) {
      costs[4 * cell + place] = coefficients[SUBSETS[3 + place]] / weight;
    }
  }

  /**
   * Written out, since this is where all the time goes, and the JIT keeps only locals in registers.
   */
  @Override
  void step(int from, int to, double[] consensus, double penalty, double keep, double[] sums) {
    double[] z = state;
    double[] table = Supports.TABLE;
    double price = 1 / penalty;
    for (int cell = from; cell < to; cell++) {
      int at = 7 * cell;
      int shared = 6 * cell;
      boolean linked =
          (coordinates[shared + 3] & coordinates[shared + 4] & coordinates[shared + 5]) != OWN;
      double x = consensus[coordinates[shared]];
      double y = consensus[coordinates[shared + 1]];
      double w = consensus[coordinates[shared + 2]];
      double xy = linked ? agreed(cell, 3, consensus) : z[at + 3];
      double xw = linked ? agreed(cell, 4, consensus) : z[at + 4];
      double yw = linked ? agreed(cell, 5, consensus) : z[at + 5];
      // Reflect in the consensus, step down the costs, and go from moments to 8 times the weights.
      double r1 = 2 * x - z[at];
      double r2 = 2 * y - z[at + 1];
      double r4 = 2 * w - z[at + 2];
      double r3 = 2 * xy - z[at + 3] - price * costs[4 * cell];
      double r5 = 2 * xw - z[at + 4] - price * costs[4 * cell + 1];
      double r6 = 2 * yw - z[at + 5] - price * costs[4 * cell + 2];
      double r7 = z[at + 6] - price * costs[4 * cell + 3];
      double a0 = r1 + (r2 + r3);
      double a1 = (r2 - r3) - r1;
      double a2 = r1 - (r2 + r3);
      double a3 = -r1 - (r2 - r3);
      double b0 = (r4 + r5) + (r6 + r7);
      double b1 = (r4 - r5) + (r6 - r7);
      double b2 = (r4 + r5) - (r6 + r7);
      double b3 = (r4 - r5) - (r6 - r7);
      double v0 = a0 + b0;
      double v1 = a1 + b1;
      double v2 = a2 + b2;
      double v3 = a3 + b3;
      double v4 = a0 - b0;
      double v5 = a1 - b1;
      double v6 = a2 - b2;
      double v7 = a3 - b3;
      int support = supports[cell];
      int row;
      double shift;
      for (int tries = 0; ; tries++) {
        row = Supports.STRIDE * support;
        shift =
            (((v0 * table[row] + v1 * table[row + 1]) + (v2 * table[row + 2] + v3 * table[row + 3]))
                    + ((v4 * table[row + 4] + v5 * table[row + 5])
                        + (v6 * table[row + 6] + v7 * table[row + 7]))
                    - 8)
                * table[row + Supports.RECIPROCAL];
        int found =
            Supports.positive(v0 - shift)
                | Supports.positive(v1 - shift) << 1
                | Supports.positive(v2 - shift) << 2
                | Supports.positive(v3 - shift) << 3
                | Supports.positive(v4 - shift) << 4
                | Supports.positive(v5 - shift) << 5
                | Supports.positive(v6 - shift) << 6
                | Supports.positive(v7 - shift) << 7;
        if (found == support || found == 0 || tries == Supports.MOST_TRIES) {
          break;
        }
        support = found;
      }
      supports[cell] = (short) support;
      v0 = (v0 - shift) * table[row];
      v1 = (v1 - shift) * table[row + 1];
      v2 = (v2 - shift) * table[row + 2];
      v3 = (v3 - shift) * table[row + 3];
      v4 = (v4 - shift) * table[row + 4];
      v5 = (v5 - shift) * table[row + 5];
      v6 = (v6 - shift) * table[row + 6];
      v7 = (v7 - shift) * table[row + 7];
      // Back to moments.
      a0 = v0 + v4;
      a1 = v1 + v5;
      a2 = v2 + v6;
      a3 = v3 + v7;
      b0 = v0 - v4;
      b1 = v1 - v5;
      b2 = v2 - v6;
      b3 = v3 - v7;
      double weight = weights[cell];
      sums[coordinates[shared]] += weight * advance(at, ((a0 - a1) + (a2 - a3)) * 0.125 - x, keep);
      sums[coordinates[shared + 1]] +=
          weight * advance(at + 1, ((a0 + a1) - (a2 + a3)) * 0.125 - y, keep);
      sums[coordinates[shared + 2]] +=
          weight * advance(at + 2, ((b0 + b1) + (b2 + b3)) * 0.125 - w, keep);
      advance(at + 3, ((a0 - a1) - (a2 - a3)) * 0.125 - xy, keep);
      advance(at + 4, ((b0 - b1) + (b2 - b3)) * 0.125 - xw, keep);
      advance(at + 5, ((b0 + b1) - (b2 + b3)) * 0.125 - yw, keep);
      advance(at + 6, ((b0 - b1) - (b2 - b3)) * 0.125 - z[at + 6], keep);
      if (linked) {
        addPairs(cell, sums);
      }
    }
  }

  /** The consensus on a moment; one that is the cell's own agrees with itself. */
  private double agreed(int cell, int place, double[] consensus) {
    int coordinate = place < 6 ? coordinates[6 * cell + place] : OWN;
    return coordinate == OWN ? state[7 * cell + place] : consensus[coordinate];
  }

  private void addPairs(int cell, double[] sums) {
    for (int place = 3; place < 6; place++) {
      if (coordinates[6 * cell + place] != OWN) {
        sums[coordinates[6 * cell + place]] += weights[cell] * state[7 * cell + place];
      }
    }
  }

  @Override
  void audit(int from, int to, double[] consensus, double penalty, Tally tally) {
    double[] prices = new double[8];
    double[] moments = new double[8];
    double[] scratch = new double[8];
    for (int cell = from; cell < to; cell++) {
      double weight = weights[cell];
      moments[0] = 1;
      price(cell, consensus, penalty, prices);
      for (int place = 0; place < 7; place++) {
        double multiplier = multiplier(cell, place, consensus, penalty);
        if (place < 6 && coordinates[6 * cell + place] != OWN) {
          tally.multipliers[coordinates[6 * cell + place]] += multiplier;
        }
        moments[SUBSETS[place]] =
            agreed(cell, place, consensus) - prices[SUBSETS[place]] / (penalty * weight);
        tally.size += Math.abs(prices[SUBSETS[place]]) + Math.abs(multiplier);
      }
      Moments.transform(prices);
      tally.least.add(least(prices));
      Moments.transform(moments);
      for (int corner = 0; corner < 8; corner++) {
        moments[corner] *= 0.125;
      }
      Moments.project(moments);
      Moments.transform(moments);
      addFeasibleValue(cell, moments, consensus, scratch, tally);
    }
  }

  private double multiplier(int cell, int place, double[] consensus, double penalty) {
    return penalty * weights[cell] * (state[7 * cell + place] - agreed(cell, place, consensus));
  }

  /** The cell's costs with its multipliers, by subset of its variables. */
  private void price(int cell, double[] consensus, double penalty, double[] prices) {
    prices[0] = 0;
    for (int place = 0; place < 7; place++) {
      prices[SUBSETS[place]] =
          multiplier(cell, place, consensus, penalty)
              + (place < 3 ? 0 : weights[cell] * costs[4 * cell + place - 3]);
    }
  }

  /**
   * A cell's priced cost, less its least value, is the sum over the corners of its excess there
   * times that corner's bound factors.
   */
  void addProducts(
      List<Variable> variables, double[] consensus, double penalty, List<Product> products) {
    double[] prices = new double[8];
    for (int cell = 0; cell < count; cell++) {
      price(cell, consensus, penalty, prices);
      Moments.transform(prices);
      double least = least(prices);
      for (int corner = 0; corner < 8; corner++) {
        Product product = Product.of(prices[corner] - least);
        for (int axis = 0; axis < 3; axis++) {
          int variable = coordinates[6 * cell + axis];
          // The padding of a pair is no variable, and any value of it gives a valid sum.
          product =
              variable == variables.size()
                  ? product.times(0.5)
                  : product.times(
                      Product.of(
                          1 / variables.get(variable).bounds().width(),
                          new Fact.Bound(variable, (corner >> axis & 1) == 0)));
        }
        products.add(product);
      }
    }
  }

  private void addFeasibleValue(
      int cell, double[] moments, double[] consensus, double[] scratch, Tally tally) {
    boolean linked = false;
    for (int place = 0; place < 6; place++) {
      int coordinate = coordinates[6 * cell + place];
      if (place < 3) {
        Moments.moveTo(moments, SUBSETS[place], Consensus.inBox(consensus[coordinate]));
      } else if (coordinate != OWN) {
        moments[SUBSETS[place]] = Consensus.inBox(consensus[coordinate]);
        linked = true;
      }
    }
    if (linked) {
      System.arraycopy(moments, 0, scratch, 0, 8);
      Moments.transform(scratch);
      tally.violation = Math.max(tally.violation, -least(scratch));
    }
    for (int place = 3; place < 7; place++) {
      tally.value += weights[cell] * costs[4 * cell + place - 3] * moments[SUBSETS[place]];
    }
  }

  static double least(double[] values) {
    double least = values[0];
    for (double value : values) {
      least = Math.min(least, value);
    }
    return least;
  }

  @Override
  void addWeights(double[] totals) {
    for (int place = 0; place < coordinates.length; place++) {
      if (coordinates[place] != OWN) {
        totals[coordinates[place]] += weights[place / 6];
      }
    }
  }

  @Override
  void rescale(double[] consensus, double factor) {
    for (int at = 0; at < state.length; at++) {
      double agreed = agreed(at / 7, at % 7, consensus);
      state[at] = agreed + factor * (state[at] - agreed);
    }
  }

  @Override
  int points() {
    return 8;
  }

  @Override
  int agreements() {
    return (int) Arrays.stream(coordinates).filter(coordinate -> coordinate != OWN).count();
  }
}
