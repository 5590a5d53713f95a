package org.boxcup.cli.competitor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.cli.process.Outcome;
import org.boxcup.model.Constraint;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.solve.Status;

/**
 * toulbar2. A box program becomes one cost table for each term, and a model with rows a linear OPB
 * file. Options are its flags without the dash.
 */
final class Toulbar2Adapter implements Adapter {
  private static final int MOST_BITS_OF_A_TABLE = 10;

  @Override
  public List<String> program() {
    return List.of("toulbar2");
  }

  @Override
  public boolean isDiscrete() {
    return true;
  }

  @Override
  public Call prepare(Request request) throws IOException {
    BinaryEncoding encoding = new BinaryEncoding(request.model());
    BinaryEncoding.Scaled objective = encoding.objective();
    boolean tables = request.model().constraints().isEmpty();
    String file = tables ? "model.wcsp" : "model.opb";
    StringBuilder text = new StringBuilder();
    long offset =
        tables
            ? writeTables(objective, encoding.bitCount(), text)
            : writeRows(LinearBits.of(request.model(), encoding), text);
    Files.writeString(request.file(file), text);
    List<String> arguments = new ArrayList<>(List.of(file, "-w=point.txt"));
    for (Competitor.Option option :
        request.options(
            Map.of(
                "timer", Long.toString((long) Math.ceil(request.seconds())), "precision", "0"))) {
      arguments.add(
          "-"
              + option.name()
              + switch (option.value()) {
                case "true" -> "";
                case "false" -> ":";
                default -> "=" + option.value();
              });
    }
    return new Call(
        arguments,
        outcome -> encoding.restored(read(outcome, request.file("point.txt")), objective, offset));
  }

  /** Costs must not be negative, so each table loses its least entry. Returns the sum of those. */
  private static long writeTables(
      BinaryEncoding.Scaled objective, int bitCount, StringBuilder text) {
    List<Map<List<Integer>, Long>> parts = new ArrayList<>();
    for (Map<List<Integer>, Long> part : objective.parts()) {
      if (scope(part).size() <= MOST_BITS_OF_A_TABLE) {
        parts.add(part);
      } else {
        part.forEach((bits, value) -> parts.add(Map.of(bits, value)));
      }
    }
    long offset = 0;
    long ceiling = 1;
    int count = 0;
    for (Map<List<Integer>, Long> part : parts) {
      List<Integer> scope = scope(part);
      Map<List<Integer>, Long> costs = costs(part, scope);
      long least = Math.min(0, costs.values().stream().mapToLong(Long::longValue).min().orElse(0));
      if (scope.isEmpty()) {
        offset += part.getOrDefault(List.of(), 0L);
        continue;
      }
      offset += least;
      ceiling +=
          Math.max(0, costs.values().stream().mapToLong(Long::longValue).max().orElse(0)) - least;
      count++;
      text.append(scope.size() + " " + words(scope) + " " + -least + " " + costs.size() + "\n");
      costs.forEach((values, cost) -> text.append(words(values) + " " + (cost - least) + "\n"));
    }
    int variables = Math.max(1, bitCount);
    text.insert(
        0,
        "model "
            + variables
            + " 2 "
            + count
            + " "
            + ceiling
            + "\n"
            + words(Collections.nCopies(variables, 2))
            + "\n");
    return offset;
  }

  private static List<Integer> scope(Map<List<Integer>, Long> part) {
    return part.keySet().stream().flatMap(List::stream).distinct().sorted().toList();
  }

  /** The costs that are not zero, by the values of the scope's bits. */
  private static Map<List<Integer>, Long> costs(
      Map<List<Integer>, Long> part, List<Integer> scope) {
    if (part.size() == 1) {
      return Map.of(Collections.nCopies(scope.size(), 1), part.values().iterator().next());
    }
    Map<List<Integer>, Long> costs = new LinkedHashMap<>();
    for (int corner = 0; corner < 1 << scope.size(); corner++) {
      int set = corner;
      List<Integer> values =
          IntStream.range(0, scope.size()).mapToObj(place -> (set >> place) & 1).toList();
      costs.put(
          values,
          part.entrySet().stream()
              .filter(
                  entry ->
                      entry.getKey().stream().allMatch(bit -> values.get(scope.indexOf(bit)) == 1))
              .mapToLong(Map.Entry::getValue)
              .sum());
    }
    costs.values().removeIf(cost -> cost == 0);
    return costs;
  }

  /** Returns the objective's constant. */
  private static long writeRows(Program linear, StringBuilder text) {
    long[] costs = new long[linear.variables().size()];
    linear
        .objective()
        .terms()
        .forEach(term -> costs[term.factors().get(0).variable()] = (long) term.coefficient());
    text.append(
        "* #variable= " + costs.length + " #constraint= " + linear.constraints().size() + "\nmin:");
    // toulbar2 numbers the variables as it meets them, so the objective lists them all.
    IntStream.range(0, costs.length).forEach(bit -> text.append(term(costs[bit], bit)));
    text.append(";\n");
    for (Constraint row : linear.constraints()) {
      int sign = row.relation() == Relation.AT_MOST ? -1 : 1;
      text.append(row.body().terms().isEmpty() ? term(0, 0) : "");
      row.body()
          .terms()
          .forEach(
              term ->
                  text.append(
                      term(sign * (long) term.coefficient(), term.factors().get(0).variable())));
      text.append(
          (row.relation() == Relation.EQUAL ? " = " : " >= ")
              + sign * (long) row.rightSide()
              + ";\n");
    }
    return (long) linear.objective().constant();
  }

  private static String term(long coefficient, int bit) {
    return (coefficient < 0 ? " " : " +") + coefficient + " x" + (bit + 1);
  }

  private static String words(List<Integer> numbers) {
    return numbers.stream().map(String::valueOf).collect(Collectors.joining(" "));
  }

  private static Answer read(Outcome outcome, Path solution) throws IOException {
    Log log = new Log(outcome.output());
    String last = Files.exists(solution) ? Outcome.lastLine(Files.readString(solution)) : "";
    Optional<double[]> point =
        last.isEmpty()
            ? Optional.empty()
            : Optional.of(
                Stream.of(last.split(" +", -1)).mapToDouble(Double::parseDouble).toArray());
    double optimum = log.number("^Optimum: #");
    double nodes = log.number("^(?:Optimum|Primal bound|No solution).* # nodes");
    double seconds = log.number("^(?:Optimum|Primal bound|No solution).* # seconds");
    if (!Double.isNaN(optimum)) {
      return new Answer(
          Status.OPTIMAL, point, optimum, optimum, nodes, seconds, improvements(log), "");
    }
    Status status =
        outcome.output().contains("Time limit expired")
            ? Status.TIME_LIMIT
            : log.last("^(No solution) (?:in|found by initial propagation)").isPresent()
                ? Status.INFEASIBLE
                : point
                    .map(any -> Status.FEASIBLE)
                    .orElseThrow(() -> new InputException("it " + outcome.failure()));
    return new Answer(
        status,
        point,
        Double.NaN,
        log.number("^(?:Optimality gap|Initial lower and upper bounds): \\[ ?#"),
        nodes,
        seconds,
        improvements(log),
        "");
  }

  /** Releases before 1.2 print no time with a new solution. */
  private static List<Answer.Improvement> improvements(Log log) {
    return log.improvements("^New solution: # .* # seconds", false);
  }
}
