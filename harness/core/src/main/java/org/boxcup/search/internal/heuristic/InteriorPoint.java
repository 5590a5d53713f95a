package org.boxcup.search.internal.heuristic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Cholesky;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.solve.internal.lp.SparseRow;

/**
 * A local solver for curved equations, along which linear steps stay short: Newton's method on the
 * barrier problem, with primal and dual steps. Equations are regularised, so that each step solves
 * one dense positive definite system in the variables. Second derivatives are differences of
 * slopes.
 */
final class InteriorPoint {
  /** A dense factorisation of more variables would take longer than it is worth. */
  private static final int MOST_VARIABLES = 700;

  private static final int MOST_STEPS = 80;
  private static final double FIRST_BARRIER = 0.1;
  private static final double LAST_BARRIER = 1e-9;
  private static final double REGULARISATION = 1e-8;
  private static final double TO_THE_BOUNDARY = 0.995;

  /** Rows and the objective are scaled so that no slope at the start is above this. */
  private static final double STEEPEST = 10;

  /**
   * One side of a row or of a variable's range, with sign · (value − limit) = slack; an equation
   * has none.
   */
  private static final class Side {
    private final int row;
    private final int variable;
    private final double factor;
    private final double limit;
    private final boolean equation;
    private double slack;
    private double dual;
    private double slackStep;
    private double dualStep;

    /**
     * Either the row or the place of the variable is negative. The factor is the sign times the
     * scale.
     */
    private Side(int row, int variable, double factor, double limit, boolean equation) {
      this.row = row;
      this.variable = variable;
      this.factor = factor;
      this.limit = limit;
      this.equation = equation;
    }
  }

  private final Chain chain;
  private final Bounds box;
  private final Deadline deadline;
  private final int[] free;
  private final int[] places;
  private final int[][] supports;
  private final List<Side> sides = new ArrayList<>();
  private double objectiveScale;
  private long effort;

  InteriorPoint(Chain chain, Bounds box, Deadline deadline) {
    this.chain = chain;
    this.box = box;
    this.deadline = deadline;
    free =
        IntStream.range(0, box.size())
            .filter(variable -> !chain.isDefined(variable) && box.width(variable) > 0)
            .toArray();
    places = new int[box.size()];
    Arrays.setAll(places, variable -> Arrays.binarySearch(free, variable));
    supports =
        chain.rows.stream()
            .map(
                row ->
                    Arrays.stream(chain.support(row))
                        .filter(variable -> places[variable] >= 0)
                        .toArray())
            .toArray(int[][]::new);
  }

  /** In the measure of {@link Simplex#effort}. */
  long effort() {
    return effort;
  }

  /**
   * The last iterate, which is near a local optimum if all went well; nothing for too many
   * variables.
   */
  Optional<double[]> descend(double[] start) {
    if (free.length > MOST_VARIABLES) {
      return Optional.empty();
    }
    Evaluation here = begin(start);
    double barrier = FIRST_BARRIER;
    double shift = 0;
    for (int step = 0; step < MOST_STEPS && !deadline.hasPassed(); step++) {
      effort +=
          (long) free.length * (free.length * free.length / 600 + chain.program.factors.length / 4);
      SparseRow[] slopes = slopes(here);
      double[] lagrangian = lagrangian(here);
      while (error(here, lagrangian, barrier) < 10 * barrier) {
        if (barrier <= LAST_BARRIER) {
          return Optional.of(here.point);
        }
        barrier = Math.max(LAST_BARRIER, Math.min(barrier / 5, barrier * Math.sqrt(barrier)));
      }
      double[][] matrix = hessian(here, lagrangian);
      double[] right = Arrays.stream(lagrangian).map(slope -> -slope).toArray();
      for (int index = 0; index < slopes.length; index++) {
        condense(sides.get(index), slopes[index], here, barrier, matrix, right);
      }
      // A shift of the diagonal makes the matrix definite where the problem is not convex.
      Optional<double[]> move = solve(matrix, 0, right);
      for (shift /= 12; move.isEmpty() && shift < 1e12; ) {
        shift = Math.max(1e-6, 6 * shift);
        move = solve(matrix, shift, right);
      }
      if (move.isEmpty()) {
        break;
      }
      here = advance(here, move.get(), slopes, barrier);
    }
    return Optional.of(here.point);
  }

