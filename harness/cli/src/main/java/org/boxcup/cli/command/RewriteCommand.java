package org.boxcup.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.boxcup.cli.study.SafeFiles;
import org.boxcup.format.ProgramFormat;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.Rewrite;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "rewrite",
    sortOptions = false,
    description =
        "Write an equivalent model whose products have two factors, grouped to give a solver a"
            + " tight relaxation.",
    footer = {
      "",
      "Example:",
      "  boxcup rewrite instances/blending.pip --relaxation best --out runs/blending-best.lp"
    })
final class RewriteCommand implements Action {
  @Parameters(paramLabel = "FILE", description = ModelFiles.HELP)
  Path file = Path.of("-");

  @Option(
      names = "--relaxation",
      required = true,
      paramLabel = "R",
      description =
          "${COMPLETION-CANDIDATES}. hull, linked, hybrid and rlt group as best does, and add their"
              + " rows as cuts.")
  Relaxation relaxation = Relaxation.BEST;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "MODEL",
      description = "The file to write or replace; it ends in .lp or .pip.")
  Path target = Path.of("");

  @Mixin TightenOption tighten;
  @Mixin RecipeOptions options;

  @Override
  public int run(Invocation invocation) throws IOException {
    Console console = invocation.console();
    ProgramFormat format = new OutputFile(target).format(ProgramFormat.class, file);
    Program written = ModelFiles.read(file, console).asWritten();
    Program program = tighten.apply(written, Deadline.never(), console);
    Rewrite rewrite =
        new InputFile(file).naming(() -> Rewrite.of(program, options.recipe(relaxation)));
    SafeFiles.write(target, output -> format.write(rewrite, output));
    List<Variable> added =
        rewrite
            .model()
            .variables()
            .subList(program.variables().size(), rewrite.model().variables().size());
    console.tell(
        "wrote "
            + target
            + "; new variables: "
            + added.size()
            + ", cuts: "
            + rewrite.cuts().size());
    added.stream()
        .filter(variable -> !variable.bounds().isFinite())
        .findFirst()
        .ifPresent(
            variable ->
                console.tell(
                    "warning: "
                        + variable.name()
                        + " has no finite bounds, so products like it are grouped as written and"
                        + " get no cuts; bound their factors"
                        + (tighten.wanted ? "" : ", or try --tighten")));
    return ExitStatus.DONE;
  }
}
