package org.boxcup.search.internal.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.boxcup.checker.Curve;
import org.boxcup.checker.Monomial;
import org.boxcup.checker.Polynomial;
import org.boxcup.checker.Rational;
import org.boxcup.checker.Symbols;
import org.boxcup.model.Term;

/**
 * Finds the words that derive a rewritten row from the row that it came from, if any. It replaces
 * names by their definitions, the latest first, until nothing is left of the difference.
 */
final class Derivation {
  private static final int MOST_ROUNDS = 10_000;
  private static final int MOST_NEW_TERMS = 2000;

  /** A difference below this share of what has cancelled in it is a matter of rounding. */
  private static final double ROUNDING = 1e-13;

  private final Symbols symbols;
  private final Wording wording;

  Derivation(Symbols symbols, Wording wording) {
    this.symbols = symbols;
    this.wording = wording;
  }

  static Monomial monomial(Term term) {
    return term.variables().mapToObj(Monomial::of).reduce(Monomial.ONE, Monomial::times);
  }

  /**
   * The words for sign · row, given those for its source. There are none if it does not follow in
   * this way.
   */
  Optional<Citation> of(
      org.boxcup.model.Polynomial row, Rational sign, Polynomial source, Citation words) {
    Map<Double, Rational> unrounded = new HashMap<>();
    source
        .terms()
        .values()
        .forEach(coefficient -> unrounded.put(coefficient.nearest(), coefficient));
    Polynomial written = Polynomial.of(Rational.of(row.constant()));
    row.terms().forEach(term -> written.add(Rational.of(term.coefficient()), monomial(term)));
    Polynomial difference = new Polynomial();
    written
        .terms()
        .forEach(
            (monomial, value) ->
                difference.add(
                    unrounded.getOrDefault(value.times(sign).nearest(), value.times(sign)),
                    monomial));
    Map<Monomial, Double> sizes = new HashMap<>();
    subtract(difference, source, sizes);
    List<Citation.Part> parts = new ArrayList<>(words.parts());
    for (int round = 0;
        round < MOST_ROUNDS
            && difference.terms().size() <= 2 * source.terms().size() + MOST_NEW_TERMS;
        round++) {
      difference
          .terms()
          .entrySet()
          .removeIf(
              term ->
                  Math.abs(term.getValue().nearest())
                      <= ROUNDING * sizes.getOrDefault(term.getKey(), 0.0));
      OptionalInt latest =
          difference.terms().keySet().stream()
              .flatMapToInt(monomial -> replaceable(monomial).map(monomial::variable))
              .max();
      if (latest.isEmpty()) {
        return difference.terms().isEmpty()
            ? Optional.of(new Citation(parts, words.equation()))
            : Optional.empty();
      }
      int name = latest.getAsInt();
      for (Monomial monomial : List.copyOf(difference.terms().keySet())) {
        OptionalInt place =
            replaceable(monomial).filter(at -> monomial.variable(at) == name).findFirst();
        Rational weight = difference.coefficient(monomial);
        if (place.isPresent() && weight.signum() != 0) {
          Monomial rest = monomial.without(place.getAsInt());
          rest =
              symbols.definition(name) instanceof Symbols.Call call
                  ? rest.without(placeOf(rest, call.argument()).orElseThrow())
                  : rest;
          parts.add(new Citation.Part(weight, " def:" + wording.name(name) + wording.of(rest)));
          subtract(
              difference, symbols.equation(name).times(new Polynomial().add(weight, rest)), sizes);
        }
      }
    }
    return Optional.empty();
  }

  private static void subtract(
      Polynomial difference, Polynomial part, Map<Monomial, Double> sizes) {
    part.terms()
        .forEach(
            (monomial, coefficient) ->
                sizes.merge(monomial, Math.abs(coefficient.nearest()), Math::max));
    difference.add(Rational.ONE.negate(), part);
  }

  /** The places of named sums, and of reciprocals that stand beside their argument. */
  private IntStream replaceable(Monomial monomial) {
    return IntStream.range(0, monomial.degree())
        .filter(place -> monomial.variable(place) >= symbols.model().variables().size())
        .filter(
            place ->
                !(symbols.definition(monomial.variable(place)) instanceof Symbols.Call call)
                    || (call.curve().equals(new Curve(Curve.Kind.POWER, Rational.ONE.negate()))
                        && placeOf(monomial, call.argument()).isPresent()));
  }

  private static OptionalInt placeOf(Monomial monomial, int variable) {
    return IntStream.range(0, monomial.degree())
        .filter(place -> monomial.variable(place) == variable)
        .findFirst();
  }
}
