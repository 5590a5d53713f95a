package org.boxcup.cli.competitor;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Constraint;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Sense;
import org.boxcup.relax.Structure;
import org.boxcup.search.GlobalSolver;
import org.boxcup.search.Solution;

/**
 * toulbar2. A box program becomes one cost table for each term, and a model with rows a linear OPB
 * file. Options are its flags without the dash.
 */
final class Toulbar2Adapter implements Adapter {
  private static final int MOST_BITS_OF_A_TABLE = 10;

  /** A smaller gap prunes too few nodes to be worth a solve of the root. */
  private static final double LEAST_USEFUL_GAP = 1e-6;

  @Override
  public List<String> program() {
    return List.of("toulbar2");
  }

  @Override
  public boolean isDiscrete() {
    return true;
  }

  /** It has one precision for all costs, and takes no product in a row. */
  @Override
  public boolean reads(OriginalFile file, Program model) {
    return file.format().equals(Optional.of(FileFormat.OPB))
        && model.sense() == Sense.MINIMIZE
        && model.objective().constant() == 0
        && new Structure(model).isIntegral(model.objective())
        && model.constraints().stream()
            .allMatch(row -> new Structure(model).isIntegral(row.body()) && row.body().isLinear());
  }

  /** Its timer counts whole seconds of CPU time. */
  @Override
  public boolean keepsWallTime() {
    return false;
  }

  @Override
  public Call prepare(Request request) throws IOException {
    if (request.original().isPresent()) {
      WrittenModel own = WrittenModel.of(request);
      Call call = call(request, "model.opb", 0, values -> own.wholePoint(values, request));
      return new Call(
          call.arguments(), outcome -> call.reading().read(outcome).heldToGap(request.gap()));
    }
    Program model = request.polynomial();
    BinaryEncoding encoding = new BinaryEncoding(model);
    BinaryEncoding.Scaled objective = encoding.objective();
    boolean tables = model.constraints().isEmpty();
    String file = tables ? "model.wcsp" : "model.opb";
    StringBuilder text = new StringBuilder();
    long offset =
        tables
            ? writeTables(objective, encoding.bitCount(), text)
            : writeRows(LinearBits.of(model, encoding), text);
    Files.writeString(request.file(file), text);
    // It names the variables of a table from x0, and an OPB file names them from x1.
    Call call =
        call(
            request,
            file,
            objective.decimals(),
            values ->
                IntStream.range(0, encoding.bitCount())
                    .mapToDouble(bit -> values.getOrDefault("x" + (tables ? bit : bit + 1), 0.0))
                    .toArray());
    return new Call(
        call.arguments(),
        outcome ->
            encoding
                .restored(call.reading().read(outcome), objective, offset)
                .heldToGap(request.gap()));
  }

  /**
   * Each point goes to the log as it is found, so that a run which is killed still has its last.
   */
  private static Call call(
      Request request, String file, int decimals, Function<Map<String, Double>, double[]> toPoint) {
    Map<String, String> defaults =
        new HashMap<>(
            Map.of(
                "timer",
                Long.toString((long) Math.ceil(request.seconds())),
                "precision",
                "0",
                "s",
                "3"));
    long gap = (long) (absoluteGap(request) * Math.pow(10, decimals));
    if (gap > 0) {
      defaults.put("agap", Long.toString(gap));
    }
    List<Competitor.Option> options = request.options(defaults);
    List<String> arguments = new ArrayList<>(List.of(file));
    for (Competitor.Option option : options) {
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
        outcome -> Toulbar2Log.read(outcome, options, toPoint, request.original().isPresent()));
  }

  /**
   * Its relative gap is a share of the costs after they were shifted to be positive, which is not
   * the study's gap. So it gets an absolute one, from the least size that the root of a solve
   * leaves to the optimum.
   */
  private static double absoluteGap(Request request) {
    Program model = request.model();
    if (request.gap() < LEAST_USEFUL_GAP || request.isUnread()) {
      return 0;
    }
    Solution root =
        new GlobalSolver().threads(1).nodeLimit(1).timeLimit(Duration.ofSeconds(2)).solve(model);
    if (root.objective().isEmpty() || root.bound().isEmpty()) {
      return 0;
    }
    double point = root.objective().getAsDouble();
    double bound = root.bound().getAsDouble();
    return request.gap()
        / (1 + request.gap())
        * Math.abs(Interval.of(Math.min(point, bound), Math.max(point, bound)).clamp(0));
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
}
