package org.boxcup.search.internal.tree;

import java.util.Optional;
import org.boxcup.model.Program;
import org.boxcup.relax.Recipe;
import org.boxcup.search.Method;
import org.boxcup.search.Proof;
import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.SearchMethod;
import org.boxcup.search.internal.incumbent.Feasibility;
import org.jspecify.annotations.Nullable;

/**
 * The spatial method. If no point satisfies the rows exactly, it searches once more with rows that
 * give way, since a point counts as feasible within a tolerance.
 */
public final class Tree implements SearchMethod {
  /** What of its findings a tree passes on. */
  public enum Role {
    PRIMAL_AND_DUAL,
    /** It only looks for points, which another method starts from or is checked against. */
    PRIMAL_ONLY
  }

  private final Search search;
  private final Recipe recipe;
  private final Role role;
  private @Nullable BranchAndBound current;
  private boolean widened;
  private long earlierNodes;
  private long earlierWork;

  public Tree(Search search, Recipe recipe, Role role) {
    this.search = search;
    this.recipe = recipe;
    this.role = role;
  }

  @Override
  public Optional<Method> method() {
    return Optional.of(Method.SPATIAL);
  }

  @Override
  public Pause advance(long work, long nodesLeft) {
    long start = nodes();
    long end = work() + work;
    if (current == null) {
      current = start(search);
    }
    do {
      if (!current.isFinished()) {
        current.step();
      }
      Optional<Program> wider =
          current.bound() == Double.POSITIVE_INFINITY && !widened
              ? Feasibility.widened(search.program())
              : Optional.empty();
      if (wider.isPresent()) {
        widened = true;
        search.incumbent().widenRows();
        earlierNodes = current.nodes();
        earlierWork = current.work();
        current.close();
        current = null;
        current = start(search.withProgram(wider.get()));
      } else if (role == Role.PRIMAL_AND_DUAL) {
        search.incumbent().offerBound(current.bound(), Proof.CERTIFIED);
      }
      if (current.isFinished()) {
        return Pause.EXHAUSTED;
      }
      if (nodes() - start >= nodesLeft) {
        return Pause.NODE_LIMIT;
      }
      if (current.bytes() > search.memory()) {
        return Pause.MEMORY_LIMIT;
      }
    } while (work() < end && !search.deadline().hasPassed() && !search.incumbent().isSolved());
    return Pause.UNFINISHED;
  }

  private BranchAndBound start(Search on) {
    return new BranchAndBound(on, recipe, Formulation.of(on, recipe), role == Role.PRIMAL_AND_DUAL);
  }

  @Override
  public long work() {
    return earlierWork + (current == null ? 0 : current.work());
  }

  @Override
  public long nodes() {
    return earlierNodes + (current == null ? 0 : current.nodes());
  }

  @Override
  public int openNodes() {
    return current == null ? 0 : current.openNodes();
  }

  @Override
  public void close() {
    if (current != null) {
      current.close();
    }
  }
}
