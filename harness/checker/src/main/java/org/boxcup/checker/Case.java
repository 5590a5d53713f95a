package org.boxcup.checker;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What is known in the current case of a proof, and how to return to the cases around it. */
public final class Case {
  private static final int DEEPEST = 1_000_000;

  /** An assumption, and the values that were replaced under it. */
  private record Level(
      int variable,
      Range assumed,
      Map<Integer, Range> bounds,
      Map<String, Optional<Polynomial>> facts) {}

  private final Symbols symbols;
  private final List<Range> bounds = new ArrayList<>();
  private final BitSet ends = new BitSet();
  private final Map<String, Polynomial> facts = new HashMap<>();
  private final Deque<Level> levels = new ArrayDeque<>();
  private Optional<Polynomial> goal = Optional.empty();
  private boolean refuted;

  /** The outermost case, in which only the model's bounds are known. */
  public Case(Symbols symbols) {
    this.symbols = symbols;
    for (Model.Variable variable : symbols.variables()) {
      bounds.add(rounded(bounds.size(), variable.bounds()));
      refuted |= bounds.get(bounds.size() - 1).isEmpty();
    }
  }

  public Symbols symbols() {
    return symbols;
  }

  /** Whether the outermost case is closed, which completes the proof. */
  public boolean isRefuted() {
    return refuted;
  }

  public Range bounds(int variable) {
    return bounds.get(variable);
  }

  /** Supposes a point whose objective is better than this bound. */
  public void supposeBetterThan(Rational bound) {
    Rational sign = Rational.of(symbols.model().maximizes() ? -1 : 1);
    Polynomial room =
        Polynomial.of(bound.times(sign))
            .add(sign.negate(), symbols.polynomial(symbols.model().objective()));
    Rational constant = room.coefficient(Monomial.ONE);
    room.add(constant.negate(), Monomial.ONE);
    // The room is positive. If its other terms are whole, they are at least the next integer.
    goal =
        Optional.of(
            room.add(
                symbols.isWhole(room) ? constant.ceiling().minus(Rational.ONE) : constant,
                Monomial.ONE));
  }

  public Polynomial goal() {
    return goal.orElseThrow(() -> new Rejection("a claim of infeasibility has no goal"));
  }

  Polynomial fact(String label) {
    return Optional.ofNullable(facts.get(label))
        .orElseThrow(() -> new Rejection("this case has no fact " + Rejection.quote(label)));
  }

  /** The body of a row. A row that has a variable of an {@code ends} step is lost to the proof. */
  Polynomial body(Model.Row row) {
    Polynomial body = symbols.polynomial(row.body());
    Rejection.unless(
        ends.isEmpty() || body.variables().noneMatch(ends::get),
        "the row has a variable that was moved to its ends");
    return body;
  }

  /**
   * Whether, in the outermost case, the objective is concave along the variable, or convex if it is
   * maximised.
   */
  private boolean allowsEnds(int variable, Polynomial termsWithIt, BitSet involved) {
    Range curvature = termsWithIt.derivative(variable).derivative(variable).range(this::bounds);
    return bounds(variable).isFinite()
        && !involved.get(variable)
        && (symbols.model().maximizes() ? curvature.negate() : curvature).upper().signum() <= 0;
  }

  /**
   * Keeps only the points that have these variables at their ends. Moving them there one by one
   * never worsens the objective, and breaks no row that can still be cited.
   */
  public boolean keepEnds(BitSet chosen) {
    Map<Integer, Polynomial> powers = new HashMap<>();
    symbols
        .polynomial(symbols.model().objective())
        .terms()
        .forEach(
            (monomial, coefficient) -> {
              for (int place = 0; place < monomial.degree(); place += monomial.run(place)) {
                if (monomial.run(place) > 1) {
                  powers
                      .computeIfAbsent(monomial.variable(place), variable -> new Polynomial())
                      .add(coefficient, monomial);
                }
              }
            });
    BitSet involved = symbols.involved();
    boolean allowed =
        chosen.stream()
            .allMatch(
                variable ->
                    allowsEnds(
                        variable, powers.getOrDefault(variable, new Polynomial()), involved));
    if (allowed) {
      ends.or(chosen);
    }
    return allowed;
  }

  /** Whether the variable can only be at one of its two present bounds. */
  boolean isTwoValued(int variable) {
    return ends.get(variable)
        || (symbols.variables().get(variable).integer()
            && bounds(variable).upper().minus(bounds(variable).lower()).compareTo(Rational.ONE)
                <= 0);
  }

  public void learn(String label, Polynomial fact) {
    Polynomial old = facts.put(label, fact);
    if (!levels.isEmpty()) {
      levels.element().facts().putIfAbsent(label, Optional.ofNullable(old));
    }
  }

  /** The variable's bounds once it is known to lie in this range. */
  public Range narrowed(int variable, Range range) {
    Range old = bounds(variable);
    Range kept = rounded(variable, old.within(range));
    return ends.get(variable) && !kept.isEmpty()
        ? new Range(
            kept.lower().equals(old.lower()) ? old.lower() : old.upper(),
            kept.upper().equals(old.upper()) ? old.upper() : old.lower())
        : kept;
  }

  private Range rounded(int variable, Range range) {
    return symbols.variables().get(variable).integer()
        ? new Range(range.lower().ceiling(), range.upper().floor())
        : range;
  }

  /** Replaces bounds without any check, for a prover that moves between the nodes of its tree. */
  public void set(int variable, Range range) {
    Range old = bounds.set(variable, range);
    if (!levels.isEmpty()) {
      levels.element().bounds().putIfAbsent(variable, old);
    }
  }

  void restrict(int variable, Range range) {
    if (!keep(variable, range)) {
      close();
    }
  }

  private boolean keep(int variable, Range range) {
    set(variable, narrowed(variable, range));
    return !bounds(variable).isEmpty();
  }

  void assume(int variable, Range range) {
    Rejection.unless(levels.size() < DEEPEST, "the cases are nested too deeply");
    levels.push(new Level(variable, range, new HashMap<>(), new HashMap<>()));
    restrict(variable, range);
  }

  /** Ends the current case. In the case around it, the opposite of its assumption then holds. */
  void close() {
    while (!levels.isEmpty()) {
      Level level = levels.pop();
      level.bounds().forEach(bounds::set);
      level
          .facts()
          .forEach(
              (label, old) ->
                  old.ifPresentOrElse(fact -> facts.put(label, fact), () -> facts.remove(label)));
      if (keep(level.variable(), opposite(level.variable(), level.assumed()))) {
        return;
      }
    }
    refuted = true;
  }

  /** Holds the values that the variable can take outside an assumed half line. */
  public Range opposite(int variable, Range assumed) {
    boolean below = assumed.upper().isFinite();
    Rational side = below ? assumed.upper() : assumed.lower().negate();
    Range own = below ? bounds(variable) : bounds(variable).negate();
    Range rest =
        own.upper().compareTo(side) <= 0
            ? Range.EMPTY
            : Range.atLeast(
                symbols.variables().get(variable).integer()
                    ? side.floor().plus(Rational.ONE)
                    : ends.get(variable) && own.lower().compareTo(side) <= 0 ? own.upper() : side);
    return below ? rest : rest.negate();
  }
}
