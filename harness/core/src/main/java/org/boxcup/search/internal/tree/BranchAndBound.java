package org.boxcup.search.internal.tree;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.model.internal.ReducedTerm;
import org.boxcup.relax.Recipe;
import org.boxcup.search.Proof;
import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.SearchMethod;
import org.boxcup.search.internal.heuristic.Heuristics;
import org.boxcup.search.internal.incumbent.Incumbent;
import org.boxcup.solve.internal.Observer;
import org.jspecify.annotations.Nullable;

/**
 * Best-bound search with certified node bounds. Values are signed so that less is always better.
 */
final class BranchAndBound implements AutoCloseable {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /**
   * Branching without a violated product need not terminate. This caps how far such branchings may
   * outnumber the others.
   */
  private static final int SPARE_GUESSES = 5000;

  // These three are fitted to the times of public models.
  private static final long LP_EFFORT_FOR_WORK = 20;
  private static final long HEURISTIC_EFFORT_FOR_WORK = 10;
  private static final long WORK_OF_A_NODE = 250;

  private static final int NODE_BYTES = 160;
  private static final double STUCK_GAP = 0.75;
  private static final int FIRST_NODES = 50;
  private static final int FEW_TERMS = 60;
  private static final int ROOT_STARTS = 40;
  private static final long ROOT_EFFORT = 300_000;

  /** A box that is still to be relaxed, with its parent's bound and the split that made it. */
  private record Node(
      Bounds box,
      double bound,
      NodeRelaxation relaxation,
      @Nullable Branch branch,
      boolean upper,
      int depth,
      long number) {}

  private final Formulation formulation;
  private final Bounds searchBox;
  private final FlatProgram program;
  private final Incumbent incumbent;
  private final Relaxer relaxer;
  private final Brancher brancher;
  private final Heuristics heuristics;
  private final boolean wholeObjective;
  private final boolean proves;
  private final long size;
  private final Deadline deadline;
  private final boolean boundFirst;
  private final Observer observer;
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(
          Comparator.comparingDouble(Node::bound).thenComparingLong(node -> -node.number()));

  /** The child to go on with, while diving for a first point. */
  private @Nullable Node dive;

  /**
   * The least bound of the nodes that were closed, within the gap or because they could not be
   * split.
   */
  private double closedBound = INFINITY;

  private double firstBound = -INFINITY;
  private long created;
  private long nodes;
  private long guesses;
  private long bytes;
  private long lastImprovement;
  private boolean precisionLimited;

  /**
   * If {@code proves} is set, a small constrained program solves its root relaxation before the
   * heuristics run. The incumbent can then reject points that beat this bound only through the
   * feasibility tolerance.
   */
  BranchAndBound(Search search, Recipe recipe, Formulation formulation, boolean proves) {
    this.formulation = formulation;
    searchBox = Bounds.of(search.program().variables());
    this.proves = proves;
    size = search.program().terms().count();
    deadline = search.deadline();
    observer = search.context().observer();
    boundFirst =
        proves
            && !search.program().isUnconstrained()
            && search.program().terms().count() <= FEW_TERMS
            && ReducedTerm.nonlinearVariables(search.program()).stream()
                .allMatch(
                    variable -> search.program().variables().get(variable).bounds().isFinite());
    incumbent = search.incumbent();
    program = formulation.program();
    relaxer = formulation.relaxer();
    brancher = new Brancher(program, recipe, search.branching(), search.context().statistics());
    heuristics = new Heuristics(search);
    wholeObjective = formulation.wholeObjective();
    add(
        new Node(
            Bounds.of(program.source.variables()),
            -INFINITY,
            relaxer.root(),
            null,
            false,
            0,
            created++));
    if (proves) {
      IntervalBound.offerIfThereIsNone(search, program);
    }
  }

  /**
   * Whether nothing is left to do: every node is closed, or the relaxation has run out of digits.
   */
  boolean isFinished() {
    return precisionLimited
        || (dive == null && (open.isEmpty() || open.element().bound() >= goal().pruningBound()));
  }

  double bound() {
    double least =
        Math.min(
            open.isEmpty() ? INFINITY : open.element().bound(),
            dive == null ? INFINITY : dive.bound());
    // What was dropped for being above the cutoff is no better than the best point.
    return Math.min(Math.min(least, closedBound), incumbent.primalBound());
  }

  /**
   * In the measure of {@link SearchMethod#SECOND}. Each node also pays for propagation and for
   * building its LP.
   */
  long work() {
    return relaxer.effort() / LP_EFFORT_FOR_WORK
        + heuristics.effort() / HEURISTIC_EFFORT_FOR_WORK
        + nodes * (WORK_OF_A_NODE + size);
  }

  long nodes() {
    return nodes;
  }

  int openNodes() {
    return open.size();
  }

  long bytes() {
    return bytes;
  }

