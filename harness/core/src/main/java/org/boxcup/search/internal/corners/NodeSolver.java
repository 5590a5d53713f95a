package org.boxcup.search.internal.corners;

import java.util.Arrays;
import org.boxcup.internal.Deadline;

/**
 * Bounds a node, removes the variables that need no branching, and chooses one that does. For one
 * thread.
 */
final class NodeSolver {
  private static final int PASSES = 8;

  /**
   * The first passes after a branching gain more than later ones, so the pace of ascent is judged
   * only after this many.
   */
  private static final int FEWEST_PASSES = 3;

  private static final int ROOT_PASSES = 200;

  /**
   * The root of a very large network gets fewer passes, so that it takes only a fraction of a
   * second.
   */
  private static final long MOST_ROOT_WORK = 30_000_000;

  /**
   * Rounds of cycles, each with smoothed passes before and after the search from a few variables.
   */
  private static final int ROUNDS = 3;

  private static final int ROOT_ROUNDS = 20;

  /** A round takes as long as so many plain passes. */
  private static final int CYCLE_ROUND_PASSES = 9;

  private static final int SEARCHED_VARIABLES = 5;
  private static final double SMOOTHING = 0.1;

  /**
   * Ascent over choices stalls without many smoothed passes, and their narrow width keeps it near
   * the LP's bound.
   */
  private static final int CHOICE_ROUNDS = 8;

  private static final int CHOICE_PASSES = 6;
  private static final int ROOT_CHOICE_PASSES = 20;
  private static final double CHOICE_SMOOTHING = 0.03;
  private static final int TRIANGLE_ROUNDS = 3;

  private static final int DENSE_PAIRS_A_VARIABLE = 3;
  private static final double WIDE_GAP_COUPLINGS = 15;
  private static final double WIDE_GAP_OF_CHOICES = 5;

  /**
   * A semidefinite bound takes about 50 times as long as the cycle bound. It is used only if its
   * root gap is at most this share of the cycle bound's.
   */
  private static final double WORTHWHILE_GAP = 0.6;

  /**
   * A node is rebuilt and bounded again if at least one in this many of its variables is decided.
   * Fewer are removed when its children are built.
   */
  private static final long WORTH_REDUCING = 10;

