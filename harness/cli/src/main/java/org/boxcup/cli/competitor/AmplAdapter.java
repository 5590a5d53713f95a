package org.boxcup.cli.competitor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.boxcup.InputException;
import org.boxcup.cli.process.Outcome;
import org.boxcup.format.internal.TextInput;
import org.boxcup.search.PointCheck;
import org.boxcup.solve.Status;

/**
 * Any solver that speaks AMPL's protocol. Options become KEY=VALUE words. The protocol has no name
 * for a time limit or a bound, so the former is an option and the latter is unknown.
 */
final class AmplAdapter implements Adapter {
  @Override
  public List<String> program() {
    return List.of();
  }

  @Override
  public List<String> versionArguments() {
    return List.of("-v");
  }

  @Override
  public List<FileFormat> formats() {
    return List.of(FileFormat.NL);
  }

  @Override
  public Call prepare(Request request) throws IOException {
    WrittenModel model = WrittenModel.of(request);
    List<String> arguments = new ArrayList<>(List.of("model", "-AMPL"));
    request
        .options(Map.of())
        .forEach(option -> arguments.add(option.name() + "=" + option.value()));
    return new Call(arguments, outcome -> read(outcome, model, request));
  }

  /**
   * A .sol file ends with the variables' values in the order of the .col file, and then the
   * result's code.
   */
  private static Answer read(Outcome outcome, WrittenModel model, Request request)
      throws IOException {
    Path file = request.file("model.sol");
    if (!Files.exists(file)) {
      throw new InputException("it wrote no .sol file, and " + outcome.failure());
    }
    List<String> lines = TextInput.read(file).content().lines().map(String::strip).toList();
    List<String> body =
        lines.stream()
            .dropWhile(line -> !line.equals("Options"))
            .takeWhile(line -> !line.startsWith("objno"))
            .toList();
    double code = new Log(String.join("\n", lines)).number("^objno +\\S+ +#");
    if (body.isEmpty() || Double.isNaN(code)) {
      throw new InputException("its .sol file lacks the options or the result's code");
    }
    // With a second option of 3, the count of options includes two for a tolerance that stands
    // elsewhere.
    int options =
        Integer.parseInt(body.get(1))
            - (body.get(3).equals("3") && Integer.parseInt(body.get(1)) > 4 ? 2 : 0);
    int count = Integer.parseInt(body.get(options + 5));
    List<String> names = Files.readAllLines(request.file("model.col"));
    Map<String, Double> values = new HashMap<>();
    IntStream.range(0, count)
        .forEach(
            place ->
                values.put(
                    names.get(place), Double.parseDouble(body.get(body.size() - count + place))));
    Optional<double[]> point = count == 0 ? Optional.empty() : Optional.of(model.point(values));
    return switch ((int) code / 100) {
      case 0 -> Answer.of(Status.OPTIMAL, point);
      case 1 -> Answer.of(Status.FEASIBLE, point);
      case 2 -> Answer.of(Status.INFEASIBLE, Optional.empty());
      case 3 -> Answer.of(Status.UNBOUNDED, Optional.empty());
      // At a limit, many solvers return their last iterate without calling it feasible.
      case 4 ->
          Answer.of(
              Status.TIME_LIMIT,
              point.filter(last -> PointCheck.of(request.model(), last).feasible()));
      default -> throw new InputException("it ended with code " + (int) code + ": " + lines.get(0));
    };
  }
}
