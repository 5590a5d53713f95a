package org.boxcup.search.internal.tree;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;
import org.boxcup.model.internal.Bounds;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.search.Progress;
import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.proof.ProofProgram;
import org.boxcup.search.internal.proof.ProofWriter;
import org.boxcup.solve.Status;

/**
 * The spatial search on the model as the checker reads it, with every node's steps written down.
 */
public final class ProvingTree implements AutoCloseable {
  /** For each variable of an open node: its exact bounds are mostly shared with the parent. */
  private static final int BYTES_OF_A_BOUND = 8;

  private final Search search;
  private final BranchAndBound tree;

  /** Ties a relaxation to its node of the proof. */
  private record Recorded(NodeRelaxation inner, ProofWriter.Place place, int variables)
      implements NodeRelaxation {
    @Override
    public Outcome solve(Bounds box, Goal goal, int depth) {
      Outcome outcome = place.record(box, goal.cutoff(), () -> inner.solve(box, goal, depth));
      return new Outcome(
          outcome.bound,
          outcome.point,
          outcome.violations,
          false,
          new Recorded(outcome.next, place, variables));
    }

    @Override
    public NodeRelaxation child(Branch branch, boolean upper) {
      return new Recorded(inner, place.child(branch.variable(), branch.below(), upper), variables);
    }

    @Override
    public long bytes() {
      return inner.bytes() + (long) BYTES_OF_A_BOUND * variables;
    }
  }

  private record Recording(Relaxer inner, NodeRelaxation root) implements Relaxer {
    @Override
    public long effort() {
      return inner.effort();
    }

    @Override
    public void close() {
      inner.close();
    }
  }

  /** The places and the target are those of a {@link Formulation}. */
  public ProvingTree(
      Search search,
      ProofProgram program,
      ProofWriter writer,
      IntUnaryOperator places,
      OptionalDouble target) {
    this.search = search;
    Relaxer relaxer = new RltRelaxer(program.flat(), search.context().with(writer.steps()));
    Relaxer recording =
        new Recording(
            relaxer, new Recorded(relaxer.root(), writer.root(), program.flat().variables));
    tree =
        new BranchAndBound(
            search,
            Recipe.of(Relaxation.RLT),
            new Formulation(program.flat(), recording, program.hasWholeObjective(), places, target),
            false);
  }

  /**
   * Searches to the end, or returns the limit that stopped it. The listener runs after each node.
   */
  public Optional<Status> run(long nodeLimit, Runnable listener) {
    while (!tree.isFinished() && !search.incumbent().isSolved()) {
      if (tree.nodes() > 0 && search.deadline().hasPassed()) {
        return Optional.of(Status.ofLimit(search.deadline().isInterrupted()));
      } else if (tree.nodes() >= nodeLimit || tree.bytes() > search.memory()) {
        return Optional.of(tree.nodes() >= nodeLimit ? Status.NODE_LIMIT : Status.MEMORY_LIMIT);
      }
      tree.step();
      listener.run();
    }
    return Optional.empty();
  }

  public long nodes() {
    return tree.nodes();
  }

  /** The state of the search, with the bound that a proof would have now. */
  public Progress progress(Duration elapsed) {
    Progress known = search.incumbent().progress(tree.nodes(), tree.openNodes(), elapsed);
    return new Progress(
        known.nodes(),
        tree.openNodes(),
        known.incumbent(),
        search.program().sense().sign() * tree.bound(),
        known.time(),
        known.point());
  }

  @Override
  public void close() {
    tree.close();
  }
}
