package org.boxcup.solve.internal.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.solve.LpSolver;
import org.boxcup.solve.internal.ClpSimplex;
import org.boxcup.solve.internal.DualCertificate;
import org.boxcup.solve.internal.LpDiagnosis;
import org.boxcup.solve.internal.Simplex;
import org.boxcup.solve.internal.SparseLp;
import org.boxcup.solve.internal.SparseRow;
import org.jspecify.annotations.Nullable;

/**
 * The relaxation by bound-factor products, on one box after another. For one thread.
 *
 * <p>On the unit box the relaxation's own rows do not depend on the bounds, so a box inherits its
 * parent's rows and basis, and only the program's coefficients change. Rows enter when they are
 * violated, and leave when they have long been slack. Every bound is recomputed from the
 * multipliers.
 */
public final class BoxLp implements AutoCloseable {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final double COST_CEILING = 1e3;
  private static final int YOUNG_ROUNDS = 10;
  private static final int OLDEST = 1;

  /**
   * A round of cuts that closes less than this share of what is left is the last; at the root, the
   * third such in a row is.
   */
  private static final double STALL = 0.2;

  /**
   * A product without bounds is held this far out, for the solver alone, so that there is a point
   * to cut off.
   */
  private static final double FAR = 1e7;

  private final FlatProgram program;
  private final Columns columns;
  private final int[] objectiveSupport;
  private final List<int[]> supports;
  private final List<Separator> separators;
  private final Simplex simplex = Simplex.open(LpSolver.CLP, Simplex.Care.FAST);
  private @Nullable Loaded loaded;

  /** All that belongs to the current box. */
  private static final class Loaded {
    private final boolean precise;
    private final NodeProgram node;
    private final Shift.Shifted objective;
    private final double[] costs;
    private final SparseLp lp;
    private CutPool pool;
    private double @Nullable [] point;
    private double[] duals = new double[0];
    private @Nullable DualCertificate certificate;

    private Loaded(WarmStart start, NodeProgram node, Shift.Shifted objective) {
      precise = start.precise;
      this.node = node;
      this.objective = objective;
      costs = new double[node.box().lower.length];
      IntStream.range(0, objective.columns.length)
          .forEach(entry -> costs[objective.columns[entry]] = objective.coefficients[entry]);
      pool = new CutPool(start.cuts, start.ages);
      lp = new SparseLp(node.box().lower, node.box().upper, new ArrayList<>(node.rows()));
      start.cuts.forEach(cut -> lp.rows.add(cut.on(node)));
    }
  }

  public BoxLp(FlatProgram program) {
    this.program = program;
    columns = new Columns(program);
    objectiveSupport = columns.support(program.objective);
    supports = program.rows.stream().map(columns::support).toList();
    separators =
        List.of(
            new BoundFactorCuts(columns),
            new IntegerCuts(columns),
            new SquareCuts(columns),
            new TriangleCuts(columns),
            new ProductCuts(columns, supports));
  }

  /** False if the program's numbers overflow on this box. */
  public boolean load(Bounds bounds, WarmStart start) {
    UnitBox box = new UnitBox(columns, bounds, start.precise);
    Shift shift = new Shift(columns, box);
    Shift.Shifted objective = shift.of(program.objective, objectiveSupport);
    double size = objective.size;
    List<SparseRow> rows = new ArrayList<>();
    for (FlatProgram.Row row : program.rows) {
      Shift.Shifted body = shift.of(row, supports.get(rows.size()));
      rows.add(NodeProgram.row(body, row.lower, row.upper, Tolerances.DATA_ERROR * body.size, box));
      size += body.size;
    }
    if (!(size < 1e290)) {
      return false;
    }
    loaded = new Loaded(start, new NodeProgram(box, rows), objective);
    simplex.load(held(loaded.lp));
    simplex.startFrom(start.basis);
    return true;
  }

  /**
   * A bound on the objective over the box; infinite if the box is proved empty.
   *
   * @param pruningBound a bound that would do, after which the work ends
   * @param target the best known value, by which progress is measured
   */
  public double minimizeObjective(
      double pruningBound, double target, int rounds, Deadline deadline) {
    Shift.Shifted objective = current().objective;
    double constant = objective.constant.doubleValue();
    return objectiveAt(
        minimize(
            current().costs,
            pruningBound - constant + 2 * objective.error + Math.ulp(constant),
            target - constant,
            rounds,
            deadline));
  }

  /** A lower bound on sign · x. */
  public double minimizeVariable(int variable, int sign, int rounds, Deadline deadline) {
    UnitBox box = current().node.box();
    double[] costs = new double[columns.size()];
    costs[variable] = sign * Math.signum(box.scale[variable].hi());
    double least = minimize(costs, INFINITY, INFINITY, rounds, deadline);
    return Double.isInfinite(least)
        ? least
        : Math.nextDown(sign * box.valueOf(variable, costs[variable] * least));
  }

