package org.boxcup.search.internal.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.boxcup.checker.Case;
import org.boxcup.checker.Combination;
import org.boxcup.checker.Curve;
import org.boxcup.checker.Monomial;
import org.boxcup.checker.Polynomial;
import org.boxcup.checker.Range;
import org.boxcup.checker.Rational;
import org.boxcup.checker.Symbols;
import org.boxcup.model.internal.Bounds;
import org.boxcup.solve.internal.Fact;
import org.boxcup.solve.internal.Product;
import org.boxcup.solve.internal.Steps;

/**
 * Turns what the methods propose at one node into steps, and keeps only those that the checker's
 * arithmetic confirms.
 */
final class Prover implements Steps {
  /** A bound beyond this is not worth a step. */
  static final double LARGEST_BOUND = 1e100;

  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final Rational MINUS = Rational.ONE.negate();

  /** Neither is one that takes less than this share of a range. */
  private static final double LEAST_GAIN = 1e-3;

  /** The shares of its gain that a proposed bound gives up, until one is confirmed. */
  private static final double[] RETREATS = {1e-9, 1e-2};

  /** A bound that holds by a fact, and that waits until the LP of the present box is done with. */
  private record Pending(int variable, int sign, Citation fact) {}

  private final ProofProgram program;
  private final Case known;
  private final Wording wording;
  private final boolean whole;
  private final Rational sense;
  private final StringBuilder steps = new StringBuilder();
  private final List<Pending> pending = new ArrayList<>();
  private Optional<Combination> corner = Optional.empty();
  private Optional<Certificate> last = Optional.empty();
  private String closing = "";
  private int lengthBeforeClosing;
  private double value;
  private boolean closed;

  /** The steps suppose a minimised objective below this, so the proof can claim no more. */
  private double supposed = INFINITY;

  /** The minimised objective plus the goal. */
  private Rational level = Rational.ZERO;

  Prover(ProofProgram program) {
    this.program = program;
    known = program.known;
    wording = program.wording;
    whole = program.hasWholeObjective();
    sense = Rational.of(program.symbols.model().maximizes() ? -1 : 1);
    setGoal(0);
  }

  double supposed() {
    return supposed;
  }

  private void setGoal(double bound) {
    known.supposeBetterThan(Rational.of(bound).times(sense));
    level =
        known
            .goal()
            .coefficient(Monomial.ONE)
            .plus(program.objective().coefficient(Monomial.ONE).times(sense));
  }

  /** Starts a node with these bounds, in which no value above the cutoff matters. */
  void enter(List<Range> bounds, double cutoff) {
    double bound = whole ? Math.floor(cutoff) + 1 : cutoff;
    if (bound < supposed) {
      supposed = bound;
      setGoal(bound);
    }
    steps.setLength(0);
    closing = "";
    lengthBeforeClosing = 0;
    value = -INFINITY;
    closed = false;
    for (int variable = 0; variable < bounds.size(); variable++) {
      set(variable, bounds.get(variable));
    }
  }

  /** Stores the node's steps, and returns the bounds that they leave. */
  List<Range> leave(ProofTree tree, ProofTree.Node node) {
    if (closed) {
      tree.store(node, steps.toString(), steps.length(), "", INFINITY);
    } else {
      tree.store(node, steps.toString(), lengthBeforeClosing, closing, value);
    }
    return IntStream.range(0, program.symbols.variables().size()).mapToObj(known::bounds).toList();
  }

  @Override
  public boolean areWritten() {
    return true;
  }

  @Override
  public void narrow(Fact cause, int variable, double least, double greatest) {
    narrow(cause, variable, 1, least);
    narrow(cause, variable, -1, -greatest);
  }

  private void narrow(Fact cause, int variable, int sign, double proposed) {
    if (closed || !gains(variable, sign, proposed)) {
      return;
    }
    double old = end(variable, sign);
    double reach = Double.isFinite(old) ? proposed - old : Math.max(1, Math.abs(proposed));
    if (cause instanceof Fact.Function function) {
      for (double retreat : new double[] {0, RETREATS[0], RETREATS[1]}) {
        // Only a zero is worth trying as it stands, since the checker's enclosures are not exact
        // elsewhere.
        if ((retreat > 0 || proposed == 0)
            && alongCurve(function.variable(), variable, sign, proposed - retreat * reach)) {
          return;
        }
      }
      return;
    }
    Citation row = citation(cause);
    isolate(row, variable, sign);
    for (double retreat : RETREATS) {
      if (!closed && gains(variable, sign, proposed)) {
        shave(
            row,
            variable,
            sign,
            program.symbols.variables().get(variable).integer()
                ? Math.ceil(proposed) - 1
                : proposed - retreat * reach);
      }
    }
  }

