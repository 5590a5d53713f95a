package org.boxcup.search.internal.proof;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.boxcup.checker.Monomial;
import org.boxcup.checker.Polynomial;
import org.boxcup.checker.Rational;
import org.boxcup.checker.Symbols;

/** Names and polynomials as the proof format spells them. */
final class Wording {
  private final List<String> names;

  Wording(Symbols symbols) {
    names = symbols.variables().stream().map(variable -> escaped(variable.name())).toList();
  }

  static String escaped(String name) {
    StringBuilder word = new StringBuilder();
    for (byte letter : name.getBytes(StandardCharsets.UTF_8)) {
      if (letter > ' ' && letter != '%' && letter != 127) {
        word.append((char) letter);
      } else {
        word.append("%%%02X".formatted(letter & 0xFF));
      }
    }
    return word.toString();
  }

  String name(int variable) {
    return names.get(variable);
  }

  /** It starts with a blank, unless it is empty. */
  String of(Monomial monomial) {
    StringBuilder text = new StringBuilder();
    for (int place = 0; place < monomial.degree(); place++) {
      text.append(" $").append(name(monomial.variable(place)));
    }
    return text.toString();
  }

  /** Likewise. */
  String of(Polynomial polynomial) {
    StringBuilder text = new StringBuilder();
    polynomial
        .terms()
        .forEach(
            (monomial, coefficient) -> text.append(' ').append(coefficient).append(of(monomial)));
    return text.toString();
  }

  /** That sign · variable is at least this. */
  String halfLine(int variable, int sign, Rational least) {
    return "$" + name(variable) + (sign > 0 ? " >= " + least : " <= " + least.negate());
  }
}
