package org.boxcup.search;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;
import org.boxcup.InputException;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Definition;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Definitions;
import org.boxcup.relax.Cuts;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.heuristic.Heuristics;
import org.boxcup.search.internal.incumbent.Incumbent;
import org.boxcup.search.internal.schedule.Scheduler;
import org.boxcup.solve.LpSolver;
import org.boxcup.solve.Status;
import org.boxcup.solve.Tuning;
import org.boxcup.solve.internal.Context;
import org.boxcup.solve.internal.Observer;
import org.boxcup.solve.internal.Statistics;
import org.boxcup.solve.internal.lp.Simplex;
import org.boxcup.solve.internal.presolve.LinearVariables;
import org.boxcup.solve.internal.presolve.Presolve;

/**
 * Solves programs to global optimality. Each setter returns this solver; set it up on one thread.
 */
public final class GlobalSolver {
  /** A solve is optimal when bound and incumbent are this close, relatively. */
  public static final double DEFAULT_RELATIVE_GAP = 1e-6;

  /** The same in absolute terms. It shrinks with an objective whose terms are all below 1. */
  public static final double DEFAULT_ABSOLUTE_GAP = Tolerances.ABSOLUTE_GAP;

  private static final int MOST_THREADS = 4096;

  private Recipe recipe = Recipe.of(Relaxation.RLT);
  private Method method = Method.AUTO;
  private Branching branching = Branching.BLEND;
  private Duration timeLimit = Deadline.UNLIMITED;
  private long nodeLimit = Long.MAX_VALUE;
  private OptionalLong memoryLimit = OptionalLong.empty();
  private int threads = Runtime.getRuntime().availableProcessors();
  private double relativeGap = DEFAULT_RELATIVE_GAP;
  private double absoluteGap = DEFAULT_ABSOLUTE_GAP;
  private double objectiveError;
  private long seed = 1;
  private Map<String, Double> start = Map.of();
  private BooleanSupplier stop = () -> false;
  private Consumer<Progress> progress = ignored -> {};

  /** The relaxation by bound factors, the automatic method, blended branching and no limits. */
  public GlobalSolver() {}

  public GlobalSolver recipe(Recipe newRecipe) {
    recipe = newRecipe;
    return this;
  }

  public GlobalSolver method(Method newMethod) {
    method = newMethod;
    return this;
  }

  public GlobalSolver branching(Branching rule) {
    branching = rule;
    return this;
  }

  public GlobalSolver timeLimit(Duration limit) {
    timeLimit = limit;
    return this;
  }

  /**
   * For {@link Method#CORNERS} and the local search; all cores by default. The optimum does not
   * depend on it, and with one thread neither do the nodes.
   */
  public GlobalSolver threads(int count) {
    threads = (int) Math.min(MOST_THREADS, positive("number of threads", count));
    return this;
  }

  /**
   * A point to try first, and to search from, by the variables' names. It need not be feasible, and
   * a variable that it lacks is as near zero as it can be. A solve refuses a name that is no
   * variable of its program.
   */
  public GlobalSolver start(Map<String, Double> values) {
    start = Map.copyOf(values);
    return this;
  }

  /**
   * Says that the objective may be off by this much, as {@link
   * org.boxcup.format.ModelFile#objectiveError} reports. Bounds then give way by it; if it is
   * infinite, they are not certified.
   */
  public GlobalSolver objectiveError(double error) {
    if (!(error >= 0)) {
      throw new InputException("the objective's error is " + error + "; give 0 or more");
    }
    objectiveError = error;
    return this;
  }

  /**
   * For the heuristics; 1 by default. It can change which of several optima is found, and how soon.
   */
  public GlobalSolver seed(long newSeed) {
    seed = newSeed;
    return this;
  }

  public GlobalSolver nodeLimit(long nodes) {
    nodeLimit = positive("node limit", nodes);
    return this;
  }

  /**
   * Limits the memory of each method's own data, such as open nodes and tables. All but SCIP also
   * take at most a third of the heap.
   */
  public GlobalSolver memoryLimit(long bytes) {
    memoryLimit = OptionalLong.of(positive("memory limit", bytes));
    return this;
  }

  /** Sets how close objective and bound must be for {@link Status#OPTIMAL}; either gap will do. */
  public GlobalSolver gaps(double relative, double absolute) {
    if (!(relative >= 0 && relative < 1 && absolute >= 0)) {
      throw new InputException(
          "the gaps are "
              + relative
              + " and "
              + absolute
              + "; give a relative one from 0 to below 1, and an absolute one of 0 or more");
    }
    relativeGap = relative;
    absoluteGap = absolute;
    return this;
  }

