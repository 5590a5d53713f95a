package org.boxcup.search.internal.incumbent;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.numbers.core.Sum;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.numerics.Dyadic;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.internal.ExactValues;
import org.boxcup.search.Method;
import org.boxcup.search.Proof;
import org.boxcup.search.Solution;
import org.boxcup.solve.Status;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the best point and bounds that any method has offered, and alone decides the status. Every
 * point is checked on the user's own program. Values are signed so that less is always better.
 */
public final class Incumbent {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Program program;
  private final double relativeGap;
  private final double absoluteGap;

  private double[] point = new double[0];
  private double value = INFINITY;
  private double valueBelow = INFINITY;
  private double certifiedBound;
  private double solverBound = -INFINITY;
  private double rootBound = -INFINITY;
  private boolean solverRefuted;
  private @Nullable Proof unbounded;

  public Incumbent(Program program, double relativeGap, double absoluteGap) {
    this.program = program;
    this.relativeGap = relativeGap;
    Interval range = program.objective().range(program.variables());
    // An objective that is tiny throughout would otherwise be optimal at any point.
    this.absoluteGap = absoluteGap * (range.isPoint() ? 1 : Math.min(1, range.width()));
    certifiedBound = program.sense().sign() * range.cheapest(program.sense().sign());
  }

  /**
   * Takes the point if it is feasible and the best so far. Values after the variables' are ignored.
   */
  public boolean offerPoint(double[] offered) {
    double[] candidate = Feasibility.inDomain(program, offered);
    if (!Arrays.stream(candidate).allMatch(Double::isFinite)
        || isClearlyWorse(candidate)
        || (hasPoint() && Arrays.equals(candidate, point))
        || !(Feasibility.violation(program, candidate) <= Tolerances.FEASIBILITY)) {
      return false;
    }
    Dyadic exact =
        ExactValues.at(program.objective(), candidate).times(Dyadic.of(program.sense().sign()));
    if (!(exact.nearest() < value) || Double.isInfinite(exact.nearest())) {
      return false;
    }
    point = candidate;
    value = exact.nearest();
    valueBelow = exact.floor();
    checkSolver();
    return true;
  }

  /** No feasible point is better than this; infinite if there is none at all. */
  public void offerBound(double bound, Proof proof) {
    if (unbounded == Proof.CERTIFIED && bound < INFINITY) {
      // The methods are only looking for a point, and their objective is not the program's.
      return;
    }
    if (proof == Proof.CERTIFIED) {
      certifiedBound = bound > certifiedBound ? bound : certifiedBound;
    } else if (!solverRefuted && bound > solverBound) {
      solverBound = bound;
      checkSolver();
    }
  }

  /** A certified bound from an LP before any branching. The first one is kept for the record. */
  public void offerRootBound(double bound) {
    rootBound = rootBound == -INFINITY && unbounded == null ? bound : rootBound;
  }

  /** From any feasible point the objective improves without end. */
  public void offerUnboundedness(Proof proof) {
    if (proof == Proof.CERTIFIED || certifiedBound == -INFINITY) {
      unbounded = unbounded == Proof.CERTIFIED ? unbounded : proof;
    }
  }

  /** A direction in which the best point may improve without end. */
  public void offerRay(double[] direction) {
    if (hasPoint() && ExactValues.isPrimalRay(program, point, direction)) {
      unbounded = Proof.CERTIFIED;
    }
  }

  public boolean hasPoint() {
    return value < INFINITY;
  }

  public double[] point() {
    return point.clone();
  }

  /** The best point's value, rounded down, so that a method may drop whatever is not below it. */
  public double primalBound() {
    return valueBelow;
  }

  public double dualBound() {
    return Math.min(value, Math.max(certifiedBound, solverBound));
  }

  /** How far below the best point a bound may end. */
  public double tolerance() {
    return hasPoint() ? Math.max(absoluteGap, relativeGap * Math.abs(value)) : absoluteGap;
  }

  public double relativeGap() {
    return relativeGap;
  }

  /** Whether this bound would leave nothing to search for. */
  public boolean closes(double bound) {
    return bound >= value || (hasPoint() && value - bound <= tolerance());
  }

  /** Whether the program is solved, so that no method needs to go on. */
  public boolean isSolved() {
    return status().isPresent();
  }

  public Proof proof() {
    if (unbounded != null && hasPoint()) {
      return unbounded;
    }
    return closes(certifiedBound) || certifiedBound >= solverBound ? Proof.CERTIFIED : Proof.SOLVER;
  }

  /**
   * The outcome as it stands.
   *
   * @param limit what stopped the methods, if they did not run out of things to offer
   */
  public Solution solution(
      Optional<Status> limit, Method method, List<Method> ran, long nodes, Duration time) {
    Status status =
        status()
            .or(() -> limit)
            .orElse(
                hasPoint() || Double.isFinite(dualBound())
                    ? Status.PRECISION_LIMIT
                    : Status.FAILED);
    boolean hasNumbers = status != Status.INFEASIBLE && status != Status.UNBOUNDED;
    double bound = proof() == Proof.CERTIFIED ? Math.min(value, certifiedBound) : dualBound();
    return new Solution(
        method,
        status,
        signed(value, hasNumbers),
        signed(bound, hasNumbers),
        signed(Math.min(value, rootBound), hasNumbers),
        hasNumbers ? Arrays.stream(point).boxed().toList() : List.of(),
        nodes,
        time,
        proof(),
        ran,
        absoluteGap);
  }

  private Optional<Status> status() {
    if (unbounded != null && hasPoint()) {
      return Optional.of(Status.UNBOUNDED);
    }
    if (!closes(Math.max(certifiedBound, solverBound))) {
      return Optional.empty();
    }
    return Optional.of(hasPoint() ? Status.OPTIMAL : Status.INFEASIBLE);
  }

  /** A solver that a point has proved wrong once is not believed again. */
  private void checkSolver() {
    if (hasPoint()
        && solverBound - value > Math.max(tolerance(), Tolerances.FEASIBILITY * Math.abs(value))) {
      solverBound = -INFINITY;
      solverRefuted = true;
    }
  }

  /** Spares most points the exact arithmetic. */
  private boolean isClearlyWorse(double[] candidate) {
    Sum sum = Sum.of(program.objective().constant());
    double size = 0;
    for (Term term : program.objective().terms()) {
      double part = term.valueAt(candidate);
      sum.add(part);
      size += Math.abs(part);
    }
    return program.sense().sign() * sum.getAsDouble() - Term.MAXIMUM_DEGREE * Math.ulp(size)
        > value;
  }

  private OptionalDouble signed(double minimised, boolean wanted) {
    return wanted && Double.isFinite(minimised)
        ? OptionalDouble.of(program.sense().sign() * minimised + 0.0)
        : OptionalDouble.empty();
  }
}
