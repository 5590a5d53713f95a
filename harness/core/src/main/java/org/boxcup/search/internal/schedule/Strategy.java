package org.boxcup.search.internal.schedule;

import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.model.Program;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.internal.Planner;
import org.boxcup.search.Method;
import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.SearchMethod;
import org.boxcup.search.internal.corners.Corners;
import org.boxcup.search.internal.eliminate.Elimination;
import org.boxcup.search.internal.scip.Scip;
import org.boxcup.search.internal.scip.ScipLibrary;
import org.boxcup.search.internal.tree.LargeRoot;
import org.boxcup.search.internal.tree.Tree;
import org.boxcup.solve.internal.NativeLibrary;

/** Decides from a program's shape which methods run, and in what order. */
final class Strategy {
  private static final Recipe RLT = Recipe.of(Relaxation.RLT);

  /** The widest order worth looking for: unasked, and when elimination was asked for. */
  private static final int PROMISING_WIDTH = 34;

  private static final int WIDEST = 128;
  private static final int ORDERS = 24;

  private static final int MANY_TERMS = 2000;
  private static final int TOO_MANY_FOR_CORNERS = 20_000;
  private static final long TREE_BYTES_A_TERM = 40_000;

  /** Corners get this long before an order for elimination is looked for. */
  private static final double GLANCE_SECONDS = 0.01;

  private static final double CHEAP_SECONDS = 0.2;
  private static final double HEAD_SECONDS = 8;
  private static final double BEARABLE_SECONDS = 120;

  /** A path with more open branches than this belongs to a search that will not end. */
  private static final int HOPELESS_DEPTH = 40;

  /** The tree's head start on SCIP, in nodes times terms: enough to finish most small models. */
  private static final long HEAD_START = 100_000;

  private static final long HEAD_START_NODES = 2000;
  private static final double HEAD_START_SECONDS = 0.5;
  private static final double ALONE_SECONDS = 1.2;

  private final Search search;
  private final Program program;
  private final Exactness exactness;
  private final SearchMethod tree;

  /** Runs a stage, and tells whether there is more to do. */
  private final Predicate<Stage> scheduler;

  private Strategy(Search search, Predicate<Stage> scheduler) {
    this.search = search;
    this.scheduler = scheduler;
    program = search.program();
    exactness = new Exactness(program);
    tree = new Tree(search, RLT, Tree.Role.PRIMAL_AND_DUAL);
  }

  /** The tree on bound factors comes last, since it alone can always go on. */
  static void follow(Search search, Method method, Predicate<Stage> scheduler) {
    if ((method == Method.MILP || method == Method.SCIP) && !ScipLibrary.isAvailable()) {
      throw new IllegalStateException(
          Stream.concat(
                  NativeLibrary.takeWarnings().stream(),
                  Stream.of(
                      "the method "
                          + method.label()
                          + " needs the SCIP of OR-Tools 9.15, so use auto or spatial"))
              .collect(Collectors.joining("; ")));
    }
    Strategy strategy = new Strategy(search, scheduler);
    if (strategy.run(method)) {
      strategy.run(Stage.of(strategy.tree));
    }
  }

  private boolean run(Method method) {
    return switch (method) {
      case AUTO -> automatic();
      case MILP -> mixedInteger();
      case SPATIAL -> largeRoot(isTooLargeForTree()) && run(Stage.of(usersTree()));
      case ELIMINATE -> run(Stage.of(elimination()));
      case CORNERS -> run(Stage.of(corners()));
      case SCIP ->
          run(
                  headStart(new Tree(search, RLT, Tree.Role.PRIMAL_ONLY))
                      .forSeconds(HEAD_START_SECONDS))
              && run(Stage.of(new Scip(search, Method.SCIP, search.recipe())));
    };
  }

  private boolean run(Stage stage) {
    return scheduler.test(stage);
  }

  /** Whether a simplex method would not get through the first LP, for want of time or memory. */
  private boolean isTooLargeForTree() {
    long terms = program.objective().terms().size();
    return terms >= MANY_TERMS
        && (terms * TREE_BYTES_A_TERM > Runtime.getRuntime().maxMemory()
            || search.deadline().remaining().toMillis() < terms);
  }

  /**
   * A large box cubic program gets its root from the first-order solver, whose bound is tighter
   * than ascent's.
   */
  private boolean largeRoot(boolean alone) {
    return program.objective().terms().size() < MANY_TERMS
        || !LargeRoot.serves(program)
        || run(Stage.of(new LargeRoot(search, alone)));
  }

  private boolean automatic() {
    if (Corners.obstacle(program).isPresent()) {
      Stage both = treeAndScip();
      return (Elimination.obstacle(program).isPresent()
              || eliminateAfter(seconds -> both.forSeconds(seconds / 8)))
          && largeRoot(isTooLargeForTree())
          && run(Stage.of(usersTree()).forSeconds(secondsAlone()))
          && run(both);
    }
    Corners corners = new Corners(search);
    BooleanSupplier hopeless = () -> corners.openNodes() > HOPELESS_DEPTH * search.threads();
    return (program.objective().terms().size() <= TOO_MANY_FOR_CORNERS
            || largeRoot(isTooLargeForTree()))
        && run(Stage.of(corners).forNodes(corners.nodesIn(GLANCE_SECONDS)))
        // A search that is neither deep nor far from its bound will likely end before an order is
        // needed.
        && run(
            Stage.of(corners)
                .forNodes(corners.nodesIn(1))
                .until(() -> hopeless.getAsBoolean() || isGapWide()))
        && eliminateAfter(
            seconds -> Stage.of(corners).forNodes(corners.nodesIn(seconds / 8)).until(hopeless))
        && run(Stage.of(corners).until(hopeless))
        && (program.objective().terms().size() > TOO_MANY_FOR_CORNERS || largeRoot(false))
        && run(isTooLargeForTree() ? Stage.of(corners) : treeAndScip().with(corners, 0.5));
  }

