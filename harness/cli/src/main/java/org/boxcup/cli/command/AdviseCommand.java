package org.boxcup.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.boxcup.cli.advice.AdviceWriter;
import org.boxcup.cli.advice.BoundsFromAPoint;
import org.boxcup.cli.advice.Consultation;
import org.boxcup.cli.advice.PiecesGain;
import org.boxcup.cli.advice.TighteningGain;
import org.boxcup.cli.table.Paragraph;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Expand;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.relax.Pairing;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.Structure;
import org.boxcup.solve.BoundSolver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "advise",
    sortOptions = false,
    description = "Say how to group a model's products, and which relaxation to use.",
    footer = {"", "Example:", "  boxcup advise instances/blending.pip"})
final class AdviseCommand implements Action {
  /** Enough to rank the relaxations of a large model. */
  private static final double GAP = 1e-4;

  @Parameters(paramLabel = "FILE", description = ModelFiles.HELP)
  Path file = Path.of("-");

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "For tightening, for tuning and for each LP. Default: 60.")
  Duration timeLimit = Duration.ofSeconds(60);

  @Mixin TightenOption tighten;
  @Mixin LpOptions lp;
  @Mixin FormatOption output;

  @Mixin ModelFiles models;

  @Override
  public int run(Invocation invocation) throws IOException {
    Console console = invocation.console();
    Program program = models.read(file, console).program();
    try (Interruption interruption = new Interruption()) {
      BoundSolver solver =
          lp.solver(timeLimit, interruption, console).gap(Objects.requireNonNullElse(lp.gap, GAP));
      Supplier<Deadline> step = () -> new Deadline(timeLimit, interruption::isRequested);
      new InputFile(file)
          .naming(() -> consult(program, solver, step, console))
          .write(output.format, console.output(), console.errors());
    }
    return ExitStatus.DONE;
  }

  private AdviceWriter consult(
      Program program, BoundSolver solver, Supplier<Deadline> step, Console console) {
    Map<String, String> notes = new LinkedHashMap<>();
    Deadline deadline = step.get();
    Program implied = tighten.apply(new InputFile(file).toString(), program, deadline, console);
    Optional<BoundsFromAPoint> fromAPoint =
        new Structure(implied).canRelax()
            ? Optional.empty()
            : BoundsFromAPoint.of(implied, step.get());
    fromAPoint.ifPresent(found -> notes.put("bounds_from_a_point", found.sentence()));
    Program bounded = fromAPoint.map(BoundsFromAPoint::program).orElse(implied);
    warnOfUnbounded(bounded, deadline, console);
    Consultation consultation = Consultation.of(bounded, solver, step);
    Optional<TighteningGain> tightening =
        bounded.isUnconstrained() || consultation.isInfeasible()
            ? Optional.empty()
            : TighteningGain.of(bounded, consultation, solver, step.get())
                .filter(gain -> gain.infeasible() || !tighten.wanted);
    tightening.ifPresent(gain -> notes.put("tightening", gain.sentence()));
    PiecesGain.sentence(bounded, solver).ifPresent(gain -> notes.put("pieces", gain));
    console.status("");
    boolean infeasible =
        consultation.isInfeasible() || tightening.filter(TighteningGain::infeasible).isPresent();
    return new AdviceWriter(
        infeasible ? consultation.asInfeasible() : consultation,
        notes,
        Optional.of(
                rewriteCommand(
                    consultation,
                    program,
                    tighten.wanted || tightening.filter(TighteningGain::pays).isPresent()))
            .filter(any -> !infeasible));
  }

  /** Refuses a model only if that leaves nothing to advise on. */
  private void warnOfUnbounded(Program bounded, Deadline deadline, Console console) {
    Map<Boolean, List<Term>> byBounds =
        bounded.terms().collect(Collectors.partitioningBy(new Structure(bounded)::canRelax));
    if (byBounds.getOrDefault(true, List.of()).stream()
        .noneMatch(term -> term.factors().size() > 2)) {
      tighten.requireBounds(bounded, deadline);
    }
    List<String> unbounded =
        byBounds.getOrDefault(false, List.of()).stream()
            .map(term -> bounded.describe(term.factors()))
            .distinct()
            .toList();
    if (!unbounded.isEmpty()) {
      console.tell(
          "warning: "
              + unbounded.get(0)
              + (unbounded.size() == 1 ? " has" : " and " + (unbounded.size() - 1) + " more have")
              + " no finite bounds, and so no advice; "
              + Poles.remedy(bounded).orElse("bound the factors")
              + (tighten.wanted ? "" : ", or try --tighten"));
    }
  }

  private String rewriteCommand(Consultation consultation, Program program, boolean tightened) {
    Relaxation choice = consultation.recommendation().choice();
    boolean piped = new InputFile(file).isStandardInput();
    String stem =
        piped
            ? "model"
            : String.valueOf(file.getFileName())
                .replaceFirst("(?i)(\\.(pip|lp|mps|nl|opb|qubo|sparse|maxcut))?(\\.gz)?$", "");
    UnaryOperator<String> noOption = path -> path.startsWith("-") ? "./" + path : path;
    List<String> words =
        new ArrayList<>(
            List.of(
                "rewrite",
                piped ? "-" : noOption.apply(file.toString()),
                "--relaxation",
                choice.label()));
    words.addAll(models.meaning == null ? List.of() : List.of("--as", models.meaning.label()));
    words.addAll(
        models.expand == Expand.AUTO ? List.of() : List.of("--expand", models.expand.label()));
    words.addAll(tightened ? List.of("--tighten") : List.of());
    words.addAll(
        consultation.needsPairing()
            ? List.of("--pairing", Pairing.TRUE_VOLUME.label())
            : List.of());
    words.addAll(
        List.of(
            "--out",
            noOption.apply(
                stem + "-" + choice.label() + (program.definitions().isEmpty() ? ".lp" : ".nl"))));
    return Paragraph.command(words);
  }
}
