package org.boxcup.solve.internal.node;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.internal.numerics.EnclosedSum;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.solve.internal.Context;
import org.boxcup.solve.internal.Fact;
import org.boxcup.solve.internal.Product;
import org.boxcup.solve.internal.lp.ClpSimplex;
import org.boxcup.solve.internal.lp.ExactLp;
import org.boxcup.solve.internal.lp.LpSession;
import org.boxcup.solve.internal.lp.Simplex;
import org.boxcup.solve.internal.lp.SparseLp;
import org.boxcup.solve.internal.lp.SparseRow;
import org.jspecify.annotations.Nullable;

/**
 * The relaxation by bound-factor products, on one box after another. For one thread.
 *
 * <p>On the unit box the relaxation's own rows do not depend on the bounds, so a box inherits its
 * parent's rows and basis, and only the program's coefficients change. Rows enter when they are
 * violated, and leave when they have long been slack.
 */
public final class BoxLp implements AutoCloseable {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** A polynomial that is larger on a box could overflow. */
  static final double LARGEST_SIZE = 1e290;

  private static final double COST_CEILING = 1e3;
  private static final int YOUNG_ROUNDS = 10;

  /** A loop that may have more rounds than this is a root's. */
  private static final int SHORT_LOOP = 20;

  private static final int OLDEST = 1;

  /**
   * A round of cuts that closes less than this share of what is left is the last; at the root, the
   * third such in a row is.
   */
  private static final double STALL = 0.2;

  /** Tangents of functions converge slowly, but each round at the root saves many nodes. */
  private static final double STALL_OF_TANGENTS = 0.03;

  /**
   * The columns of products, of functions and of their variables get this artificial bound in the
   * LP solver, so that it returns a finite point to separate. The certificate uses the true bounds.
   */
  private static final double HELD = 1e7;

  private final FlatProgram program;
  private final Context context;
  private final Columns columns;
  private final int[] objectiveSupport;
  private final List<int[]> supports;
  private final BitSet results = new BitSet();
  private final Separation separation;
  private final LpSession session;
  private @Nullable Loaded loaded;

  /** All that belongs to the current box. */
  private static final class Loaded {
    private final Bounds bounds;
    private final boolean precise;
    private final NodeProgram node;
    private final Shift.Shifted objective;
    private final double[] costs;
    private final SparseLp lp;
    private CutPool pool;

    /** For a proof, the products that give the best bound of the last minimisation. */
    private Supplier<List<Product>> reasons = List::of;

    private Loaded(Bounds bounds, WarmStart start, NodeProgram node, Shift.Shifted objective) {
      this.bounds = bounds;
      precise = start.precise;
      this.node = node;
      this.objective = objective;
      costs = new double[node.box().lower.length];
      double[] radii = new double[costs.length];
      for (int entry = 0; entry < objective.columns.length; entry++) {
        costs[objective.columns[entry]] = objective.coefficients[entry];
        radii[objective.columns[entry]] = objective.radii[entry];
      }
      pool = new CutPool(start.cuts, start.ages);
      lp = new SparseLp(node.box().lower, node.box().upper, new ArrayList<>(node.rows()), radii);
    }
  }

  public BoxLp(FlatProgram program, Context context) {
    this.program = program;
    this.context = context;
    columns = new Columns(program, context.deadline());
    program.calls.forEach(call -> results.set(call.variable()));
    objectiveSupport = columns.support(program.objective);
    supports = program.rows.stream().map(columns::support).toList();
    separation = new Separation(columns, supports, context.statistics());
    session = LpSession.forNodes(COST_CEILING);
  }

  /** False if the program's numbers overflow on this box. */
  public boolean load(Bounds bounds, WarmStart start) {
    UnitBox box = new UnitBox(columns, bounds, start.precise);
    Shift shift = new Shift(columns, box);
    Shift.Shifted objective = shift.of(program.objective, objectiveSupport);
    double size = objective.size;
    List<SparseRow> rows = new ArrayList<>();
    List<Shift.Shifted> bodies = new ArrayList<>();
    for (FlatProgram.Row row : program.rows) {
      Shift.Shifted body = shift.of(row, supports.get(rows.size()));
      rows.add(NodeProgram.row(body, row.lower, row.upper, row.dataError * body.size, box));
      bodies.add(body);
      size += body.size;
    }
    if (!(size < LARGEST_SIZE)) {
      return false;
    }
    loaded =
        new Loaded(bounds, start, new NodeProgram(bounds, box, shift, rows, bodies), objective);
    loaded.lp.rows.addAll(rowsOf(start.cuts));
    reload(start);
    return true;
  }

