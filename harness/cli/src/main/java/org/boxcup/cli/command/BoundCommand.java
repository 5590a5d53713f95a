package org.boxcup.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.boxcup.cli.table.BoundColumns;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;
import org.boxcup.format.ModelFile;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.search.GlobalSolver;
import org.boxcup.search.ProofFile;
import org.boxcup.solve.Bound;
import org.boxcup.solve.BoundSolver;
import org.boxcup.solve.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "bound",
    sortOptions = false,
    description = "Print the LP bound of each relaxation, confirmed from its dual values.",
    footer = {
      "",
      "Example:",
      "  boxcup bound instances/dense.pip --relaxation hull,best,as-written"
    })
final class BoundCommand implements Action {
  private record Line(String instance, Recipe recipe, Bound bound) {}

  @Parameters(arity = "1..*", paramLabel = "FILE", description = ModelFiles.HELP)
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--relaxation",
      split = ",",
      paramLabel = "R",
      description =
          "${COMPLETION-CANDIDATES}. Default: those of the first four that the formulation suits.")
  List<Relaxation> relaxations = new ArrayList<>();

  @Mixin LpOptions lp;

  @Mixin ProofOption proofFile;
  @Mixin PiecesOptions grid;
  @Mixin TightenOption tighten;
  @Mixin TimeLimitOption time;
  @Mixin FormulationOption form;
  @Mixin RecipeOptions options;
  @Mixin FormatOption output;

  @Mixin ModelFiles models;

  @Override
  public int run(Invocation invocation) throws IOException {
    List<Recipe> recipes =
        options
            .recipes(
                relaxations,
                Relaxation.standard().stream().filter(form.formulation::suits).toList())
            .stream()
            .map(recipe -> recipe.with(form.formulation).with(grid.pieces()))
            .toList();
    proofFile.requireOne(files);
    List<Line> lines = new ArrayList<>();
    Table<Line> table =
        Table.of(lines)
            .column("instance", line -> Cell.of(line.instance()))
            .column("relaxation", line -> Cell.of(line.recipe().relaxation()));
    BoundColumns.add(table, Line::bound);
    if (!grid.pieces().isEmpty()) {
      table
          .column("pieces", line -> Cell.of(BoundColumns.pieces(line.bound())))
          .column("cells", line -> Cell.of(line.bound().cells()));
    }
    Console console = invocation.console();
    try (Interruption interruption = new Interruption()) {
      BoundSolver solver = lp.solver(time.limit, interruption, console);
      return models.forEach(
          files,
          console,
          output.format,
          table,
          time.limit,
          interruption::isRequested,
          (instance, status, used) ->
              recipes.forEach(
                  recipe ->
                      lines.add(
                          new Line(
                              instance,
                              recipe,
                              new Bound(status, OptionalDouble.empty(), 0, 0, 0, used)))),
          (instance, model, timeLeft) -> {
            Deadline deadline = new Deadline(timeLeft, interruption::isRequested);
            Program program =
                tighten.bounded(
                    instance, model.program(), deadline.within(timeLeft.dividedBy(2)), console);
            solver.timeLimit(deadline.remaining());
            recipes.forEach(recipe -> options.warnOfOmitted(program, recipe.relaxation(), console));
            List<Line> added = new ArrayList<>();
            for (int index = 0;
                index < recipes.size() && (index == 0 || !interruption.isRequested());
                index++) {
              added.add(
                  new Line(
                      instance, recipes.get(index), solver.solve(program, recipes.get(index))));
            }
            console.status("");
            if (added.stream().anyMatch(line -> line.bound().status() == Status.UNBOUNDED)) {
              Poles.explainMissingBound(instance, program, console);
            }
            if (proofFile.isGiven()) {
              prove(model, added, deadline, console);
            }
            lines.addAll(added);
            return added.stream().map(line -> line.bound().status()).toList();
          });
    }
  }

  /** The strongest of the bounds implies the others, so one proof serves all rows. */
  private void prove(ModelFile model, List<Line> added, Deadline deadline, Console console) {
    int sign = model.program().sense().sign();
    double strongest =
        added.stream()
            .map(Line::bound)
            .mapToDouble(
                bound ->
                    bound.status() == Status.INFEASIBLE
                        ? Double.POSITIVE_INFINITY
                        : sign * bound.validBound().orElse(sign * Double.NEGATIVE_INFINITY))
            .max()
            .orElseThrow();
    // A bound that the time limit has cut short still gets its proof, in as much time again.
    GlobalSolver prover =
        new GlobalSolver().timeLimit(time.limit).stopWhen(deadline::isInterrupted);
    double proved =
        proofFile.write(
            model, files.get(0), console, file -> prover.proveBound(file, sign * strongest));
    if (!ProofFile.supports(sign * proved, strongest)) {
      console.tell(
          "warning: the proof reaches only the bound "
              + proved
              + "; allow more time, or give the variables tighter bounds");
    }
  }
}
