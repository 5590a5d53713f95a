package org.boxcup.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.boxcup.cli.table.BoundColumns;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;
import org.boxcup.model.Program;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.solve.Bound;
import org.boxcup.solve.LpSolver;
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

  @Option(
      names = "--solver",
      paramLabel = "SOLVER",
      description = "${COMPLETION-CANDIDATES}. Default: glop.")
  LpSolver solver = LpSolver.GLOP;

  @Mixin TightenOption tighten;
  @Mixin TimeLimitOption time;
  @Mixin FormulationOption form;
  @Mixin RecipeOptions options;
  @Mixin FormatOption output;

  @Override
  public int run(Invocation invocation) throws IOException {
    List<Recipe> recipes =
        options
            .recipes(
                relaxations,
                Relaxation.standard().stream().filter(form.formulation::suits).toList())
            .stream()
            .map(recipe -> recipe.with(form.formulation))
            .toList();
    List<Line> lines = new ArrayList<>();
    Table<Line> table =
        Table.of(lines)
            .column("instance", line -> Cell.of(line.instance()))
            .column("relaxation", line -> Cell.of(line.recipe().relaxation()));
    return ModelFiles.forEach(
        files,
        invocation.console(),
        output.format,
        BoundColumns.add(table, Line::bound),
        () -> false,
        (instance, model) -> {
          Program program = tighten.bounded(model.program(), time.limit, invocation.console());
          List<Line> added =
              recipes.stream()
                  .map(
                      recipe ->
                          new Line(instance, recipe, Bound.of(program, recipe, solver, time.limit)))
                  .toList();
          lines.addAll(added);
          return added.stream().map(line -> line.bound().status()).toList();
        });
  }
}
