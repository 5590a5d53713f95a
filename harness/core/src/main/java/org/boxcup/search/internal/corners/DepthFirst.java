package org.boxcup.search.internal.corners;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.boxcup.internal.Deadline;

/**
 * One thread's depth-first search. It can stop after any node, and hands its highest open branch to
 * a thread that has none.
 */
final class DepthFirst {
  private final Frontier frontier;
  private final NodeSolver solver;
  private final List<Node> path = new ArrayList<>();
  private Trail trail = new Trail();

  /** The nodes on the path that have been solved. */
  private int depth;

  /** Whether it has taken a subtree that it has not finished. */
  private boolean busy;

  private long nodes;
  private long bytes;

  DepthFirst(Frontier frontier, Deadline deadline) {
    this.frontier = frontier;
    solver = new NodeSolver(frontier, deadline);
    path.add(new Node());
  }

  /** False if there is no node to be had before {@code stop} says so. */
  boolean findNode(BooleanSupplier stop) {
    if (!busy) {
      frontier
          .take(stop)
          .ifPresent(
              subtree -> {
                path.get(0).network = subtree.network();
                path.get(0).bound = subtree.bound();
                path.get(0).semidefinite = subtree.semidefinite();
                trail = subtree.trail();
                busy = true;
              });
    }
    return busy;
  }

  /** After {@link #findNode}. */
  void solveNode() {
    if (depth == path.size()) {
      path.add(new Node());
    }
    Node node = path.get(depth);
    long bytesBefore = node.bytes();
    boolean open;
    if (depth == 0) {
      open = solver.solve(node, trail, node.bound == Frontier.NO_BOUND);
    } else {
      Node parent = path.get(depth - 1);
      trail.truncate(parent.trailSize);
      branch(parent, node.network, trail);
      node.bound = parent.bound;
      node.semidefinite = parent.semidefinite;
      open = solver.solve(node, trail, false);
      solver.branching.learn(parent, Math.min(node.bound, frontier.cutoff()));
      bytes += node.bytes() - bytesBefore;
    }
    nodes++;
    depth += open ? 1 : 0;
    if (frontier.isHungry()) {
      share();
    }
    while (depth > 0 && !isOpen(path.get(depth - 1))) {
      depth--;
    }
    if (depth == 0) {
      busy = false;
      frontier.finish();
    }
  }

  private boolean isOpen(Node node) {
    return node.untried > 0 && node.bound < frontier.cutoff();
  }

  private void branch(Node parent, Network child, Trail childTrail) {
    parent.fates[parent.variable] = (byte) parent.value;
    parent.value = 1 - parent.value;
    parent.untried--;
    solver.reduction.apply(parent.network, parent.fates, child, childTrail);
  }

  private void share() {
    for (int level = 0; level < depth - 1 && frontier.wants(); level++) {
      Node node = path.get(level);
      if (isOpen(node)) {
        Frontier.Subtree subtree =
            new Frontier.Subtree(
                new Network(), node.bound, trail.copy(node.trailSize), node.semidefinite);
        branch(node, subtree.network(), subtree.trail());
        frontier.add(subtree);
      }
    }
  }

  /** The least bound of its open branches. */
  long bound() {
    return busy && depth == 0
        ? path.get(0).bound
        : path.stream()
            .limit(depth)
            .filter(this::isOpen)
            .mapToLong(node -> node.bound)
            .min()
            .orElse(Long.MAX_VALUE);
  }

  /** How many nodes on its path still have a branch to try. */
  int openNodes() {
    return path.stream().limit(depth).mapToInt(node -> node.untried).sum();
  }

  long nodes() {
    return nodes;
  }

  long work() {
    return solver.work;
  }

  /** Those of the nodes below its top one. */
  long bytes() {
    return bytes;
  }
}
