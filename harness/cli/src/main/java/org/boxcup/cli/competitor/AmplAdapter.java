package org.boxcup.cli.competitor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.boxcup.InputException;
import org.boxcup.cli.process.Outcome;
import org.boxcup.format.internal.TextInput;
import org.boxcup.model.Variable;
import org.boxcup.search.PointCheck;
import org.boxcup.solve.Status;

/**
 * Any solver that speaks AMPL's protocol. The protocol has no name for a time limit or a bound, so
 * the former is an option and the latter is unknown.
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
    List<String> pairs = new ArrayList<>();
    for (Competitor.Option option : request.options(Map.of())) {
      String value = option.value().contains(" ") ? '"' + option.value() + '"' : option.value();
      arguments.add(option.name() + "=" + value);
      pairs.add(option.name() + " " + value);
    }
    // AMPL itself passes options in a variable with the solver's name, and SCIP reads them nowhere
    // else. It also takes no "=" there, which the other solvers do not need.
    Map<String, String> environment = new HashMap<>();
    for (String word :
        pairs.isEmpty() ? List.<String>of() : request.competitor().command().words()) {
      String name = word.replaceFirst(".*[/\\\\]", "").replaceFirst("\\.\\w+$", "");
      if (name.matches("\\w[\\w-]*")) {
        environment.put(name + "_options", String.join(" ", pairs));
      }
    }
    return new Call(arguments, environment, outcome -> read(outcome, model, request));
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
    List<String> names =
        request.original().isPresent()
            ? model.named().decisionVariables().stream().map(Variable::name).toList()
            : Files.readAllLines(request.file("model.col"));
    Map<String, Double> values = new HashMap<>();
    IntStream.range(0, request.isUnread() ? 0 : count)
        .forEach(
            place ->
                values.put(
                    names.get(place), Double.parseDouble(body.get(body.size() - count + place))));
    Optional<double[]> point = count == 0 ? Optional.empty() : Optional.of(model.point(values));
    String message =
        lines.stream()
            .takeWhile(line -> !line.equals("Options"))
            .collect(Collectors.joining(" "))
            .replace("\b", "")
            .strip();
    return switch ((int) code / 100) {
      case 0 -> Answer.of(Status.OPTIMAL, point);
      case 2 -> Answer.of(Status.INFEASIBLE, Optional.empty());
      case 3 -> Answer.of(Status.UNBOUNDED, Optional.empty());
      case 1, 4 -> {
        // Many solvers then return their last iterate without calling it feasible.
        Optional<double[]> feasible =
            point.filter(last -> PointCheck.of(request.model(), last).feasible());
        Status status = ending((int) code, message, feasible.isPresent(), outcome, request);
        yield Answer.of(status, feasible)
            .with(status, status == Status.OPTIMAL ? "" : "it says: " + message);
      }
      default -> throw new InputException("it ended with code " + (int) code + ": " + message);
    };
  }

  /**
   * Solvers number their limits differently, so the message decides. They agree on the codes from
   * 450 to 469 only, which AMPL's own library gives to "infeasible or unbounded".
   */
  private static Status ending(
      int code, String message, boolean hasPoint, Outcome outcome, Request request) {
    Predicate<String> says =
        word -> code >= 400 && message.toLowerCase(Locale.ROOT).matches(".*\\b" + word + ".*");
    if (code >= 450 && code < 470) {
      return Status.INFEASIBLE_OR_UNBOUNDED;
    } else if (hasPoint && says.test("gap limit") && asksForTheStudysGap(request)) {
      return Status.OPTIMAL;
    } else if (says.test("node limit")) {
      return Status.NODE_LIMIT;
    } else if (says.test("memory")) {
      return Status.MEMORY_LIMIT;
    } else if (says.test("time") || outcome.time().compareTo(request.timeLimit()) >= 0) {
      return Status.TIME_LIMIT;
    }
    return hasPoint ? Status.FEASIBLE : Status.INTERRUPTED;
  }

  /**
   * With no bound to compare, only the options tell whether the gap that was reached is small
   * enough.
   */
  private static boolean asksForTheStudysGap(Request request) {
    List<String> gaps =
        request.options(Map.of()).stream()
            .filter(option -> option.name().contains("gap"))
            .map(Competitor.Option::value)
            .toList();
    return !gaps.isEmpty()
        && gaps.stream().allMatch(gap -> new Log(gap).number("^#$") <= request.gap());
  }
}
