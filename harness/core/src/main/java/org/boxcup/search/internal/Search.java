package org.boxcup.search.internal;

import java.util.OptionalLong;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;
import org.boxcup.relax.Recipe;
import org.boxcup.search.Branching;
import org.boxcup.search.internal.incumbent.Incumbent;
import org.boxcup.solve.internal.Context;

/**
 * One global solve, as its methods see it.
 *
 * @param memoryBytes the user's limit for each method's own data
 */
public record Search(
    Program program,
    Recipe recipe,
    Branching branching,
    OptionalLong memoryBytes,
    int threads,
    long seed,
    Context context,
    Incumbent incumbent) {
  /** The end of the whole solve. */
  public Deadline deadline() {
    return context.deadline();
  }

  /** What one method may allocate: the user's limit, and at most a third of the heap. */
  public long memory() {
    return Math.min(memoryBytes.orElse(Long.MAX_VALUE), Runtime.getRuntime().maxMemory() / 3);
  }

  public Search withProgram(Program other) {
    return new Search(other, recipe, branching, memoryBytes, threads, seed, context, incumbent);
  }
}
