package org.boxcup.search.internal.scip;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.boxcup.InputException;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Program;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.internal.Frame;
import org.boxcup.relax.internal.RelaxedProgram;
import org.boxcup.search.GlobalSolver;
import org.boxcup.search.Method;
import org.boxcup.search.Proof;
import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.SearchMethod;
import org.boxcup.search.internal.heuristic.FarProbe;
import org.boxcup.search.internal.heuristic.Heuristics;
import org.boxcup.search.internal.incumbent.Incumbent;
import org.boxcup.solve.LpSolver;
import org.boxcup.solve.internal.LpResult;
import org.boxcup.solve.internal.LpSession;
import org.boxcup.solve.internal.presolve.Tightening;
import org.jspecify.annotations.Nullable;

/**
 * SCIP on an exact form of the program. Its points are repaired on the program's own rows, and its
 * bound is offered only after an allowance for its tolerances. Between turns it hears of better
 * points.
 */
public final class Scip implements SearchMethod {
  private static final int TIGHTENING_ROUNDS = 3;
  private static final Duration LONGEST_TIGHTENING = Duration.ofSeconds(2);

  /**
   * The best known point stays this far inside the tightened bounds, relatively, where SCIP's
   * tolerances cannot lose it.
   */
  private static final double CUTOFF_MARGIN = 1e-3;

  /** With an allowance above this share of the optimum, or of 1, SCIP has only one turn. */
  private static final double HOPELESS = 1e-2;

  private static final double LEAST_GAP_SHARE = 0.01;

  private final Search search;
  private final Method method;
  private final Recipe recipe;
  private final Incumbent incumbent;
  private @Nullable Run run;

  /** For {@link Method#MILP} or {@link Method#SCIP}. */
  public Scip(Search search, Method method, Recipe recipe) {
    this.search = search;
    this.method = method;
    this.recipe = recipe;
    incumbent = search.incumbent();
  }

  @Override
  public Method method() {
    return method;
  }

  @Override
  public Pause advance(Deadline turn, long nodesLeft) {
    if (run == null) {
      try {
        run = new Run(form());
      } catch (InputException outOfRange) {
        return Pause.EXHAUSTED;
      }
    }
    return run.advance(turn, nodesLeft);
  }

  private Form form() {
    Program program = search.program();
    if (method == Method.MILP && program.constraints().isEmpty()) {
      RelaxedProgram corners = RelaxedProgram.of(program, recipe, Frame.CORNERS);
      try (LpSession session = new LpSession(corners.model(), LpSolver.CLP)) {
        if (session.minimize(corners.costs(), search.deadline())
            instanceof LpResult.Solved solved) {
          double bound = program.sense().sign() * corners.objectiveBound(solved.bound());
          incumbent.offerRootBound(bound);
          incumbent.offerBound(bound, Proof.CERTIFIED);
        }
      }
      return Form.mixedInteger(corners);
    }
    double cutoff =
        incumbent.primalBound() + CUTOFF_MARGIN * Math.max(1, Math.abs(incumbent.primalBound()));
    Duration share = search.deadline().remaining().dividedBy(20);
    Deadline deadline =
        search
            .deadline()
            .within(share.compareTo(LONGEST_TIGHTENING) < 0 ? share : LONGEST_TIGHTENING);
    Program tight =
        Tightening.of(program, cutoff, TIGHTENING_ROUNDS, deadline)
            .map(found -> loosened(found, program))
            .orElse(program);
    return method == Method.MILP
        ? Form.mixedInteger(RelaxedProgram.of(tight, recipe, Frame.NATURAL))
        : Form.quadratic(tight, recipe);
  }

  /** A range about as narrow as SCIP's tolerance makes its presolve unreliable. */
  private static Program loosened(Program tight, Program given) {
    return tight.withVariables(
        IntStream.range(0, tight.variables().size())
            .mapToObj(
                index -> {
                  Interval own = given.variables().get(index).bounds();
                  Interval found = tight.variables().get(index).bounds();
                  DoubleUnaryOperator margin =
                      end ->
                          Double.isFinite(end)
                              ? Tolerances.RANGE_MARGIN
                                  * Math.max(Math.abs(end), Math.min(1, own.width()))
                              : 0;
                  return given
                      .variables()
                      .get(index)
                      .withBounds(
                          Interval.of(
                              own.clamp(found.lower() - margin.applyAsDouble(found.lower())),
                              own.clamp(found.upper() + margin.applyAsDouble(found.upper()))));
                })
            .toList());
  }

