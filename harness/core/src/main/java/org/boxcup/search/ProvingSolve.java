package org.boxcup.search;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.boxcup.format.internal.SafeFiles;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Program;
import org.boxcup.model.internal.Bounds;
import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.incumbent.Incumbent;
import org.boxcup.search.internal.proof.ProofProgram;
import org.boxcup.search.internal.proof.ProofWriter;
import org.boxcup.search.internal.tree.ProvingTree;
import org.boxcup.solve.Status;
import org.boxcup.solve.internal.Product;
import org.boxcup.solve.internal.lp.firstorder.CellModel;
import org.boxcup.solve.internal.lp.firstorder.FirstOrderSolver;
import org.boxcup.solve.internal.presolve.LinearVariables;

/** One solve that ends with a proof on disk, and reports no more than that proof holds. */
final class ProvingSolve {
  private final Search search;
  private final ProofFile file;
  private final OptionalDouble target;
  private long reportedSeconds;

  /** The target is a bound on the minimised objective that is all there is to prove. */
  ProvingSolve(Search search, ProofFile file, OptionalDouble target) {
    this.search = search;
    this.file = file;
    this.target = target;
  }

  Solution run(long nodeLimit, Consumer<Progress> listener) throws IOException {
    Incumbent incumbent = search.incumbent();
    ProofProgram program = file.program(Deadline.never());
    int[] places = search.program().variables().stream().mapToInt(file::place).toArray();
    try (ProofWriter writer = new ProofWriter(program, file.proof())) {
      Optional<Status> limit;
      long nodes = 0;
      if (target.isEmpty() && LinearVariables.havePrimalRay(search.program(), search.deadline())) {
        incumbent.offerUnboundedness(Proof.CERTIFIED);
      }
      if (target.isPresent() && provedAtOnce(program, writer, target.getAsDouble())) {
        return finish(writer, Optional.empty(), 1);
      }
      try (ProvingTree tree =
          new ProvingTree(search, program, writer, variable -> places[variable], target)) {
        incumbent.onImprovement(() -> listener.accept(tree.progress(search.deadline().elapsed())));
        limit =
            tree.run(
                nodeLimit,
                () -> {
                  if (search.deadline().elapsed().toSeconds() > reportedSeconds) {
                    reportedSeconds = search.deadline().elapsed().toSeconds();
                    listener.accept(tree.progress(search.deadline().elapsed()));
                  }
                });
        nodes = tree.nodes();
      } catch (Deadline.PassedException duringSetUp) {
        limit = Optional.of(Status.ofLimit(search.deadline().isInterrupted()));
      }
      return finish(writer, limit, nodes);
    } catch (UncheckedIOException failure) {
      throw SafeFiles.naming(file.proof(), Objects.requireNonNull(failure.getCause()));
    }
  }

  /**
   * A large box program has no use for a tree, whose first LP would take far longer than its bound
   * did.
   */
  private boolean provedAtOnce(ProofProgram program, ProofWriter writer, double bound) {
    Program box = program.flat().source;
    if (box.objective().terms().size() < CellModel.MANY_TERMS
        || !CellModel.serves(box)
        || !Double.isFinite(bound)) {
      return false;
    }
    List<Product> products =
        FirstOrderSolver.productsFor(
            box,
            bound - Tolerances.LP_GAP * Math.max(1, Math.abs(bound)),
            search.threads(),
            search.deadline());
    double proved =
        writer
            .root()
            .record(
                Bounds.of(box.variables()),
                Double.POSITIVE_INFINITY,
                () -> writer.steps().boundObjective(bound, () -> products));
    return ProofFile.supports(proved, bound) || search.deadline().hasPassed();
  }

  private Solution finish(ProofWriter writer, Optional<Status> limit, long nodes)
      throws IOException {
    Incumbent incumbent = search.incumbent();
    Map<String, Double> point = incumbent.progress(0, 0, Duration.ZERO).point();
    incumbent.offerBound(
        writer.write(target.orElse(incumbent.primalBound()), file.point(point)), Proof.CERTIFIED);
    return incumbent.solution(
        limit, Method.SPATIAL, List.of(Method.SPATIAL), nodes, search.context(), List.of());
  }
}
