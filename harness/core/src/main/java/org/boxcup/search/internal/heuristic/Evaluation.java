package org.boxcup.search.internal.heuristic;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.search.internal.incumbent.Feasibility;

/** A program's monomials and their slopes at one point. */
final class Evaluation {
  final double[] point;

  private final Chain chain;
  private final FlatProgram program;
  private final double[] values;

  /** It overwrites the point's values of defined variables. */
  Evaluation(Chain chain, double[] point) {
    this.chain = chain;
    program = chain.program;
    this.point = point;
    for (Chain.Link link : chain.links) {
      point[link.variable()] = 0;
      point[link.variable()] = valueOf(link);
    }
    values = new double[program.factors.length];
    Arrays.setAll(values, monomial -> without(monomial, -1));
  }

  private double valueOf(Chain.Link link) {
    FlatProgram.Call call = link.call();
    if (call != null) {
      return Chain.value(call.curve(), point[call.argument()]);
    }
    FlatProgram.Row tie = Objects.requireNonNull(link.tie());
    double sum = -tie.lower;
    for (int entry = 0; entry < tie.monomials.length; entry++) {
      sum += tie.coefficients[entry] * without(tie.monomials[entry], -1);
    }
    return sum;
  }

  double value(FlatProgram.Row row) {
    double sum = row.constant;
    for (int entry = 0; entry < row.monomials.length; entry++) {
      sum += row.coefficients[entry] * values[row.monomials[entry]];
    }
    return sum;
  }

  /** By how much the row is missed, in its own units. */
  double miss(FlatProgram.Row row) {
    double value = value(row);
    return Math.max(0, Math.max(row.lower - value, value - row.upper));
  }

  /** The most that any row is missed, in the measure of {@link Feasibility#share}. */
  double violation() {
    double worst = 0;
    for (FlatProgram.Row row : chain.constraints) {
      double largest = 0;
      for (int entry = 0; entry < row.monomials.length; entry++) {
        largest =
            Math.max(largest, Math.abs(row.coefficients[entry] * values[row.monomials[entry]]));
      }
      worst = Math.max(worst, Feasibility.share(miss(row), largest, row.leastSize));
    }
    return worst;
  }

  /**
   * Adds the row's slopes to the array, one for each variable. Those of defined variables stay 0.
   */
  void addGradient(FlatProgram.Row row, double[] gradient) {
    addSlopes(row, 1, gradient);
    BitSet links = chain.linksOf(row);
    for (int place = links.length() - 1; place >= 0; place = links.previousSetBit(place - 1)) {
      passBack(chain.links.get(place), gradient);
    }
  }

  /**
   * The slopes of the objective times a weight, plus the chain's rows times their multipliers, in
   * one sweep.
   */
  double[] gradient(double weight, double[] multipliers) {
    double[] gradient = new double[program.variables];
    addSlopes(program.objective, weight, gradient);
    for (int row = 0; row < multipliers.length; row++) {
      addSlopes(chain.rows.get(row), multipliers[row], gradient);
    }
    for (int place = chain.links.size() - 1; place >= 0; place--) {
      passBack(chain.links.get(place), gradient);
    }
    return gradient;
  }

  private void passBack(Chain.Link link, double[] gradient) {
    FlatProgram.Call call = link.call();
    double outer = gradient[link.variable()];
    if (call == null) {
      addSlopes(Objects.requireNonNull(link.tie()), outer, gradient);
    } else {
      gradient[call.argument()] += outer * Chain.slope(call.curve(), point[call.argument()]);
    }
    gradient[link.variable()] = 0;
  }

  private void addSlopes(FlatProgram.Row row, double factor, double[] gradient) {
    for (int entry = 0; entry < row.monomials.length; entry++) {
      int[] factors = program.factors[row.monomials[entry]];
      for (int place = 0; place < factors.length; place++) {
        gradient[factors[place]] +=
            factor
                * row.coefficients[entry]
                * program.exponents[row.monomials[entry]][place]
                * without(row.monomials[entry], place);
      }
    }
  }

  /** The monomial with one degree less of the factor at this place. */
  private double without(int monomial, int lowered) {
    double value = 1;
    int[] factors = program.factors[monomial];
    for (int place = 0; place < factors.length; place++) {
      for (int left = program.exponents[monomial][place] - (place == lowered ? 1 : 0);
          left > 0;
          left--) {
        value *= point[factors[place]];
      }
    }
    return value;
  }
}
