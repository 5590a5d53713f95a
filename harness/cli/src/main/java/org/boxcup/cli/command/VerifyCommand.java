package org.boxcup.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.checker.Verdict;
import org.boxcup.cli.study.ResultsFolder;
import org.boxcup.cli.study.StoredProofs;
import org.boxcup.cli.study.Verification;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    sortOptions = false,
    description =
        "Check a proof against its model, or all proofs of a results folder against its rows. Exit"
            + " with 1 if one is rejected.",
    footer = {
      "",
      "Examples:",
      "  boxcup solve instances/blending.pip --proof runs/blending.proof",
      "  boxcup verify instances/blending.pip runs/blending.proof"
    })
final class VerifyCommand implements Action {
  @Parameters(
      index = "0",
      paramLabel = "FILE|DIR",
      description = "A model, or the folder that 'run' or 'reproduce' wrote.")
  Path subject = Path.of("");

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "PROOF",
      description = "For a model, the file that --proof wrote.")
  @Nullable Path proof;

  @Option(
      names = "--models",
      paramLabel = "FOLDER",
      description = "Where to find the models that a results folder did not copy.")
  List<Path> elsewhere = new ArrayList<>();

  @Mixin ThreadsOption threads;
  @Mixin FormatOption output;
  @Mixin ModelFiles models;

  @Override
  public int run(Invocation invocation) throws IOException {
    Console console = invocation.console();
    List<Verification> checks = proof == null ? ofFolder(console) : List.of(ofFile(proof, console));
    Table<Verification> table =
        Table.of(checks)
            .column("instance", check -> Cell.of(check.instance()))
            .column("verdict", check -> Cell.of(check.outcome()))
            .column(
                "claim",
                check ->
                    of(check, verdict -> Cell.of(verdict.claim().name().toLowerCase(Locale.ROOT))))
            .column(
                "bound",
                check ->
                    of(
                        check,
                        verdict ->
                            verdict.bound().isFinite()
                                ? Cell.of(verdict.roundedBound(), 10)
                                : Cell.blank()))
            .column(
                "objective",
                check ->
                    of(
                        check,
                        verdict ->
                            verdict
                                .objective()
                                .map(range -> Cell.of(range.lower().nearest(), 10))
                                .orElse(Cell.blank())))
            .column("steps", check -> of(check, verdict -> Cell.of(verdict.steps())))
            .column("seconds", check -> Cell.seconds(check.time()));
    output.format.write(
        proof == null ? table.column("job", check -> Cell.of(check.job())) : table,
        console.output());
    for (Verification check : checks) {
      if (proof != null || check.outcome() != Verification.Outcome.VERIFIED) {
        console.tell(
            (proof == null ? check.instance() + ", " + check.job() + ": " : "")
                + check.outcome().label()
                + ": "
                + check.reason());
      }
    }
    if (proof == null) {
      console.tell(
          Stream.of(Verification.Outcome.values())
              .map(outcome -> count(checks, outcome) + " " + outcome.label())
              .collect(Collectors.joining(", ")));
    }
    return count(checks, Verification.Outcome.REJECTED) > 0 ? ExitStatus.FAILED : ExitStatus.DONE;
  }

  private static long count(List<Verification> checks, Verification.Outcome outcome) {
    return checks.stream().filter(check -> check.outcome() == outcome).count();
  }

  private static Cell of(Verification check, Function<Verdict, Cell> cell) {
    return check.verdict().map(cell).orElse(Cell.blank());
  }

  private Verification ofFile(Path given, Console console) throws IOException {
    for (Path file : List.of(subject, given)) {
      if (!Files.isRegularFile(file)) {
        throw new InputException(
            file + " is not a file; give a model and its proof, or a results folder alone");
      }
    }
    return Verification.of(
        String.valueOf(subject.getFileName()),
        "",
        subject,
        given,
        () -> models.read(subject, console));
  }

  private List<Verification> ofFolder(Console console) throws IOException {
    if (Files.isRegularFile(subject)) {
      throw new InputException(subject + " is a file; name its proof after it");
    }
    for (Path folder : elsewhere) {
      if (!Files.isDirectory(folder)) {
        throw new InputException(
            "--models " + folder + " is not a folder; name the one that holds the models");
      }
    }
    // A log gets a line for each tenth of the proofs, and a terminal one that is redrawn for each.
    List<Verification> checks =
        new StoredProofs(new ResultsFolder(subject))
            .verify(
                elsewhere,
                threads.count(),
                (done, all) -> {
                  if (console.isTerminal() || done % Math.max(1, all / 10) == 0) {
                    console.status("proof " + done + " of " + all);
                  }
                });
    console.status("");
    return checks;
  }
}
