package org.boxcup.search.internal.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.boxcup.checker.Combination;
import org.boxcup.checker.Curve;
import org.boxcup.checker.Monomial;
import org.boxcup.checker.Polynomial;
import org.boxcup.checker.Rational;
import org.boxcup.checker.Rejection;
import org.boxcup.checker.Symbols;
import org.boxcup.solve.internal.Fact;
import org.boxcup.solve.internal.Product;

/**
 * A sum of products that an LP's multipliers propose, as the checker would read it.
 *
 * @param lines the steps that must come first, which prove its lines on functions
 * @param products its words
 * @param excess its value less the target, from the corner of the box
 * @param most the greatest value that the checker will allow for the excess; finite
 */
record Certificate(String lines, String products, Polynomial excess, Rational most) {
  /**
   * The shares of its size by which a line is lowered, until the checker's enclosures confirm it.
   */
  private static final double[] SLACKS = {1e-13, 1e-10, 1e-7};

  /** Nothing if a term without a bound does not cancel. The target is in the model's variables. */
  static Optional<Certificate> of(
      ProofProgram program, Combination combination, List<Product> products, Polynomial target) {
    Builder builder = new Builder(program);
    products.forEach(builder::add);
    Polynomial moved = combination.move(target);
    try {
      Certificate plain = builder.with(builder.weights, combination, moved);
      return plain.most().isFinite()
          ? Optional.of(plain)
          : Cancellation.weights(builder.parts, builder.weights, plain.excess(), combination)
              .map(weights -> builder.with(weights, combination, moved))
              .filter(corrected -> corrected.most().isFinite());
    } catch (Rejection pastALimit) {
      return Optional.empty();
    }
  }

  private static final class Builder {
    private final ProofProgram program;
    private final Wording wording;
    private final StringBuilder lines = new StringBuilder();
    private final List<Citation> parts = new ArrayList<>();
    private final List<Rational> weights = new ArrayList<>();
    private String objective = "";

    Builder(ProofProgram program) {
      this.program = program;
      wording = program.wording;
    }

    Certificate with(List<Rational> chosen, Combination combination, Polynomial target) {
      StringBuilder text = new StringBuilder(objective);
      for (int part = 0; part < parts.size(); part++) {
        text.append(parts.get(part).text(chosen.get(part)));
      }
      Polynomial excess =
          Citation.value(text.toString(), combination).add(Rational.ONE.negate(), target);
      return new Certificate(
          lines.toString(), text.toString(), excess, combination.range(excess).upper());
    }

    void add(Product product) {
      if (product.weight() == 0 || !Double.isFinite(product.weight())) {
        return;
      }
      Citation core = Citation.of("", false);
      StringBuilder others = new StringBuilder();
      for (Fact fact : product.factors()) {
        if (fact instanceof Fact.Objective) {
          objective = program.goal.text(Rational.ONE);
          return;
        } else if (fact instanceof Fact.Cutoff) {
          core = program.goal;
        } else if (fact instanceof Fact.Side side) {
          core = program.side(side);
        } else {
          Optional<String> word = fact instanceof Fact.Line line ? line(line) : word(fact);
          if (word.isEmpty()) {
            return;
          }
          others.append(word.get());
        }
      }
      parts.add(core.times(Rational.ONE, others.toString()));
      weights.add(Rational.of(product.weight()));
    }

    private Optional<String> word(Fact fact) {
      if (fact instanceof Fact.Bound bound) {
        return Optional.of((bound.lower() ? " >" : " <") + wording.name(bound.variable()));
      } else if (fact instanceof Fact.Value value) {
        return Optional.of(" $" + wording.name(value.variable()));
      } else if (fact instanceof Fact.Gap gap) {
        return Optional.of(" gap:" + wording.name(gap.variable()) + " " + Rational.of(gap.below()));
      }
      StringBuilder text = new StringBuilder(" (");
      for (Product product : ((Fact.Square) fact).root()) {
        if (!Double.isFinite(product.weight())) {
          return Optional.empty();
        } else if (product.weight() != 0) {
          text.append(' ').append(Rational.of(product.weight()));
          product.factors().forEach(factor -> text.append(word(factor).orElseThrow()));
        }
      }
      return Optional.of(text + " )");
    }

    private Optional<String> line(Fact.Line line) {
      Symbols.Call call = (Symbols.Call) program.symbols.definition(line.variable());
      double size = Math.abs(line.intercept()) + Math.abs(line.slope() * line.at());
      for (double slack : SLACKS) {
        Curve.Line lowered =
            new Curve.Line(
                Rational.of(line.sign()),
                Rational.of(-line.slope()),
                Rational.of(slack * size - line.intercept()));
        if (lowered.constant().isFinite()
            && call.curve()
                .satisfies(
                    lowered,
                    program.known.bounds(line.variable()),
                    program.known.bounds(call.argument()))) {
          Polynomial fact =
              Polynomial.of(lowered.constant())
                  .add(lowered.ofValue(), Monomial.of(line.variable()))
                  .add(lowered.ofArgument(), Monomial.of(call.argument()));
          String label = "line" + parts.size();
          program.known.learn(label, fact);
          lines
              .append("curve fact:")
              .append(label)
              .append(wording.of(fact))
              .append(" by $")
              .append(wording.name(line.variable()))
              .append('\n');
          return Optional.of(" fact:" + label);
        }
      }
      return Optional.empty();
    }
  }
}
