package org.boxcup.search.internal;

import java.util.Optional;
import org.boxcup.search.Method;

/**
 * A method at work on one program. It offers points and bounds to the incumbent, and never decides
 * the status itself.
 *
 * <p>Its turns are measured in work, which it counts from its own steps, such as pivots or table
 * entries. So a solve takes the same path on any machine and under any load. The clock serves only
 * the user's time limit.
 */
public interface SearchMethod extends AutoCloseable {
  /**
   * Each method scales its counts so that this much work takes roughly a second on a current
   * processor.
   */
  long SECOND = 1_000_000;

  /** A heuristic or a preparation that takes one short turn. */
  static SearchMethod step(Runnable action) {
    return new SearchMethod() {
      @Override
      public Pause advance(long work, long nodesLeft) {
        action.run();
        return Pause.EXHAUSTED;
      }
    };
  }

  /** Why a method has returned. */
  enum Pause {
    /** Its turn is over, and it can go on. */
    UNFINISHED,
    /** It has nothing more to offer. */
    EXHAUSTED,
    /** It has covered every point exactly, so only rounding can have left a gap. */
    COMPLETE,
    NODE_LIMIT,
    MEMORY_LIMIT
  }

  /**
   * The name under which it is listed among the methods that ran; none for a heuristic or a
   * preparation.
   */
  default Optional<Method> method() {
    return Optional.empty();
  }

  /**
   * Takes at least one step, and goes on until it has done this much further work or used this many
   * further nodes.
   */
  Pause advance(long work, long nodesLeft);

  /** All its work so far. */
  default long work() {
    return 0;
  }

  default long nodes() {
    return 0;
  }

  default int openNodes() {
    return 0;
  }

  @Override
  default void close() {}
}
