package org.boxcup.search.internal.proof;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.boxcup.checker.Combination;
import org.boxcup.checker.Monomial;
import org.boxcup.checker.Polynomial;
import org.boxcup.checker.Rational;

/**
 * Corrects multipliers so that the terms without a bound cancel exactly. An LP solver leaves a
 * rounding error on each, and any error times an endless range spoils the whole sum.
 */
final class Cancellation {
  private static final int MOST_EQUATIONS = 500;
  private static final double NEGLIGIBLE = 1e-6;

  /** The key of an equation's constant. */
  private static final int CONSTANT = -1;

  private record Pivot(int part, Map<Integer, Rational> equation) {}

  private Cancellation() {}

  /**
   * New weights for the parts, given their present sum; nothing if none are found.
   *
   * @param sum it may hold further terms, whose weights stay
   */
  static Optional<List<Rational>> weights(
      List<Citation> parts, List<Rational> weights, Polynomial sum, Combination combination) {
    Map<Monomial, Map<Integer, Rational>> equations = new LinkedHashMap<>();
    Map<Monomial, Double> sizes = new HashMap<>();
    for (int part = 0; part < parts.size(); part++) {
      for (Map.Entry<Monomial, Rational> term :
          Citation.value(parts.get(part).text(Rational.ONE), combination).terms().entrySet()) {
        if (isEndless(term.getKey(), combination)) {
          equations
              .computeIfAbsent(term.getKey(), any -> new HashMap<>())
              .put(part, term.getValue());
          sizes.merge(
              term.getKey(),
              Math.abs(term.getValue().times(weights.get(part)).nearest()),
              Double::sum);
        }
      }
    }
    // A term whose sign is clearly the harmless one needs no equation.
    equations
        .keySet()
        .removeIf(
            monomial ->
                Math.abs(sum.coefficient(monomial).nearest())
                        > NEGLIGIBLE * sizes.getOrDefault(monomial, 0.0)
                    && combination
                        .range(new Polynomial().add(sum.coefficient(monomial), monomial))
                        .upper()
                        .isFinite());
    if (equations.size() > MOST_EQUATIONS) {
      return Optional.empty();
    }
    equations.forEach((monomial, equation) -> equation.put(CONSTANT, sum.coefficient(monomial)));
    List<Pivot> pivots = new ArrayList<>();
    for (Map<Integer, Rational> equation :
        equations.values().stream().sorted(Comparator.comparingInt(Map::size)).toList()) {
      pivots.forEach(pivot -> eliminate(equation, pivot));
      equation.keySet().stream()
          .filter(part -> part != CONSTANT)
          .max(
              Comparator.comparingDouble(
                  part -> Math.abs(entry(equation, part).nearest() * weights.get(part).nearest())))
          .ifPresent(part -> pivots.add(new Pivot(part, equation)));
    }
    Map<Integer, Rational> changes = new HashMap<>(Map.of(CONSTANT, Rational.ONE));
    List<Rational> corrected = new ArrayList<>(weights);
    for (int index = pivots.size() - 1; index >= 0; index--) {
      Pivot pivot = pivots.get(index);
      Rational rest =
          pivot.equation().entrySet().stream()
              .map(term -> term.getValue().times(entry(changes, term.getKey())))
              .reduce(Rational.ZERO, Rational::plus);
      Rational change = rest.negate().dividedBy(entry(pivot.equation(), pivot.part()));
      changes.put(pivot.part(), change);
      corrected.set(pivot.part(), weights.get(pivot.part()).plus(change));
      if (corrected.get(pivot.part()).signum() < 0 && !parts.get(pivot.part()).equation()) {
        return Optional.empty();
      }
    }
    return Optional.of(corrected);
  }

  private static void eliminate(Map<Integer, Rational> equation, Pivot pivot) {
    Rational entry = equation.get(pivot.part());
    if (entry != null) {
      Rational factor = entry.negate().dividedBy(entry(pivot.equation(), pivot.part()));
      // The division by 1 brings the fraction to its lowest terms.
      pivot
          .equation()
          .forEach(
              (part, value) ->
                  equation.merge(
                      part,
                      value.times(factor),
                      (left, right) -> left.plus(right).dividedBy(Rational.ONE)));
      equation.values().removeIf(value -> value.signum() == 0);
    }
  }

  private static Rational entry(Map<Integer, Rational> entries, int key) {
    return entries.getOrDefault(key, Rational.ZERO);
  }

  private static boolean isEndless(Monomial monomial, Combination combination) {
    for (int place = 0; place < monomial.degree(); place++) {
      if (!combination.range(monomial.variable(place)).upper().isFinite()) {
        return true;
      }
    }
    return false;
  }
}
