package org.boxcup.search.internal.proof;

import java.io.StringReader;
import java.util.List;
import org.boxcup.checker.Combination;
import org.boxcup.checker.Polynomial;
import org.boxcup.checker.Rational;
import org.boxcup.checker.Words;

/**
 * A sum of products in the words of a proof.
 *
 * @param equation whether it is zero, so that its weight may have either sign
 */
record Citation(List<Part> parts, boolean equation) {
  /** The factors start with a blank. */
  record Part(Rational weight, String factors) {}

  static Citation of(String factors, boolean equation) {
    return new Citation(List.of(new Part(Rational.ONE, factors)), equation);
  }

  Citation times(Rational weight, String factors) {
    return new Citation(
        parts.stream()
            .map(part -> new Part(part.weight().times(weight), part.factors() + factors))
            .toList(),
        equation);
  }

  String text(Rational weight) {
    StringBuilder text = new StringBuilder();
    parts.forEach(
        part -> text.append(' ').append(part.weight().times(weight)).append(part.factors()));
    return text.toString();
  }

  /** What the checker will make of these products. */
  static Polynomial value(String text, Combination combination) {
    Words words = new Words(new StringReader(text), text.length() + 1);
    words.nextLine();
    return combination.ofFacts(words);
  }
}
