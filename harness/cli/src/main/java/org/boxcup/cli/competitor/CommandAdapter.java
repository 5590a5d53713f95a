package org.boxcup.cli.competitor;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import org.boxcup.InputException;
import org.boxcup.Labelled;
import org.boxcup.cli.process.Outcome;
import org.boxcup.format.PointFile;
import org.boxcup.search.PointCheck;
import org.boxcup.solve.Status;

/** Any command that writes a solution file, and prints its status as JSON on its last line. */
final class CommandAdapter implements Adapter {
  @Override
  public List<String> program() {
    return List.of();
  }

  @Override
  public List<String> versionArguments() {
    return List.of();
  }

  @Override
  public List<FileFormat> formats() {
    return List.of(FileFormat.PIP, FileFormat.LP, FileFormat.MPS, FileFormat.NL, FileFormat.JSON);
  }

  /** The arguments are the whole command, since any of its words may have placeholders. */
  @Override
  public Call prepare(Request request) throws IOException {
    WrittenModel model = WrittenModel.of(request);
    Path solution = request.file("point.sol");
    Map<String, String> values = new HashMap<>(request.placeholders());
    values.putAll(Map.of("model", model.file().toString(), "solution", solution.toString()));
    request.options(Map.of()).forEach(option -> values.put(option.name(), option.value()));
    return new Call(
        request.competitor().command().resolved().stream()
            .map(
                word ->
                    Competitor.PLACEHOLDER
                        .matcher(word)
                        .replaceAll(
                            match ->
                                Matcher.quoteReplacement(
                                    values.getOrDefault(match.group(1), match.group()))))
            .toList(),
        outcome -> model.restored(read(outcome, model, solution)));
  }

  static Answer read(Outcome outcome, WrittenModel model, Path solution) {
    if (!outcome.succeeded() && outcome.ending() != Outcome.Ending.TIME_LIMIT) {
      throw new InputException("it " + outcome.failure());
    }
    JsonNode line;
    try {
      line = ModelJson.parse(Outcome.lastLine(outcome.output()));
    } catch (InputException notJson) {
      line = MissingNode.getInstance();
    }
    if (!line.path("status").isTextual() && outcome.ending() == Outcome.Ending.TIME_LIMIT) {
      // The file may be half written, so only a feasible point is taken from it.
      return Answer.of(
          Status.TIME_LIMIT,
          model.point(solution).filter(last -> PointCheck.of(model.named(), last).feasible()));
    }
    if (!line.path("status").isTextual()) {
      throw new InputException(
          "its last line of output gives no status; print one such as {\"status\": \"optimal\","
              + " \"bound\": -12}");
    }
    Status status;
    try {
      status =
          Labelled.parse(
              Status.class,
              line.path("status")
                  .asText()
                  .strip()
                  .replace(' ', '-')
                  .replaceFirst("(?i)^timelimit$", "time-limit"));
    } catch (InputException unknown) {
      throw unknown.at("its status");
    }
    Optional<PointFile> file = model.solution(solution);
    double stated =
        file.map(PointFile::objective).orElse(OptionalDouble.empty()).orElse(Double.NaN);
    List<Answer.Improvement> improvements = new ArrayList<>();
    line.path("improvements")
        .forEach(
            step ->
                improvements.add(
                    new Answer.Improvement(
                        step.path(0).asDouble(), step.path(1).asDouble(Double.NaN))));
    return new Answer(
        status,
        file.map(read -> read.point(model.named())),
        line.path("objective").asDouble(stated),
        line.path("bound").asDouble(Double.NaN),
        line.path("nodes").asDouble(Double.NaN),
        line.path("seconds").asDouble(Double.NaN),
        improvements,
        line.path("version").asText(""));
  }
}
