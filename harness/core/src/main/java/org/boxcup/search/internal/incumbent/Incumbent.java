package org.boxcup.search.internal.incumbent;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.Sum;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.internal.numerics.Dyadic;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.DefinedValues;
import org.boxcup.model.internal.ExactValues;
import org.boxcup.model.internal.NamedPoint;
import org.boxcup.search.Method;
import org.boxcup.search.Progress;
import org.boxcup.search.Proof;
import org.boxcup.search.Solution;
import org.boxcup.solve.Status;
import org.boxcup.solve.internal.Context;
import org.boxcup.solve.internal.presolve.Presolve;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the best point and bounds that any method has offered, and alone decides the status.
 * Methods speak of the presolved program, with values signed so that less is better; the status is
 * decided on the user's own.
 */
public final class Incumbent {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static final long BYTES_OF_AN_OUTCOME = 400;
  private static final long BYTES_OF_A_VALUE = 32;
  private static final Duration TIME_TO_LIST = Duration.ofMillis(100);
  private static final int ALWAYS_LISTED = 1000;

  private final Presolve presolve;
  private final Program program;
  private final int sign;
  private final double relativeGap;
  private final double absoluteGap;

  private double[] point = new double[0];
  private double primalBound = INFINITY;
  private boolean exactlyFeasible;

  /** The user's objective at the point. */
  private double value = INFINITY;

  private double certifiedBound;
  private double solverBound = -INFINITY;
  private double rootBound = -INFINITY;
  private boolean solverRefuted;
  private boolean rowsWidened;
  private @Nullable Proof unboundedness;
  private double objectiveError;
  private boolean mayCertify = true;
  private int wanted = 1;

  /** If several points are wanted: the best ones so far, and a bound on all others. */
  private Supplier<Stream<double[]>> ranked = Stream::empty;

  private boolean rankingProved;

  private double unrankedBound = -INFINITY;
  private Runnable onImprovement = () -> {};

  public Incumbent(Presolve presolve, double relativeGap, double absoluteGap) {
    this.presolve = presolve;
    this.relativeGap = relativeGap;
    program = presolve.program();
    sign = program.sense().sign();
    Interval range = program.objective().range(program.variables());
    // An objective that is tiny throughout would otherwise be optimal at any point.
    this.absoluteGap =
        absoluteGap * (range.isPoint() ? 1 : Math.min(1, presolve.scale() * range.width()));
    certifiedBound = sign * range.cheapest(sign);
  }

  /** The user's objective may be off by this much. No bound is certified if that is infinite. */
  public void allowForObjectiveError(double error) {
    objectiveError = error;
    mayCertify &= Double.isFinite(error);
  }

  /** The methods rest on something unproved, such as a cut of the user's. */
  public void certifyNothing() {
    mayCertify = false;
  }

  /**
   * Forgets the bound from the variables' ranges, for a solve that may report only what its proof
   * holds.
   */
  public void forgetBound() {
    certifiedBound = -INFINITY;
  }

  /** The solve is not over before this many best points are proved. */
  public void want(int count) {
    wanted = count;
  }

  public int wanted() {
    return wanted;
  }

  /** How many points of a list fit into this memory, with their outcomes. It is at least one. */
  public static long mostPoints(Program program, long bytes) {
    return Math.max(
        1, bytes / (BYTES_OF_AN_OUTCOME + BYTES_OF_A_VALUE * program.variables().size()));
  }

  /**
   * Takes the best points that an exact search has found, from the best on. A long list takes long
   * to check, so only a complete one is; the result is false if one of its points is infeasible.
   *
   * @param boundOnOthers no other feasible point is better than this
   */
  public boolean offerBest(
      Supplier<Stream<double[]>> points, boolean complete, double boundOnOthers) {
    points.get().filter(this::isFeasible).findFirst().ifPresent(this::offerPoint);
    boolean feasible = !complete || points.get().allMatch(this::isFeasible);
    if (wanted > 1) {
      ranked = points;
      unrankedBound = boundOnOthers;
      // The list must be as long as it can be, and its last point within the gap of all that are
      // not in it.
      long count = points.get().count();
      rankingProved =
          complete
              && feasible
              && (count == wanted || unrankedBound == INFINITY)
              && points
                  .get()
                  .skip(Math.max(0, count - 1))
                  .mapToDouble(
                      last ->
                          sign
                              * ExactValues.at(
                                      presolve.given().objective(), presolve.postsolve(last))
                                  .nearest())
                  .allMatch(
                      objective ->
                          objective - boundAtRank(objective)
                              <= Math.max(absoluteGap, relativeGap * Math.abs(objective)));
    }
    return feasible;
  }

  private boolean isFeasible(double[] offered) {
    return program.constraints().isEmpty() || Feasibility.check(program, offered).feasible();
  }