  @Override
  public void refute(Fact cause) {
    if (closed) {
      return;
    }
    if (cause instanceof Fact.Function function) {
      if (holds(function.variable(), new Curve.Line(Rational.ZERO, Rational.ZERO, MINUS))) {
        close("curve false by $" + wording.name(function.variable()) + "\n");
      }
    } else if (isViolated(citation(cause))) {
      close("interval false by" + citation(cause).text(Rational.ONE) + "\n");
    }
  }

  @Override
  public boolean settle(Bounds box, boolean possible) {
    pending.forEach(bound -> isolate(bound.fact(), bound.variable(), bound.sign()));
    pending.clear();
    for (int variable = 0; variable < box.size() && !closed; variable++) {
      box.lower[variable] = known.bounds(variable).lower().nearest();
      box.upper[variable] = known.bounds(variable).upper().nearest();
    }
    return !closed;
  }

  @Override
  public boolean refutes(List<Product> products) {
    certificate(products, new Polynomial())
        .filter(sum -> sum.most().signum() < 0)
        .ifPresent(sum -> close(falseBy(sum)));
    return closed;
  }

  @Override
  public double boundObjective(double proposed, Supplier<List<Product>> products) {
    last = closed ? Optional.empty() : certificate(products.get(), new Polynomial());
    last.ifPresent(
        sum -> {
          // The step closes the case only if the goal's level is strictly below this.
          Rational least = level.minus(sum.most());
          double bound = whole ? least.ceiling().down() : Math.nextDown(least.up());
          if (bound > value) {
            value = bound;
            closing = falseBy(sum);
            lengthBeforeClosing = steps.length();
          }
        });
    return closed ? INFINITY : value;
  }

  @Override
  public double boundVariable(
      int variable, int sign, double proposed, Supplier<List<Product>> products) {
    Polynomial target = new Polynomial().add(Rational.of(sign), Monomial.of(variable));
    Optional<Certificate> sum =
        closed || !gains(variable, sign, proposed)
            ? Optional.empty()
            : certificate(products.get(), target);
    double least = sum.map(found -> found.most().negate().down()).orElse(-INFINITY);
    if (sum.isPresent() && gains(variable, sign, least)) {
      pending.add(
          new Pending(
              variable,
              sign,
              learn(
                  "bound" + pending.size(),
                  target.add(Rational.of(-least), Monomial.ONE),
                  sum.get())));
    }
    return closed ? INFINITY : least;
  }

  @Override
  public void fixByReducedCosts() {
    if (closed || supposed == INFINITY || last.isEmpty() || last.get().most().signum() < 0) {
      return;
    }
    Certificate sum = last.get();
    Polynomial fact = new Polynomial();
    List<Integer> variables = new ArrayList<>();
    sum.excess()
        .terms()
        .forEach(
            (monomial, cost) -> {
              if (monomial.degree() == 1) {
                int variable = monomial.variable(0);
                double width = -end(variable, -1) - end(variable, 1);
                if (sum.most().nearest() < (1 - 10 * LEAST_GAIN) * width * Math.abs(cost.nearest())
                    && Double.isFinite(cost.nearest())) {
                  Rational slope = Double.isFinite(width) ? Rational.of(cost.nearest()) : cost;
                  fact.add(
                      known.bounds(variable).lower().isFinite() ? slope : slope.negate(), monomial);
                  variables.add(variable);
                }
              }
            });
    if (!variables.isEmpty()) {
      double constant =
          corner()
              .range(
                  new Polynomial().add(Rational.ONE, sum.excess()).add(MINUS, corner().move(fact)))
              .upper()
              .up();
      if (Double.isFinite(constant)) {
        Citation citation = learn("costs", fact.add(Rational.of(constant), Monomial.ONE), sum);
        variables.forEach(
            variable ->
                pending.add(
                    new Pending(
                        variable, fact.coefficient(Monomial.of(variable)).signum(), citation)));
      }
    }
  }

  private Citation learn(String label, Polynomial fact, Certificate sum) {
    known.learn(label, fact);
    steps
        .append(sum.lines())
        .append("corner fact:")
        .append(label)
        .append(wording.of(fact))
        .append(" by")
        .append(sum.products())
        .append('\n');
    return Citation.of(" fact:" + label, false);
  }

