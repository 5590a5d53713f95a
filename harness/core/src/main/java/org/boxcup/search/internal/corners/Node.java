package org.boxcup.search.internal.corners;

import org.jspecify.annotations.Nullable;

/** One node on the path from the root. Its arrays serve every node at that depth. */
final class Node {
  Network network = new Network();

  /** What its children do with each variable. */
  byte[] fates = new byte[0];

  /** The best bound of the node and its ancestors, and the one that its network now shows. */
  long bound;

  long ownBound;
  int trailSize;

  /** Set where the semidefinite bound pays: its parent's solution, and then its own. */
  @Nullable Semidefinite semidefinite;

  /**
   * The variable to branch on, the spread of its slope, the value to try next, and how many are
   * left to try.
   */
  int variable;

  double spread;
  int value;
  int untried;

  long bytes() {
    return network.bytes() + (semidefinite == null ? 0 : semidefinite.bytes());
  }
}
