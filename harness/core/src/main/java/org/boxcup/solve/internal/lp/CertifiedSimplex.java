package org.boxcup.solve.internal.lp;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.solve.LpSolver;
import org.jspecify.annotations.Nullable;

/** CLP on one node's LP after another, with only what its answers prove. For one thread. */
public final class CertifiedSimplex implements AutoCloseable {
  /** Rational arithmetic gets about this many microseconds, and then a tenth of CLP's time. */
  private static final long FIRST_EXACT_WORK = 60_000;

  private static final long EFFORT_FOR_EXACT_WORK = 300;

  private final Simplex simplex = Simplex.open(LpSolver.CLP, Simplex.Care.FAST);
  private final ExactLp exact = new ExactLp();
  private final double costCeiling;
  private final Deadline deadline;
  private double @Nullable [] point;
  private double[] duals = new double[0];
  private Optional<double[]> ray = Optional.empty();
  private @Nullable DualCertificate certificate;

  /** The ceiling is that of {@link SparseLp#costScale}. */
  public CertifiedSimplex(double costCeiling, Deadline deadline) {
    this.costCeiling = costCeiling;
    this.deadline = deadline;
  }

  /** The solver, for loading. It may be given a tighter LP than the one that is proved. */
  public Simplex solver() {
    return simplex;
  }

  /**
   * A bound on the costs over the LP; infinite if it has no point.
   *
   * @param cutoff a bound that would do
   * @param rational whether a small LP is solved in rational arithmetic even if the solver's answer
   *     looks right
   */
  public double minimize(SparseLp lp, double[] costs, double cutoff, boolean rational) {
    double scale = SparseLp.costScale(costs, costCeiling);
    Simplex.Ending ending =
        simplex.minimize(costs, scale, cutoff + Tolerances.LP_GAP * scale, deadline);
    boolean answered = ending == Simplex.Ending.OPTIMAL || ending == Simplex.Ending.STOPPED;
    point = null;
    certificate = null;
    ray = ending == Simplex.Ending.INFEASIBLE ? simplex.infeasibilityRay() : Optional.empty();
    if (ray.filter(values -> DualCertificate.provesInfeasible(lp, values, deadline)).isPresent()) {
      return Double.POSITIVE_INFINITY;
    }
    duals = answered ? simplex.duals() : new double[lp.rows.size()];
    certificate = DualCertificate.of(lp, costs, duals, deadline);
    double bound = certificate.bound();
    if (ending == Simplex.Ending.STOPPED
        && bound < cutoff
        && cutoff < Double.POSITIVE_INFINITY
        && !deadline.hasPassed()) {
      return minimize(lp, costs, Double.POSITIVE_INFINITY, rational);
    }
    double[] values = answered ? simplex.point() : new double[0];
    point = answered && Arrays.stream(values).allMatch(Double::isFinite) ? values : null;
    boolean doubtful =
        bound < cutoff && (rational || point == null || !SparseLp.closes(costs, values, bound));
    Optional<LpResult> result =
        doubtful
                && exact.work() < FIRST_EXACT_WORK + simplex.effort() / EFFORT_FOR_EXACT_WORK
                && ExactLp.serves(lp)
            ? exact.minimize(lp, costs, deadline)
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
    return !answered && LpDiagnosis.leastViolation(lp, LpSolver.CLP, deadline).orElse(0) > 0
        ? Double.POSITIVE_INFINITY
        : bound;
  }

  /** Multipliers that may show why the last LP has no point, the cheapest first. */
  public Stream<double[]> refutations(SparseLp lp) {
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

  @Override
  public void close() {
    simplex.close();
  }
}
