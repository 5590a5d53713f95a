package org.boxcup.search.internal.heuristic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.solve.LpSolver;
import org.boxcup.solve.internal.lp.Simplex;
import org.boxcup.solve.internal.lp.SparseLp;
import org.boxcup.solve.internal.lp.SparseRow;

/**
 * A local solver: penalty successive linear programming, after Zhang, Kim and Lasdon. Each step
 * minimises the linearised objective plus a price on the rows' misses, within move limits that
 * shrink where the steps zigzag. The price is steered by how much a step does for the rows. Newton
 * steps then put the point on its rows.
 */
final class SequentialLp implements AutoCloseable {

  private static final int STEPS = 60;

  /**
   * A descent goes on beyond its usual steps, up to these, while it is on course for a better
   * point.
   */
  private static final int MOST_STEPS = 600;

  private static final int STEPS_OF_A_STRETCH = 20;

  /** It is on course if this many stretches like its last would get there. */
  private static final int STRETCHES_AHEAD = 10;

  private static final int NEWTON_STEPS = 12;
  private static final double FIRST_REACH = 0.1;

  /**
   * A price far above the rows' multipliers allows only short steps along curved rows, so it starts
   * low.
   */
  private static final double FIRST_PRICE = 1;

  /** Up to here the price also rises whenever a step would do little for the rows. */
  private static final double SAFE_PRICE = 50;

  private static final double HIGHEST_PRICE = 1e7;

  /** A variable outside the products is modelled exactly, and may move this many times as far. */
  private static final double LINEAR_REACH = 1e4;

  private final Chain chain;
  private final FlatProgram program;
  private final Deadline deadline;
  private final Map<FlatProgram.Row, int[]> supports = new HashMap<>();

  /** Zero between uses. */
  private final double[] gradient;

  private final Simplex simplex = Simplex.open(LpSolver.CLP, Simplex.Care.FAST);
  private byte[] basis = new byte[0];

  SequentialLp(Chain chain, Deadline deadline) {
    this.chain = chain;
    program = chain.program;
    this.deadline = deadline;
    gradient = new double[program.variables];
  }

  /** The variables of a row, and its slopes along them. */
  private SparseRow gradient(FlatProgram.Row row, Evaluation at) {
    int[] support = supports.computeIfAbsent(row, chain::support);
    at.addGradient(row, gradient);
    double[] slopes = new double[support.length];
    for (int place = 0; place < support.length; place++) {
      slopes[place] = gradient[support[place]];
      gradient[support[place]] = 0;
    }
    return new SparseRow(support, slopes, 0, 0);
  }

  Chain chain() {
    return chain;
  }

  long effort() {
    return simplex.effort();
  }

  /**
   * A point near a local optimum, which may not be feasible. The cutoff is the value to beat, or
   * infinite.
   */
  Evaluation descend(Bounds box, double[] start, double cutoff) {
    Evaluation here = at(box, start);
    double[] sizes = sizes(box, here.point);
    double[] limits = Arrays.stream(sizes).map(size -> FIRST_REACH * size).toArray();
    double[] weights = rowWeights(here, sizes);
    double objectiveWeight = weight(program.objective, here, sizes);
    double price = FIRST_PRICE;
    double stretchStart = here.value(program.objective);
    double[] previous = new double[limits.length];
    for (int count = 0; count < MOST_STEPS && !deadline.hasPassed(); count++) {
      if (count % STEPS_OF_A_STRETCH == 0) {
        double value = here.value(program.objective);
        if (count >= STEPS && !isOnCourse(value, stretchStart - value, cutoff)) {
          break;
        }
        stretchStart = value;
      }
      Step step = new Step(box, here, limits, weights, objectiveWeight / price);
      double merit = step.merit(here);
      double[] move = step.solve(here, new double[limits.length]);
      if (step.gain
          <= Tolerances.SIMPLEX
              * (objectiveWeight / price * Math.abs(here.value(program.objective))
                  + step.merit(here)
                  - objectiveWeight / price * here.value(program.objective))) {
        if (here.violation() <= Tolerances.FEASIBILITY || price >= HIGHEST_PRICE) {
          break;
        }
        price *= 30;
        continue;
      }
      if (price < SAFE_PRICE && step.keepsItsMisses) {
        price *= 3;
        continue;
      }
      double expected = step.gain;
      Evaluation there = moved(box, here, move);
      if (merit - step.merit(there) < expected / 2 && !chain.rows.isEmpty()) {
        // This is a second-order correction. The LP is solved again with the rows' values at the
        // trial point, because their curvature can make the merit function reject a good step (the
        // Maratos effect).
        Evaluation bent = moved(box, here, step.solve(there, move));
        there = step.merit(bent) < step.merit(there) ? bent : there;
      }
      double share = (merit - step.merit(there)) / expected;
      for (int variable = 0; variable < limits.length; variable++) {
        boolean atLimit = Math.abs(move[variable]) >= 0.9 * limits[variable];
        limits[variable] *=
            !(share > 0)
                ? 0.25
                : share < 0.25 || move[variable] * previous[variable] < 0
                    ? 0.5
                    : share > 0.5 && atLimit ? 2 : 1;
      }
      if (share > 0) {
        here = there;
        previous = move;
      }
    }
    return repair(box, here.point);
  }

