package org.boxcup.cli.competitor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.boxcup.InputException;
import org.boxcup.cli.process.Outcome;
import org.boxcup.internal.Numbers;
import org.boxcup.model.Program;
import org.boxcup.solve.Status;

/** The HiGHS program, which takes linear models. Options are those of its options file. */
final class HighsAdapter implements Adapter {
  @Override
  public List<String> program() {
    return List.of("highs");
  }

  @Override
  public ModelForm defaultForm() {
    return ModelForm.MILP;
  }

  @Override
  public boolean reads(OriginalFile file, Program model) {
    return file.format()
            .filter(format -> format == FileFormat.LP || format == FileFormat.MPS)
            .isPresent()
        && model.terms().allMatch(term -> term.degree() == 1);
  }

  @Override
  public Call prepare(Request request) throws IOException {
    WrittenModel model =
        request.original().isPresent()
            ? WrittenModel.of(request)
            : WrittenModel.linear(request.polynomial(), request.file("model.mps"));
    Files.write(
        request.file("highs.set"),
        request
            .options(
                Map.of(
                    "threads",
                    request.coresText(),
                    "time_limit",
                    request.secondsText(),
                    "mip_rel_gap",
                    Numbers.stable(request.gap())))
            .stream()
            .map(option -> option.name() + " = " + option.value())
            .toList());
    return new Call(
        List.of(
            "--model_file",
            String.valueOf(model.file().getFileName()),
            "--options_file",
            "highs.set",
            "--solution_file",
            "point.txt"),
        outcome -> model.restored(read(outcome, model, request)).heldToGap(request.gap()));
  }

  private static Answer read(Outcome outcome, WrittenModel model, Request request)
      throws IOException {
    Log log = new Log(outcome.output());
    Path solution = request.file("point.txt");
    // Its LP reader takes a file that it does not understand for an empty model.
    if (request.original().isPresent()
        && log.last("(Error loading file|Model status +: Empty)").isPresent()) {
      throw new OriginalFile.MisreadException("HiGHS cannot read it");
    }
    if (!Files.exists(solution)) {
      throw new InputException(
          log.last("^ERROR: +(.*)")
              .map(error -> "HiGHS says: " + error)
              .orElse("it " + outcome.failure()));
    }
    // The file gives the status on its second line, and then the primal values of the columns.
    List<String> lines = Files.readAllLines(solution);
    Map<String, Double> values = new HashMap<>();
    lines.stream()
        .dropWhile(line -> !line.startsWith("# Columns"))
        .skip(1)
        .takeWhile(line -> !line.startsWith("#"))
        .map(line -> line.split(" (?=\\S+$)", 2))
        .forEach(words -> values.put(words[0], Double.parseDouble(words[1])));
    Optional<double[]> point =
        lines.indexOf("Feasible") == lines.indexOf("# Primal solution values") + 1
            ? Optional.of(model.wholePoint(values, request))
            : Optional.empty();
    Status status =
        switch (lines.get(1)) {
          case "Optimal" -> Status.OPTIMAL;
          case "Infeasible" -> Status.INFEASIBLE;
          case "Unbounded" -> Status.UNBOUNDED;
          case "Primal infeasible or unbounded" -> Status.INFEASIBLE_OR_UNBOUNDED;
          case "Time limit reached" -> Status.TIME_LIMIT;
          case "Memory limit reached" -> Status.MEMORY_LIMIT;
          default ->
              point
                  .map(any -> Status.FEASIBLE)
                  .orElseThrow(() -> new InputException("HiGHS ended with: " + lines.get(1)));
        };
    return new Answer(
        status,
        point,
        log.number("^(?:  Primal bound|Objective value +:) +#"),
        log.number("^  Dual bound +#"),
        log.number("^  Nodes +#"),
        log.number("^(?:  Timing|HiGHS run time +:) +#"),
        log.improvements("^ [A-Za-z](?: +\\S+){5} +# .* #s$", false),
        "");
  }
}
