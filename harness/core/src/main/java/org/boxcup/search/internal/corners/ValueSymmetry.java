package org.boxcup.search.internal.corners;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Finds programs in which the values of all choices can be renamed alike, as the parts of a graph
 * partition can. Some optimum then gives the first value to one choice, one of the first two to the
 * next, and so on.
 */
final class ValueSymmetry {
  private ValueSymmetry() {}

  /** Rules out the members that this makes needless, in the choices that are tied most strongly. */
  static void breakIfPresent(Network network, byte[] fates) {
    List<int[]> choices = network.rows.choices(network.size);
    int values = choices.isEmpty() ? 0 : choices.get(0).length;
    if (choices.isEmpty()
        || choices.size() < network.rows.count
        || network.tripleCount + network.tableCount > 0
        || choices.stream().anyMatch(members -> members.length != values)
        || choices.stream()
            .flatMapToInt(Arrays::stream)
            .anyMatch(member -> fates[member] != Reduction.FREE)) {
      return;
    }
    Map<List<Integer>, Long> coefficients = coefficients(network);
    // A swap and a rotation generate every permutation.
    if (!holds(coefficients, choices, network.size, value -> value < 2 ? 1 - value : value)
        || !holds(coefficients, choices, network.size, value -> (value + 1) % values)) {
      return;
    }
    double[] weights = new double[network.size];
    coefficients.forEach(
        (variables, coefficient) ->
            variables.forEach(
                variable ->
                    weights[variable] +=
                        variables.size() > 1 ? Math.abs((double) coefficient) : 0));
    List<int[]> strongest =
        choices.stream()
            .sorted(Comparator.comparingDouble(members -> -weights[members[0]]))
            .limit(values)
            .toList();
    for (int rank = 0; rank < strongest.size(); rank++) {
      Arrays.stream(strongest.get(rank)).skip(rank + 1L).forEach(member -> fates[member] = 0);
    }
  }

  /** The network's polynomial, by the ascending variables of each product. */
  private static Map<List<Integer>, Long> coefficients(Network network) {
    Map<List<Integer>, Long> coefficients = new LinkedHashMap<>();
    IntStream.range(0, network.size)
        .forEach(variable -> coefficients.put(List.of(variable), network.unary[variable]));
    for (int pair = 0; pair < network.pairCount; pair++) {
      int first = network.pairEnds[2 * pair];
      int second = network.pairEnds[2 * pair + 1];
      coefficients.merge(List.of(first), network.pairs[3 * pair], Long::sum);
      coefficients.merge(List.of(second), network.pairs[3 * pair + 1], Long::sum);
      coefficients.put(List.of(first, second), network.pairs[3 * pair + 2]);
    }
    return coefficients;
  }

  private static boolean holds(
      Map<List<Integer>, Long> coefficients,
      List<int[]> choices,
      int size,
      IntUnaryOperator renaming) {
    int[] images = IntStream.range(0, size).toArray();
    for (int[] members : choices) {
      IntStream.range(0, members.length)
          .forEach(value -> images[members[value]] = members[renaming.applyAsInt(value)]);
    }
    return coefficients.entrySet().stream()
        .allMatch(
            product ->
                product
                    .getValue()
                    .equals(
                        coefficients.getOrDefault(
                            product.getKey().stream()
                                .map(variable -> images[variable])
                                .sorted()
                                .toList(),
                            0L)));
  }
}