  private static boolean isOnCourse(double value, double gain, double cutoff) {
    return Double.isFinite(cutoff)
        && gain > Tolerances.FEASIBILITY * Math.abs(value)
        && value - STRETCHES_AHEAD * gain < cutoff;
  }

  /** The point after the shortest Newton steps towards its rows. */
  Evaluation repair(Bounds box, double[] start) {
    Evaluation here = at(box, start);
    double[] sizes = sizes(box, here.point);
    for (int count = 0;
        count < NEWTON_STEPS && here.violation() > Tolerances.TIE && !deadline.hasPassed();
        count++) {
      double[] weights = rowWeights(here, sizes);
      Evaluation from = here;
      // Limits in proportion to the miss keep the LP's tolerance below it.
      double miss =
          IntStream.range(0, weights.length)
              .mapToDouble(row -> weights[row] * from.miss(chain.rows.get(row)))
              .max()
              .orElse(0);
      Step step =
          new Step(
              box,
              here,
              Arrays.stream(sizes).map(size -> size * Math.min(1, 1e3 * miss)).toArray(),
              weights,
              0);
      Evaluation there = moved(box, here, step.solve(here, new double[sizes.length]));
      if (!(step.merit(there) < (count < 2 ? 10 : 0.9) * step.merit(here))
          || (here.violation() <= Tolerances.POLISHED && there.violation() >= here.violation())) {
        break;
      }
      here = there;
    }
    return here;
  }

  /**
   * One LP: each variable has a column for moving up and one for down, and each row two for its
   * misses.
   */
  private final class Step {
    private final Evaluation centre;
    private final double[] limits;
    private final double[] weights;
    private final double objectiveWeight;
    private final double[] costs;
    private final double[] upper;
    private final List<SparseRow> slopes = new ArrayList<>();
    private final double[] units;

    /** By how much the last solve expects the merit to fall. */
    private double gain;

    /**
     * Whether the last solve expects nearly as much of the rows to be missed as before, or more.
     */
    private boolean keepsItsMisses;

    private Step(
        Bounds box, Evaluation centre, double[] limits, double[] weights, double objectiveWeight) {
      this.centre = centre;
      this.limits = limits.clone();
      this.weights = weights;
      this.objectiveWeight = objectiveWeight;
      costs = new double[2 * (limits.length + weights.length)];
      upper = new double[costs.length];
      Arrays.fill(upper, Double.POSITIVE_INFINITY);
      units = new double[weights.length];
      for (int row = 0; row < weights.length; row++) {
        slopes.add(slopes(row));
      }
      double[] objective = new double[limits.length];
      centre.addGradient(program.objective, objective);
      double effort = objectiveWeight == 0 ? 1e-6 * Arrays.stream(costs).max().orElse(0) : 0;
      for (int variable = 0; variable < limits.length; variable++) {
        double reach = limits[variable] == 0 ? 0 : program.nonlinear[variable] ? 1 : LINEAR_REACH;
        double unit = Math.max(limits[variable], Double.MIN_NORMAL);
        upper[2 * variable] =
            Math.min(reach, (box.upper[variable] - centre.point[variable]) / unit);
        upper[2 * variable + 1] =
            Math.min(reach, (centre.point[variable] - box.lower[variable]) / unit);
        costs[2 * variable] = effort + objectiveWeight * objective[variable] * limits[variable];
        costs[2 * variable + 1] = 2 * effort - costs[2 * variable];
      }
    }