  /**
   * Ends a solve as {@link Status#INTERRUPTED} once this is true. It may be asked from any thread.
   */
  public GlobalSolver stopWhen(BooleanSupplier condition) {
    stop = condition;
    return this;
  }

  /** Hears of each better point, and otherwise about once a second, on the thread that solves. */
  public GlobalSolver onProgress(Consumer<Progress> listener) {
    progress = listener;
    return this;
  }

  /**
   * Finds the optimum, or the best point and bound within the limits.
   *
   * @throws InputException if the method is not exact for this program, or a cut of the recipe is
   *     found to be false
   */
  public Solution solve(Program program) {
    return solve(program, Observer.NONE);
  }

  /**
   * The best points of a binary program, from the best on. There are fewer than asked for if it has
   * fewer. The status {@link Status#OPTIMAL} says that no point outside the list is better than the
   * last. Without any point, the one outcome tells why.
   *
   * @throws InputException if a variable has more than two values, or the method is not for corners
   */
  public List<Solution> solveForBest(Program program, int count) {
    return solve(
        program, (int) positive("number of solutions", count), Observer.NONE, System::nanoTime);
  }

  /**
   * Solves by the spatial search and writes a proof of the outcome, also at a limit. The bound that
   * it returns is the one that the proof establishes. The method and the recipe have no effect.
   */
  public Solution solve(ProofFile file) throws IOException {
    return prove(file, OptionalDouble.empty());
  }

  /**
   * Writes a proof of a bound that is already known, such as a relaxation's; it is infinite for a
   * model without points. The proof may fall short of it by 1e-7 of its size, or at a limit by
   * more.
   *
   * @return the bound that the proof establishes
   */
  public double proveBound(ProofFile file, double bound) throws IOException {
    int sign = file.model().asWritten().sense().sign();
    Solution solution = prove(file, OptionalDouble.of(sign * bound));
    return solution
        .bound()
        .orElse(
            sign
                * (solution.status() == Status.INFEASIBLE
                    ? Double.POSITIVE_INFINITY
                    : Double.NEGATIVE_INFINITY));
  }

  private Solution prove(ProofFile file, OptionalDouble target) throws IOException {
    Deadline whole = new Deadline(timeLimit, stop);
    Program given = file.model().asWritten();
    requireKnownNames(given);
    Simplex.open(LpSolver.CLP, Simplex.Care.FAST).close();
    Context context = Context.of(whole.within(timeLimit));
    Presolve presolve = Presolve.exact(given);
    Incumbent incumbent = new Incumbent(presolve, relativeGap, absoluteGap);
    incumbent.forgetBound();
    Search search =
        new Search(
            presolve.program(),
            Recipe.of(Relaxation.RLT),
            branching,
            memoryLimit,
            threads,
            seed,
            context,
            incumbent);
    if (!start.isEmpty() && target.isEmpty()) {
      offerStart(search);
    }
    return new ProvingSolve(search, file, target).run(nodeLimit, progress);
  }

  Solution solve(Program program, Observer observer) {
    return solve(program, observer, System::nanoTime);
  }

  Solution solve(Program program, Observer observer, LongSupplier clock) {
    return solve(program, 1, observer, clock).get(0);
  }

