package org.boxcup.cli.competitor;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.boxcup.InputException;
import org.boxcup.cli.process.Outcome;
import org.boxcup.internal.Numbers;
import org.boxcup.solve.Status;

/** Stand-alone SCIP. Options are its parameters, such as {@code separating/maxrounds}. */
final class ScipAdapter implements Adapter {
  @Override
  public List<String> program() {
    return List.of("scip");
  }

  @Override
  public List<FileFormat> formats() {
    return List.of(FileFormat.PIP, FileFormat.LP, FileFormat.MPS, FileFormat.NL);
  }

  @Override
  public Call prepare(Request request) throws IOException {
    WrittenModel model = WrittenModel.of(request);
    Files.write(
        request.file("scip.set"),
        request
            .options(
                Map.of(
                    "limits/time",
                    request.secondsText(),
                    "limits/gap",
                    Numbers.stable(request.gap())))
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
    // SCIP splits its commands at blanks, so they hold only relative names.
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
            "quit"),
        outcome ->
            model
                .restored(read(outcome, model.point(request.file("point.sol"))))
                .heldToGap(request.gap()));
  }

  private static Answer read(Outcome outcome, Optional<double[]> point) {
    Log log = new Log(outcome.output());
    new Log(outcome.errors() + outcome.output())
        .last("((?:unknown parameter|[Ii]nvalid (?:parameter )?value) <.*)")
        .ifPresent(
            complaint -> {
              throw new InputException(
                  "SCIP says: " + complaint + "; correct the competitor's options");
            });
    String verdict =
        log.last("^SCIP Status +: .*\\[(.*)]")
            .orElseThrow(() -> new InputException("it " + outcome.failure()));
    Status status =
        switch (verdict) {
          case "optimal solution found", "gap limit reached" -> Status.OPTIMAL;
          case "infeasible" -> Status.INFEASIBLE;
          case "unbounded" -> Status.UNBOUNDED;
          case "time limit reached" -> Status.TIME_LIMIT;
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
        log.number("^Primal Bound +: #"),
        log.number("^Dual Bound +: #"),
        log.number("^Solving Nodes +: #"),
        log.number("^Solving Time \\(sec\\) +: #"),
        log.improvements("^. *#s\\|.*\\| ?#\\*? ?\\|[^|]*\\|[^|]*$", true),
        "");
  }
}
