package org.boxcup.solve.internal.lp;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Gap;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.relax.LinearModel;
import org.boxcup.solve.LpSolver;
import org.boxcup.solve.Status;
import org.jspecify.annotations.Nullable;

/**
 * Minimises one objective after another over an LP that stays loaded, and gives only what the
 * solver's answers prove. {@link #minimize} insists on a confirmed answer, and tries other solvers
 * for it. A search, which can branch instead, takes any {@link #bound}. For one thread.
 */
public final class LpSession implements AutoCloseable {
  private static final double COST_CEILING = 1e4;

  /**
   * In a search, rational arithmetic gets about this many microseconds, and then a tenth of CLP's
   * time.
   */
  private static final long FIRST_EXACT_WORK = 60_000;

  private static final long EFFORT_FOR_EXACT_WORK = 300;

  private final LpSolver solver;
  private final double costCeiling;
  private final ExactLp exact = new ExactLp();
  private SparseLp lp;
  private @Nullable Simplex loaded;

  // The last answer, and what it proves.
  private double @Nullable [] point;
  private double[] duals = new double[0];
  private Optional<double[]> ray = Optional.empty();
  private @Nullable DualCertificate certificate;
  private double bestBound = Double.NEGATIVE_INFINITY;

  public LpSession(LinearModel model, LpSolver solver) {
    this(SparseLp.of(model), solver);
  }

  public LpSession(SparseLp lp, LpSolver solver) {
    this(lp, solver, COST_CEILING);
  }

  private LpSession(SparseLp lp, LpSolver solver, double costCeiling) {
    this.lp = lp;
    this.solver = solver;
    this.costCeiling = costCeiling;
  }

  /**
   * For a search, which will {@link #load} each node's LP. The ceiling is that of {@link
   * SparseLp#costScale}.
   */
  public static LpSession forNodes(double costCeiling) {
    return new LpSession(
        new SparseLp(new double[0], new double[0], List.of()), LpSolver.CLP, costCeiling);
  }

  /** Replaces the solver's LP, and starts from this basis if it fits. */
  public void load(SparseLp next, byte[] basis) {
    lp = next;
    loaded = loaded == null ? Simplex.open(solver, Simplex.Care.FAST) : loaded;
    loaded.load(next);
    loaded.startFrom(basis);
  }

  /** Gives the solver rows that the caller has added to the LP. */
  public void addRows(List<SparseRow> rows) {
    simplex().addRows(rows);
  }

  /**
   * A bound on the costs over an LP; infinite if it has no point.
   *
   * @param proved has the rows of the loaded LP, and may have wider columns
   * @param cutoff a bound that would do
   * @param rational whether a small LP is solved in rational arithmetic even if the solver's answer
   *     looks right
   */
  public double bound(
      SparseLp proved, double[] costs, double cutoff, boolean rational, Deadline deadline) {
    lp = proved;
    forget();
    Simplex.Ending ending = attempt(simplex(), costs, costCeiling, cutoff, deadline);
    ray = ending == Simplex.Ending.INFEASIBLE ? simplex().infeasibilityRay() : Optional.empty();
    if (ray.filter(values -> DualCertificate.provesInfeasible(lp, values, deadline)).isPresent()) {
      return Double.POSITIVE_INFINITY;
    }
    boolean answered = certificate != null;
    double bound = answered ? bestBound : certify(costs, new double[lp.rows.size()], deadline);
    if (ending == Simplex.Ending.STOPPED
        && bound < cutoff
        && cutoff < Double.POSITIVE_INFINITY
        && !deadline.hasPassed()) {
      return bound(proved, costs, Double.POSITIVE_INFINITY, rational, deadline);
    }
    boolean doubtful =
        bound < cutoff && (rational || point == null || !SparseLp.closes(costs, point, bound));
    Optional<LpResult> result =
        doubtful && exact.work() < FIRST_EXACT_WORK + effort() / EFFORT_FOR_EXACT_WORK
            ? exactly(costs, deadline)
            : Optional.empty();
    if (result.isPresent()) {
      point =
          switch (result.get().status()) {
            case INFEASIBLE -> null;
            case UNBOUNDED -> point;
            default -> result.get().columnValues();
          };
      return result.get().bound();
    }
    return !answered && LpDiagnosis.leastViolation(lp, solver, deadline).orElse(0) > 0
        ? Double.POSITIVE_INFINITY
        : bound;
  }

  /** Integrality is ignored. */
  public LpResult minimize(double[] costs, Deadline deadline) {
    return minimize(costs, 0, OptionalDouble.empty(), deadline);
  }

  /**
   * The same, but a first-order solver may stop at a gap.
   *
   * @param offset the objective's constant, which a relative gap takes in
   */
  public LpResult minimize(double[] costs, double offset, OptionalDouble gap, Deadline deadline) {
    forget();
    BiFunction<double[], double[], Optional<LpResult.Solved>> check =
        (values, multipliers) -> {
          take(costs, values, multipliers, deadline);
          return confirmed(costs, offset, gap);
        };
    Optional<LpResult.Solved> solved =
        switch (lp.rows.isEmpty() ? LpSolver.CLP : solver) {
          case PDLP -> Pdlp.solve(lp, costs, offset, gap, check, deadline);
          case FIRST_ORDER -> new PrimalDual(lp, costs).solve(check, deadline);
          default -> solve(costs, deadline);
        };
    return solved
        .map(LpResult.class::cast)
        .or(() -> exactly(costs, deadline))
        .orElseGet(() -> unsolved(costs, deadline));
  }

