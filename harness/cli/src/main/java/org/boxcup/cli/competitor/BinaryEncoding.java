package org.boxcup.cli.competitor;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.boxcup.InputException;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Bits;
import org.boxcup.model.Constraint;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.relax.Structure;

/**
 * Writes a program in binary variables and whole coefficients, for solvers that have nothing else.
 * Each variable is its lower bound plus a weighted sum of bits. One bit is enough where only the
 * two ends can matter, which is so for a variable with no power and in no row.
 */
final class BinaryEncoding {
  /** Sums of coefficients have at most this many digits, so that they are exact in a double too. */
  private static final int MOST_DIGITS = 14;

  private static final int MOST_MONOMIALS_OF_A_TERM = 100_000;

  /**
   * A polynomial times 10^decimals, which makes its coefficients whole.
   *
   * @param parts one for each term: coefficients by the bits that they multiply, with none for a
   *     constant
   * @param error how far rounding the coefficients can move its value, in its own units
   */
  record Scaled(List<Map<List<Integer>, Long>> parts, int decimals, double error) {
    Map<List<Integer>, Long> sum() {
      Map<List<Integer>, Long> sum = new LinkedHashMap<>();
      parts.forEach(part -> part.forEach((bits, value) -> sum.merge(bits, value, Long::sum)));
      sum.values().removeIf(value -> value == 0);
      return sum;
    }
  }

  private final Program program;

  private final Bits<BigDecimal> encoded = new Bits<>(Bits.AS_TYPED);

  BinaryEncoding(Program program) {
    this.program = program;
    BitSet needsEveryValue = new Structure(program).constrainedVariables();
    program.objective().terms().stream()
        .flatMap(term -> term.factors().stream())
        .filter(factor -> factor.exponent() > 1)
        .forEach(factor -> needsEveryValue.set(factor.variable()));
    for (int index = 0; index < program.variables().size(); index++) {
      encode(program.variables().get(index), needsEveryValue.get(index));
    }
  }

  int bitCount() {
    return encoded.count();
  }

  /**
   * The objective to be minimised. Real coefficients are rounded, and {@link #restored} allows for
   * that.
   */
  Scaled objective() {
    return scaled(program.objective(), 0, program.sense().sign());
  }

  /** The row's body less its right side. */
  Scaled row(Constraint row) {
    Scaled scaled = scaled(row.body(), row.rightSide(), 1);
    if (scaled.error() > 0) {
      throw new InputException(
          "the solver takes only whole coefficients, and those of the row "
              + row.name()
              + " would need more than "
              + MOST_DIGITS
              + " digits; round them, or leave the solver out of this scenario's competitors");
    }
    return scaled;
  }

  /**
   * An answer about the bits and the scaled objective, less {@code offset}, as one about the
   * program.
   */
  Answer restored(Answer answer, Scaled objective, long offset) {
    return answer
        .withBound(answer.bound() - objective.error())
        .mapped(
            this::point,
            value ->
                program.sense().sign()
                        * (value + (double) offset)
                        / Math.pow(10, objective.decimals())
                    + 0.0);
  }

  private double[] point(double[] bits) {
    return encoded.values(bit -> bits[bit] > 0.5).mapToDouble(BigDecimal::doubleValue).toArray();
  }

  private void encode(Variable variable, boolean everyValue) {
    Interval bounds = variable.bounds();
    if (!bounds.isFinite() || (everyValue && !variable.isInteger() && !bounds.isPoint())) {
      throw new InputException(
          "the solver takes only variables with finitely many values that matter, and "
              + variable.name()
              + (bounds.isFinite() ? " is continuous, with a power or in a row" : " lacks a bound")
              + "; leave it out of this scenario's competitors");
    }
    encoded.addVariable(bounds.lower(), bounds.upper(), !everyValue);
  }

  private Scaled scaled(Polynomial polynomial, double subtracted, int sign) {
    List<Map<List<Integer>, BigDecimal>> parts = new ArrayList<>();
    parts.add(
        Map.of(List.of(), Bits.typed(polynomial.constant()).subtract(Bits.typed(subtracted))));
    polynomial.terms().forEach(term -> parts.add(expand(term)));
    List<BigDecimal> all = parts.stream().flatMap(part -> part.values().stream()).toList();
    BigDecimal size = all.stream().map(BigDecimal::abs).reduce(BigDecimal.ZERO, BigDecimal::add);
    int decimals =
        Math.min(
            MOST_DIGITS - (size.precision() - size.scale()),
            Math.max(
                0,
                all.stream()
                    .mapToInt(value -> value.stripTrailingZeros().scale())
                    .max()
                    .orElseThrow()));
    List<Map<List<Integer>, Long>> whole = new ArrayList<>();
    for (Map<List<Integer>, BigDecimal> part : parts) {
      Map<List<Integer>, Long> wholePart = new LinkedHashMap<>();
      part.forEach(
          (bits, value) ->
              wholePart.put(
                  bits,
                  sign
                      * value
                          .movePointRight(decimals)
                          .setScale(0, RoundingMode.HALF_EVEN)
                          .longValueExact()));
      whole.add(wholePart);
    }
    return new Scaled(
        whole,
        decimals,
        0.5
            * (double)
                all.stream()
                    .filter(
                        value ->
                            value.signum() != 0 && value.stripTrailingZeros().scale() > decimals)
                    .count());
  }

  private Map<List<Integer>, BigDecimal> expand(Term term) {
    double size =
        term.factors().stream()
            .mapToDouble(factor -> encoded.sizeOfPower(factor.variable(), factor.exponent()))
            .reduce(1, (left, right) -> left * right);
    if (size > MOST_MONOMIALS_OF_A_TERM) {
      throw new InputException(
          program.describe(term.factors())
              + " is too long when written in binary variables; leave the solver out of this"
              + " scenario's competitors");
    }
    return encoded.product(term.coefficient(), term.variables(), Deadline.never());
  }
}
