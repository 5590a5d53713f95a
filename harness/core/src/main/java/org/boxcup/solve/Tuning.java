package org.boxcup.solve;

import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.boxcup.InputException;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Program;
import org.boxcup.relax.Groupings;
import org.boxcup.relax.Partition;
import org.boxcup.relax.Pieces;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.internal.OuterApproximation;
import org.boxcup.relax.internal.PieceGrid;
import org.boxcup.relax.internal.Planner;
import org.boxcup.relax.internal.SplitProducts;
import org.boxcup.solve.internal.Context;
import org.boxcup.solve.internal.envelope.EnvelopeCuts;
import org.boxcup.solve.internal.pieces.DualPartition;
import org.boxcup.solve.internal.presolve.Presolve;
import org.boxcup.solve.internal.tuning.Candidates;
import org.boxcup.solve.internal.tuning.GroupingSearch;

/**
 * Fits a recipe to a program's own objective and constraints: the groupings of {@link
 * Relaxation#TUNED}, the cuts of {@link Relaxation#ENVELOPE}, and the grid of {@link
 * Partition#VOLUME}.
 */
public final class Tuning {
  /** Enough to tell two groupings apart, where a first-order solver has to. */
  private static final double GAP = 1e-3;

  private Tuning() {}

  /**
   * The recipe with groupings whose bound is at least that of {@link Groupings#BY_VOLUME}, and
   * which need no more multiplications. The work has a fixed budget, so the result is the same on
   * every run. Under {@link Relaxation#ENVELOPE} it gains cuts in the same way. A recipe that has
   * groupings, or another relaxation, comes back as it is.
   */
  public static Recipe of(Program program, Recipe recipe) {
    return of(program, recipe, Deadline.UNLIMITED, () -> false);
  }

  /** The same, ending at the limit or once {@code stop} says so with the best groupings so far. */
  public static Recipe of(
      Program program, Recipe recipe, Duration timeLimit, BooleanSupplier stop) {
    Pieces pieces = recipe.pieces();
    if (pieces.isEmpty()) {
      return withoutPieces(program, recipe, timeLimit, stop);
    }
    Deadline deadline = new Deadline(timeLimit, stop);
    Recipe tuned =
        withoutPieces(program, recipe.with(Pieces.NONE), timeLimit.dividedBy(2), stop).with(pieces);
    if (pieces.bits() == 0 || pieces.partition() != Partition.VOLUME) {
      return tuned;
    }
    Program ready =
        SplitProducts.seenBy(
            recipe, Presolve.of(program).withMissingBounds(Context.of(deadline)).program());
    return tuned.with(
        Pieces.of(PieceGrid.of(ready, DualPartition.of(ready, tuned, deadline)).named(ready))
            .with(pieces.encoding()));
  }

  private static Recipe withoutPieces(
      Program program, Recipe recipe, Duration timeLimit, BooleanSupplier stop) {
    if (recipe.relaxation() == Relaxation.ENVELOPE) {
      Deadline cutting = new Deadline(timeLimit, stop);
      Program ready = Presolve.of(program).withMissingBounds(Context.of(cutting)).program();
      return Planner.canRelax(ready) || !ready.definitions().isEmpty()
          ? EnvelopeCuts.added(ready, recipe, cutting)
          : recipe;
    }
    if (recipe.relaxation() != Relaxation.TUNED || recipe.groupings().isPresent()) {
      return recipe;
    }
    Deadline deadline = new Deadline(timeLimit, stop);
    Recipe byVolume = recipe.with(Groupings.BY_VOLUME);
    return candidates(program, recipe, deadline)
        .filter(Candidates::hasChoice)
        .flatMap(
            candidates -> {
              Deadline check = deadline.within(deadline.remaining());
              Bound start = bound(program, byVolume, check);
              if (start.status() != Status.OPTIMAL) {
                return Optional.empty();
              }
              // The second check takes about as long as the first.
              Recipe tuned =
                  recipe.with(
                      GroupingSearch.run(
                          candidates,
                          deadline.within(
                              deadline.remaining().minus(check.elapsed().multipliedBy(2)))));
              Bound found = bound(program, tuned, deadline);
              double known = start.value().orElseThrow();
              double margin = Math.max(Tolerances.TIE, 2 * start.gap().orElse(0)) * Math.abs(known);
              return Optional.of(tuned)
                  .filter(
                      any ->
                          found.status() == Status.INFEASIBLE
                              || found.validBound().stream()
                                  .anyMatch(
                                      value -> program.sense().sign() * (value - known) > margin));
            })
        .orElse(byVolume);
  }

  /**
   * Every grouping of every product at once, whose bound no choice can pass. Nothing if they are
   * too many, as with seven factors.
   */
  public static Optional<Groupings> allAtOnce(Program program) {
    return candidates(program, Recipe.of(Relaxation.TUNED), Deadline.never())
        .flatMap(Candidates::all);
  }

  private static Optional<Candidates> candidates(
      Program program, Recipe recipe, Deadline deadline) {
    try {
      // The search must see the rows that tie sums and functions, as the LP of the bound does.
      Program ready =
          OuterApproximation.of(
              SplitProducts.seenBy(
                  recipe, Presolve.of(program).withMissingBounds(Context.of(deadline)).program()));
      Planner.requireBounds(ready);
      return Optional.of(new Candidates(ready, recipe, deadline));
    } catch (InputException | Deadline.PassedException noBoundsOrNoTime) {
      return Optional.empty();
    }
  }

  private static Bound bound(Program program, Recipe recipe, Deadline deadline) {
    return new BoundSolver()
        .gap(GAP)
        .timeLimit(deadline.remaining())
        .stopWhen(deadline::isInterrupted)
        .solve(program, recipe);
  }
}