  /**
   * The bound on sign · variable that a row gives when its other terms are at their most
   * favourable.
   */
  private void isolate(Citation row, int variable, int sign) {
    if (closed) {
      return;
    }
    Combination plain = new Combination(known, false);
    Polynomial slack = Citation.value(row.text(Rational.ONE), plain);
    Rational coefficient = slack.coefficient(Monomial.of(variable)).times(Rational.of(sign));
    if (coefficient.signum() > 0) {
      Rational weight = Rational.ONE.dividedBy(coefficient);
      slack.terms().remove(Monomial.of(variable));
      double least = plain.range(slack).upper().times(weight).negate().down();
      if (gains(variable, sign, least)) {
        restrict(variable, sign, Rational.of(least), "interval", row.text(weight));
      }
    }
  }

  /** Cuts off the part of a range, up to this value of sign · variable, on which a row fails. */
  private void shave(Citation row, int variable, int sign, double most) {
    if (!Double.isFinite(most)) {
      return;
    }
    Range before = known.bounds(variable);
    Range assumed = sign > 0 ? Range.atMost(Rational.of(most)) : Range.atLeast(Rational.of(-most));
    Range part = known.narrowed(variable, assumed);
    known.set(variable, part);
    boolean violated = !part.isEmpty() && isViolated(row);
    known.set(variable, before);
    if (violated) {
      steps.append("assume ").append(wording.halfLine(variable, -sign, Rational.of(-most)));
      steps.append("\ninterval false by").append(row.text(Rational.ONE)).append('\n');
      set(variable, known.narrowed(variable, known.opposite(variable, assumed)));
    }
  }

  private boolean alongCurve(int function, int variable, int sign, double least) {
    Rational slope = Rational.of(sign);
    Rational constant = Rational.of(-least);
    boolean holds =
        Double.isFinite(least)
            && holds(
                function,
                variable == function
                    ? new Curve.Line(slope, Rational.ZERO, constant)
                    : new Curve.Line(Rational.ZERO, slope, constant));
    if (holds) {
      restrict(variable, sign, Rational.of(least), "curve", " $" + wording.name(function));
    }
    return holds;
  }

  private boolean holds(int function, Curve.Line line) {
    Symbols.Call call = (Symbols.Call) program.symbols.definition(function);
    return call.curve().satisfies(line, known.bounds(function), known.bounds(call.argument()));
  }

  private boolean isViolated(Citation row) {
    Combination plain = new Combination(known, false);
    return plain.range(Citation.value(row.text(Rational.ONE), plain)).upper().signum() < 0;
  }

  private void restrict(int variable, int sign, Rational least, String rule, String reason) {
    steps
        .append(rule)
        .append(' ')
        .append(wording.halfLine(variable, sign, least))
        .append(" by")
        .append(reason)
        .append('\n');
    set(
        variable,
        known.narrowed(variable, sign > 0 ? Range.atLeast(least) : Range.atMost(least.negate())));
  }

  private void set(int variable, Range bounds) {
    known.set(variable, bounds);
    closed |= bounds.isEmpty();
    corner = Optional.empty();
    last = Optional.empty();
  }

  private void close(String step) {
    steps.append(step);
    closed = true;
  }

  private Citation citation(Fact cause) {
    return cause instanceof Fact.Side side ? program.side(side) : program.goal;
  }

  private Optional<Certificate> certificate(List<Product> products, Polynomial target) {
    return closed ? Optional.empty() : Certificate.of(program, corner(), products, target);
  }

  private static String falseBy(Certificate sum) {
    return sum.lines() + "corner false by" + sum.products() + "\n";
  }

  private Combination corner() {
    corner = corner.or(() -> Optional.of(new Combination(known, true)));
    return corner.orElseThrow();
  }

  /** The present lower bound on sign · variable. */
  private double end(int variable, int sign) {
    return sign > 0
        ? known.bounds(variable).lower().nearest()
        : -known.bounds(variable).upper().nearest();
  }

  private boolean gains(int variable, int sign, double least) {
    double old = end(variable, sign);
    double width = -end(variable, -sign) - old;
    boolean discrete =
        program.symbols.variables().get(variable).integer() || program.ends.get(variable);
    return Math.abs(least) < LARGEST_BOUND
        && least > old
        && (discrete
            || (old < 0 && least >= 0)
            || old == -INFINITY
            || least - old > LEAST_GAIN * (width < INFINITY ? width : Math.abs(old)));
  }
}
