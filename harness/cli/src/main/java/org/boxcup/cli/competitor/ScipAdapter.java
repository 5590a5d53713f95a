package org.boxcup.cli.competitor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.boxcup.InputException;
import org.boxcup.cli.process.Outcome;
import org.boxcup.format.internal.TextInput;
import org.boxcup.internal.Names;
import org.boxcup.internal.Numbers;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;
import org.boxcup.solve.Status;

/** Stand-alone SCIP. Options are its parameters, such as {@code separating/maxrounds}. */
final class ScipAdapter implements Adapter {
  /** The variables that SCIP's readers add for a nonlinear objective or a constant. */
  private static final Pattern HELPER =
      Pattern.compile("nonlinobjvar|quadobjvar|qmatrixvar|nlobjvar|objconstant");

  private static final Pattern VALUE =
      Pattern.compile("^(.*\\S)[ \\t]+(\\S+)[ \\t]+\\(obj:[^()]*\\)$", Pattern.MULTILINE);

  @Override
  public List<String> program() {
    return List.of("scip");
  }

  @Override
  public List<FileFormat> formats() {
    return List.of(FileFormat.PIP, FileFormat.LP, FileFormat.MPS, FileFormat.NL);
  }

  /** A reader that goes by names would take a variable with a helper's name for that helper. */
  @Override
  public boolean reads(OriginalFile file, Program model) {
    boolean collides =
        model.objective().terms().stream().anyMatch(term -> term.degree() > 1)
            && model.variables().stream()
                .anyMatch(variable -> HELPER.matcher(variable.name()).matches());
    return file.format()
        .filter(format -> format == FileFormat.NL || (format != FileFormat.JSON && !collides))
        .isPresent();
  }

  @Override
  public Call prepare(Request request) throws IOException {
    WrittenModel model =
        WrittenModel.of(
            request.original().isPresent() || request.format() == FileFormat.NL
                ? request
                : request.with(withoutHelperNames(request.model())));
    Files.write(
        request.file("scip.set"),
        request
            .options(
                Map.of(
                    "limits/time",
                    request.secondsText(),
                    "limits/gap",
                    Numbers.stable(request.gap()),
                    "write/printzeros",
                    "TRUE"))
            .stream()
            // SCIP wants a string in quotes, and a single character without them.
            .map(
                option ->
                    option.name()
                        + " = "
                        + (option.isText()
                                && !option
                                    .value()
                                    .matches("(?i).|true|false|[-+]?[\\d.]+(e[-+]?\\d+)?")
                            ? '"' + option.value() + '"'
                            : option.value()))
            .toList());
    // SCIP splits its commands at blanks, so they hold only relative names. Its statistics give the
    // result also where the options silence its log.
    return new Call(
        List.of(
            "-s",
            "scip.set",
            "-c",
            "read " + model.file().getFileName(),
            "-c",
            "optimize",
            "-c",
            "write solution point.sol",
            "-c",
            "write statistics statistics.txt",
            "-c",
            "quit"),
        outcome -> model.restored(read(outcome, model, request)).heldToGap(request.gap()));
  }

  private static Program withoutHelperNames(Program model) {
    Set<String> taken =
        model.variables().stream()
            .map(Variable::name)
            .collect(Collectors.toCollection(HashSet::new));
    return WrittenModel.named(
        model,
        model.variables().stream()
            .map(Variable::name)
            .map(name -> HELPER.matcher(name).matches() ? Names.unused(name, taken) : name)
            .toList());
  }

  private static Answer read(Outcome outcome, WrittenModel model, Request request)
      throws IOException {
    Log log = new Log(outcome.output() + text(request.file("statistics.txt")));
    new Log(outcome.errors() + outcome.output())
        .last("((?:unknown parameter|[Ii]nvalid (?:parameter )?value) <.*)")
        .ifPresent(
            complaint -> {
              throw new InputException(
                  "SCIP says: " + complaint + "; correct the competitor's options");
            });
    if (request.original().isPresent() && log.last("^(error reading file)").isPresent()) {
      throw new OriginalFile.MisreadException(
          "SCIP cannot read it"
              + new Log(outcome.errors() + outcome.output())
                  .last("(?:ERROR: |^)((?:Syntax error|unsupported).*)")
                  .map(error -> " (" + error.strip() + ")")
                  .orElse(""));
    }
    String verdict =
        log.last("^SCIP Status +: .*\\[(.*)]")
            .orElseThrow(() -> new InputException("it " + outcome.failure()));
    // A helper comes after the model's variables, so the first value of a name is the model's.
    Map<String, Double> values = new HashMap<>();
    VALUE
        .matcher(text(request.file("point.sol")))
        .results()
        .forEach(
            line ->
                values.putIfAbsent(
                    line.group(1),
                    Double.parseDouble(line.group(2).replace("infinity", "Infinity"))));
    Optional<double[]> point =
        values.isEmpty() ? Optional.empty() : Optional.of(model.wholePoint(values, request));
    Status status =
        switch (verdict) {
          case "optimal solution found", "gap limit reached" -> Status.OPTIMAL;
          case "infeasible" -> Status.INFEASIBLE;
          case "unbounded" -> Status.UNBOUNDED;
          case "infeasible or unbounded" -> Status.INFEASIBLE_OR_UNBOUNDED;
          case "time limit reached" -> Status.TIME_LIMIT;
          case "user interrupt", "termination signal received" -> Status.INTERRUPTED;
          case "memory limit reached" -> Status.MEMORY_LIMIT;
          case "node limit reached", "total node limit reached", "stall node limit reached" ->
              Status.NODE_LIMIT;
          default ->
              point
                  .map(any -> Status.FEASIBLE)
                  .orElseThrow(() -> new InputException("SCIP ended with: " + verdict));
        };
    return new Answer(
        status,
        point,
        log.number("^ *Primal Bound +: #"),
        log.number("^ *Dual Bound +: #"),
        log.number("^(?:Solving Nodes|  nodes) +: +#"),
        log.number("^(?:Solving Time \\(sec\\)|  solving) +: +#"),
        log.improvements("^. *#s\\|.*\\| ?#\\*? ?\\|[^|]*\\|[^|]*$", true),
        "");
  }

  private static String text(Path file) throws IOException {
    return Files.exists(file) ? TextInput.read(file).content() : "";
  }
}
