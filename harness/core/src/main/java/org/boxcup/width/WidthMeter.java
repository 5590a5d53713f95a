package org.boxcup.width;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.boxcup.InputException;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.Workers;
import org.boxcup.model.Program;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.solve.Status;
import org.boxcup.solve.internal.Context;
import org.boxcup.solve.internal.loading.NativeLibrary;
import org.boxcup.solve.internal.lp.sweep.SweepModel;
import org.boxcup.solve.internal.lp.sweep.Sweeper;
import org.boxcup.solve.internal.presolve.Presolve;

/**
 * Measures widths. Immutable. All relaxations get the same directions, one coordinate for each term
 * of the objective, and the results do not depend on the number of threads.
 */
public final class WidthMeter {
  private final int directions;
  private final long seed;
  private final WidthSolver solver;
  private final int threads;
  private final Duration timeLimit;
  private final BooleanSupplier stop;

  private WidthMeter(
      int directions,
      long seed,
      WidthSolver solver,
      int threads,
      Duration timeLimit,
      BooleanSupplier stop) {
    if (directions < 2) {
      throw new InputException("a standard error needs at least 2 directions, not " + directions);
    }
    if (threads < 1) {
      throw new InputException("the number of threads is " + threads + "; give 1 or more");
    }
    this.directions = directions;
    this.seed = seed;
    this.solver = solver;
    this.threads = threads;
    this.timeLimit = timeLimit;
    this.stop = stop;
  }

  /** The sweep solver on all cores, with no time limit. */
  public static WidthMeter of(int directions, long seed) {
    return new WidthMeter(
        directions,
        seed,
        WidthSolver.SWEEP,
        Runtime.getRuntime().availableProcessors(),
        Deadline.UNLIMITED,
        () -> false);
  }

  public WidthMeter withSolver(WidthSolver newSolver) {
    return new WidthMeter(directions, seed, newSolver, threads, timeLimit, stop);
  }

  public WidthMeter withThreads(int count) {
    return new WidthMeter(directions, seed, solver, count, timeLimit, stop);
  }

  /** Limits one call of {@link #measure}, for all its relaxations together. */
  public WidthMeter withTimeLimit(Duration limit) {
    return new WidthMeter(directions, seed, solver, threads, limit, stop);
  }

  /**
   * Ends a measurement as {@link Status#INTERRUPTED} once this is true. It is asked from any
   * thread.
   */
  public WidthMeter withStop(BooleanSupplier condition) {
    return new WidthMeter(directions, seed, solver, threads, timeLimit, condition);
  }

  /**
   * One result for each recipe, in order.
   *
   * @throws InputException if a variable in a product has no finite bounds, given or implied
   */
  public List<Width> measure(Program program, List<Recipe> recipes) {
    return measure(program, recipes, Sweeper::of);
  }

  List<Width> measure(
      Program program, List<Recipe> recipes, Function<SweepModel, Sweeper> sweepSolvers) {
    NativeLibrary.load();
    Deadline deadline = new Deadline(timeLimit, stop);
    Presolve presolve = Presolve.of(program);
    Sampling sampling =
        new Sampling(directions, seed, presolve.program().objective().terms().size());
    List<Track> tracks;
    try {
      Program bounded = presolve.withMissingBounds(Context.of(deadline)).program();
      tracks =
          recipes.stream().map(recipe -> new Track(bounded, recipe, solver, deadline)).toList();
    } catch (Deadline.PassedException duringSetUp) {
      return recipes.stream()
          .map(
              recipe ->
                  new Width(
                      recipe,
                      Status.ofLimit(deadline.isInterrupted()),
                      Optional.empty(),
                      Optional.empty(),
                      new Assurance(0, 0, 0, 0),
                      deadline.elapsed().dividedBy(recipes.size())))
          .toList();
    }
    int hull =
        IntStream.range(0, recipes.size())
            .filter(index -> recipes.get(index).isPlain(Relaxation.HULL))
            .findFirst()
            .orElse(-1);
    OrderedTotals totals = new OrderedTotals();
    Workers.runWhile(
        () -> tracks.stream().anyMatch(Track::goesOn),
        threads,
        sampling.blocks(),
        () -> {
          BlockWorker worker = new BlockWorker(tracks, hull, sampling, sweepSolvers);
          return block -> totals.add(block, worker.measure(block));
        });
    Workers.run(threads, tracks.size(), () -> index -> tracks.get(index).runAudit());
    double share =
        (double) deadline.elapsed().toNanos()
            / Math.max(1, tracks.stream().mapToLong(Track::busyNanos).sum());
    List<Width> widths = new ArrayList<>();
    for (Track track : tracks) {
      int place = widths.size();
      boolean solved = track.status() == Status.OPTIMAL;
      boolean paired = solved && hull >= 0 && tracks.get(hull).status() == Status.OPTIMAL;
      widths.add(
          new Width(
              track.recipe(),
              track.status(),
              solved ? Optional.of(totals.get(place).width().estimate()) : Optional.empty(),
              paired ? Optional.of(totals.get(place).gap().estimate()) : Optional.empty(),
              track.assurance(),
              Duration.ofNanos((long) (share * track.busyNanos()))));
    }
    return List.copyOf(widths);
  }
}