  private Evaluation begin(double[] start) {
    double[] point = start.clone();
    for (int variable : free) {
      double margin = 0.01 * Math.min(box.width(variable), Math.max(1, Math.abs(point[variable])));
      point[variable] =
          Math.max(
              box.lower[variable] + margin,
              Math.min(box.upper[variable] - margin, point[variable]));
      addSides(-1, places[variable], 1, box.lower[variable], box.upper[variable]);
    }
    Evaluation here = new Evaluation(chain, point);
    objectiveScale = scale(here, chain.program.objective);
    for (int index = 0; index < supports.length; index++) {
      FlatProgram.Row row = chain.rows.get(index);
      if (supports[index].length > 0) {
        addSides(index, -1, scale(here, row), row.lower, row.upper);
      }
    }
    for (Side side : sides) {
      side.slack =
          side.equation ? 0 : side.row < 0 ? excess(side, here) : Math.max(excess(side, here), 0.1);
      side.dual = side.equation ? 0 : Math.min(1, FIRST_BARRIER / side.slack * 10);
    }
    return here;
  }

  private double scale(Evaluation at, FlatProgram.Row row) {
    double[] gradient = new double[box.size()];
    at.addGradient(row, gradient);
    return STEEPEST
        / Math.max(
            STEEPEST,
            Arrays.stream(free)
                .mapToDouble(variable -> Math.abs(gradient[variable]))
                .max()
                .orElse(0));
  }

  private void addSides(int row, int variable, double scale, double lower, double upper) {
    if (Double.isFinite(lower)) {
      sides.add(new Side(row, variable, scale, lower, lower == upper));
    }
    if (Double.isFinite(upper) && lower < upper) {
      sides.add(new Side(row, variable, -scale, upper, false));
    }
  }

  private double excess(Side side, Evaluation at) {
    return side.factor
        * ((side.row < 0 ? at.point[free[side.variable]] : at.value(chain.rows.get(side.row)))
            - side.limit);
  }

  private SparseRow[] slopes(Evaluation at) {
    double[] gradient = new double[box.size()];
    return sides.stream()
        .map(
            side -> {
              if (side.row < 0) {
                return new SparseRow(new int[] {side.variable}, new double[] {side.factor}, 0, 0);
              }
              int[] support = supports[side.row];
              Arrays.stream(support).forEach(variable -> gradient[variable] = 0);
              at.addGradient(chain.rows.get(side.row), gradient);
              return new SparseRow(
                  Arrays.stream(support).map(variable -> places[variable]).toArray(),
                  Arrays.stream(support)
                      .mapToDouble(variable -> side.factor * gradient[variable])
                      .toArray(),
                  0,
                  0);
            })
        .toArray(SparseRow[]::new);
  }

  private double[] lagrangian(Evaluation at) {
    double[] multipliers = new double[supports.length];
    double[] slopes = new double[free.length];
    for (Side side : sides) {
      (side.row < 0 ? slopes : multipliers)[Math.max(side.row, side.variable)] -=
          side.factor * side.dual;
    }
    double[] gradient = at.gradient(objectiveScale, multipliers);
    Arrays.setAll(slopes, place -> slopes[place] + gradient[free[place]]);
    return slopes;
  }

  private double error(Evaluation at, double[] lagrangian, double barrier) {
    double duals =
        Math.max(
            1, sides.stream().mapToDouble(side -> Math.abs(side.dual)).average().orElse(0) / 10);
    double error = Arrays.stream(lagrangian).map(Math::abs).max().orElse(0) / duals / 100;
    for (Side side : sides) {
      error =
          Math.max(
              error,
              Math.max(
                  Math.abs(excess(side, at) - side.slack),
                  side.equation ? 0 : Math.abs(side.slack * side.dual - barrier) / duals));
    }
    return error;
  }

