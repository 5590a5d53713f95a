package org.boxcup.cli.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.boxcup.cli.study.Row;

/**
 * Dolan and Moré's profile: the share of instances on which a contestant is within a factor of the
 * best.
 */
final class PerformanceProfile {
  /** Ratios this close to 1 are ties. */
  private static final double TIE = 1e-9;

  private static final int MOST_STEPS = 200;

  private PerformanceProfile() {}

  /** One staircase for each contestant. An unsolved or missing run is within no factor. */
  static <K> Map<K, List<Figure.Mark>> of(
      List<Row> rows, Function<Row, K> contestant, ToDoubleFunction<Row> cost) {
    return of(rows, contestant, Row::isSolved, cost);
  }

  static <K> Map<K, List<Figure.Mark>> of(
      List<Row> rows,
      Function<Row, K> contestant,
      Predicate<Row> solved,
      ToDoubleFunction<Row> cost) {
    Map<List<String>, List<Row>> instances = Rows.by(rows, Rows::runKey);
    Map<K, List<Double>> ratios = new LinkedHashMap<>();
    for (List<Row> runs : instances.values()) {
      double best = runs.stream().filter(solved).mapToDouble(cost).min().orElse(Double.NaN);
      for (Row run : runs) {
        List<Double> own = ratios.computeIfAbsent(contestant.apply(run), key -> new ArrayList<>());
        double ratio =
            cost.applyAsDouble(run) <= best * (1 + TIE) ? 1 : cost.applyAsDouble(run) / best;
        if (solved.test(run) && Double.isFinite(ratio)) {
          own.add(ratio);
        }
      }
    }
    double greatest =
        ratios.values().stream()
            .flatMap(List::stream)
            .mapToDouble(Double::doubleValue)
            .max()
            .orElse(1);
    Map<K, List<Figure.Mark>> profiles = new LinkedHashMap<>();
    ratios.forEach((key, own) -> profiles.put(key, staircase(own, instances.size(), 1, greatest)));
    return profiles;
  }

  /** The share of the instances whose value is at most x, for x from the least to the greatest. */
  static List<Figure.Mark> staircase(
      List<Double> values, int instances, double least, double greatest) {
    List<Double> ratios = values.stream().sorted().toList();
    int stride = ratios.size() / MOST_STEPS + 1;
    Map<Double, Integer> within =
        new TreeMap<>(Map.of(least, Collections.frequency(ratios, least)));
    for (int count = ratios.size(); count > 0; count -= stride) {
      within.merge(ratios.get(count - 1), count, Math::max);
    }
    within.put(greatest, ratios.size());
    return within.entrySet().stream()
        .map(step -> new Figure.Mark(step.getKey(), (double) step.getValue() / instances))
        .toList();
  }
}