  /**
   * A bound on the objective over the box; infinite if the box is proved empty.
   *
   * @param pruningBound a bound that would do, after which the work ends
   * @param target the best known value, by which progress is measured
   * @param rational whether a small LP is solved in rational arithmetic
   */
  public double minimizeObjective(
      double pruningBound, double target, int rounds, boolean rational) {
    Shift.Shifted objective = current().objective;
    double constant = objective.constant.doubleValue();
    double bound =
        objectiveAt(
            minimize(
                current().costs,
                pruningBound - constant + 2 * objective.error + Math.ulp(constant),
                target - constant,
                rounds,
                rational));
    return context
        .steps()
        .boundObjective(
            bound,
            () ->
                Stream.concat(
                        Stream.of(Product.of(1, new Fact.Objective())),
                        current().reasons.get().stream())
                    .toList());
  }

  /** A lower bound on sign · x; infinite if the box is proved empty. */
  public double minimizeVariable(int variable, int sign, int rounds) {
    UnitBox box = current().node.box();
    double[] costs = new double[columns.size()];
    costs[variable] = sign * Math.signum(box.scale[variable].hi());
    double least = minimize(costs, INFINITY, INFINITY, rounds, false);
    double bound =
        Double.isInfinite(least)
            ? least
            : sign
                * box.rangeOf(variable, costs[variable] * least, costs[variable] * least)
                    .cheapest(sign);
    double scale = Math.abs(box.scale[variable].hi());
    return context
        .steps()
        .boundVariable(
            variable,
            sign,
            bound,
            () -> current().reasons.get().stream().map(product -> product.times(scale)).toList());
  }

  /** Adds the row that the objective is at most this. The LP then leaves no {@link #start}. */
  public void limitObjective(double cutoff) {
    if (cutoff < INFINITY) {
      SparseRow limit =
          NodeProgram.row(current().objective, -INFINITY, cutoff, 0, current().node.box());
      Product reason = Product.of(NodeProgram.scale(current().objective), new Fact.Cutoff());
      current().pool.add(Cut.of(node -> limit, node -> List.of(reason)));
      add(List.of(limit));
    }
  }

  /** After {@link #minimizeObjective}; false if nothing is left at or below the cutoff. */
  public boolean tightenByReducedCosts(Bounds bounds, double cutoff) {
    if (context.steps().areWritten()) {
      context.steps().fixByReducedCosts();
      return context.steps().settle(bounds, true);
    }
    return cutoff == INFINITY
        || session
            .certificate()
            .map(
                certificate ->
                    ReducedCostFixing.apply(
                        program,
                        current().node.box(),
                        certificate,
                        Directed.sumUp(cutoff, -objectiveAt(certificate.bound())),
                        bounds))
            .orElse(true);
  }

  /** The program's variables at the last optimum. */
  public Optional<double[]> point() {
    UnitBox box = current().node.box();
    return session
        .point()
        .map(
            point ->
                IntStream.range(0, program.variables)
                    .mapToDouble(variable -> box.valueOf(variable, point[variable]))
                    .toArray());
  }

  /** For each variable, the violation of its products at the last optimum. */
  public double[] violations() {
    return session
        .point()
        .map(
            point ->
                ProductViolations.of(
                    columns, current().node, current().costs, session.duals(), point))
        .orElseGet(() -> new double[program.variables]);
  }

  /** Whether rational arithmetic could solve it. */
  public boolean isSmall() {
    return ExactLp.serves(current().lp);
  }

  /** For the boxes inside this one. */
  public WarmStart start() {
    Loaded now = current();
    return now.pool.keep(
        now.pool.young(OLDEST),
        session.point().isEmpty() ? new byte[0] : session.basis(),
        now.precise);
  }

  /** The work so far, in the measure of {@link Simplex#effort}. */
  public long effort() {
    return session.effort();
  }

  /** Slack rows slow every pivot, so once there are many, the LP is loaded again without them. */
  private void age(boolean mayDrop) {
    Loaded now = current();
    byte[] basis = session.basis();
    int first = program.rows.size();
    int old =
        now.pool.age(
            cut ->
                basis.length > 0
                    ? basis[columns.size() + first + cut] == ClpSimplex.BASIC
                    : session.duals()[first + cut] == 0,
            OLDEST);
    if (mayDrop && old > 20 + now.lp.rows.size() / 5) {
      int[] young = now.pool.young(OLDEST);
      WarmStart kept = now.pool.keep(young, basis, now.precise);
      List<SparseRow> cuts = now.lp.rows.subList(first, now.lp.rows.size());
      List<SparseRow> rows = Arrays.stream(young).mapToObj(cuts::get).toList();
      cuts.clear();
      now.lp.rows.addAll(rows);
      now.pool = new CutPool(kept.cuts, kept.ages);
      reload(kept);
    }
  }