  void step() {
    Node node = dive == null ? open.remove() : dive;
    bytes -= dive == null ? bytes(node) : 0;
    dive = null;
    Bounds box = node.box();
    if (nodes++ == 0 && formulation.target().isEmpty() && (!boundFirst || mayHoldPoints(node))) {
      heuristics.searchFrom(project(box.middle()));
      heuristics.multistart(project(box), ROOT_STARTS, ROOT_EFFORT);
    }
    Bounds before = box.copy();
    NodeRelaxation.Goal goal = goal();
    NodeRelaxation.Outcome outcome = node.relaxation().solve(box, goal, node.depth());
    double bound =
        Math.max(node.bound(), wholeObjective ? Math.ceil(outcome.bound) : outcome.bound);
    if (node.branch() == null) {
      firstBound = bound;
      if (proves) {
        incumbent.offerRootBound(Math.min(outcome.bound, incumbent.primalBound()));
      }
    } else {
      brancher.record(
          node.branch(), node.upper(), Math.min(bound, incumbent.primalBound()) - node.bound());
    }
    double[] point = outcome.point.orElseGet(box::middle);
    // An LP that the time limit has cut short gives a start that a longer run would not have had.
    if (bound < goal().pruningBound()
        && formulation.target().isEmpty()
        && !(deadline.hasPassed() && incumbent.hasPoint())) {
      findPoints(project(box), project(point));
    }
    precisionLimited |= outcome.precisionLimited;
    Optional<Branch> branch =
        bound >= goal().pruningBound()
            ? Optional.empty()
            : brancher.branch(box, point, outcome.violations);
    guesses += branch.map(split -> split.measure() == 0 ? 1 : -1).orElse(0);
    guesses = Math.max(0, guesses);
    if (branch.isEmpty() || guesses > SPARE_GUESSES) {
      closedBound = Math.min(closedBound, bound);
      observer.node(before, goal.cutoff(), bound, List.of());
      return;
    }
    List<Bounds> children = List.of(branch.get().child(box, false), branch.get().child(box, true));
    observer.node(before, goal.cutoff(), bound, children);
    boolean upperFirst =
        point[branch.get().variable()] > branch.get().below() / 2 + branch.get().above() / 2;
    for (boolean upper : new boolean[] {!upperFirst, upperFirst}) {
      Node child =
          new Node(
              children.get(upper ? 1 : 0),
              bound,
              outcome.next.child(branch.get(), upper),
              branch.get(),
              upper,
              node.depth() + 1,
              created++);
      if (upper == upperFirst && !incumbent.hasPoint() && branch.get().measure() < 0) {
        dive = child;
      } else {
        add(child);
      }
    }
  }

  private boolean mayHoldPoints(Node root) {
    double bound = root.relaxation().solve(root.box().copy(), goal(), 0).bound;
    incumbent.offerBound(
        bound < INFINITY ? Math.min(bound, goal().cutoff()) : -INFINITY, Proof.CERTIFIED);
    return bound < INFINITY;
  }

  private double[] project(double[] point) {
    return formulation.project(point, searchBox.middle());
  }

  private Bounds project(Bounds box) {
    Bounds own = searchBox.copy();
    formulation.project(box.lower, own.lower);
    formulation.project(box.upper, own.upper);
    return own;
  }

  private NodeRelaxation.Goal goal() {
    if (formulation.target().isPresent()) {
      double target = formulation.target().getAsDouble();
      double enough =
          Double.isFinite(target)
              ? target - Tolerances.LP_GAP * Math.max(1, Math.abs(target))
              : target;
      return new NodeRelaxation.Goal(enough, wholeObjective ? Math.ceil(target) - 1 : target);
    }
    if (!incumbent.hasPoint()) {
      return new NodeRelaxation.Goal(INFINITY, INFINITY);
    }
    double value = incumbent.primalBound();
    double finest =
        Tolerances.FINEST_GAP * Math.abs(value)
            + (Double.isFinite(firstBound)
                ? Tolerances.DOUBLE_DOUBLE_ERROR * Math.abs(value - firstBound)
                : 0);
    // A little short of the tolerance, so that rounding cannot leave the incumbent's gap open.
    double pruningBound = value - Math.max(0.99 * incumbent.tolerance(), finest);
    boolean stepwise = wholeObjective && Math.abs(value) < 0x1p40;
    return stepwise
        ? new NodeRelaxation.Goal(Math.min(pruningBound, value - 0.99), value - 1)
        : new NodeRelaxation.Goal(pruningBound, value);
  }

  /** The local solver gets a share of the LPs' work, which shrinks while it finds nothing. */
  private void findPoints(Bounds box, double[] point) {
    double before = incumbent.primalBound();
    heuristics.consider(point);
    double share =
        !incumbent.hasPoint()
            ? 0.5
            : isGapStuck() && nodes > FIRST_NODES
                ? 0.35
                : nodes < 2 * lastImprovement + FIRST_NODES ? 0.2 : 0.04;
    long allowed = (long) (share * (double) relaxer.effort()) - heuristics.effort();
    if (nodes == 1 || incumbent.primalBound() < before || allowed > 0) {
      heuristics.searchFrom(point);
      heuristics.multistart(
          box, ROOT_STARTS, (long) (share * (double) relaxer.effort()) / 3 - heuristics.effort());
    }
    lastImprovement = incumbent.primalBound() < before ? nodes : lastImprovement;
  }

  /** A gap that branching hardly narrows may be the fault of the point. */
  private boolean isGapStuck() {
    return incumbent.primalBound() - bound() > STUCK_GAP * (incumbent.primalBound() - firstBound);
  }

  private void add(Node node) {
    open.add(node);
    bytes += bytes(node);
  }

  private static long bytes(Node node) {
    return NODE_BYTES + 2L * Double.BYTES * node.box().size() + node.relaxation().bytes();
  }

  @Override
  public void close() {
    relaxer.close();
    heuristics.close();
  }
}
