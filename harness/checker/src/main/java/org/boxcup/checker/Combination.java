package org.boxcup.checker;

import java.util.HashMap;
import java.util.Map;

/**
 * Sums products of things that are not negative in a case, and bounds the result. It is valid while
 * the case's bounds stay as they are.
 *
 * <p>From the corner, each variable stands for its distance from its lower bound, or else from its
 * upper bound. Intervals on those distances are what the columns of an RLT relaxation have.
 */
public final class Combination {
  private static final Rational MINUS = Rational.ONE.negate();

  private final Case known;
  private final boolean fromCorner;
  private final Map<Monomial, Polynomial> moved = new HashMap<>();
  private final Map<String, Polynomial> factors = new HashMap<>();
  private final Map<Integer, Range> ranges = new HashMap<>();

  public Combination(Case known, boolean fromCorner) {
    this.known = known;
    this.fromCorner = fromCorner;
  }

  /**
   * Reads products up to the end of the line. Their sum is not negative at any point of the case.
   */
  public Polynomial ofFacts(Words words) {
    return sum(words, false);
  }

  private Polynomial sum(Words words, boolean inSquare) {
    Polynomial sum = new Polynomial();
    while (words.atNumber()) {
      Rational weight = words.number();
      Polynomial product = Polynomial.of(Rational.ONE);
      boolean notNegative = weight.signum() >= 0;
      boolean zero = false;
      for (boolean first = true;
          !words.atNumber() && !words.peek().isEmpty() && !words.peek().equals(")");
          first = false) {
        notNegative &= !words.peek().startsWith("$");
        zero |= words.peek().startsWith("eq:") || words.peek().startsWith("def:");
        Polynomial factor = factor(words, inSquare);
        product = first ? factor : reduced(product.times(factor));
      }
      Rejection.unless(
          inSquare || notNegative || zero,
          "a product without an equation has a negative weight or a bare variable");
      sum.add(weight, product);
    }
    return sum;
  }

  private Polynomial factor(Words words, boolean inSquare) {
    if (words.skip("(")) {
      Rejection.unless(!inSquare, "squares cannot be nested");
      Polynomial root = sum(words, true);
      words.require(")");
      return reduced(root.times(root));
    } else if (words.peek().startsWith("gap:")) {
      int variable = known.symbols().number(words.name("gap:"));
      Rational below = words.number();
      Rejection.unless(
          below.isInteger() && known.symbols().variables().get(variable).integer(),
          "a gap needs an integer variable and a whole number");
      Polynomial above = Polynomial.variable(variable).add(below.negate(), Monomial.ONE);
      return move(above.times(above).add(MINUS, above));
    } else if (words.peek().startsWith("fact:")) {
      return move(known.fact(words.name("fact:")));
    } else if (words.skip("goal")) {
      return move(known.goal());
    }
    String word = words.peek();
    Polynomial factor = factors.get(word);
    if (factor == null) {
      factor = move(named(words));
      factors.put(word, factor);
    } else {
      words.next();
    }
    return factor;
  }

  private Polynomial named(Words words) {
    String word = words.peek();
    String prefix =
        word.substring(0, "$<>".indexOf(word.charAt(0)) >= 0 ? 1 : word.indexOf(':') + 1);
    String name = words.name(prefix);
    Symbols symbols = known.symbols();
    return switch (prefix) {
      case "$" -> Polynomial.variable(symbols.number(name));
      case ">", "<" ->
          slack(
              Polynomial.variable(symbols.number(name)),
              known.bounds(symbols.number(name)),
              prefix.equals(">"),
              word);
      case "ge:", "le:", "eq:" -> {
        Model.Row row = symbols.row(name);
        Rejection.unless(
            !prefix.equals("eq:") || row.allowed().isPoint(),
            "a row that is cited as an equation is none");
        yield slack(known.body(row), row.allowed(), !prefix.equals("le:"), word);
      }
      case "def:" -> symbols.equation(symbols.number(name));
      default -> throw new Rejection(Rejection.quote(word) + " is not a factor");
    };
  }

  private static Polynomial slack(Polynomial value, Range allowed, boolean lower, String word) {
    Rational side = lower ? allowed.lower() : allowed.upper();
    if (!side.isFinite()) {
      throw new Rejection(Rejection.quote(word) + " cites a side that is infinite");
    }
    return Polynomial.of(lower ? side.negate() : side).add(lower ? Rational.ONE : MINUS, value);
  }

  /** A polynomial in the model's variables, written in those of this combination. */
  public Polynomial move(Polynomial polynomial) {
    if (!fromCorner) {
      return polynomial;
    }
    Polynomial sum = new Polynomial();
    polynomial.terms().forEach((monomial, coefficient) -> sum.add(coefficient, move(monomial)));
    return sum;
  }

  private Polynomial move(Monomial monomial) {
    Polynomial result = moved.get(monomial);
    if (result == null) {
      if (monomial.degree() == 0) {
        result = Polynomial.of(Rational.ONE);
      } else if (monomial.degree() > 1) {
        result = reduced(move(monomial.without(0)).times(move(Monomial.of(monomial.variable(0)))));
      } else {
        Range bounds = known.bounds(monomial.variable(0));
        boolean falls = !bounds.lower().isFinite() && bounds.upper().isFinite();
        result =
            Polynomial.of(
                    falls
                        ? bounds.upper()
                        : bounds.lower().isFinite() ? bounds.lower() : Rational.ZERO)
                .add(bounds.isPoint() ? Rational.ZERO : falls ? MINUS : Rational.ONE, monomial);
      }
      moved.put(monomial, result);
    }
    return result;
  }

  /** A distance that is either 0 or w has w times itself for its square. */
  private Polynomial reduced(Polynomial polynomial) {
    if (!fromCorner
        || polynomial.terms().keySet().stream().allMatch(monomial -> repeated(monomial) < 0)) {
      return polynomial;
    }
    Polynomial reduced = new Polynomial();
    polynomial
        .terms()
        .forEach(
            (given, weight) -> {
              Monomial monomial = given;
              Rational coefficient = weight;
              for (int place = repeated(monomial); place >= 0; place = repeated(monomial)) {
                coefficient = coefficient.times(range(monomial.variable(place)).upper());
                monomial = monomial.without(place);
              }
              reduced.add(coefficient, monomial);
            });
    return reduced;
  }

  private int repeated(Monomial monomial) {
    for (int place = 1; place < monomial.degree(); place++) {
      if (monomial.variable(place) == monomial.variable(place - 1)
          && known.isTwoValued(monomial.variable(place))) {
        return place;
      }
    }
    return -1;
  }

  /** Holds the values of a polynomial that is written in the variables of this combination. */
  public Range range(Polynomial polynomial) {
    return polynomial.range(this::range);
  }

  public Range range(int variable) {
    Range bounds = known.bounds(variable);
    return !fromCorner
        ? bounds
        : ranges.computeIfAbsent(
            variable,
            any ->
                bounds.equals(Range.ALL)
                    ? bounds
                    : new Range(Rational.ZERO, bounds.upper().minus(bounds.lower())));
  }
}