  /** SCIP at work on one form. */
  private final class Run {
    private final Form form;
    private final Scaling scaling;
    private final ScipSession session;
    private final Heuristics heuristics = new Heuristics(search);
    private double[] lastPoint;
    private double suggested = Double.POSITIVE_INFINITY;

    /** The share of the incumbent's tolerance at which SCIP stops. */
    private double gapShare;

    private Run(Form form) {
      this.form = form;
      scaling = new Scaling(form.model());
      session =
          new ScipSession(
              scaling.program(),
              Math.max(
                  Tolerances.SCIP_FINEST,
                  Math.min(Tolerances.FEASIBILITY, incumbent.relativeGap() / 100)));
      search
          .memoryBytes()
          .ifPresent(bytes -> session.set("limits/memory", (double) Math.max(1, bytes >> 20)));
      lastPoint = new double[form.model().variables().size()];
      // The MILP's optimum is exact unless the user asks for less.
      gapShare =
          method == Method.MILP && incumbent.relativeGap() <= GlobalSolver.DEFAULT_RELATIVE_GAP
              ? 0
              : 0.8;
    }

    private double allowance() {
      return scaling.allowance(lastPoint) + form.allowance();
    }

    /**
     * Tolerances have no limit along a variable without bounds. There only a finished proof counts,
     * with a point that no far one beats, or with rows that can hide none.
     */
    private boolean isTrusted(ScipSession.Ending ending) {
      if (form.model().variables().stream().allMatch(variable -> variable.bounds().isFinite())) {
        return ending != ScipSession.Ending.FAILED;
      }
      if (ending != ScipSession.Ending.FINISHED && ending != ScipSession.Ending.GAP_LIMIT) {
        return false;
      }
      FarProbe probe = new FarProbe(search.program());
      return incumbent.hasPoint()
          ? !probe.beats(incumbent.point(), search.deadline()) && !search.deadline().hasPassed()
          : session.bound() == Double.POSITIVE_INFINITY && !probe.mayHidePoints();
    }

    private Pause advance(Deadline turn, long nodesLeft) {
      if (incumbent.primalBound() < suggested) {
        suggested = incumbent.primalBound();
        form.fromProgram()
            .ifPresent(
                extension -> session.suggest(scaling.toScaled(extension.apply(incumbent.point()))));
      }
      session.set(
          "limits/gap",
          form.model().objective().constant() == 0 ? gapShare * incumbent.relativeGap() : 0);
      session.set(
          "limits/absgap",
          Math.max(
                  gapShare * incumbent.tolerance(),
                  allowance() > incumbent.tolerance() && incumbent.hasPoint() ? allowance() : 0)
              / scaling.objectiveScale());
      ScipSession.Ending ending = session.solve(turn, search.deadline(), nodesLeft);
      Optional<double[]> found =
          session
              .point()
              .map(scaling::fromScaled)
              .filter(point -> !Arrays.equals(point, lastPoint));
      found.ifPresent(
          point -> {
            lastPoint = point;
            heuristics.repair(form.toProgram().apply(point));
            heuristics.searchFrom(form.toProgram().apply(point));
          });

      if (ending == ScipSession.Ending.UNBOUNDED) {
        incumbent.offerUnboundedness(Proof.SOLVER);
      } else if (isTrusted(ending)) {
        incumbent.offerBound(scaling.bound(session.bound()) - allowance(), Proof.SOLVER);
      }
      return switch (ending) {
        case STOPPED ->
            allowance() > HOPELESS * Math.max(1, Math.abs(incumbent.primalBound()))
                ? Pause.EXHAUSTED
                : Pause.UNFINISHED;
        case NODE_LIMIT -> Pause.NODE_LIMIT;
        case MEMORY_LIMIT -> Pause.MEMORY_LIMIT;
        case GAP_LIMIT -> {
          gapShare /= 4;
          yield gapShare > LEAST_GAP_SHARE && allowance() < incumbent.tolerance()
              ? Pause.UNFINISHED
              : Pause.EXHAUSTED;
        }
        case FINISHED, UNBOUNDED, FAILED -> Pause.EXHAUSTED;
      };
    }
  }

  @Override
  public long nodes() {
    return run == null ? 0 : run.session.nodes();
  }

  @Override
  public int openNodes() {
    return run == null ? 0 : run.session.openNodes();
  }

  @Override
  public void close() {
    if (run != null) {
      run.session.close();
      run.heuristics.close();
    }
  }
}
