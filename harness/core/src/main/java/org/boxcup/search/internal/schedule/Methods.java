package org.boxcup.search.internal.schedule;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.model.Program;
import org.boxcup.model.internal.CentredBound;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.internal.Planner;
import org.boxcup.search.Method;
import org.boxcup.search.Proof;
import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.SearchMethod;
import org.boxcup.search.internal.corners.Corners;
import org.boxcup.search.internal.corners.LocalSearch;
import org.boxcup.search.internal.eliminate.Elimination;
import org.boxcup.search.internal.heuristic.CoordinateDescent;
import org.boxcup.search.internal.heuristic.Heuristics;
import org.boxcup.search.internal.incumbent.Incumbent;
import org.boxcup.search.internal.scip.Scip;
import org.boxcup.search.internal.scip.ScipLibrary;
import org.boxcup.search.internal.tree.IntervalBound;
import org.boxcup.search.internal.tree.LargeRoot;
import org.boxcup.search.internal.tree.Tree;
import org.boxcup.solve.internal.loading.NativeLibrary;
import org.jspecify.annotations.Nullable;

/**
 * The methods of one solve, each set up when its task first runs, and the conditions that look at
 * their state.
 */
final class Methods implements AutoCloseable {
  private static final Recipe RLT = Recipe.of(Relaxation.RLT);

  /** A depth-first search with more open branches than this on each thread will not end. */
  private static final int HOPELESS_DEPTH = 40;

  /** An elimination that needs less work than this is not worth trying to beat. */
  private static final long CHEAP_ELIMINATION = SearchMethod.SECOND / 5;

  private final Search search;
  private final Method asked;
  private final Elimination elimination;
  private @Nullable LocalSearch localSearch;
  private final Map<Task, SearchMethod> started = new LinkedHashMap<>();

  /** Refuses a method that does not apply to the program. */
  Methods(Search search, Method asked) {
    this.search = search;
    this.asked = asked;
    Program program = search.program();
    if ((asked == Method.MILP || asked == Method.SCIP) && !ScipLibrary.isAvailable()) {
      throw new IllegalStateException(
          Stream.concat(
                  NativeLibrary.takeWarnings().stream(),
                  Stream.of(
                      "the method "
                          + asked.label()
                          + " needs the SCIP of OR-Tools 9.15, so use auto or spatial"))
              .collect(Collectors.joining("; ")));
    }
    asked
        .obstacle(program)
        .ifPresent(
            obstacle -> {
              throw new InputException(
                  obstacle
                      + "; use the method "
                      + (asked == Method.MILP ? "spatial or scip" : "auto or spatial"));
            });
    if (asked == Method.MILP && program.isUnconstrained()) {
      Planner.requireBounds(program);
    }
    elimination = new Elimination(search, asked == Method.ELIMINATE);
  }

  SearchMethod get(Task task) {
    return started.computeIfAbsent(task, this::create);
  }

  Optional<SearchMethod> ifStarted(Task task) {
    return Optional.ofNullable(started.get(task));
  }

  /** In the order in which they first ran. */
  Collection<SearchMethod> started() {
    return started.values();
  }

  private SearchMethod create(Task task) {
    return switch (task) {
      case FIRST_POINT ->
          SearchMethod.step(
              search.program().isUnconstrained()
                  ? this::descendFromACorner
                  : this::repairTheMiddle);
      case ORDER -> elimination.ordering();
      case ELIMINATE -> elimination;
      case CORNERS -> new Corners(search, localSearch());
      case LOCAL_SEARCH -> localSearch();
      case FIRST_ORDER_ROOT -> new LargeRoot(search);
      case SPATIAL -> new Tree(search, RLT, Tree.Role.PRIMAL_AND_DUAL);
      case SPATIAL_AS_ASKED -> new Tree(search, search.recipe(), Tree.Role.PRIMAL_AND_DUAL);
      case SPATIAL_FOR_POINTS -> new Tree(search, RLT, Tree.Role.PRIMAL_ONLY);
      case MILP -> new Scip(search, Method.MILP, recipeForScip());
      case SCIP -> new Scip(search, Method.SCIP, recipeForScip());
    };
  }

  /** The search over corners shares it, and its tables. */
  private LocalSearch localSearch() {
    localSearch = localSearch == null ? new LocalSearch(search) : localSearch;
    return localSearch;
  }

  /**
   * The centre of a symmetric box is a saddle, from which no single variable improves, so the start
   * is a seeded corner.
   */
  private void descendFromACorner() {
    search.incumbent().offerBound(CentredBound.of(search.program()), Proof.CERTIFIED);
    if (search.context().observer().allowsHeuristics()) {
      SplittableRandom random = new SplittableRandom(search.seed());
      double[] corner =
          search.program().variables().stream()
              .mapToDouble(variable -> variable.bounds().cheapest(random.nextBoolean() ? 1 : -1))
              .toArray();
      new CoordinateDescent(search.program(), search.deadline())
          .from(corner)
          .ifPresent(search.incumbent()::offerPoint);
    }
  }

  private void repairTheMiddle() {
    FlatProgram flat = FlatProgram.of(search.program(), search.deadline());
    IntervalBound.offerIfThereIsNone(search, flat);
    try (Heuristics heuristics = new Heuristics(search, flat)) {
      heuristics.findAnyPoint();
    }
  }

  /**
   * Where terms share few pairs, the cuts that link them only slow SCIP down. It separates row
   * products itself.
   */
  private Recipe recipeForScip() {
    if (asked != Method.AUTO || !search.recipe().isPlain(Relaxation.RLT)) {
      return search.recipe();
    }
    return Features.sharesFewPairs(search.program())
        ? Recipe.of(Relaxation.BEST)
        : search.recipe().withRowProducts(false);
  }

  /** Whether a task may take turns at all. */
  boolean isUseful(Task task) {
    return task != Task.ELIMINATE || elimination.isBearable();
  }

  /** The work that a stage may use, which for one condition follows from an earlier stage. */
  long budget(Stage stage) {
    if (stage.until() != Stage.Until.EIGHTH_OF_ELIMINATION) {
      return stage.work();
    }
    return !elimination.hasOrder() || elimination.workLeft() <= CHEAP_ELIMINATION
        ? 0
        : Math.min(elimination.workLeft(), Plan.LONG_ELIMINATION_SECONDS * SearchMethod.SECOND) / 8;
  }

  boolean holds(Stage.Until condition) {
    Incumbent incumbent = search.incumbent();
    boolean deep =
        ifStarted(Task.CORNERS).map(SearchMethod::openNodes).orElse(0)
            > HOPELESS_DEPTH * search.threads();
    return switch (condition) {
      case NOTHING -> false;
      case DEEP_TREE, EIGHTH_OF_ELIMINATION -> deep;
      case DEEP_TREE_OR_POINT -> deep || incumbent.hasPoint();
      case DEEP_TREE_OR_WIDE_GAP ->
          deep
              || incumbent.primalBound() - incumbent.dualBound()
                  > 2 * Math.abs(incumbent.primalBound());
      case LONG_ELIMINATION -> {
        elimination.improveOrder();
        yield elimination.workLeft() > Plan.LONG_ELIMINATION_SECONDS * SearchMethod.SECOND;
      }
    };
  }

  @Override
  public void close() {
    started.values().forEach(SearchMethod::close);
  }
}
