package org.boxcup.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.boxcup.InputException;
import org.boxcup.cli.study.Scratch;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;
import org.boxcup.format.ModelFile;
import org.boxcup.internal.Deadline;
import org.boxcup.search.Diagnosis;
import org.boxcup.search.GlobalSolver;
import org.boxcup.search.ProofFile;
import org.boxcup.search.Solution;
import org.boxcup.solve.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "explain",
    sortOptions = false,
    description =
        "Name the rows and bounds that make a model infeasible, or the variables that leave it"
            + " without a finite bound.",
    footer = {"", "Example:", "  boxcup explain instances/blending.pip"})
final class ExplainCommand implements Action {
  private static final Duration DEFAULT_LIMIT = Duration.ofSeconds(60);

  /** A search that has no finite bound after so many nodes will hardly find one. */
  private static final long NODES_FOR_A_BOUND = 2000;

  @Parameters(paramLabel = "FILE", description = ModelFiles.HELP)
  Path file = Path.of("-");

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "For all the solves together. Default: 60.")
  Duration limit = DEFAULT_LIMIT;

  @Mixin FormatOption output;
  @Mixin ModelFiles models;

  @Override
  public int run(Invocation invocation) throws IOException {
    Console console = invocation.console();
    ModelFile model = models.read(file, console);
    Diagnosis diagnosis;
    try (Interruption interruption = new Interruption();
        Scratch scratch = Scratch.temporary()) {
      Deadline deadline = new Deadline(limit, interruption::isRequested);
      AtomicBoolean known = new AtomicBoolean();
      Solution solution =
          new GlobalSolver()
              .timeLimit(limit.dividedBy(2))
              .start(model.start())
              .onProgress(
                  state ->
                      known.set(
                          !state.point().isEmpty()
                              && (Double.isFinite(state.bound())
                                  || state.nodes() > NODES_FOR_A_BOUND)
                              && state.time().toSeconds() > 0))
              .stopWhen(() -> interruption.isRequested() || known.get())
              .solve(model.asWritten());
      diagnosis = diagnose(model, solution, scratch.path().resolve("proof"), deadline);
      console.tell(summary(diagnosis, solution));
    }
    String instance =
        new InputFile(file).isStandardInput() ? "stdin" : String.valueOf(file.getFileName());
    boolean open =
        diagnosis.status() != Status.INFEASIBLE
            && diagnosis.status() != Status.UNBOUNDED
            && diagnosis.status() != Status.OPTIMAL;
    output.format.write(
        Table.of(diagnosis.causes())
            .column("instance", cause -> Cell.of(instance))
            .column("status", cause -> open ? Cell.of("open") : Cell.of(diagnosis.status()))
            .column("kind", cause -> Cell.of(cause.kind()))
            .column("name", cause -> Cell.of(cause.name()))
            .column("detail", cause -> Cell.of(cause.detail())),
        console.output());
    return ExitStatus.DONE;
  }

  private Diagnosis diagnose(ModelFile model, Solution solution, Path proof, Deadline deadline)
      throws IOException {
    try {
      return Diagnosis.of(
          ProofFile.of(model, file, proof),
          solution,
          deadline.remaining(),
          deadline::isInterrupted);
    } catch (InputException beyondTheChecker) {
      return Diagnosis.of(
          model.asWritten(), solution, deadline.remaining(), deadline::isInterrupted);
    }
  }

  private static String summary(Diagnosis diagnosis, Solution solution) {
    if (diagnosis.status() == Status.INFEASIBLE) {
      return "these rows and bounds cannot hold together"
          + (diagnosis.minimal()
              ? ", and none of the rows can be left out"
              : "; a limit ended some solves, so fewer rows may do");
    } else if (!diagnosis.causes().isEmpty()) {
      return (diagnosis.status() == Status.UNBOUNDED
              ? "the model is unbounded"
              : "no finite bound was found")
          + "; give these variables the bounds that they lack";
    }
    return solution.point().isEmpty()
        ? "no point was found, and no proof that there is none; allow more time"
        : solution.bound().isPresent()
            ? "the model has a point and a finite bound, so there is nothing to explain"
            : "every variable is bounded, so a function must be near a pole; 'boxcup solve' names"
                + " it";
  }
}
