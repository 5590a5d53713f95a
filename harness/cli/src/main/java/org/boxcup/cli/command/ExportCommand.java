package org.boxcup.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import org.boxcup.format.ModelFormat;
import org.boxcup.format.internal.SafeFiles;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;
import org.boxcup.model.Sense;
import org.boxcup.relax.Encoding;
import org.boxcup.relax.LinearModel;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.solve.Tuning;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    sortOptions = false,
    description =
        "Write a relaxation as an LP or MPS file, in the model's own variables. With pieces it is a"
            + " MILP.",
    footer = {
      "",
      "Example:",
      "  boxcup export instances/blending.pip --relaxation best --out runs/blending.lp"
    })
final class ExportCommand implements Action {
  @Parameters(paramLabel = "FILE", description = ModelFiles.HELP)
  Path file = Path.of("-");

  @Option(
      names = "--relaxation",
      required = true,
      paramLabel = "R",
      description = "${COMPLETION-CANDIDATES}.")
  Relaxation relaxation = Relaxation.HULL;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "MODEL",
      description = "The file to write or replace; it ends in .lp or .mps.")
  Path target = Path.of("");

  @Mixin PiecesOptions grid;

  @Option(
      names = "--encoding",
      paramLabel = "ENCODING",
      description = "How the MILP chooses a piece: ${COMPLETION-CANDIDATES}. Default: log.")
  Encoding encoding = Encoding.LOG;

  @Mixin TightenOption tighten;
  @Mixin FormulationOption form;
  @Mixin RecipeOptions options;

  @Mixin ModelFiles models;

  @Override
  public int run(Invocation invocation) throws IOException {
    ModelFormat format = new OutputFile(target).format(ModelFormat.class, file);
    Recipe recipe =
        options.recipe(relaxation).with(form.formulation).with(grid.pieces().with(encoding));
    Program program = models.read(file, invocation.console()).program();
    Console console = invocation.console();
    LinearModel model =
        new InputFile(file)
            .naming(
                () -> {
                  Program bounded =
                      tighten.bounded(
                          new InputFile(file).toString(), program, Deadline.never(), console);
                  options.warnOfOmitted(bounded, relaxation, console);
                  return LinearModel.of(bounded, Tuning.of(bounded, recipe));
                });
    SafeFiles.write(target, output -> format.write(model, output));
    boolean negated = format == ModelFormat.MPS && model.sense() == Sense.MAXIMIZE;
    invocation
        .console()
        .tell(
            "wrote "
                + target
                + " with "
                + model.columns().size()
                + " columns and "
                + model.rows().size()
                + " rows"
                + (negated
                    ? "; MPS has no portable way to maximise, so it minimises the negated objective"
                    : ""));
    model
        .tinyColumn()
        .or(model::narrowColumn)
        .ifPresent(
            column ->
                invocation
                    .console()
                    .tell(
                        "warning: "
                            + column.name()
                            + " spans only "
                            + column.bounds()
                            + ", which a solver's tolerances may blur; check its result against"
                            + " 'boxcup bound', or rescale"));
    return ExitStatus.DONE;
  }
}