  /** A bound on the point that truly has the rank of a listed point with this value. */
  private double boundAtRank(double objective) {
    return Directed.sumDown(
        Math.min(objective, presolve.bound(unrankedBound)),
        Double.isFinite(objectiveError) ? -objectiveError : 0);
  }

  /**
   * One outcome for each of the best points, given that of the whole solve. The list is cut short a
   * moment after the deadline.
   */
  public List<Solution> ranking(Solution whole, Deadline deadline) {
    Deadline listing = new Deadline(deadline.remaining().plus(TIME_TO_LIST));
    List<double[]> points = new ArrayList<>();
    List<Double> objectives = new ArrayList<>();
    Iterator<double[]> offered = ranked.get().filter(this::isFeasible).iterator();
    while (offered.hasNext() && (points.size() < ALWAYS_LISTED || !listing.hasPassed())) {
      points.add(presolve.postsolve(offered.next()));
      objectives.add(
          ExactValues.at(presolve.given().objective(), points.get(points.size() - 1)).nearest());
    }
    Status status =
        offered.hasNext() && whole.status() == Status.OPTIMAL ? Status.TIME_LIMIT : whole.status();
    List<Solution> all =
        IntStream.range(0, points.size())
            .mapToObj(
                rank ->
                    new Solution(
                        whole.method(),
                        status,
                        OptionalDouble.of(objectives.get(rank)),
                        signed(
                            Math.max(
                                sign * whole.bound().orElse(-sign * INFINITY),
                                boundAtRank(sign * objectives.get(rank))),
                            true),
                        whole.rootBound(),
                        Arrays.stream(DefinedValues.decisions(presolve.given(), points.get(rank)))
                            .boxed()
                            .toList(),
                        whole.nodes(),
                        whole.time(),
                        whole.proof(),
                        whole.ran(),
                        absoluteGap,
                        OptionalDouble.of(
                            Feasibility.check(presolve.given(), points.get(rank)).violation()),
                        whole.statistics(),
                        whole.variables(),
                        whole.plan()))
            .sorted(
                Comparator.comparingDouble(solution -> sign * solution.objective().orElseThrow()))
            .toList();
    return all.isEmpty() || whole.objective().isEmpty() ? List.of(whole) : all;
  }

  /** Runs after each better point, in place of any earlier listener. */
  public void onImprovement(Runnable listener) {
    onImprovement = listener;
  }

  /**
   * Takes the point if it is feasible and the best so far. Values after the variables' are ignored,
   * and so are those of defined variables.
   */
  public boolean offerPoint(double[] offered) {
    double[] candidate = DefinedValues.complete(program, Bounds.inDomain(program, offered));
    if (!Arrays.stream(candidate).allMatch(Double::isFinite)
        || isClearlyWorse(candidate)
        || (hasPoint() && Arrays.equals(candidate, point))) {
      return false;
    }
    Dyadic exact = ExactValues.at(program.objective(), candidate).times(Dyadic.of(sign));
    double[] restored = presolve.postsolve(candidate);
    if (!(exact.floor() < primalBound)
        || Double.isInfinite(exact.nearest())
        || !Arrays.stream(restored).allMatch(Double::isFinite)) {
      return false;
    }
    Feasibility.Check check = Feasibility.check(program, candidate);
    // A point that beats a proof owes its value to the tolerance.
    boolean profits =
        check.violation() > 0
            && !rowsWidened
            && certifiedBound - exact.nearest()
                > Math.max(relativeGap, Tolerances.FEASIBILITY)
                    * Math.max(1, Math.abs(exact.nearest()));
    if (!check.feasible() || profits) {
      return false;
    }
    point = candidate;
    exactlyFeasible = check.violation() == 0;
    primalBound = exact.floor();
    value =
        restored.length == candidate.length
            ? exact.nearest()
            : sign * ExactValues.at(presolve.given().objective(), restored).nearest();
    checkSolver();
    onImprovement.run();
    return true;
  }

