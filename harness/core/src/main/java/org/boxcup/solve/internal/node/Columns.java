package org.boxcup.solve.internal.node;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Factor;
import org.boxcup.model.Term;
import org.boxcup.model.internal.Divisors;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.model.internal.MonomialKey;

/**
 * The LP's columns: every divisor of every monomial, in the variables of the unit box. The
 * variables come first, then the constant 1. A variable that is 0 or 1 there has no powers.
 */
final class Columns {
  /** The answer of {@link #product} if there is no such column. */
  static final int ABSENT = -1;

  /** A monomial's divisors, and the column of each. */
  static final class Family {
    final Divisors divisors;
    final int[] columns;

    private Family(Divisors divisors, int[] columns) {
      this.divisors = divisors;
      this.columns = columns;
    }
  }

  final FlatProgram program;
  final int one;

  /** For each of the program's monomials. */
  final List<Family> families = new ArrayList<>();

  /** For each column, its variables, and the column that is left after dividing by each. */
  final int[][] factors;

  final int[][] quotients;

  private final List<List<Factor>> monomials = new ArrayList<>();
  private final Map<MonomialKey, Integer> numbers = new HashMap<>();

  Columns(FlatProgram program, Deadline deadline) {
    this.program = program;
    IntStream.range(0, program.variables).forEach(variable -> add(program.monomial(variable)));
    one = add(List.of());
    for (int monomial = 0; monomial < program.factors.length; monomial++) {
      deadline.check(monomial);
      families.add(family(program.monomial(monomial)));
    }
    factors =
        monomials.stream()
            .map(monomial -> monomial.stream().mapToInt(Factor::variable).toArray())
            .toArray(int[][]::new);
    quotients =
        monomials.stream()
            .map(Divisors::new)
            .map(
                divisors ->
                    IntStream.range(0, divisors.monomial().size())
                        .map(
                            place ->
                                add(divisors.factors(divisors.size() - 1 - divisors.stride(place))))
                        .toArray())
            .toArray(int[][]::new);
  }

  int size() {
    return monomials.size();
  }

  List<Factor> monomial(int column) {
    return monomials.get(column);
  }

  int product(int left, int right) {
    if (left == one || right == one) {
      return left == one ? right : left;
    }
    Term product =
        new Term(1, Stream.concat(monomial(left).stream(), monomial(right).stream()).toList());
    return numbers.getOrDefault(new MonomialKey(reduced(product.factors())), ABSENT);
  }

  /** The families of the products and powers, in two lists: those that divide no other, and all. */
  List<Family> products(boolean maximalOnly) {
    BitSet divides = new BitSet();
    Stream.of(quotients).flatMapToInt(Arrays::stream).forEach(divides::set);
    return IntStream.range(one + 1, size())
        .filter(column -> !maximalOnly || !divides.get(column))
        .mapToObj(column -> family(monomial(column)))
        .toList();
  }

  /** The columns that a row can have, whatever the box, without the constant. */
  int[] support(FlatProgram.Row row) {
    return Arrays.stream(row.monomials)
        .flatMap(monomial -> Arrays.stream(families.get(monomial).columns))
        .filter(column -> column != one)
        .distinct()
        .toArray();
  }

  private Family family(List<Factor> monomial) {
    Divisors divisors = new Divisors(monomial);
    return new Family(
        divisors,
        IntStream.range(0, divisors.size())
            .map(divisor -> add(divisors.factors(divisor)))
            .toArray());
  }

  private int add(List<Factor> monomial) {
    List<Factor> reduced = reduced(monomial);
    return numbers.computeIfAbsent(
        new MonomialKey(reduced),
        key -> {
          monomials.add(reduced);
          return monomials.size() - 1;
        });
  }

  private List<Factor> reduced(List<Factor> monomial) {
    List<Factor> reduced = new ArrayList<>(monomial);
    reduced.replaceAll(
        factor ->
            factor.exponent() > 1 && program.twoValued[factor.variable()]
                ? new Factor(factor.variable(), 1)
                : factor);
    return reduced;
  }
}
