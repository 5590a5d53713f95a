package org.boxcup.search.internal.scip;

import java.util.Arrays;
import java.util.Optional;
import org.boxcup.InputException;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.relax.Recipe;
import org.boxcup.search.GlobalSolver;
import org.boxcup.search.Method;
import org.boxcup.search.Proof;
import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.SearchMethod;
import org.boxcup.search.internal.heuristic.Heuristics;
import org.boxcup.search.internal.incumbent.Incumbent;
import org.jspecify.annotations.Nullable;

/**
 * SCIP on an exact form of the program. Its points are repaired on the program's own rows, and its
 * bound is offered only after an allowance for its tolerances. Between turns it hears of better
 * points.
 */
public final class Scip implements SearchMethod {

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
  public Optional<Method> method() {
    return Optional.of(method);
  }

  @Override
  public Pause advance(long work, long nodesLeft) {
    if (!ScipLibrary.isAvailable()) {
      return Pause.EXHAUSTED;
    }
    if (run == null) {
      try {
        run = new Run(Forms.of(search, method, recipe));
      } catch (InputException outOfRange) {
        return Pause.EXHAUSTED;
      }
    }
    return run.advance(work, nodesLeft);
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
                  Math.min(Tolerances.FEASIBILITY, incumbent.relativeGap() / 100)),
              search.deadline());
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

    private Pause advance(long work, long nodesLeft) {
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
      ScipSession.Ending ending = session.solve(work, search.deadline(), nodesLeft);
      Optional<double[]> found =
          session
              .point()
              .map(scaling::fromScaled)
              .filter(point -> !Arrays.equals(point, lastPoint));
      found.ifPresent(
          point -> {
            lastPoint = point;
            heuristics.repair(form.toProgram().apply(point));
            // A longer run would not have paused here, so at the limit the point is only repaired.
            if (!search.deadline().hasPassed()) {
              heuristics.searchFrom(form.toProgram().apply(point));
            }
          });

      if (ending == ScipSession.Ending.UNBOUNDED) {
        if (Safeguards.trustsUnboundedness(search)) {
          incumbent.offerUnboundedness(Proof.SOLVER);
        }
      } else if (Safeguards.trustsBound(search, form, ending, session.bound())) {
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
  public long work() {
    return run == null ? 0 : run.session.work();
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