    private SparseRow slopes(int row) {
      SparseRow slope = gradient(chain.rows.get(row), centre);
      int[] support = slope.columns;
      units[row] = Math.max(Tolerances.RESIDUE / weights[row], reach(slope, limits));
      int[] columns = new int[2 * support.length + 2];
      double[] values = new double[columns.length];
      for (int place = 0; place <= support.length; place++) {
        boolean miss = place == support.length;
        columns[2 * place] = 2 * (miss ? limits.length + row : support[place]);
        columns[2 * place + 1] = columns[2 * place] + 1;
        values[2 * place] = miss ? 1 : slope.values[place] * limits[support[place]] / units[row];
        values[2 * place + 1] = -values[2 * place];
      }
      Arrays.fill(
          costs,
          2 * (limits.length + row),
          2 * (limits.length + row + 1),
          weights[row] * units[row]);
      return new SparseRow(columns, values, 0, 0);
    }

    private double merit(Evaluation at) {
      double merit = objectiveWeight * at.value(program.objective);
      for (int row = 0; row < weights.length; row++) {
        merit += weights[row] * at.miss(chain.rows.get(row));
      }
      return merit;
    }

    /** The best move from the centre, given the rows' true values after an earlier move. */
    private double[] solve(Evaluation known, double[] earlier) {
      double[] taken = new double[costs.length];
      IntStream.range(0, limits.length)
          .filter(variable -> limits[variable] > 0)
          .forEach(variable -> taken[2 * variable] = earlier[variable] / limits[variable]);
      List<SparseRow> rows = new ArrayList<>();
      double missed = 0;
      for (SparseRow slope : slopes) {
        FlatProgram.Row row = chain.rows.get(rows.size());
        double unit = units[rows.size()];
        missed += weights[rows.size()] * known.miss(row);
        rows.add(
            slope.between(
                (row.lower - known.value(row)) / unit + slope.activity(taken),
                (row.upper - known.value(row)) / unit + slope.activity(taken)));
      }
      gain = 0;
      double[] move = new double[limits.length];
      if (!Double.isFinite(missed + Arrays.stream(costs).sum() + Arrays.stream(units).sum())) {
        return move;
      }

      simplex.load(new SparseLp(new double[costs.length], upper, rows));
      simplex.startFrom(basis);
      if (simplex.minimize(
              costs, SparseLp.costScale(costs, 1e4), Double.POSITIVE_INFINITY, deadline)
          == Simplex.Ending.OPTIMAL) {
        basis = simplex.basis();
        double[] columns = simplex.point();
        Arrays.setAll(
            move,
            variable -> (columns[2 * variable] - columns[2 * variable + 1]) * limits[variable]);
        double left = cost(columns, 2 * limits.length);
        keepsItsMisses = left > 0.9 * missed + Tolerances.SIMPLEX;
        gain = missed - cost(columns, 0);
      }
      return move;
    }

    private double cost(double[] columns, int first) {
      return IntStream.range(first, costs.length)
          .mapToDouble(column -> costs[column] * columns[column])
          .sum();
    }
  }

  private Evaluation at(Bounds box, double[] point) {
    return new Evaluation(
        chain,
        IntStream.range(0, program.variables)
            .mapToDouble(variable -> box.clamp(variable, point[variable]))
            .toArray());
  }

  private Evaluation moved(Bounds box, Evaluation from, double[] move) {
    return at(
        box,
        IntStream.range(0, move.length)
            .mapToDouble(variable -> from.point[variable] + move[variable])
            .toArray());
  }

  /**
   * The scale of each variable, which is the smaller of its domain's width and 10 · max(1,
   * |value|).
   */
  private double[] sizes(Bounds box, double[] point) {
    return IntStream.range(0, point.length)
        .mapToDouble(
            variable ->
                chain.isDefined(variable)
                    ? 0
                    : Math.min(box.width(variable), 10 * Math.max(1, Math.abs(point[variable]))))
        .toArray();
  }

  private double[] rowWeights(Evaluation at, double[] sizes) {
    return chain.rows.stream().mapToDouble(row -> weight(row, at, sizes)).toArray();
  }

  /** What scales the row so that the long way of one variable changes it by about 1. */
  private double weight(FlatProgram.Row row, Evaluation at, double[] sizes) {
    double change = Math.max(reach(gradient(row, at), sizes), at.miss(row));
    return change > 1e-100 ? 1 / change : 1;
  }

  private static double reach(SparseRow slopes, double[] moves) {
    double reach = 0;
    for (int place = 0; place < slopes.columns.length; place++) {
      reach = Math.max(reach, Math.abs(slopes.values[place]) * moves[slopes.columns[place]]);
    }
    return reach;
  }

  @Override
  public void close() {
    simplex.close();
  }
}
