package org.boxcup.solve;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.boxcup.InputException;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.LpSize;
import org.boxcup.internal.numerics.Gap;
import org.boxcup.model.Program;
import org.boxcup.model.internal.Bounds;
import org.boxcup.relax.Formulation;
import org.boxcup.relax.LinearModel;
import org.boxcup.relax.Partition;
import org.boxcup.relax.Pieces;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.internal.Frame;
import org.boxcup.relax.internal.PieceGrid;
import org.boxcup.relax.internal.RelaxedProgram;
import org.boxcup.relax.internal.SplitProducts;
import org.boxcup.solve.internal.Context;
import org.boxcup.solve.internal.loading.NativeLibrary;
import org.boxcup.solve.internal.loading.Watchdog;
import org.boxcup.solve.internal.lp.LpResult;
import org.boxcup.solve.internal.lp.LpSession;
import org.boxcup.solve.internal.lp.firstorder.CellModel;
import org.boxcup.solve.internal.lp.firstorder.FirstOrderSolver;
import org.boxcup.solve.internal.pieces.CellSearch;
import org.boxcup.solve.internal.presolve.Presolve;

/** Finds LP bounds. Each setter returns this solver; set it up on one thread. */
public final class BoundSolver {
  /**
   * From these sizes on a first-order method is the faster: terms of a box program, or rows of any
   * other.
   */
  private static final int MANY_ROWS = 40_000;

  private LpSolver solver = LpSolver.AUTO;
  private OptionalDouble gap = OptionalDouble.empty();
  private int threads = Runtime.getRuntime().availableProcessors();
  private Consumer<Bound> listener = ignored -> {};
  private Duration timeLimit = Deadline.UNLIMITED;
  private BooleanSupplier stop = () -> false;

  /** The automatic solver on all cores, with no limits. */
  public BoundSolver() {}

  public BoundSolver solver(LpSolver newSolver) {
    solver = newSolver;
    return this;
  }

  /**
   * Lets the two first-order solvers stop at this relative gap, rather than at 1e-7 of the costs'
   * sizes.
   */
  public BoundSolver gap(double relative) {
    if (!(relative >= 0 && relative < 1)) {
      throw new InputException("the gap is " + relative + "; give a share from 0 to below 1");
    }
    gap = OptionalDouble.of(relative);
    return this;
  }

  /** For {@link LpSolver#FIRST_ORDER}, whose results do not depend on it. */
  public BoundSolver threads(int count) {
    if (count < 1) {
      throw new InputException("the number of threads is " + count + "; give 1 or more");
    }
    threads = count;
    return this;
  }

  /**
   * Hears about once a second what the result would be if time ran out now. It may be called from
   * any thread.
   */
  public BoundSolver onProgress(Consumer<Bound> newListener) {
    listener = newListener;
    return this;
  }

  public BoundSolver timeLimit(Duration limit) {
    timeLimit = limit;
    return this;
  }

  /**
   * Ends a solve as {@link Status#INTERRUPTED} once this is true. It may be asked from any thread.
   */
  public BoundSolver stopWhen(BooleanSupplier condition) {
    stop = condition;
    return this;
  }

  /**
   * The bound of one relaxation. Integer variables are taken as continuous. With {@link Pieces} it
   * is the weakest cell's, from CLP.
   *
   * @throws InputException if a variable in a product has no finite bounds, given or implied
   */
  public Bound solve(Program program, Recipe recipe) {
    Presolve presolve = Presolve.of(program);
    boolean large =
        presolve.program().objective().terms().size() >= CellModel.MANY_TERMS
            && recipe.formulation() == Formulation.PROJECTED;
    if (recipe.pieces().isEmpty()
        && (solver == LpSolver.FIRST_ORDER || (solver == LpSolver.AUTO && large))
        && CellModel.serves(recipe)
        && CellModel.serves(presolve.program())) {
      return firstOrder(presolve, recipe, new Deadline(timeLimit, stop));
    }
    NativeLibrary.load();
    Deadline deadline = new Deadline(timeLimit, stop);
    // Tuning leaves half of the time to the LP.
    Recipe tuned = Tuning.of(program, recipe, timeLimit.dividedBy(2), stop);
    try {
      Presolve bounded = presolve.withMissingBounds(Context.of(deadline));
      return tuned.pieces().isEmpty()
          ? general(bounded, tuned, deadline)
          : piecewise(bounded, tuned, deadline);
    } catch (Deadline.PassedException duringSetUp) {
      Program reduced = presolve.program();
      LpSize none = new LpSize(0, 0, 0);
      return result(
          presolve,
          Status.ofLimit(deadline.isInterrupted()),
          reduced.objective().range(reduced.variables()).cheapest(reduced.sense().sign()),
          reduced.isUnconstrained()
              ? reduced.objective().valueAt(Bounds.of(reduced.variables()).middle())
              : Double.NaN,
          none,
          chosen(none, recipe),
          deadline);
    }
  }

  private Bound firstOrder(Presolve presolve, Recipe recipe, Deadline deadline) {
    CellModel model = new CellModel(presolve.program(), recipe);
    FirstOrderSolver method = new FirstOrderSolver(model);
    Function<Status, Bound> result =
        status -> {
          FirstOrderSolver.Standing standing = method.standing();
          return result(
              presolve,
              status,
              standing.bound(),
              standing.value(),
              model.size(),
              LpSolver.FIRST_ORDER,
              deadline);
        };
    boolean closed =
        method.solve(
            gap, threads, deadline, everySecond(deadline, () -> result.apply(Status.TIME_LIMIT)));
    return result.apply(
        closed
            ? Status.OPTIMAL
            : deadline.hasPassed()
                ? Status.ofLimit(deadline.isInterrupted())
                : Status.PRECISION_LIMIT);
  }

