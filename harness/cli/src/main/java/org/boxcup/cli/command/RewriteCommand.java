package org.boxcup.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.boxcup.InputException;
import org.boxcup.format.ProgramFormat;
import org.boxcup.format.internal.ModelSource;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.Rewrite;
import org.boxcup.solve.Tuning;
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
  /** SCIP has lost the optima of rewrites with larger terms. */
  private static final double HUGE_TERM = 1e13;

  @Parameters(paramLabel = "FILE", description = ModelFiles.HELP)
  Path file = Path.of("-");

  @Option(
      names = "--relaxation",
      required = true,
      paramLabel = "R",
      description =
          "${COMPLETION-CANDIDATES}. hull, linked, hybrid, rlt and envelope group as best does, and"
              + " add their rows as cuts.")
  Relaxation relaxation = Relaxation.BEST;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "MODEL",
      description =
          "The file to write or replace; it ends in .lp, .pip or .nl, which gets a .col and a .row"
              + " file.")
  Path target = Path.of("");

  @Option(
      names = "--binary-ends",
      description =
          "Where only a variable's two ends can matter, write it through a binary variable.")
  boolean binaryEnds;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description =
          "For tightening and tuning together, which then use what they have found. Default: none.")
  Duration timeLimit = Deadline.UNLIMITED;

  @Mixin TightenOption tighten;
  @Mixin RecipeOptions options;

  @Mixin ModelFiles models;

  @Override
  public int run(Invocation invocation) throws IOException {
    Console console = invocation.console();
    ProgramFormat format = new OutputFile(target).format(ProgramFormat.class, file);
    if (format == ProgramFormat.NL
        && Files.exists(ModelSource.beside(file, ".col"))
        && ModelSource.beside(file, "")
            .toAbsolutePath()
            .normalize()
            .equals(ModelSource.beside(target, "").toAbsolutePath().normalize())) {
      throw new InputException(
          "--out " + target + " would replace the model's own .col file; choose another name");
    }
    Program written = models.read(file, console).asWritten();
    Deadline deadline = new Deadline(timeLimit);
    Program program =
        tighten.apply(
            new InputFile(file).toString(),
            written,
            deadline.within(
                relaxation == Relaxation.TUNED || relaxation == Relaxation.ENVELOPE
                    ? timeLimit.dividedBy(2)
                    : timeLimit),
            console);
    Rewrite plain =
        new InputFile(file)
            .naming(
                () ->
                    Rewrite.of(
                        program,
                        Tuning.of(
                            program,
                            options.recipe(relaxation),
                            deadline.remaining(),
                            () -> false)));
    Rewrite rewrite = binaryEnds ? plain.withBinaryEnds(written) : plain;
    options.warnOfOmitted(program, relaxation, console);
    if (binaryEnds && rewrite.model().equals(plain.model())) {
      console.tell(
          "warning: --binary-ends changes nothing here; it needs a factor that is in no constraint"
              + " and not yet binary, along which the objective is linear or bends towards its"
              + " ends");
    }
    try {
      format.write(rewrite, target);
    } catch (InputException refusal) {
      throw refusal.at(new InputFile(file).toString());
    }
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
    if (program.objective().terms().stream()
        .map(term -> term.range(program.variables()))
        .anyMatch(range -> range.isFinite() && range.magnitude() > HUGE_TERM)) {
      console.tell(
          "warning: terms of the objective pass 1e13, where solvers' tolerances can fail on any"
              + " form of the model; rescale its variables, or check the solver's point with"
              + " 'boxcup check'");
    }
    return ExitStatus.DONE;
  }
}
