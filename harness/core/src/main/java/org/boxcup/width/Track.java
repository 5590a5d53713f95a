package org.boxcup.width;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.internal.Frame;
import org.boxcup.relax.internal.RelaxedProgram;
import org.boxcup.solve.Status;
import org.boxcup.solve.internal.lp.LpResult;
import org.boxcup.solve.internal.lp.LpSession;
import org.boxcup.solve.internal.lp.SparseLp;
import org.boxcup.solve.internal.lp.sweep.DirectionCosts;
import org.boxcup.solve.internal.lp.sweep.SweepModel;

/**
 * One relaxation through a measurement: its models, its counts and its audit. Shared by the
 * threads.
 */
final class Track {
  private final Recipe recipe;
  private final WidthSolver solver;
  private final Deadline deadline;
  private final SparseLp lp;
  private final DirectionCosts costs;
  private final Optional<SweepModel> sweepModel;
  private final Audit audit = new Audit();
  private final AtomicLong certified = new AtomicLong();
  private final AtomicLong handedOver = new AtomicLong();
  private final AtomicLong busyNanos = new AtomicLong();
  private final AtomicReference<Status> status = new AtomicReference<>(Status.OPTIMAL);

  Track(Program program, Recipe recipe, WidthSolver solver, Deadline deadline) {
    long start = System.nanoTime();
    this.recipe = recipe;
    this.solver = solver;
    this.deadline = deadline;
    RelaxedProgram relaxed = RelaxedProgram.of(program, recipe, Frame.UNIT, deadline);
    lp = SparseLp.of(relaxed.model());
    costs = new DirectionCosts(relaxed);
    sweepModel = solver == WidthSolver.SWEEP ? SweepModel.of(relaxed) : Optional.empty();
    busyNanos.addAndGet(System.nanoTime() - start);
  }

  Recipe recipe() {
    return recipe;
  }

  DirectionCosts costs() {
    return costs;
  }

  Optional<SweepModel> sweepModel() {
    return sweepModel;
  }

  Audit audit() {
    return audit;
  }

  LpSession newSession() {
    return new LpSession(lp, solver.orTools());
  }

  /** The minimum from OR-Tools; or NaN, and the track has ended. */
  double minimize(LpSession session, double[] objective, double sign) {
    LpResult result =
        session.minimize(Arrays.stream(objective).map(cost -> sign * cost).toArray(), deadline);
    if (result instanceof LpResult.Solved solved) {
      return solved.bound();
    }
    status.compareAndSet(Status.OPTIMAL, result.status());
    return Double.NaN;
  }

  /** Whether more LPs are worth solving: none has failed, and there is time. */
  boolean goesOn() {
    if (deadline.hasPassed()) {
      status.compareAndSet(Status.OPTIMAL, Status.ofLimit(deadline.isInterrupted()));
    }
    return status() == Status.OPTIMAL;
  }

  void count(long bySweep, long byOrTools, long nanos) {
    certified.addAndGet(bySweep);
    handedOver.addAndGet(solver == WidthSolver.SWEEP ? byOrTools : 0);
    busyNanos.addAndGet(nanos);
  }

  void runAudit() {
    long start = System.nanoTime();
    try (LpSession session = newSession()) {
      if (status() == Status.OPTIMAL
          && !audit.agrees((objective, sign) -> minimize(session, objective, sign))) {
        status.compareAndSet(Status.OPTIMAL, Status.FAILED);
      }
    }
    busyNanos.addAndGet(System.nanoTime() - start);
  }

  Status status() {
    return Objects.requireNonNull(status.get());
  }

  long busyNanos() {
    return busyNanos.get();
  }

  Assurance assurance() {
    return new Assurance(certified.get(), handedOver.get(), audit.audited(), audit.disagreement());
  }
}