  /**
   * A confirmed optimum: from the fast settings, or else afresh with careful ones, or else from the
   * other solver.
   */
  Optional<LpResult.Solved> solve(double[] costs, Deadline deadline) {
    if (lp.rows.isEmpty()) {
      double[] cheapest = new double[costs.length];
      Arrays.setAll(
          cheapest,
          column -> Interval.of(lp.lower[column], lp.upper[column]).cheapest(costs[column]));
      return recheck(costs, cheapest, new double[0], deadline);
    }
    Optional<LpResult.Solved> solved = optimum(simplex(), costs, costCeiling, deadline);
    for (LpSolver fallback :
        List.of(solver, solver == LpSolver.GLOP ? LpSolver.CLP : LpSolver.GLOP)) {
      if (solved.isEmpty() && !deadline.hasPassed()) {
        close();
        try (Simplex careful = Simplex.open(fallback, Simplex.Care.CAREFUL)) {
          careful.load(lp);
          solved = optimum(careful, costs, 1, deadline);
        }
      }
    }
    return solved;
  }

  private Optional<LpResult.Solved> optimum(
      Simplex simplex, double[] costs, double ceiling, Deadline deadline) {
    certificate = null;
    attempt(simplex, costs, ceiling, Double.POSITIVE_INFINITY, deadline);
    return confirmed(costs, 0, OptionalDouble.empty());
  }

  Optional<LpResult.Solved> recheck(
      double[] costs, double[] values, double[] multipliers, Deadline deadline) {
    take(costs, values, multipliers, deadline);
    return confirmed(costs, 0, OptionalDouble.empty());
  }

  private Simplex simplex() {
    if (loaded == null) {
      Simplex fast = Simplex.open(solver, Simplex.Care.FAST);
      loaded = fast instanceof ClpSimplex && LazyRows.suit(lp) ? new LazyRows(fast) : fast;
      loaded.load(lp);
    }
    return loaded;
  }

  private void forget() {
    point = null;
    certificate = null;
    bestBound = Double.NEGATIVE_INFINITY;
  }

  private Simplex.Ending attempt(
      Simplex simplex, double[] costs, double ceiling, double cutoff, Deadline deadline) {
    double scale = SparseLp.costScale(costs, ceiling);
    Simplex.Ending ending =
        simplex.minimize(costs, scale, cutoff + Tolerances.LP_GAP * scale, deadline);
    if (ending == Simplex.Ending.OPTIMAL || ending == Simplex.Ending.STOPPED) {
      take(costs, simplex.point(), simplex.duals(), deadline);
    }
    return ending;
  }

  /** Even an answer that is not optimal proves some bound. */
  private void take(double[] costs, double[] values, double[] multipliers, Deadline deadline) {
    point = Arrays.stream(values).allMatch(Double::isFinite) ? values : null;
    certify(costs, multipliers, deadline);
  }

  private double certify(double[] costs, double[] multipliers, Deadline deadline) {
    duals = multipliers;
    certificate = DualCertificate.of(lp, costs, multipliers, deadline);
    bestBound = Math.max(bestBound, certificate.bound());
    return bestBound;
  }

  /** An optimum if the last point is feasible and meets the bound that its multipliers prove. */
  private Optional<LpResult.Solved> confirmed(double[] costs, double offset, OptionalDouble gap) {
    if (point == null || certificate == null) {
      return Optional.empty();
    }
    double bound = certificate.bound();
    boolean closes =
        gap.isEmpty()
            ? SparseLp.closes(costs, point, bound)
            : Gap.between(SparseLp.cost(costs, point) + offset, bound + offset)
                <= gap.getAsDouble();
    return closes && lp.admits(point)
        ? Optional.of(new LpResult.Solved(bound, point))
        : Optional.empty();
  }

  private Optional<LpResult> exactly(double[] costs, Deadline deadline) {
    return ExactLp.serves(lp) ? exact.minimize(lp, costs, deadline) : Optional.empty();
  }

  private LpResult unsolved(double[] costs, Deadline deadline) {
    return new LpResult.Unsolved(
        deadline.hasPassed()
            ? Status.ofLimit(deadline.isInterrupted())
            : LpDiagnosis.of(lp, costs, solver == LpSolver.GLOP ? solver : LpSolver.CLP, deadline),
        certify(costs, new double[0], deadline),
        point().orElse(new double[costs.length]));
  }

  /**
   * Multipliers that may show why the last LP of {@link #bound} has no point, the cheapest first.
   */
  public Stream<double[]> refutations(Deadline deadline) {
    return Stream.<Supplier<Optional<double[]>>>of(
            () -> ray.map(values -> Arrays.stream(values).map(value -> -value).toArray()),
            () -> ray,
            () -> LpDiagnosis.dualsOfLeastViolation(lp, deadline))
        .flatMap(attempt -> attempt.get().stream());
  }

  /** The columns at the last optimum. */
  public Optional<double[]> point() {
    return Optional.ofNullable(point);
  }

  public double[] duals() {
    return duals;
  }

  public Optional<DualCertificate> certificate() {
    return Optional.ofNullable(certificate);
  }

  public byte[] basis() {
    return simplex().basis();
  }

  /** See {@link Simplex#effort}. */
  public long effort() {
    return loaded == null ? 0 : loaded.effort();
  }

  /** Frees the native solver. The next call of {@link #minimize} starts afresh. */
  @Override
  public void close() {
    if (loaded != null) {
      loaded.close();
      loaded = null;
    }
  }
}