  final Reduction reduction = new Reduction();
  final SlopeBranching branching;
  private final Slopes slopes = new Slopes();
  private final Cycles cycles = new Cycles();
  private final SmoothAscent smooth = new SmoothAscent();
  private final ChoiceAscent choiceAscent = new ChoiceAscent(smooth);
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
      if (network.choices.count > 0) {
        node.ownBound = ascendWithChoices(network, node.bound, root);
      } else if (quadratic && network.pairCount > 2 && node.semidefinite == null) {
        node.ownBound = ascendWithCycles(network, node.bound, root);
      } else {
        node.ownBound = ascend(network, node.bound, root);
      }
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
              network,
              cutoff - node.ownBound,
              quadratic ? 2 : Bucket.MOST_NEIGHBOURS,
              frontier.wantsOnlyTheBest(),
              node.fates);
      work += 3 * network.work();
      if (decided == 0 && root) {
        decided = solveSmallerComponents(node);
      }
      if (root
          ? decided == 0 || (decided < network.size && deadline.hasPassed())
          : decided * WORTH_REDUCING < network.size) {
        branching.choose(node, slopes);
        node.trailSize = trail.size();
        if (root) {
          return chooseBound(node, trail);
        }
        return node.semidefinite == null || boundSemidefinite(node, false);
      }
      reduce(node, trail);
    }
  }

  /**
   * Tries the dearer bounds on the root, and keeps the one that pays. Choices go first, and the
   * semidefinite bound follows if they leave a wide gap. False if the root is closed.
   */
  private boolean chooseBound(Node node, Trail trail) {
    boolean semidefinite = suitsSemidefinite(node);
    if (!quadratic || !ChoiceBuilder.suits(node.network)) {
      return !semidefinite || boundSemidefinite(node, true);
    }
    long plain = node.bound;
    Network withChoices = new Network();
    byte[] free = new byte[node.network.size];
    Arrays.fill(free, Reduction.FREE);
    reduction.cutOut(node.network, free, withChoices, trail);
    ChoiceBuilder builder = new ChoiceBuilder(withChoices);
    int cyclesInARound = withChoices.choices.linkCount;
    long bound = ascendWithChoices(withChoices, plain, true);

    for (int round = 0;
        round < TRIANGLE_ROUNDS && bound < frontier.cutoff() && !deadline.hasPassed();
        round++) {
      work += builder.addTriangles(cyclesInARound);
      bound = ascendWithChoices(withChoices, bound, true);
    }
    node.bound = Math.max(plain, bound);
    boolean wide =
        semidefinite
            && (double) (frontier.cutoff() - node.bound)
                > WIDE_GAP_OF_CHOICES * withChoices.meanCoupling();
    if (node.bound >= frontier.cutoff() || (wide && !boundSemidefinite(node, true))) {
      return false;
    }
    if (node.semidefinite != null || bound <= plain) {
      return true;
    }
    node.network = withChoices;
    return solve(node, trail, false);
  }

  private void reduce(Node node, Trail trail) {
    Network before = node.network;
    reduction.apply(before, node.fates, spare, trail);
    node.network = spare;
    spare = before;
  }

  /** Sets the node's fates, and returns how many variables they fix. */
  private int solveSmallerComponents(Node node) {
    if (!frontier.wantsOnlyTheBest()) {
      return 0;
    }
    node.fates = new byte[node.network.size];
    Components components = new Components(frontier.tables, deadline);
    int fixed = components.solveSmaller(node.network, node.fates);
    work += components.work();
    return fixed;
  }

  /**
   * Whether the semidefinite bound is worth a trial. Without rows it pays only on a dense graph
   * where cycles have left a wide gap. Under rows it pays far more often, since it alone multiplies
   * them by the variables.
   */
  private boolean suitsSemidefinite(Node node) {
    Network network = node.network;
    return quadratic
        && network.size <= Semidefinite.MOST_VARIABLES
        && (network.rows.count > 0 || network.pairCount >= DENSE_PAIRS_A_VARIABLE * network.size)
        && (double) (frontier.cutoff() - node.bound)
            > (network.rows.count > 0 ? 1 : WIDE_GAP_COUPLINGS) * network.meanCoupling();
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

  private int rootSteps(int most, long workOfEach) {
    return (int)
        Math.max(FEWEST_PASSES, Math.min(most, (MOST_ROOT_WORK - work) / (1 + workOfEach)));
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

  private long ascendWithChoices(Network network, long inherited, boolean root) {
    long bound = inherited;
    int passes = root ? ROOT_CHOICE_PASSES : CHOICE_PASSES;
    long roundWork = (2 * passes + 1) * network.work();
    for (int left = (root ? rootSteps(CHOICE_ROUNDS, roundWork) : CHOICE_ROUNDS) - 1;
        left >= 0;
        left--) {
      smooth.setWidth(network, root ? CHOICE_SMOOTHING * (1 + left) / 2 : CHOICE_SMOOTHING);
      for (int pass = 0; pass < passes; pass++) {
        choiceAscent.smoothedPass(network);
        smooth.pass(network);
      }
      long before = bound;
      choiceAscent.pass(network);
      bound = Ascent.pass(network);
      work += roundWork;
      if (bound >= frontier.cutoff() || isSettled(before, bound, left, root)) {
        break;
      }
    }
    return bound;
  }

  private long ascendWithCycles(Network network, long inherited, boolean root) {
    long bound = inherited;
    for (int left =
            (root ? rootSteps(ROOT_ROUNDS, CYCLE_ROUND_PASSES * network.work()) : ROUNDS) - 1;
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
      work += CYCLE_ROUND_PASSES * network.work();
      if (bound >= frontier.cutoff() || isSettled(before, bound, left, root)) {
        break;
      }
    }
    return bound;
  }

  /**
   * Whether to stop the ascent. Below the root it stops once the remaining steps would not prune
   * the node, even at a little more than the last step's gain.
   */
  private boolean isSettled(long before, long bound, int left, boolean root) {
    return root
        ? deadline.hasPassed()
        : 1.25 * left * (double) (bound - before) < (double) (frontier.cutoff() - bound);
  }
}