  /** Adds the row that the objective is at most this. The LP then leaves no {@link #start}. */
  public void limitObjective(double cutoff) {
    if (cutoff < INFINITY) {
      SparseRow limit =
          NodeProgram.row(current().objective, -INFINITY, cutoff, 0, current().node.box());
      current().pool.add(node -> limit);
      add(List.of(limit));
    }
  }

  /**
   * After {@link #minimizeObjective}: cuts off what the reduced costs show to be above the cutoff.
   */
  public boolean tightenByReducedCosts(Bounds bounds, double cutoff) {
    DualCertificate certificate = current().certificate;
    double room = certificate == null ? INFINITY : cutoff - objectiveAt(certificate.bound());
    UnitBox box = current().node.box();
    for (int variable = 0;
        certificate != null && room >= 0 && room < INFINITY && variable < program.variables;
        variable++) {
      double cost = certificate.reducedCost(variable);
      double step = (1 + 1e-9) * room / cost;
      double end = cost > 0 ? box.lower[variable] : box.upper[variable];
      if (Math.abs(step) < box.upper[variable] - box.lower[variable] && Math.abs(end) <= 1) {
        double limit = box.valueOf(variable, end + step + Math.copySign(1e-9, step));
        boolean above = cost * box.scale[variable].hi() > 0;
        if (!program.restrict(
            bounds,
            variable,
            above ? -INFINITY : Math.nextDown(limit),
            above ? Math.nextUp(limit) : INFINITY)) {
          return false;
        }
      }
    }
    return true;
  }

  /** The program's variables at the last optimum. */
  public Optional<double[]> point() {
    UnitBox box = current().node.box();
    return Optional.ofNullable(current().point)
        .map(
            point ->
                IntStream.range(0, program.variables)
                    .mapToDouble(variable -> box.valueOf(variable, point[variable]))
                    .toArray());
  }

  /** For each variable, how much the last optimum owes to products of it that are not exact. */
  public double[] violations() {
    double[] violations = new double[program.variables];
    double[] point = current().point;
    if (point != null) {
      double[] weights = weights(current(), point);
      for (int column = columns.one + 1; column < weights.length; column++) {
        for (int place = 0;
            weights[column] > 0 && place < columns.factors[column].length;
            place++) {
          int variable = columns.factors[column][place];
          double error =
              Math.abs(point[column] - point[variable] * point[columns.quotients[column][place]]);
          violations[variable] +=
              error > Tolerances.PRODUCT_VIOLATION ? weights[column] * error : 0;
        }
      }
    }
    return violations;
  }

  /** What each column is worth: its cost, its part in the tight rows, and a little for any row. */
  private static double[] weights(Loaded loaded, double[] point) {
    double[] weights = new double[point.length];
    Arrays.setAll(weights, column -> Math.abs(loaded.costs[column]));
    double little =
        1e-3 * Math.max(Double.MIN_NORMAL * 1e30, Arrays.stream(weights).max().orElse(0));
    for (int index = 0; index < loaded.node.rows().size(); index++) {
      SparseRow row = loaded.node.rows().get(index);
      for (int entry = 0; entry < row.columns.length; entry++) {
        weights[row.columns[entry]] +=
            (Math.abs(loaded.duals[index]) + little) * Math.abs(row.values[entry]);
      }
    }
    return weights;
  }

  /** For the boxes inside this one. */
  public WarmStart start() {
    Loaded now = current();
    return now.pool.keep(
        now.pool.young(OLDEST), now.point == null ? new byte[0] : simplex.basis(), now.precise);
  }

  /** The work so far, in the measure of {@link Simplex#effort}. */
  public long effort() {
    return simplex.effort();
  }

  /** Slack rows slow every pivot, so once there are many, the LP is loaded again without them. */
  private void age(boolean mayDrop) {
    Loaded now = current();
    byte[] basis = simplex.basis();
    int first = program.rows.size();
    int old =
        now.pool.age(
            cut ->
                basis.length > 0
                    ? basis[columns.size() + first + cut] == ClpSimplex.BASIC
                    : now.duals[first + cut] == 0,
            OLDEST);
    if (mayDrop && old > 20 + now.lp.rows.size() / 5) {
      int[] young = now.pool.young(OLDEST);
      WarmStart kept = now.pool.keep(young, basis, now.precise);
      List<SparseRow> cuts = now.lp.rows.subList(first, now.lp.rows.size());
      List<SparseRow> rows = Arrays.stream(young).mapToObj(cuts::get).toList();
      cuts.clear();
      now.lp.rows.addAll(rows);
      now.pool = new CutPool(kept.cuts, kept.ages);
      simplex.load(held(now.lp));
      simplex.startFrom(kept.basis);
    }
  }