  private double minimize(
      double[] costs, double pruningBound, double target, int rounds, boolean rational) {
    Loaded now = current();
    boolean objective = costs == now.costs;
    SparseLp lp = objective ? now.lp : new SparseLp(now.lp.lower, now.lp.upper, now.lp.rows);
    now.reasons = List::of;
    double bound = -INFINITY;
    double stall = rounds > SHORT_LOOP && !program.calls.isEmpty() ? STALL_OF_TANGENTS : STALL;
    int stalled = 0;
    for (int round = 0; ; round++) {
      double before = bound;
      double found = session.bound(lp, costs, pruningBound, rational, context.deadline());
      if (context.steps().areWritten() && found == INFINITY) {
        found =
            session
                    .refutations(context.deadline())
                    .anyMatch(ray -> context.steps().refutes(reasons(ray).get()))
                ? INFINITY
                : -INFINITY;
      } else if (context.steps().areWritten() && found >= bound) {
        now.reasons = reasons(session.duals());
      }
      bound = Math.max(bound, found);
      Optional<double[]> point = session.point();
      double left =
          target < INFINITY ? target - bound : 1e-2 * Arrays.stream(costs).map(Math::abs).sum();
      // Early rounds of a long cut loop do not count as stalled while the LP has fewer rows than
      // columns. At that stage cuts often change the solution without raising the bound.
      boolean young =
          rounds > YOUNG_ROUNDS && round < YOUNG_ROUNDS && lp.rows.size() < columns.size();
      stalled = bound - before < stall * left && !young ? stalled + 1 : 0;
      boolean last =
          bound >= pruningBound
              || round >= rounds
              || stalled >= 1 + rounds / 20
              || context.deadline().hasPassed();
      if (point.isPresent() && objective) {
        age(!last);
      }
      List<Cut> cuts = point.isEmpty() || last ? List.of() : separation.cuts(point.get(), now.node);
      if (cuts.isEmpty()) {
        return bound;
      }
      cuts.forEach(now.pool::add);
      add(rowsOf(cuts));
    }
  }

  /** The products that these multipliers of the present rows stand for. */
  private Supplier<List<Product>> reasons(double[] multipliers) {
    Loaded now = current();
    List<SparseRow> rows = List.copyOf(now.lp.rows);
    List<Cut> cuts = List.copyOf(now.pool.cuts());
    double[] weights = multipliers.clone();
    return () -> {
      List<Product> products = new ArrayList<>();
      for (int row = 0; row < weights.length; row++) {
        double weight = weights[row];
        if (weight != 0
            && Double.isFinite(weight > 0 ? rows.get(row).lower : rows.get(row).upper)) {
          (row < program.rows.size()
                  ? List.of(now.node.side(row, weight > 0 ? 1 : -1))
                  : cuts.get(row - program.rows.size()).reasons(now.node))
              .forEach(product -> products.add(product.times(Math.abs(weight))));
        }
      }
      return products;
    };
  }

  private List<SparseRow> rowsOf(List<Cut> cuts) {
    Loaded now = current();
    List<SparseRow> rows = cuts.stream().map(cut -> cut.on(now.node)).toList();
    UnaryOperator<double[]> columnsAt = point -> now.node.box().columnsAt(columns, point);
    rows.forEach(row -> context.observer().cut(now.bounds, row, columnsAt));
    return rows;
  }

  private void add(List<SparseRow> rows) {
    current().lp.rows.addAll(rows);
    session.addRows(rows);
  }

  private double objectiveAt(double costBound) {
    Shift.Shifted objective = current().objective;
    return Double.isInfinite(costBound)
        ? costBound
        : new EnclosedSum()
            .add(objective.constant.hi())
            .add(objective.constant.lo())
            .add(costBound)
            .widen(objective.error)
            .lower();
  }

  private void reload(WarmStart start) {
    SparseLp lp = current().lp;
    double[] lower = lp.lower.clone();
    double[] upper = lp.upper.clone();
    for (int column = 0; column < lower.length; column++) {
      if (column > columns.one
          || (column < columns.one && (program.nonlinear[column] || results.get(column)))) {
        lower[column] = Math.max(lower[column], -HELD);
        upper[column] = Math.min(upper[column], HELD);
      }
    }
    session.load(new SparseLp(lower, upper, lp.rows), start.basis);
  }

  private Loaded current() {
    return Objects.requireNonNull(loaded);
  }

  @Override
  public void close() {
    session.close();
  }
}
