package org.boxcup.search.internal.corners;

import org.boxcup.internal.Deadline;

/**
 * Bounds a node, removes the variables that need no branching, and chooses one that does. For one
 * thread.
 */
final class NodeSolver {
  private static final int PASSES = 8;

  /** The first passes say little about the pace, since they repair the branching. */
  private static final int FEWEST_PASSES = 3;

  private static final int ROOT_PASSES = 200;

  /**
   * The root of a very large network gets fewer passes, so that it takes no more than about a
   * second.
   */
  private static final long MOST_ROOT_WORK = 150_000_000;

  /**
   * Rounds of cycles, each with smoothed passes before and after the search from a few variables.
   */
  private static final int ROUNDS = 3;

  private static final int ROOT_ROUNDS = 20;
  private static final int SEARCHED_VARIABLES = 5;
  private static final double SMOOTHING = 0.1;

  private static final int DENSE_PAIRS_A_VARIABLE = 3;
  private static final double WIDE_GAP_COUPLINGS = 15;

  /**
   * A semidefinite node costs some fifty with cycles, so it must leave at most this of their gap.
   */
  private static final double WORTHWHILE_GAP = 0.6;

  /**
   * A node is bounded afresh if one in so many of its variables has gone; fewer go with the
   * branching.
   */
  private static final long WORTH_REDUCING = 10;

  final Reduction reduction = new Reduction();
  final SlopeBranching branching;
  private final Slopes slopes = new Slopes();
  private final Cycles cycles = new Cycles();
  private final SmoothAscent smooth = new SmoothAscent();
  private final Frontier frontier;
  private final Deadline deadline;
  private final boolean quadratic;
  private Network spare = new Network();

  /** In the measure of {@link Network#work}. */
  long work;

  NodeSolver(Frontier frontier, Deadline deadline) {
    this.frontier = frontier;
    this.deadline = deadline;
    quadratic = frontier.tables.quadratic;
    branching = new SlopeBranching(frontier.variables);
  }

  /** False if the node is closed. Its bound starts as its parent's. */
  boolean solve(Node node, Trail trail, boolean root) {
    if (root && solveSmallerComponents(node) > 0) {
      reduce(node, trail);
    }
    while (true) {
      Network network = node.network;
      node.ownBound =
          quadratic && network.pairCount > 2 && node.semidefinite == null
              ? ascendWithCycles(network, node.bound, root)
              : ascend(network, node.bound, root);
      node.bound = Math.max(node.bound, node.ownBound);
      long cutoff = frontier.cutoff();
      if (node.bound >= cutoff) {
        return false;
      }
      if (network.size == 0) {
        frontier.offer(node.ownBound, trail.corner(frontier.variables));
        return false;
      }
      node.fates = node.fates.length < network.size ? new byte[network.size] : node.fates;
      slopes.measure(network);
      // A third neighbour would leave a triple, which cycles cannot use.
      int decided =
          slopes.decide(
              network, cutoff - node.ownBound, quadratic ? 2 : Bucket.MOST_NEIGHBOURS, node.fates);
      work += 3 * network.work();
      if (decided == 0 && root) {
        decided = solveSmallerComponents(node);
      }
      if (root
          ? decided == 0 || (decided < network.size && deadline.hasPassed())
          : decided * WORTH_REDUCING < network.size) {
        branching.choose(node, slopes);
        node.trailSize = trail.size();
        boolean semidefinite = root ? suitsSemidefinite(node) : node.semidefinite != null;
        return !semidefinite || boundSemidefinite(node, root);
      }
      reduce(node, trail);
    }
  }

  private void reduce(Node node, Trail trail) {
    Network before = node.network;
    reduction.apply(before, node.fates, spare, trail);
    node.network = spare;
    spare = before;
  }

  /** Sets the node's fates, and returns how many variables they fix. */
  private int solveSmallerComponents(Node node) {
    node.fates = new byte[node.network.size];
    Components components = new Components(frontier.tables, deadline);
    int fixed = components.solveSmaller(node.network, node.fates);
    work += components.work();
    return fixed;
  }

  /** Whether cycles have left so wide a gap, in so dense a root, that the other bound may pay. */
  private boolean suitsSemidefinite(Node node) {
    Network network = node.network;
    return quadratic
        && network.size <= Semidefinite.MOST_VARIABLES
        && network.pairCount >= DENSE_PAIRS_A_VARIABLE * network.size
        && (double) (frontier.cutoff() - node.bound) > WIDE_GAP_COUPLINGS * network.meanCoupling();
  }

  /**
   * False if the node is closed. The root's bound decides whether its descendants go on with it.
   */
  private boolean boundSemidefinite(Node node, boolean root) {
    Semidefinite relaxation = new Semidefinite(node.network, node.semidefinite);
    long cutoff = frontier.cutoff();
    long bound = relaxation.solve(cutoff, root, deadline);
    work += relaxation.work();
    if (!root || (double) (cutoff - bound) < WORTHWHILE_GAP * (double) (cutoff - node.bound)) {
      relaxation.choose(node);
      node.semidefinite = relaxation;
    }
    node.bound = Math.max(node.bound, bound);
    return node.bound < cutoff;
  }

  private static int rootSteps(int most, long workOfEach) {
    return (int) Math.max(1, Math.min(most, MOST_ROOT_WORK / (1 + workOfEach)));
  }

  private long ascend(Network network, long inherited, boolean root) {
    long bound = inherited;
    for (int left = (root ? rootSteps(ROOT_PASSES, network.work()) : PASSES) - 1;
        left >= 0;
        left--) {
      long before = bound;
      bound = Ascent.pass(network);
      work += network.work();
      boolean early = !root && PASSES - left < FEWEST_PASSES;
      if (bound >= frontier.cutoff() || (!early && isSettled(before, bound, left, root))) {
        break;
      }
    }
    return bound;
  }

  private long ascendWithCycles(Network network, long inherited, boolean root) {
    long bound = inherited;
    for (int left = (root ? rootSteps(ROOT_ROUNDS, 6 * network.work()) : ROUNDS) - 1;
        left >= 0;
        left--) {
      // The root starts wide, which a dense graph needs to leave its ties.
      smooth.setWidth(network, root ? SMOOTHING * (1 + left / 2.0) : SMOOTHING);
      for (int pass = 0; pass < 4; pass++) {
        if (pass == 3) {
          cycles.separate(network, root ? network.size : SEARCHED_VARIABLES, smooth);
        }
        smooth.pass(network);
      }
      long before = bound;
      Ascent.pass(network);
      bound = Ascent.pass(network);
      work += 6 * network.work();
      if (bound >= frontier.cutoff() || isSettled(before, bound, left, root)) {
        break;
      }
    }
    return bound;
  }

  /**
   * Below the root, whether the steps that are left would not prune the node even at more than the
   * last one's pace.
   */
  private boolean isSettled(long before, long bound, int left, boolean root) {
    return root
        ? deadline.hasPassed()
        : 1.25 * left * (double) (bound - before) < (double) (frontier.cutoff() - bound);
  }
}
