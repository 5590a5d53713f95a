package org.boxcup.solve.internal.lp.firstorder;

import java.util.Arrays;
import org.apache.commons.numbers.core.Sum;
import org.boxcup.internal.Workers;
import org.boxcup.internal.numerics.Tolerances;

/**
 * The iterate of the whole model: the cells' states, and the values on which they come nearest to
 * agreeing.
 *
 * <p>The cells are cut into parts by the model alone, each part has its own sums, and those are
 * added in order. So no result depends on the threads.
 */
final class Consensus implements AutoCloseable {
  private static final int LEAST_CELLS_A_PART = 1000;
  private static final int MOST_PARTS = 64;
  private static final int COORDINATES_AT_A_TIME = 4096;

  /**
   * What an audit finds: a proven bound on the minimised objective, and the value of a feasible
   * point.
   */
  record Audit(double lower, double upper) {}

  final double[] values;

  private final CellModel model;
  private final Workers team;
  private final double[][] sums;

  /** For each coordinate, the cells' total weight, and its cost as far as they can answer it. */
  private final double[] weights;

  private final double[] costs;

  private double penalty;
  private double[] anchored;

  Consensus(CellModel model, int threads, double penalty) {
    this.model = model;
    this.penalty = penalty;
    int coordinates = model.costs.length;
    int parts =
        Integer.highestOneBit(
            Math.max(
                1,
                Math.min(
                    Math.min(MOST_PARTS, model.cells() / LEAST_CELLS_A_PART),
                    Math.max(2, model.cells() / coordinates))));
    sums = new double[parts][coordinates];
    team = new Workers(Math.min(threads, parts));
    weights = new double[coordinates];
    model.kinds.forEach(cells -> cells.addWeights(weights));
    costs = new double[coordinates];
    // No cell's slope is above twice its weight, so a greater cost only pins its variable the
    // harder.
    Arrays.setAll(
        costs,
        coordinate ->
            Math.max(
                -3 * weights[coordinate],
                Math.min(3 * weights[coordinate], model.costs[coordinate])));
    values = new double[coordinates];
    agree(0);
    anchored = values.clone();
  }

  static double inBox(double value) {
    return Math.max(-1, Math.min(1, value));
  }

  double penalty() {
    return penalty;
  }

  /** One step of every cell, which keeps this share of its distance from the anchor. */
  void pass(double keep) {
    team.run(
        sums.length,
        part -> {
          for (Cells cells : model.kinds) {
            cells.step(
                start(cells, part), start(cells, part + 1), values, penalty, keep, sums[part]);
          }
        });
    agree(sums.length);
  }

  /**
   * Since the last restart: how far the multipliers have moved over the penalty, for each unit that
   * the variables have.
   */
  double dualOverPrimalMove() {
    double[] moves = new double[sums.length];
    team.run(
        sums.length,
        part ->
            model.kinds.forEach(
                cells ->
                    moves[part] += cells.squaredMove(start(cells, part), start(cells, part + 1))));
    double primal = 0;
    for (int variable = 0; variable <= model.program.variables().size(); variable++) {
      primal +=
          weights[variable]
              * (values[variable] - anchored[variable])
              * (values[variable] - anchored[variable]);
    }
    // The change of the state splits into orthogonal primal and dual parts. The squared dual change
    // is therefore the squared total less the squared primal change.
    return Math.sqrt((Arrays.stream(moves).sum() - primal) / primal);
  }

  /** Makes the present state the anchor, under a new penalty. */
  void restart(double newPenalty) {
    double factor = penalty / newPenalty;
    penalty = newPenalty;
    anchored = values.clone();
    for (Cells cells : model.kinds) {
      if (factor != 1) {
        cells.rescale(values, factor);
      }
      System.arraycopy(cells.state, 0, cells.anchor, 0, cells.state.length);
    }
  }

  /**
   * The weighted mean of the copies, moved down the coordinate's cost. It leaves the sums at zero.
   */
  private void agree(int parts) {
    team.run(
        (values.length - 1) / COORDINATES_AT_A_TIME + 1,
        block -> {
          int from = block * COORDINATES_AT_A_TIME;
          int to = Math.min(values.length, from + COORDINATES_AT_A_TIME);
          double price = 1 / penalty;
          for (int coordinate = from; coordinate < to; coordinate++) {
            values[coordinate] = -price * costs[coordinate];
          }
          for (int part = 0; part < parts; part++) {
            double[] own = sums[part];
            for (int coordinate = from; coordinate < to; coordinate++) {
              values[coordinate] += own[coordinate];
            }
            Arrays.fill(own, from, to, 0);
          }
          for (int coordinate = from; coordinate < to; coordinate++) {
            values[coordinate] =
                weights[coordinate] == 0
                    ? -Math.signum(model.costs[coordinate])
                    : values[coordinate] / weights[coordinate];
          }
        });
  }

  /**
   * For any multipliers, the cells' least costs and the coordinates' add up to a bound. It is
   * computed from the model's own data, so that no error of the iteration can make it wrong.
   */
  Audit audit() {
    Tally[] tallies = new Tally[sums.length];
    team.run(
        sums.length,
        part -> {
          tallies[part] = new Tally(sums[part]);
          model.kinds.forEach(
              cells ->
                  cells.audit(
                      start(cells, part), start(cells, part + 1), values, penalty, tallies[part]));
        });
    Sum lower = Sum.of(model.constant);
    double size = model.scale;
    double value = 0;
    double violation = 0;
    for (Tally tally : tallies) {
      lower.add(tally.least);
      size += tally.size;
      value += tally.value;
      violation = Math.max(violation, tally.violation);
    }
    for (int coordinate = 0; coordinate < values.length; coordinate++) {
      double rest = model.costs[coordinate];
      for (double[] own : sums) {
        rest -= own[coordinate];
        own[coordinate] = 0;
      }
      lower.add(-Math.abs(rest));
      value += model.costs[coordinate] * inBox(values[coordinate]);
    }
    // Scaling the point by 1 / (1 + violation) makes it feasible, because the origin is interior,
    // with weight 1/8 on every corner. The objective less its constant scales by the same factor.
    return new Audit(
        lower.getAsDouble()
            - (8 + model.mostUses / 2.0) * Tolerances.EPSILON * size
            - model.allowance,
        model.constant + value / (1 + violation));
  }

  private int start(Cells cells, int part) {
    return (int) ((long) cells.count * part / sums.length);
  }

  @Override
  public void close() {
    team.close();
  }
}