  private Bound piecewise(Presolve presolve, Recipe recipe, Deadline deadline) {
    Program program = SplitProducts.seenBy(recipe, presolve.program());
    Pieces pieces = recipe.pieces();
    Optional<PieceGrid> grid =
        pieces.partition() == Partition.ADAPTIVE
            ? Optional.empty()
            : Optional.of(PieceGrid.of(program, PieceGrid.counts(program, pieces)));
    CellSearch.Result found;
    try (CellSearch search = new CellSearch(program, recipe, deadline)) {
      found = grid.map(search::on).orElseGet(() -> search.adaptive(1L << pieces.bits()));
    }
    if (found.bound() == Double.NEGATIVE_INFINITY) {
      return general(presolve, recipe, deadline);
    }
    Status status =
        found.bound() == Double.POSITIVE_INFINITY
            ? Status.INFEASIBLE
            : found.complete()
                ? Status.OPTIMAL
                : deadline.hasPassed()
                    ? Status.ofLimit(deadline.isInterrupted())
                    : Status.PRECISION_LIMIT;
    Bound bound =
        result(
            presolve,
            status,
            program.sense().sign() * found.bound(),
            Double.NaN,
            found.size(),
            LpSolver.CLP,
            deadline);
    return new Bound(
        status,
        bound.value(),
        bound.columns(),
        bound.rows(),
        bound.nonzeros(),
        bound.time(),
        bound.validBound(),
        bound.gap(),
        bound.solver(),
        found.pieces(),
        found.solved());
  }

  private Bound general(Presolve presolve, Recipe recipe, Deadline deadline) {
    Program program = SplitProducts.seenBy(recipe, presolve.program());
    RelaxedProgram relaxed = RelaxedProgram.of(program, recipe, Frame.UNIT, deadline);
    LinearModel model = relaxed.model();
    LpSize size = new LpSize(model.columns().size(), model.rows().size(), model.nonzeros());
    // Shared sub-products do not fit the cells of the other first-order solver, and slow the
    // simplex method sooner.
    boolean primalDual =
        recipe.relaxation() == Relaxation.TUNED
            && program.isUnconstrained()
            && program.variables().stream().allMatch(variable -> variable.bounds().isFinite())
            && size.rows() > 0
            && (solver == LpSolver.FIRST_ORDER
                || (solver == LpSolver.AUTO && size.rows() >= 8 * CellModel.MANY_TERMS));
    LpSolver chosen = primalDual ? LpSolver.FIRST_ORDER : chosen(size, recipe);
    double[] costs = relaxed.costs();
    double offset = model.sense().sign() * model.objective().constant();
    Runnable tick =
        everySecond(
            deadline,
            () ->
                result(
                    presolve,
                    Status.TIME_LIMIT,
                    relaxed.objectiveBound(Double.NEGATIVE_INFINITY),
                    Double.NaN,
                    size,
                    chosen,
                    deadline));
    LpResult answer =
        Watchdog.meanwhile(
            tick,
            () -> {
              try (LpSession session = new LpSession(model, chosen)) {
                return session.minimize(costs, offset, gap, deadline);
              }
            });
    // On a box, any point of the program is one of its relaxation.
    double value =
        answer instanceof LpResult.Solved solved
            ? model.objective().valueAt(solved.columnValues())
            : program.isUnconstrained()
                ? program.objective().valueAt(relaxed.point(answer.columnValues()))
                : Double.NaN;
    return result(
        presolve,
        answer.status(),
        relaxed.objectiveBound(answer.bound()),
        value,
        size,
        chosen,
        deadline);
  }

  private LpSolver chosen(LpSize size, Recipe recipe) {
    if (solver != LpSolver.AUTO && solver != LpSolver.FIRST_ORDER) {
      return solver;
    }

    if (size.rows() >= MANY_ROWS) {
      return LpSolver.PDLP;
    }
    // Bound factors meet by the thousand in one vertex, where GLOP's primal simplex can stall.
    return recipe.relaxation() == Relaxation.RLT ? LpSolver.CLP : LpSolver.GLOP;
  }

  private static Bound result(
      Presolve presolve,
      Status status,
      double bound,
      double value,
      LpSize size,
      LpSolver ran,
      Deadline deadline) {
    boolean hasBound =
        Double.isFinite(bound) && status != Status.INFEASIBLE && status != Status.UNBOUNDED;
    int sign = presolve.program().sense().sign();
    OptionalDouble valid =
        hasBound
            ? OptionalDouble.of(sign * presolve.bound(sign * bound) + 0.0)
            : OptionalDouble.empty();
    return new Bound(
        status,
        status == Status.OPTIMAL ? valid : OptionalDouble.empty(),
        size.columns(),
        size.rows(),
        size.nonzeros(),
        deadline.elapsed(),
        valid,
        hasBound && Double.isFinite(value)
            ? OptionalDouble.of(Gap.between(value, bound))
            : OptionalDouble.empty(),
        ran);
  }

  private Runnable everySecond(Deadline deadline, Supplier<Bound> state) {
    AtomicLong reported = new AtomicLong();
    return () -> {
      long seconds = deadline.elapsed().toSeconds();
      if (reported.getAndSet(seconds) < seconds) {
        listener.accept(state.get());
      }
    };
  }
}