  List<Solution> solve(Program program, int count, Observer observer, LongSupplier clock) {
    Deadline whole = new Deadline(timeLimit, stop, clock);
    requireKnownNames(program);
    Presolve reduced =
        (count > 1 ? keepingEveryPoint(program) : Presolve.of(program)).withoutRedundantRows();
    if (count > 1) {
      requireBinary(reduced.program());
    }
    boolean usesLps =
        count == 1
            && (method == Method.AUTO
                ? Method.CORNERS.obstacle(withLiteralsTied(reduced.program())).isPresent()
                    || !recipe.cuts().isEmpty()
                : method != Method.ELIMINATE && method != Method.CORNERS);
    if (usesLps) {
      // Loading the library counts against the limit, but is no part of the time that is reported.
      Simplex.open(LpSolver.CLP, Simplex.Care.FAST).close();
    }
    Context context = new Context(whole.within(timeLimit), new Statistics(), observer);
    Presolve presolve = count > 1 ? reduced : reduced.withLinearVariablesFixed();
    boolean ray = LinearVariables.havePrimalRay(presolve.program(), context.deadline());
    if (!ray && (method == Method.MILP || !recipe.isPlain(Relaxation.RLT))) {
      presolve = presolve.withMissingBounds(context);
    }
    Incumbent incumbent = new Incumbent(presolve, relativeGap, absoluteGap);
    incumbent.allowForObjectiveError(objectiveError);
    incumbent.want(count);
    Cuts.Verdict cuts = recipe.cuts().check(program, List.of());
    if (cuts.refutation().isPresent()) {
      throw new InputException(cuts.refutation().get() + "; correct it, or leave it out");
    }
    if (usesLps && !cuts.isProved()) {
      incumbent.certifyNothing();
    }
    Program ready = withLiteralsTied(presolve.program());
    if (ray) {
      // All that is left to find is whether there is a point.
      ready = ready.withObjective(Polynomial.of());
      incumbent.offerUnboundedness(Proof.CERTIFIED);
    }
    Search search =
        new Search(
            ready,
            usesLps
                ? Tuning.of(ready, recipe, Deadline.UNLIMITED, context.deadline()::hasPassed)
                : recipe,
            branching,
            memoryLimit,
            threads,
            seed,
            context,
            incumbent);
    if (!start.isEmpty()) {
      incumbent.onImprovement(
          () -> progress.accept(incumbent.progress(0, 0, context.deadline().elapsed())));
      offerStart(search);
    }
    return incumbent.ranking(
        Scheduler.solve(
            search, count > 1 ? Method.CORNERS : ray ? Method.AUTO : method, nodeLimit, progress),
        context.deadline());
  }

  /**
   * An objective variable takes only its best value once it is substituted. If it is an integer,
   * its other values make further points.
   */
  private static Presolve keepingEveryPoint(Program program) {
    ToLongFunction<Program> integers =
        any ->
            any.variables().stream()
                .filter(variable -> variable.isInteger() && !variable.bounds().isPoint())
                .count();
    Presolve substituted = Presolve.of(program);
    return integers.applyAsLong(substituted.program()) == integers.applyAsLong(program)
        ? substituted
        : Presolve.none(program);
  }

  /**
   * If only negated literals are defined, rows for them leave a binary program, which every method
   * takes.
   */
  private static Program withLiteralsTied(Program program) {
    return program.definitions().stream()
            .allMatch(
                definition ->
                    definition instanceof Definition.Sum
                        && program.variables().get(definition.variable()).isBinary())
        ? Definitions.tied(program)
        : program;
  }

  private void requireBinary(Program program) {
    if (method != Method.AUTO && method != Method.CORNERS) {
      throw new InputException(
          "the method " + method.label() + " finds only one solution; use auto or corners");
    }
    Definitions.obstacle(withLiteralsTied(program))
        .ifPresent(
            obstacle -> {
              throw new InputException(
                  "several solutions need a polynomial that is multiplied out, and "
                      + obstacle
                      + "; ask for one solution");
            });
    for (Variable variable : program.decisionVariables()) {
      if (variable.bounds().width() > (variable.isInteger() ? 1 : 0)) {
        throw new InputException(
            "several solutions need a binary model, and "
                + variable.name()
                + " has more than two values; declare it binary, or ask for one solution");
      }
    }
  }

  private void requireKnownNames(Program program) {
    Set<String> unknown = new TreeSet<>(start.keySet());
    program.variables().forEach(variable -> unknown.remove(variable.name()));
    if (!unknown.isEmpty()) {
      throw new InputException(
          "the start names '"
              + unknown.iterator().next()
              + "', which is no variable of the model; correct the name, or leave it out");
    }
  }

  private void offerStart(Search search) {
    double[] point =
        search.program().variables().stream()
            .mapToDouble(
                variable -> variable.bounds().clamp(start.getOrDefault(variable.name(), 0.0)))
            .map(value -> Double.isFinite(value) ? value : 0)
            .toArray();
    search.incumbent().offerPoint(point);
    try (Heuristics heuristics = new Heuristics(search)) {
      heuristics.searchFrom(point);
    } catch (Deadline.PassedException duringSetUp) {
      // The scheduler reports the limit.
    }
  }

  private static long positive(String what, long value) {
    if (value < 1) {
      throw new InputException("the " + what + " is " + value + "; give 1 or more");
    }
    return value;
  }
}
