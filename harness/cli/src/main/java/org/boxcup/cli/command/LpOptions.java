package org.boxcup.cli.command;

import java.time.Duration;
import org.boxcup.cli.table.Cell;
import org.boxcup.solve.BoundSolver;
import org.boxcup.solve.LpSolver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that solve LPs for their bounds. */
final class LpOptions {
  @Option(
      names = "--solver",
      paramLabel = "SOLVER",
      description = "${COMPLETION-CANDIDATES}. Default: auto, which takes glop for small models.")
  LpSolver solver = LpSolver.AUTO;

  @Option(
      names = "--gap",
      paramLabel = "SHARE",
      description =
          "The relative gap at which first-order and pdlp stop. Default: 1e-7 of the costs' sizes;"
              + " for advise, 1e-4.")
  @Nullable Double gap;

  @Mixin ThreadsOption threads;

  BoundSolver solver(Duration limit, Interruption interruption, Console console) {
    BoundSolver built =
        new BoundSolver()
            .solver(solver)
            .threads(threads.count())
            .timeLimit(limit)
            .stopWhen(interruption::isRequested)
            .onProgress(
                bound ->
                    console.progress(
                        bound.time(),
                        bound.solver().label()
                            + ", bound "
                            + Cell.of(bound.validBound(), 8).rounded()
                            + (bound.gap().isPresent()
                                ? ", gap " + Cell.of(bound.gap(), 2).rounded()
                                : "")));
    return gap == null ? built : built.gap(gap);
  }
}