  /** Only its lower triangle is read. */
  private double[][] hessian(Evaluation at, double[] lagrangian) {
    double[][] matrix = new double[free.length][free.length];
    for (int place = 0; place < free.length; place++) {
      int variable = free[place];
      if (chain.program.nonlinear[variable]) {
        double[] moved = at.point.clone();
        double step = 1e-7 * Math.max(1e-2, Math.abs(moved[variable]));
        moved[variable] += step;
        double[] there = lagrangian(new Evaluation(chain, moved));
        Arrays.setAll(matrix[place], other -> (there[other] - lagrangian[other]) / step);
      }
    }
    return matrix;
  }

  /**
   * A side's dual step is pull − stiffness · (the change of its value), which this puts into the
   * system.
   */
  private void condense(
      Side side,
      SparseRow slope,
      Evaluation at,
      double barrier,
      double[][] matrix,
      double[] right) {
    double stiffness = stiffness(side);
    double pull = pull(side, at, barrier);
    for (int first = 0; first < slope.columns.length; first++) {
      right[slope.columns[first]] += slope.values[first] * pull;
      for (int second = 0; second < slope.columns.length; second++) {
        matrix[slope.columns[first]][slope.columns[second]] +=
            stiffness * slope.values[first] * slope.values[second];
      }
    }
  }

  private static double stiffness(Side side) {
    return side.equation ? 1 / REGULARISATION : side.dual / side.slack;
  }

  private double pull(Side side, Evaluation at, double barrier) {
    return (side.equation ? 0 : barrier / side.slack - side.dual)
        - stiffness(side) * (excess(side, at) - side.slack);
  }

  /**
   * Takes as much of the step as keeps slacks and duals positive, and less if the rows would be
   * missed by far more.
   */
  private Evaluation advance(Evaluation from, double[] move, SparseRow[] slopes, double barrier) {
    double primal = 1;
    double dual = 1;
    for (int index = 0; index < slopes.length; index++) {
      Side side = sides.get(index);
      double change = slopes[index].activity(move);
      side.slackStep = side.equation ? 0 : change + excess(side, from) - side.slack;
      side.dualStep = pull(side, from, barrier) - stiffness(side) * change;
      primal =
          side.slackStep < 0
              ? Math.min(primal, -TO_THE_BOUNDARY * side.slack / side.slackStep)
              : primal;
      dual =
          side.dualStep < 0 && !side.equation
              ? Math.min(dual, -TO_THE_BOUNDARY * side.dual / side.dualStep)
              : dual;
    }
    double allowed = Math.max(1, 2 * miss(from, 0));
    Evaluation there = moved(from, move, primal);
    for (int halvings = 0; halvings < 20 && !(miss(there, primal) <= allowed); halvings++) {
      primal /= 2;
      there = moved(from, move, primal);
    }
    for (Side side : sides) {
      side.slack += primal * side.slackStep;
      side.dual += (side.equation ? primal : dual) * side.dualStep;
    }
    return there;
  }

  private Evaluation moved(Evaluation from, double[] move, double share) {
    double[] point = from.point.clone();
    for (int place = 0; place < free.length; place++) {
      point[free[place]] = box.clamp(free[place], point[free[place]] + share * move[place]);
    }
    return new Evaluation(chain, point);
  }

  private double miss(Evaluation at, double share) {
    return sides.stream()
        .mapToDouble(side -> Math.abs(excess(side, at) - side.slack - share * side.slackStep))
        .sum();
  }

  /** Nothing unless the shifted matrix is positive definite. */
  private static Optional<double[]> solve(double[][] matrix, double shift, double[] right) {
    return Cholesky.factor(matrix, shift)
        .map(factor -> Cholesky.solve(factor, right))
        .filter(values -> Arrays.stream(values).allMatch(Double::isFinite));
  }
}