  private double minimize(
      double[] costs, double pruningBound, double target, int rounds, Deadline deadline) {
    Loaded now = current();
    double bound = -INFINITY;
    int stalled = 0;
    for (int round = 0; ; round++) {
      double before = bound;
      bound = Math.max(bound, solve(costs, pruningBound, deadline));
      double[] point = now.point;
      double left =
          target < INFINITY ? target - bound : 1e-2 * Arrays.stream(costs).map(Math::abs).sum();
      // Until there are about as many rows as columns, the LP only moves its errors elsewhere.
      boolean young =
          rounds > YOUNG_ROUNDS && round < YOUNG_ROUNDS && now.lp.rows.size() < columns.size();
      stalled = bound - before < STALL * left && !young ? stalled + 1 : 0;
      boolean last =
          point == null
              || bound >= pruningBound
              || round >= rounds
              || stalled >= 1 + rounds / 20
              || deadline.hasPassed();
      if (point != null && costs == now.costs) {
        age(!last);
      }
      if (point == null || last || !separate(point)) {
        return bound;
      }
    }
  }

  /**
   * What the solver's answer proves. It is never taken at its word, least of all for "infeasible".
   */
  private double solve(double[] costs, double pruningBound, Deadline deadline) {
    Loaded now = current();

    double scale = SparseLp.costScale(costs, COST_CEILING);
    Simplex.Ending ending = simplex.minimize(costs, scale, pruningBound + 1e-7 * scale, deadline);
    now.point = null;
    now.certificate = null;
    if (ending == Simplex.Ending.INFEASIBLE
        && (simplex
                .infeasibilityRay()
                .filter(ray -> DualCertificate.provesInfeasible(now.lp, ray))
                .isPresent()
            || LpDiagnosis.leastViolation(now.lp, LpSolver.CLP, deadline).orElse(0) > 0)) {
      return INFINITY;
    }
    if (ending == Simplex.Ending.INFEASIBLE || ending == Simplex.Ending.FAILED) {
      return new DualCertificate(now.lp, costs, new double[costs.length], new double[0]).bound();
    }
    double[] point = simplex.point();
    now.duals = simplex.duals();
    now.certificate = new DualCertificate(now.lp, costs, point, now.duals);
    double bound = now.certificate.bound();
    if (ending == Simplex.Ending.STOPPED
        && bound < pruningBound
        && pruningBound < INFINITY
        && !deadline.hasPassed()) {
      return solve(costs, INFINITY, deadline);
    }
    now.point = Arrays.stream(point).allMatch(Double::isFinite) ? point : null;
    return bound;
  }

  /** Adds the most violated cuts of each kind; false if there are none. */
  private boolean separate(double[] point) {
    Loaded now = current();
    List<SparseRow> rows = new ArrayList<>();
    for (Separator separator : separators) {
      List<Separator.Find> finds = new ArrayList<>();
      separator.separate(point, now.node, finds::add);
      finds.sort(Comparator.comparingDouble(find -> -find.violation()));
      int most =
          separator instanceof BoundFactorCuts
              ? finds.size()
              : 10 + (columns.size() - columns.one) / 10;
      for (Separator.Find find : finds.subList(0, Math.min(finds.size(), most))) {
        Cut cut = find.cut().get();
        now.pool.add(cut);
        rows.add(cut.on(now.node));
      }
    }
    add(rows);
    return !rows.isEmpty();
  }

  private void add(List<SparseRow> rows) {
    if (!rows.isEmpty()) {
      current().lp.rows.addAll(rows);
      simplex.addRows(rows);
    }
  }

  private double objectiveAt(double costBound) {
    Shift.Shifted objective = current().objective;
    return Double.isInfinite(costBound)
        ? costBound
        : Math.nextDown(objective.constant.add(costBound).subtract(objective.error).doubleValue());
  }

  private SparseLp held(SparseLp lp) {
    double[] lower = lp.lower.clone();
    double[] upper = lp.upper.clone();
    for (int column = 0; column < lower.length; column++) {
      if (column > columns.one || (column < columns.one && program.nonlinear[column])) {
        lower[column] = Math.max(lower[column], -FAR);
        upper[column] = Math.min(upper[column], FAR);
      }
    }
    return new SparseLp(lower, upper, lp.rows);
  }

  private Loaded current() {
    return Objects.requireNonNull(loaded);
  }

  @Override
  public void close() {
    simplex.close();
  }
}
