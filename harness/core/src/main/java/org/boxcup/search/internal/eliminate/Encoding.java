package org.boxcup.search.internal.eliminate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Dyadic;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.internal.Definitions;
import org.boxcup.model.internal.Ends;

/**
 * A box program as a function of bits. A variable that needs only its ends is one bit, and a small
 * integer is several: x = lower + Σ weight · bit.
 */
final class Encoding {
  /** The widest integer range that is spelled out. */
  static final int WIDEST_INTEGER = 255;

  private final Program program;

  /** The bits of variable i are firstBit[i] to firstBit[i + 1] − 1. */
  private final int[] firstBit;

  private final List<Dyadic> weights = new ArrayList<>();
  private final double expansionSize;
  private int steps;

  /** For a program without an {@link #obstacle}. */
  Encoding(Program program) {
    this.program = program;
    BitSet ends = Ends.suffice(program);
    firstBit = new int[program.variables().size() + 1];
    for (int index = 0; index < program.variables().size(); index++) {
      Interval bounds = program.variables().get(index).bounds();
      if (!ends.get(index)) {
        // The last weight takes what is left, so that no setting of the bits leaves the range.
        for (long left = (long) bounds.width(), weight = 1; left > 0; left -= weight, weight *= 2) {
          weights.add(Dyadic.of((double) Math.min(left, weight)));
        }
      } else if (!bounds.isPoint()) {
        weights.add(Dyadic.of(bounds.upper()).minus(Dyadic.of(bounds.lower())));
      }
      firstBit[index + 1] = weights.size();
    }
    expansionSize = countProducts();
  }

  /** Why the program has no such form. */
  static Optional<String> obstacle(Program program) {
    return !program.isUnconstrained()
        ? Definitions.obstacle(program)
            .or(() -> Optional.of("it takes no constraints besides bounds"))
        : Ends.obstacle(
            program,
            variable -> variable.isInteger() && variable.bounds().width() <= WIDEST_INTEGER);
  }

  int bits() {
    return weights.size();
  }

  /** For each term, the bits that it depends on. */
  List<int[]> scopes() {
    return program.objective().terms().stream()
        .map(
            term ->
                term.factors().stream()
                    .flatMapToInt(
                        factor ->
                            IntStream.range(
                                firstBit[factor.variable()], firstBit[factor.variable() + 1]))
                    .toArray())
        .toList();
  }

  /** At least the number of products of bits that {@link #expand} makes. */
  double expansionSize() {
    return expansionSize;
  }

  /** A product holds a list of its bits and an exact coefficient, and both grow with the degree. */
  double expansionBytes() {
    return expansionSize
        * (200 + 20 * program.objective().terms().stream().mapToInt(Term::degree).max().orElse(0));
  }

  private double countProducts() {
    double size = 0;
    for (Term term : program.objective().terms()) {
      double products = 1;
      for (Factor factor : term.factors()) {
        int bits = firstBit[factor.variable() + 1] - firstBit[factor.variable()];
        boolean fromZero = program.variables().get(factor.variable()).bounds().lower() == 0;
        products *=
            Math.max(
                1,
                Math.min(Math.pow(2, bits), Math.pow(bits + 1, factor.exponent()))
                    - (fromZero ? 1 : 0));
      }
      size += products;
    }
    return size;
  }

  /** The minimised objective, exactly, by sorted sets of bits. */
  Map<List<Integer>, Dyadic> expand(Deadline deadline) {
    int sign = program.sense().sign();
    Map<List<Integer>, Dyadic> sum = new LinkedHashMap<>();
    sum.put(List.of(), Dyadic.of(sign * program.objective().constant()));
    for (Term term : program.objective().terms()) {
      Map<List<Integer>, Dyadic> product = Map.of(List.of(), Dyadic.of(sign * term.coefficient()));
      for (Factor factor : term.monomial()) {
        for (int times = 0; times < factor.exponent(); times++) {
          product = times(product, factor.variable(), deadline);
        }
      }
      product.forEach((bits, coefficient) -> sum.merge(bits, coefficient, Dyadic::plus));
    }
    return sum;
  }

  private Map<List<Integer>, Dyadic> times(
      Map<List<Integer>, Dyadic> polynomial, int variable, Deadline deadline) {
    Dyadic lower = lower(variable);
    Map<List<Integer>, Dyadic> product = new LinkedHashMap<>();
    polynomial.forEach(
        (bits, coefficient) -> {
          deadline.check(steps++);
          if (lower.signum() != 0) {
            product.merge(bits, coefficient.times(lower), Dyadic::plus);
          }
          for (int bit = firstBit[variable]; bit < firstBit[variable + 1]; bit++) {
            List<Integer> more = new ArrayList<>(bits);
            int place = Collections.binarySearch(more, bit);
            if (place < 0) {
              more.add(-place - 1, bit);
            }
            product.merge(more, coefficient.times(weights.get(bit)), Dyadic::plus);
          }
        });
    return product;
  }

  double[] point(BitSet bits) {
    double[] point = new double[program.variables().size()];
    for (int variable = 0; variable < point.length; variable++) {
      Dyadic value = lower(variable);
      for (int bit = firstBit[variable]; bit < firstBit[variable + 1]; bit++) {
        value = bits.get(bit) ? value.plus(weights.get(bit)) : value;
      }
      point[variable] = value.nearest();
    }
    return point;
  }

  private Dyadic lower(int variable) {
    return Dyadic.of(program.variables().get(variable).bounds().lower());
  }
}
