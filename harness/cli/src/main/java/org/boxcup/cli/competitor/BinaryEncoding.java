package org.boxcup.cli.competitor;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Numbers;
import org.boxcup.model.Constraint;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Definitions;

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

  /** Each variable as a polynomial in the bits. */
  private final List<Map<List<Integer>, BigDecimal>> variables = new ArrayList<>();

  private int bitCount;

  BinaryEncoding(Program program) {
    this.program = program;
    BitSet needsEveryValue = Definitions.constrained(program);
    program.objective().terms().stream()
        .flatMap(term -> term.factors().stream())
        .filter(factor -> factor.exponent() > 1)
        .forEach(factor -> needsEveryValue.set(factor.variable()));
    for (Variable variable : program.variables()) {
      variables.add(encode(variable, needsEveryValue.get(variables.size())));
    }
  }

  int bitCount() {
    return bitCount;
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
    return variables.stream()
        .mapToDouble(
            variable ->
                variable.entrySet().stream()
                    .filter(entry -> entry.getKey().stream().allMatch(bit -> bits[bit] > 0.5))
                    .map(Map.Entry::getValue)
                    .reduce(BigDecimal.ZERO, BigDecimal::add)
                    .doubleValue())
        .toArray();
  }

  private Map<List<Integer>, BigDecimal> encode(Variable variable, boolean everyValue) {
    Interval bounds = variable.bounds();
    if (!bounds.isFinite() || (everyValue && !variable.isInteger() && !bounds.isPoint())) {
      throw new InputException(
          "the solver takes only variables with finitely many values that matter, and "
              + variable.name()
              + (bounds.isFinite() ? " is continuous, with a power or in a row" : " lacks a bound")
              + "; leave it out of this scenario's competitors");
    }
    Map<List<Integer>, BigDecimal> sum =
        new LinkedHashMap<>(Map.of(List.of(), decimal(bounds.lower())));
    BigDecimal rest = decimal(bounds.upper()).subtract(decimal(bounds.lower()));
    // The last weight is what remains of the width, so that no choice of bits passes the upper
    // bound.
    for (BigDecimal weight = everyValue ? BigDecimal.ONE : rest;
        rest.signum() > 0;
        weight = weight.add(weight)) {
      sum.put(List.of(bitCount++), weight.min(rest));
      rest = rest.subtract(weight.min(rest));
    }
    return sum;
  }

  private Scaled scaled(Polynomial polynomial, double subtracted, int sign) {
    List<Map<List<Integer>, BigDecimal>> parts = new ArrayList<>();
    parts.add(Map.of(List.of(), decimal(polynomial.constant()).subtract(decimal(subtracted))));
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
    Map<List<Integer>, BigDecimal> product = Map.of(List.of(), decimal(term.coefficient()));
    for (Factor factor : term.factors()) {
      for (int power = 0; power < factor.exponent(); power++) {
        product = times(product, variables.get(factor.variable()));
        if (product.size() > MOST_MONOMIALS_OF_A_TERM) {
          throw new InputException(
              program.describe(term.factors())
                  + " is too long when written in binary variables; leave the solver out of this"
                  + " scenario's competitors");
        }
      }
    }
    return product;
  }

  private static Map<List<Integer>, BigDecimal> times(
      Map<List<Integer>, BigDecimal> left, Map<List<Integer>, BigDecimal> right) {
    Map<List<Integer>, BigDecimal> product = new LinkedHashMap<>();
    left.forEach(
        (first, one) ->
            right.forEach(
                (second, other) ->
                    product.merge(
                        Stream.concat(first.stream(), second.stream()).distinct().sorted().toList(),
                        one.multiply(other),
                        BigDecimal::add)));
    product.values().removeIf(value -> value.signum() == 0);
    return product;
  }

  /** The number as it was typed, so that 0.1 needs one decimal and not 55. */
  private static BigDecimal decimal(double value) {
    return new BigDecimal(Numbers.stable(value));
  }
}
