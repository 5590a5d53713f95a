package org.boxcup.search.internal;

import org.boxcup.internal.Deadline;
import org.boxcup.search.Method;

/**
 * A method at work on one program. It offers points and bounds to the incumbent, and decides
 * nothing.
 */
public interface SearchMethod extends AutoCloseable {
  /** Why a method has returned. */
  enum Pause {
    /** Its turn is over, and it can go on. */
    UNFINISHED,
    /** It has nothing more to offer. */
    EXHAUSTED,
    NODE_LIMIT,
    MEMORY_LIMIT
  }

  Method method();

  /** Works until about the end of its turn, or until it has used this many further nodes. */
  Pause advance(Deadline turn, long nodesLeft);

  default long nodes() {
    return 0;
  }

  default int openNodes() {
    return 0;
  }

  @Override
  default void close() {}
}
