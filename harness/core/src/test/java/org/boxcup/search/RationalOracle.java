package org.boxcup.search;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Numbers;
import org.boxcup.model.Constraint;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;

/**
 * The optimum of a tiny program in rational arithmetic, by code that no method shares. It visits
 * every value of the integers and both ends of the variables named {@code e…}, and then every
 * vertex of the LP that is left.
 */
final class RationalOracle {
  /**
   * Farther than any vertex of the programs drawn, so that an optimum out there means there is
   * none.
   */
  private static final BigFraction FAR = BigFraction.of(BigInteger.TEN.pow(200));

  /** The least value of the minimised objective; nothing if there is no feasible point. */
  record Answer(Optional<BigFraction> least) {
    boolean isUnbounded() {
      return least.isPresent()
          && compare(least.get(), BigFraction.of(BigInteger.TEN.pow(120).negate())) < 0;
    }
  }

  private final Program program;
  private final DoubleFunction<BigFraction> number;
  private final int[] linear;
  private final BigFraction[] point;
  private Optional<BigFraction> least = Optional.empty();

  private RationalOracle(Program program, DoubleFunction<BigFraction> number) {
    this.program = program;
    this.number = number;
    point = new BigFraction[program.variables().size()];
    linear =
        IntStream.range(0, point.length)
            .filter(index -> !isVisited(program.variables().get(index)))
            .toArray();
  }

  /** For the numbers as they were read. */
  static Answer of(Program program) {
    return of(program, BigFraction::from);
  }

  /** For the shortest decimals that read as those numbers. */
  static Answer onPaper(Program program) {
    return of(
        program,
        value -> {
          BigDecimal typed = new BigDecimal(Numbers.stable(value));
          return BigFraction.of(typed.unscaledValue())
              .multiply(BigFraction.of(10).pow(-typed.scale()));
        });
  }

  private static Answer of(Program program, DoubleFunction<BigFraction> number) {
    RationalOracle oracle = new RationalOracle(program, number);
    oracle.visit(0);
    return new Answer(oracle.least);
  }

  static int compare(BigFraction left, BigFraction right) {
    return left.subtract(right).signum();
  }

  private static boolean isVisited(Variable variable) {
    return variable.isInteger() || variable.name().startsWith("e");
  }

  private void visit(int index) {
    if (index == point.length) {
      solveLp();
      return;
    }
    Variable variable = program.variables().get(index);
    Interval bounds = variable.bounds();
    DoubleStream values =
        variable.isInteger()
            ? DoubleStream.iterate(
                bounds.lower(), value -> value <= bounds.upper(), value -> value + 1)
            : isVisited(variable)
                ? DoubleStream.of(bounds.lower(), bounds.upper())
                : DoubleStream.of(0);
    values.forEach(
        value -> {
          point[index] = number.apply(value);
          visit(index + 1);
        });
  }

  private void solveLp() {
    // Each half-space is its slopes and then its constant, and is not negative.
    List<BigFraction[]> sides = new ArrayList<>();
    for (Constraint row : program.constraints()) {
      addSides(row.body(), row.allowed(), sides);
    }
    for (int variable : linear) {
      Interval bounds = program.variables().get(variable).bounds();
      for (int sign : new int[] {1, -1}) {
        BigFraction[] side = affine(Polynomial.of(Term.of(1, variable)), sign);
        side[linear.length] =
            Double.isFinite(bounds.cheapest(sign))
                ? number.apply(-sign * bounds.cheapest(sign))
                : FAR;
        sides.add(side);
      }
    }
    visitVertices(sides, affine(program.objective(), program.sense().sign()), linear.length, 0);
  }

  private void addSides(Polynomial body, Interval allowed, List<BigFraction[]> sides) {
    for (int sign : new int[] {1, -1}) {
      if (Double.isFinite(allowed.cheapest(sign))) {
        BigFraction[] side = affine(body, sign);
        side[linear.length] =
            side[linear.length].subtract(number.apply(sign * allowed.cheapest(sign)));
        sides.add(side);
      }
    }
  }

  /** Makes one half-space after another tight, which eliminates a variable from all the others. */
  private void visitVertices(
      List<BigFraction[]> sides, BigFraction[] objective, int free, int first) {
    if (free == 0
        && sides.stream().allMatch(side -> side[linear.length].signum() >= 0)
        && least.stream().allMatch(known -> compare(objective[linear.length], known) < 0)) {
      least = Optional.of(objective[linear.length]);
    }
    for (int tight = first; free > 0 && tight < sides.size(); tight++) {
      BigFraction[] pivot = sides.get(tight);
      int after = tight + 1;
      IntStream.range(0, linear.length)
          .filter(column -> pivot[column].signum() != 0)
          .findFirst()
          .ifPresent(
              column -> {
                UnaryOperator<BigFraction[]> eliminate =
                    row -> {
                      BigFraction factor = row[column].divide(pivot[column]);
                      return IntStream.range(0, row.length)
                          .mapToObj(place -> row[place].subtract(pivot[place].multiply(factor)))
                          .toArray(BigFraction[]::new);
                    };
                visitVertices(
                    sides.stream().map(eliminate).toList(),
                    eliminate.apply(objective),
                    free - 1,
                    after);
              });
    }
  }

  private BigFraction[] affine(Polynomial polynomial, int sign) {
    BigFraction[] affine = new BigFraction[linear.length + 1];
    Arrays.fill(affine, BigFraction.ZERO);
    affine[linear.length] = number.apply(sign * polynomial.constant());
    for (Term term : polynomial.terms()) {
      BigFraction value = number.apply(sign * term.coefficient());
      int place = linear.length;
      for (Factor factor : term.factors()) {
        int found = Arrays.binarySearch(linear, factor.variable());
        place = found < 0 ? place : found;
        value = found < 0 ? value.multiply(point[factor.variable()].pow(factor.exponent())) : value;
      }
      affine[place] = affine[place].add(value);
    }
    return affine;
  }
}
