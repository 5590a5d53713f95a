package org.boxcup.checker;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.ZipException;

/** Reads a proof from its first line to its last, and applies each step to the current case. */
public final class Checker {
  private final Symbols symbols;
  private final Words words;
  private long steps;

  /** What a step claims: a polynomial that is not negative, and what follows for the case. */
  private record Claim(Optional<Polynomial> polynomial, Consumer<Case> effect) {}

  private Checker(Model model, Reader proof) {
    symbols = new Symbols(model);
    words = new Words(proof, 1 << 14);
  }

  /**
   * Checks the proof, which is unpacked if its name ends in .gz.
   *
   * @throws Rejection with the place and the reason, if the model cannot be read or the proof does
   *     not hold
   */
  public static Verdict verify(Path model, Path proof) throws IOException {
    try (Reader reader = new InputStreamReader(Model.open(proof), StandardCharsets.UTF_8)) {
      return verify(Model.read(model), reader);
    } catch (ZipException | EOFException damaged) {
      throw new Rejection("a packed file is damaged: " + damaged.getMessage());
    } catch (StackOverflowError tooDeep) {
      throw new Rejection(
          model + ": an expression is nested too deeply; give Java a larger stack with -Xss");
    }
  }

  public static Verdict verify(Model model, Reader proof) {
    Checker checker = new Checker(model, proof);
    try {
      return checker.run();
    } catch (Rejection | UncheckedIOException failure) {
      throw new Rejection(
          "line " + checker.words.line() + " of the proof: " + failure.getMessage());
    }
  }

  private Verdict run() {
    Rejection.unless(
        words.nextLine() && words.skip("boxcup-proof") && words.skip("1"),
        "a proof starts with 'boxcup-proof 1'");
    while (words.nextLine() && words.skip("let")) {
      symbols.define(words.name("$"), definition());
    }
    symbols.requireFunctionsOfTheModel();
    Case known = new Case(symbols);
    boolean maximizes = symbols.model().maximizes();
    Rational worst = maximizes ? Rational.INFINITY.negate() : Rational.INFINITY;
    Rational bound = worst;
    words.require("claim");
    if (words.skip("nothing")) {
      bound = worst.negate();
      known.close();
    } else if (!words.skip("infeasible")) {
      words.require(maximizes ? "maximum" : "minimum");
      bound = words.number();
      known.supposeBetterThan(bound);
    }
    boolean more = words.nextLine();
    Optional<Range> objective = Optional.empty();
    if (words.skip("point")) {
      objective = Optional.of(point());
      more = words.nextLine();
    }
    if (words.skip("ends")) {
      ends(known);
      more = words.nextLine();
    }
    for (; more; more = words.nextLine()) {
      Rejection.unless(!known.isRefuted(), "a step follows the end of the proof");
      step(known);
      steps++;
    }
    Rejection.unless(known.isRefuted(), "the proof ends while a case is open");
    return Verdict.of(maximizes, bound, objective, steps);
  }

  private Symbols.Definition definition() {
    String word = words.next();
    if (word.equals("sum")) {
      return new Symbols.Sum(polynomial());
    }
    Curve.Kind kind =
        Stream.of(Curve.Kind.values())
            .filter(each -> each.name().toLowerCase(Locale.ROOT).equals(word))
            .findFirst()
            .orElseThrow(() -> new Rejection(Rejection.quote(word) + " is no function"));
    Curve curve = kind == Curve.Kind.POWER ? new Curve(kind, words.number()) : Curve.of(kind);
    Rejection.unless(
        kind != Curve.Kind.POWER || curve.exponent().signum() < 0 || !curve.exponent().isInteger(),
        "a whole power is written as a product");
    return new Symbols.Call(curve, variable());
  }

  /** Products of a number and variables. */
  private Polynomial polynomial() {
    Polynomial sum = new Polynomial();
    while (words.atNumber()) {
      Rational coefficient = words.number();
      Monomial monomial = Monomial.ONE;
      while (words.peek().startsWith("$")) {
        monomial = monomial.times(Monomial.of(variable()));
      }
      sum.add(coefficient, monomial);
    }
    return sum;
  }

  private int variable() {
    return symbols.number(words.name("$"));
  }

  private Range point() {
    Map<Integer, Rational> values = new HashMap<>();
    while (!words.peek().isEmpty()) {
      values.put(variable(), words.number());
    }
    return Point.objective(symbols.model(), values);
  }

  private void ends(Case known) {
    BitSet chosen = new BitSet();
    while (!words.peek().isEmpty()) {
      chosen.set(variable());
    }
    Rejection.unless(
        known.isRefuted() || known.keepEnds(chosen),
        "a variable lacks a bound, is in a name's definition, or may be best between its ends");
  }

  private void step(Case known) {
    String rule = words.next();
    if (rule.equals("assume")) {
      known.assume(variable(), halfLine());
      return;
    }
    Rejection.unless(
        rule.equals("corner") || rule.equals("interval") || rule.equals("curve"),
        Rejection.quote(rule) + " is no step");
    Claim claim = claim();
    words.require("by");
    if (rule.equals("curve")) {
      curve(known, claim.polynomial().orElseGet(() -> Polynomial.of(Rational.ONE.negate())));
    } else {
      Combination combination = new Combination(known, rule.equals("corner"));
      Polynomial excess = combination.ofFacts(words);
      claim
          .polynomial()
          .ifPresent(polynomial -> excess.add(Rational.ONE.negate(), combination.move(polynomial)));
      Rational most = combination.range(excess).upper();
      if (most.signum() > 0 || (most.signum() == 0 && claim.polynomial().isEmpty())) {
        throw new Rejection("the sum does not give the claim; it falls short by " + most.nearest());
      }
    }
    claim.effect().accept(known);
  }

  private Claim claim() {
    if (words.skip("false")) {
      return new Claim(Optional.empty(), Case::close);
    }
    if (words.peek().startsWith("fact:")) {
      String label = words.name("fact:");
      Polynomial fact = polynomial();
      return new Claim(Optional.of(fact), known -> known.learn(label, fact));
    }
    int variable = variable();
    Range range = halfLine();
    Polynomial slack =
        range.lower().isFinite()
            ? Polynomial.variable(variable).add(range.lower().negate(), Monomial.ONE)
            : Polynomial.of(range.upper()).add(Rational.ONE.negate(), Monomial.of(variable));
    return new Claim(Optional.of(slack), known -> known.restrict(variable, range));
  }

  private Range halfLine() {
    if (words.skip(">=")) {
      return Range.atLeast(words.number());
    }
    words.require("<=");
    return Range.atMost(words.number());
  }

  private void curve(Case known, Polynomial claim) {
    int value = variable();
    if (!(symbols.definition(value) instanceof Symbols.Call call)) {
      throw new Rejection("the name is no function");
    }
    Rejection.unless(
        claim.terms().keySet().stream().allMatch(monomial -> monomial.degree() <= 1)
            && claim
                .variables()
                .allMatch(variable -> variable == value || variable == call.argument()),
        "the claim is not linear in the function and its argument");
    Curve.Line line =
        new Curve.Line(
            claim.coefficient(Monomial.of(value)),
            claim.coefficient(Monomial.of(call.argument())),
            claim.coefficient(Monomial.ONE));
    Rejection.unless(
        call.curve().satisfies(line, known.bounds(value), known.bounds(call.argument())),
        "the function may cross the claimed line");
  }
}
