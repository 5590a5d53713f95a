package org.boxcup.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.width.Assurance;
import org.boxcup.width.Estimate;
import org.boxcup.width.Width;
import org.boxcup.width.WidthMeter;
import org.boxcup.width.WidthSolver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "width",
    sortOptions = false,
    description = "Estimate the quasi mean width of each relaxation, and its gap to the hull's.",
    footer = {
      "",
      "Example:",
      "  boxcup width instances/sparse.pip --directions 20000 --format csv"
    })
final class WidthCommand implements Action {
  private record Line(String instance, Width width) {}

  @Parameters(arity = "1..*", paramLabel = "FILE", description = ModelFiles.HELP)
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--relaxation",
      split = ",",
      paramLabel = "R",
      description =
          "${COMPLETION-CANDIDATES}. Default: the first four. Gaps need the hull among them.")
  List<Relaxation> relaxations = new ArrayList<>();

  @Option(
      names = "--directions",
      paramLabel = "N",
      description = "Random objectives to average over. Default: ${DEFAULT-VALUE}.")
  int directions = 10_000;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Chooses the directions. Default: ${DEFAULT-VALUE}.")
  long seed = 1;

  @Option(
      names = "--solver",
      paramLabel = "SOLVER",
      description = "${COMPLETION-CANDIDATES}. Default: sweep, audited by glop.")
  WidthSolver solver = WidthSolver.SWEEP;

  @Mixin ThreadsOption threads;
  @Mixin TimeLimitOption time;
  @Mixin RecipeOptions options;
  @Mixin FormatOption output;

  @Mixin ModelFiles models;

  @Override
  public int run(Invocation invocation) throws IOException {
    List<Recipe> recipes = options.recipes(relaxations, Relaxation.standard());
    WidthMeter meter =
        WidthMeter.of(directions, seed).withSolver(solver).withThreads(threads.count());
    List<Line> lines = new ArrayList<>();
    Table<Line> table =
        Table.of(lines)
            .column("instance", line -> Cell.of(line.instance()))
            .column("relaxation", line -> Cell.of(line.width().recipe().relaxation()))
            .column("status", line -> Cell.of(line.width().status()))
            .column("directions", line -> Cell.of(directions))
            .column("width", line -> cell(line.width().width(), Estimate::mean, 6))
            .column("std_error", line -> cell(line.width().width(), Estimate::standardError, 2))
            .column("gap", line -> cell(line.width().gap(), Estimate::mean, 4))
            .column("gap_std_error", line -> cell(line.width().gap(), Estimate::standardError, 2))
            .column("seconds", line -> Cell.seconds(line.width().time()))
            .column("certified", line -> Cell.of(line.width().assurance().certified()))
            .column("handed_over", line -> Cell.of(line.width().assurance().handedOver()))
            .column("audited", line -> Cell.of(line.width().assurance().audited()))
            .column("disagreement", line -> Cell.of(line.width().assurance().disagreement(), 1));
    return models.forEach(
        files,
        invocation.console(),
        output.format,
        table,
        time.limit,
        () -> false,
        (instance, status, used) ->
            recipes.forEach(
                recipe ->
                    lines.add(
                        new Line(
                            instance,
                            new Width(
                                recipe,
                                status,
                                Optional.empty(),
                                Optional.empty(),
                                new Assurance(0, 0, 0, 0),
                                used.dividedBy(recipes.size()))))),
        (instance, model, timeLeft) -> {
          List<Width> widths = meter.withTimeLimit(timeLeft).measure(model.program(), recipes);
          widths.forEach(width -> lines.add(new Line(instance, width)));
          return widths.stream().map(Width::status).toList();
        });
  }

  private static Cell cell(
      Optional<Estimate> estimate, ToDoubleFunction<Estimate> part, int digits) {
    return estimate
        .map(present -> Cell.of(part.applyAsDouble(present), digits))
        .orElse(Cell.blank());
  }
}