  /** No feasible point is better than this; infinite if there is none at all. */
  public void offerBound(double bound, Proof proof) {
    if (unboundedness == Proof.CERTIFIED && bound < INFINITY) {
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
    rootBound = rootBound == -INFINITY && unboundedness == null ? bound : rootBound;
  }

  /** From any feasible point there is a primal ray. */
  public void offerUnboundedness(Proof proof) {
    if (proof == Proof.CERTIFIED || certifiedBound == -INFINITY) {
      unboundedness = unboundedness == Proof.CERTIFIED ? unboundedness : proof;
    }
  }

  /** A direction that may be a primal ray from the best point. */
  public void offerRay(double[] direction) {
    if (hasPoint() && ExactValues.isPrimalRay(program, point, direction)) {
      unboundedness = Proof.CERTIFIED;
    }
  }

  /** No point satisfies the rows exactly, so any within their tolerance will do. */
  public void widenRows() {
    rowsWidened = true;
    rankingProved = false;
    unrankedBound = -INFINITY;
  }

  public boolean hasRootBound() {
    return rootBound > -INFINITY;
  }

  public boolean hasPoint() {
    return primalBound < INFINITY;
  }

  public double[] point() {
    return point.clone();
  }

  /** The best point's value, rounded down, so that a method may drop whatever is not below it. */
  public double primalBound() {
    return primalBound;
  }

  public double dualBound() {
    return Math.min(primalBound, Math.max(certifiedBound, solverBound));
  }

  /** How far below the best point a bound may end. */
  public double tolerance() {
    return allowedGap() / presolve.scale();
  }

  public double relativeGap() {
    return relativeGap;
  }

  /** Whether no method needs to go on. */
  public boolean isSolved() {
    return status().isPresent();
  }

  public Progress progress(long nodes, int open, Duration time) {
    return new Progress(
        nodes,
        open,
        sign * value,
        sign * reported(dualBound()),
        time,
        hasPoint()
            ? NamedPoint.of(
                presolve.given().decisionVariables(),
                DefinedValues.decisions(presolve.given(), presolve.postsolve(point)))
            : Map.of());
  }

  /**
   * The outcome as it stands.
   *
   * @param limit what stopped the methods, if they did not run out of things to offer
   */
  public Solution solution(
      Optional<Status> limit,
      Method method,
      List<Method> ran,
      long nodes,
      Context context,
      List<String> plan) {
    Status status =
        status()
            .or(() -> limit)
            .orElse(
                hasPoint() || Double.isFinite(dualBound())
                    ? Status.PRECISION_LIMIT
                    : Status.FAILED);
    boolean hasNumbers = status != Status.INFEASIBLE && status != Status.UNBOUNDED;
    Optional<double[]> restored =
        hasNumbers && hasPoint() ? Optional.of(presolve.postsolve(point)) : Optional.empty();
    return new Solution(
        method,
        status,
        signed(value, hasNumbers),
        signed(
            reported(
                proof() == Proof.CERTIFIED
                    ? certifiedBound
                    : Math.max(certifiedBound, solverBound)),
            hasNumbers),
        signed(reported(rootBound), hasNumbers),
        restored.stream()
            .flatMapToDouble(
                values -> Arrays.stream(DefinedValues.decisions(presolve.given(), values)))
            .boxed()
            .toList(),
        nodes,
        context.deadline().elapsed(),
        mayCertify ? proof() : Proof.SOLVER,
        ran,
        absoluteGap,
        restored.stream()
            .mapToDouble(values -> Feasibility.check(presolve.given(), values).violation())
            .findAny(),
        context.statistics().parts(),
        presolve.given().decisionVariables(),
        plan);
  }

  private Proof proof() {
    if (unboundedness != null && hasPoint()) {
      return exactlyFeasible ? unboundedness : Proof.SOLVER;
    }
    return closes(certifiedBound) || certifiedBound >= solverBound ? Proof.CERTIFIED : Proof.SOLVER;
  }

  private Optional<Status> status() {
    if (unboundedness != null && hasPoint()) {
      return Optional.of(Status.UNBOUNDED);
    }
    if (!closes(Math.max(certifiedBound, solverBound)) || (wanted > 1 && !rankingProved)) {
      return Optional.empty();
    }
    return Optional.of(hasPoint() ? Status.OPTIMAL : Status.INFEASIBLE);
  }

  private double allowedGap() {
    return hasPoint() ? Math.max(absoluteGap, relativeGap * Math.abs(value)) : absoluteGap;
  }

  /** A bound as the user sees it. */
  private double reported(double bound) {
    double given = presolve.bound(bound);
    return Double.isFinite(given) && Double.isFinite(objectiveError)
        ? Directed.sumDown(Math.min(value, given), -objectiveError)
        : Math.min(value, given);
  }

  private boolean closes(double bound) {
    return hasPoint() ? value - reported(bound) <= allowedGap() : bound == INFINITY;
  }

  /** A solver that a point has proved wrong once is not trusted again. */
  private void checkSolver() {
    if (hasPoint()
        && solverBound - primalBound
            > Math.max(tolerance(), Tolerances.FEASIBILITY * Math.abs(primalBound))) {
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
    return sign * sum.getAsDouble() - Term.MAXIMUM_DEGREE * Math.ulp(size) > primalBound;
  }

  private OptionalDouble signed(double minimised, boolean wanted) {
    return wanted && Double.isFinite(minimised)
        ? OptionalDouble.of(sign * minimised + 0.0)
        : OptionalDouble.empty();
  }
}
