package org.boxcup.search.internal.eliminate;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Bits;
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

  private final Bits<Dyadic> bits = new Bits<>(Bits.BINARY);
  private final double expansionSize;

  /** For a program without an {@link #obstacle}. */
  Encoding(Program program) {
    this.program = program;
    BitSet ends = Ends.suffice(program);
    for (int index = 0; index < program.variables().size(); index++) {
      Interval bounds = program.variables().get(index).bounds();
      bits.addVariable(bounds.lower(), bounds.upper(), ends.get(index));
    }
    expansionSize = program.objective().terms().stream().mapToDouble(this::countProducts).sum();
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
    return bits.count();
  }

  /** For each term, the bits that it depends on. */
  List<int[]> scopes() {
    return program.objective().terms().stream()
        .map(
            term ->
                term.factors().stream()
                    .flatMapToInt(factor -> bits.of(factor.variable()))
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

  private double countProducts(Term term) {
    double products = 1;
    for (Factor factor : term.factors()) {
      products *= bits.sizeOfPower(factor.variable(), factor.exponent());
    }
    return products;
  }

  /** The minimised objective, exactly, by sorted sets of bits. */
  Map<List<Integer>, Dyadic> expand(Deadline deadline) {
    int sign = program.sense().sign();
    Map<List<Integer>, Dyadic> sum = new LinkedHashMap<>();
    sum.put(List.of(), Dyadic.of(sign * program.objective().constant()));
    for (Term term : program.objective().terms()) {
      bits.product(sign * term.coefficient(), term.variables(), deadline)
          .forEach((product, coefficient) -> sum.merge(product, coefficient, Dyadic::plus));
    }
    return sum;
  }

  double[] point(BitSet setting) {
    return bits.values(setting::get).mapToDouble(Dyadic::nearest).toArray();
  }
}
