package org.boxcup.search.internal.tree;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.Ends;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.heuristic.Heuristics;
import org.boxcup.search.internal.incumbent.Incumbent;
import org.jspecify.annotations.Nullable;

/**
 * Best-bound search with certified node bounds. Values are signed so that less is always better.
 */
final class BranchAndBound implements AutoCloseable {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static final double FINEST_SHARE = 1e-30;

  /**
   * Splits that answer no violation may go on for ever, so there are only so many more of them than
   * of others.
   */
  private static final int SPARE_GUESSES = 5000;

  private static final int NODE_BYTES = 160;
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

  private final FlatProgram program;
  private final Incumbent incumbent;
  private final Relaxer relaxer;
  private final Brancher brancher;
  private final Heuristics heuristics;
  private final boolean wholeObjective;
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

  BranchAndBound(Search search, Recipe recipe) {
    incumbent = search.incumbent();
    boolean rlt = recipe.relaxation() == Relaxation.RLT;
    program =
        rlt
            ? FlatProgram.lifted(search.program(), Ends.suffice(search.program()))
            : FlatProgram.of(search.program());
    relaxer =
        rlt
            ? new RltRelaxer(program, search.deadline())
            : new RecipeRelaxer(program, recipe, search.deadline());
    brancher = new Brancher(program, recipe, search.branching());
    heuristics = new Heuristics(search);
    wholeObjective = hasWholeValues(program);
    add(
        new Node(
            Bounds.of(program.source.variables()),
            -INFINITY,
            relaxer.root(),
            null,
            false,
            0,
            created++));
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
    if (nodes++ == 0) {
      heuristics.searchFrom(box.middle());
      heuristics.explore(box, ROOT_STARTS, ROOT_EFFORT);
    }
    NodeRelaxation.Outcome outcome = node.relaxation().solve(box, goal(), node.depth());
    double bound =
        Math.max(node.bound(), wholeObjective ? Math.ceil(outcome.bound) : outcome.bound);
    if (node.branch() == null) {
      firstBound = bound;
      incumbent.offerRootBound(Math.min(outcome.bound, incumbent.primalBound()));
    } else {
      brancher.record(
          node.branch(), node.upper(), Math.min(bound, incumbent.primalBound()) - node.bound());
    }
    double[] point = outcome.point.orElseGet(box::middle);
    if (bound < goal().pruningBound()) {
      findPoints(box, point);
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
      return;
    }
    boolean upperFirst =
        point[branch.get().variable()] > branch.get().below() / 2 + branch.get().above() / 2;
    for (boolean upper : new boolean[] {!upperFirst, upperFirst}) {
      Node child =
          new Node(
              branch.get().child(box, upper),
              bound,
              outcome.next,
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

  private NodeRelaxation.Goal goal() {
    if (!incumbent.hasPoint()) {
      return new NodeRelaxation.Goal(INFINITY, INFINITY);
    }
    double value = incumbent.primalBound();
    double finest =
        Tolerances.FINEST_GAP * Math.abs(value)
            + (Double.isFinite(firstBound) ? FINEST_SHARE * Math.abs(value - firstBound) : 0);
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
    double share = !incumbent.hasPoint() ? 0.5 : nodes < 2 * lastImprovement + 50 ? 0.2 : 0.04;
    long allowed = (long) (share * (double) relaxer.effort()) - heuristics.effort();
    if (nodes == 1 || incumbent.primalBound() < before || allowed > 0) {
      heuristics.searchFrom(point);
      heuristics.explore(
          box, ROOT_STARTS, (long) (share * (double) relaxer.effort()) / 3 - heuristics.effort());
    }
    lastImprovement = incumbent.primalBound() < before ? nodes : lastImprovement;
  }

  private static boolean hasWholeValues(FlatProgram program) {
    FlatProgram.Row objective = program.objective;
    return objective.constant == Math.rint(objective.constant)
        && Arrays.stream(objective.coefficients).allMatch(value -> value == Math.rint(value))
        && Arrays.stream(objective.monomials)
            .flatMap(monomial -> Arrays.stream(program.factors[monomial]))
            .allMatch(variable -> program.integer[variable]);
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
