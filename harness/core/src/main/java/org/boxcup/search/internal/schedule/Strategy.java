package org.boxcup.search.internal.schedule;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.model.Program;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.internal.Planner;
import org.boxcup.search.Method;
import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.SearchMethod;
import org.boxcup.search.internal.eliminate.Elimination;
import org.boxcup.search.internal.scip.Scip;
import org.boxcup.search.internal.tree.LargeRoot;
import org.boxcup.search.internal.tree.Tree;

/** Decides from a program's shape which methods run, and in what order. */
final class Strategy {
  private static final Recipe RLT = Recipe.of(Relaxation.RLT);

  /** The widest order worth looking for: unasked, and when elimination was asked for. */
  private static final int PROMISING_WIDTH = 34;

  private static final int WIDEST = 128;

  private static final int MANY_TERMS = 2000;
  private static final long TREE_BYTES_A_TERM = 40_000;

  private static final double CHEAP_SECONDS = 1;
  private static final double BEARABLE_SECONDS = 120;

  /** The tree's head start on SCIP, in nodes times terms: enough to finish most small models. */
  private static final long HEAD_START = 100_000;

  private static final long HEAD_START_NODES = 2000;
  private static final double HEAD_START_SECONDS = 0.5;

  private final Search search;
  private final Program program;
  private final Exactness exactness;
  private final SearchMethod tree;

  private Strategy(Search search) {
    this.search = search;
    program = search.program();
    exactness = new Exactness(program);
    tree = new Tree(search, RLT, Tree.Role.PRIMAL_AND_DUAL);
  }

  /** The tree on bound factors comes last in every plan, since it alone can always go on. */
  static List<Stage> plan(Search search, Method method) {
    Strategy strategy = new Strategy(search);
    List<Stage> stages =
        switch (method) {
          case AUTO -> strategy.automatic();
          case MILP -> strategy.mixedInteger();
          case SPATIAL -> strategy.afterRoot(() -> List.of(Stage.of(strategy.usersTree())));
          case ELIMINATE -> List.of(Stage.of(strategy.elimination()));
          case SCIP ->
              List.of(
                  strategy
                      .headStart(new Tree(search, RLT, Tree.Role.PRIMAL_ONLY))
                      .forSeconds(HEAD_START_SECONDS),
                  Stage.of(new Scip(search, Method.SCIP, search.recipe())));
        };
    return Stream.concat(stages.stream(), Stream.of(Stage.of(strategy.tree))).toList();
  }

  /**
   * A large box cubic program gets its root from the first-order solver, and nothing more if a
   * simplex method would not get through its first LP.
   */
  private List<Stage> afterRoot(Supplier<List<Stage>> rest) {
    long terms = program.objective().terms().size();
    if (terms < MANY_TERMS || !LargeRoot.serves(program)) {
      return rest.get();
    }
    boolean alone =
        terms * TREE_BYTES_A_TERM > Runtime.getRuntime().maxMemory()
            || search.deadline().remaining().toMillis() < terms;
    Stream<Stage> root = Stream.of(Stage.of(new LargeRoot(search, alone)));
    return (alone ? root : Stream.concat(root, rest.get().stream())).toList();
  }

  private List<Stage> automatic() {
    int variables = program.variables().size();
    // Many terms for each of many variables leave no narrow order, and even looking for one takes
    // long.
    boolean dense = variables > MANY_TERMS && program.objective().terms().size() > 8L * variables;
    Optional<Elimination> elimination =
        dense || Elimination.obstacle(program).isPresent()
            ? Optional.empty()
            : Elimination.plan(
                search, PROMISING_WIDTH, search.deadline().within(Duration.ofSeconds(1)));
    double seconds = elimination.map(Elimination::seconds).orElse(Double.POSITIVE_INFINITY);
    if (seconds <= CHEAP_SECONDS) {
      return List.of(Stage.of(elimination.orElseThrow()));
    }
    return seconds
            <= Math.min(BEARABLE_SECONDS, (double) search.deadline().remaining().toMillis() / 2e3)
        ? beforeElimination(elimination.orElseThrow())
        : afterRoot(
            () -> List.of(Stage.of(usersTree()).forSeconds(HEAD_START_SECONDS), treeAndScip()));
  }

  /** Elimination is sure to end, so the others get only a part of its time to beat it. */
  private List<Stage> beforeElimination(Elimination elimination) {
    return List.of(treeAndScip().forSeconds(elimination.seconds() / 2), Stage.of(elimination));
  }

  private Stage treeAndScip() {
    // Where terms share few pairs, cuts that link them only weigh SCIP down.
    boolean sparse = new Shape(program).sharesFewPairs();
    Recipe forScip =
        sparse && search.recipe().relaxation() == Relaxation.RLT
            ? Recipe.of(Relaxation.BEST)
            : search.recipe();
    boolean linear = exactness.milpObstacle().isEmpty() && exactness.canRelax();
    return Stage.sharing(
        tree,
        new Shape(program).treeShare(sparse && linear),
        new Scip(search, linear ? Method.MILP : Method.SCIP, forScip));
  }

  /**
   * With big-M rows SCIP now and then cuts off the optimum, and no check of its point can reveal
   * that. So under constraints the tree goes first.
   */
  private List<Stage> mixedInteger() {
    exactness
        .milpObstacle()
        .ifPresent(
            obstacle -> {
              throw new InputException(obstacle + "; use the method spatial or scip");
            });
    Stage scip = Stage.of(new Scip(search, Method.MILP, search.recipe()));
    if (program.constraints().isEmpty()) {
      Planner.requireBounds(program);
      return List.of(scip);
    }
    return List.of(headStart(usersTree()), scip);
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
    return Elimination.plan(search, WIDEST, search.deadline())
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
    return search.recipe().relaxation() == Relaxation.RLT || !exactness.canRelax()
        ? tree
        : new Tree(search, search.recipe(), Tree.Role.PRIMAL_AND_DUAL);
  }
}