  /** Long enough that a small model is certified on a slow machine too, before SCIP can end it. */
  private double secondsAlone() {
    return Math.min(ALONE_SECONDS, (double) search.deadline().remaining().toMillis() / 2e3);
  }

  /**
   * Eliminates if that is bearable. It is sure to end, so a rival gets only a part of its estimated
   * seconds to beat it.
   */
  private boolean eliminateAfter(DoubleFunction<Stage> rival) {
    Optional<Elimination> plan = plan(1);
    double head = Math.min(seconds(plan), HEAD_SECONDS);
    // The search for a better order can wait until the rival has failed to be quick.
    if (head > CHEAP_SECONDS) {
      if (!run(rival.apply(head))) {
        return false;
      }
      plan = plan.flatMap(first -> plan(ORDERS));
    }
    double seconds = seconds(plan);
    double bearable =
        Math.min(BEARABLE_SECONDS, (double) search.deadline().remaining().toMillis() / 1.5e3);
    return seconds > Math.max(CHEAP_SECONDS, bearable)
        || ((seconds <= HEAD_SECONDS || run(rival.apply(seconds - HEAD_SECONDS)))
            && run(Stage.of(plan.orElseThrow())));
  }

  private Optional<Elimination> plan(int orders) {
    int variables = program.variables().size();
    // Many terms for each of many variables leave no narrow order, and even looking for one takes
    // long.
    boolean dense = variables > MANY_TERMS && program.objective().terms().size() > 8L * variables;
    return dense
        ? Optional.empty()
        : Elimination.plan(
            search, PROMISING_WIDTH, orders, search.deadline().within(Duration.ofSeconds(1)));
  }

  private static double seconds(Optional<Elimination> plan) {
    return plan.map(Elimination::seconds).orElse(Double.POSITIVE_INFINITY);
  }

  private SearchMethod corners() {
    Corners.obstacle(program)
        .ifPresent(
            obstacle -> {
              throw new InputException(
                  "corners cannot solve this model, since "
                      + obstacle
                      + "; use the method auto or spatial");
            });
    return new Corners(search);
  }

  private Stage treeAndScip() {
    // Where terms share few pairs, cuts that link them only weigh SCIP down.
    boolean sparse = new Shape(program).sharesFewPairs();
    Recipe forScip =
        sparse && search.recipe().isPlain(Relaxation.RLT)
            ? Recipe.of(Relaxation.BEST)
            : search.recipe();
    boolean linear = exactness.milpObstacle().isEmpty() && Planner.canRelax(program);
    return Stage.of(tree)
        .with(
            new Scip(search, linear ? Method.MILP : Method.SCIP, forScip),
            1 - new Shape(program).treeShare(sparse && linear));
  }

  /**
   * With big-M rows SCIP now and then cuts off the optimum, and no check of its point can reveal
   * that. So under constraints the tree goes first.
   */
  private boolean mixedInteger() {
    exactness
        .milpObstacle()
        .ifPresent(
            obstacle -> {
              throw new InputException(obstacle + "; use the method spatial or scip");
            });
    Stage scip = Stage.of(new Scip(search, Method.MILP, search.recipe()));
    if (program.constraints().isEmpty()) {
      Planner.requireBounds(program);
      return run(scip);
    }
    return run(headStart(usersTree())) && run(scip);
  }

  private Stage headStart(SearchMethod method) {
    return Stage.of(method)
        .forNodes(
            Math.max(1, Math.min(HEAD_START_NODES, HEAD_START / (1 + program.terms().count()))));
  }

  private SearchMethod elimination() {
    String wayOut = "; use the method auto or spatial";
    Elimination.obstacle(program)
        .ifPresent(
            obstacle -> {
              throw new InputException("elimination is not exact, since " + obstacle + wayOut);
            });
    return Elimination.plan(search, WIDEST, ORDERS, search.deadline())
        .map(SearchMethod.class::cast)
        .orElseGet(
            () -> {
              if (search.deadline().hasPassed()) {
                return tree;
              }
              throw new InputException(
                  "the model is too large for elimination: its width is above "
                      + WIDEST
                      + ", or its terms are too long to multiply out"
                      + wayOut);
            });
  }

  /** The tree on the relaxation that was asked for, if the program has the bounds for it. */
  private SearchMethod usersTree() {
    return search.recipe().isPlain(Relaxation.RLT) || !Planner.canRelax(program)
        ? tree
        : new Tree(search, search.recipe(), Tree.Role.PRIMAL_AND_DUAL);
  }

  private boolean isGapWide() {
    return search.incumbent().primalBound() - search.incumbent().dualBound()
        > 2 * Math.abs(search.incumbent().primalBound());
  }
}
