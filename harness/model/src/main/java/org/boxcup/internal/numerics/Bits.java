package org.boxcup.internal.numerics;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.Numbers;

/**
 * Writes variables with finitely many values in bits, and multiplies out their products exactly. A
 * variable is its lower end plus a weighted sum of its bits. A polynomial is a map from the
 * ascending bits of each product to its coefficient.
 */
public final class Bits<N> {
  /** An exact kind of number, and how a double is read as one. */
  public record Arithmetic<N>(
      DoubleFunction<N> of,
      BinaryOperator<N> plus,
      BinaryOperator<N> times,
      ToIntFunction<N> signum) {}

  /** Each double stands for its exact value. */
  public static final Arithmetic<Dyadic> BINARY =
      new Arithmetic<>(Dyadic::of, Dyadic::plus, Dyadic::times, Dyadic::signum);

  /** Each double stands for the number that was typed, so that 0.1 has one decimal and not 55. */
  public static final Arithmetic<BigDecimal> AS_TYPED =
      new Arithmetic<>(Bits::typed, BigDecimal::add, BigDecimal::multiply, BigDecimal::signum);

  private final Arithmetic<N> numbers;
  private final List<N> lowerEnds = new ArrayList<>();
  private final List<N> weights = new ArrayList<>();
  private final List<Integer> owners = new ArrayList<>();
  private final List<Integer> firstBits = new ArrayList<>(List.of(0));
  private int steps;

  public Bits(Arithmetic<N> numbers) {
    this.numbers = numbers;
  }

  public static BigDecimal typed(double value) {
    return Numbers.isInteger(value) ? new BigDecimal(value) : new BigDecimal(Numbers.stable(value));
  }

  /** Adds a variable that takes only its two ends, or else every whole number between them. */
  public void addVariable(double lower, double upper, boolean onlyItsEnds) {
    N rest = minus(numbers.of().apply(upper), numbers.of().apply(lower));
    N weight = onlyItsEnds ? rest : numbers.of().apply(1);
    while (numbers.signum().applyAsInt(rest) > 0) {
      // The last weight takes what is left, so that no setting of the bits leaves the range.
      N left = minus(rest, weight);
      weights.add(numbers.signum().applyAsInt(left) < 0 ? rest : weight);
      owners.add(lowerEnds.size());
      rest = left;
      weight = numbers.plus().apply(weight, weight);
    }
    lowerEnds.add(numbers.of().apply(lower));
    firstBits.add(weights.size());
  }

  private N minus(N left, N right) {
    return numbers.plus().apply(left, numbers.times().apply(right, numbers.of().apply(-1)));
  }

  public int count() {
    return weights.size();
  }

  public IntStream of(int variable) {
    return IntStream.range(firstBits.get(variable), firstBits.get(variable + 1));
  }

  public int variableOf(int bit) {
    return owners.get(bit);
  }

  /** At least the number of products in a power of a variable. */
  public double sizeOfPower(int variable, int exponent) {
    int bits = firstBits.get(variable + 1) - firstBits.get(variable);
    boolean fromZero = numbers.signum().applyAsInt(lowerEnds.get(variable)) == 0;
    return Math.max(
        1, Math.min(Math.pow(2, bits), Math.pow(bits + 1, exponent)) - (fromZero ? 1 : 0));
  }

  /** A coefficient times these variables, each as often as it is a factor. */
  public Map<List<Integer>, N> product(double coefficient, IntStream variables, Deadline deadline) {
    Map<List<Integer>, N> product = Map.of(List.of(), numbers.of().apply(coefficient));
    for (int variable : variables.toArray()) {
      product = times(product, variable, deadline);
    }
    return product;
  }

  private Map<List<Integer>, N> times(
      Map<List<Integer>, N> polynomial, int variable, Deadline deadline) {
    N lower = lowerEnds.get(variable);
    Map<List<Integer>, N> product = new LinkedHashMap<>();
    polynomial.forEach(
        (bits, coefficient) -> {
          deadline.check(steps++);
          if (numbers.signum().applyAsInt(lower) != 0) {
            product.merge(bits, numbers.times().apply(coefficient, lower), numbers.plus());
          }
          for (int bit = firstBits.get(variable); bit < firstBits.get(variable + 1); bit++) {
            List<Integer> more = new ArrayList<>(bits);
            int place = Collections.binarySearch(more, bit);
            if (place < 0) {
              more.add(-place - 1, bit);
            }
            product.merge(
                more, numbers.times().apply(coefficient, weights.get(bit)), numbers.plus());
          }
        });
    product.values().removeIf(value -> numbers.signum().applyAsInt(value) == 0);
    return product;
  }

  /** Each variable's value at a setting of the bits. */
  public Stream<N> values(IntPredicate isSet) {
    return IntStream.range(0, lowerEnds.size())
        .mapToObj(
            variable ->
                of(variable)
                    .filter(isSet)
                    .mapToObj(weights::get)
                    .reduce(lowerEnds.get(variable), numbers.plus()));
  }
}
