package org.boxcup.format;

/**
 * The two formats that share one lexer and parser. A text that both accept means the same in both.
 */
enum Dialect {
  /** Products of any degree, written side by side. */
  PIP("!#$%&;?@_", ".~"),
  /** CPLEX LP: products of two factors, in square brackets. */
  LP("!\"#$%&;?@_`'{}|~", ".,/");

  private final String firstSymbols;
  private final String laterSymbols;

  Dialect(String firstSymbols, String laterSymbols) {
    this.firstSymbols = firstSymbols;
    this.laterSymbols = laterSymbols;
  }

  boolean startsName(char character) {
    return Character.isLetter(character) || firstSymbols.indexOf(character) >= 0;
  }

  boolean continuesName(char character) {
    return (character >= '0' && character <= '9')
        || startsName(character)
        || laterSymbols.indexOf(character) >= 0;
  }
}
