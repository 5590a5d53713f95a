package org.boxcup.search.internal.corners;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.apache.commons.numbers.core.ArithmeticUtils;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Bits;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Constraint;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.RowData;

/**
 * A program's rows over its two-valued variables as bits, with whole coefficients. Every corner
 * that satisfies the program's rows satisfies these. A product in a row becomes a further bit,
 * which rows of its own tie to its factors.
 */
final class WholeRows {
  /**
   * The sizes of a row's coefficients add up to less than this, which leaves digits for its
   * multiplier.
   */
  private static final double LARGEST_SUM = 0x1p34;

  /** Below this sum, no activity or slack of a row can overflow. */
  private static final double LARGEST_EXACT_SUM = 0x1p60;

  private static final int MOST_DECIMALS = 9;

  /**
   * A product of integers that do not start at 0 multiplies out to two to the power of their
   * number.
   */
  private static final int MOST_SHIFTED_FACTORS = 8;

  /**
   * The constraint {@code lower ≤ Σ coefficient · bit ≤ upper}. The bits ascend, and both sides are
   * finite.
   */
  @SuppressWarnings("ArrayRecordComponent") // The search reads these in its inner loops.
  record Row(int[] bits, long[] coefficients, long lower, long upper) {}

  private final Program program;
  private final Bits<BigDecimal> ends = new Bits<>(Bits.AS_TYPED);
  private final Map<List<Integer>, Integer> products = new LinkedHashMap<>();

  /** By their bits and coefficients, so that the two sides of a range become one row. */
  private final Map<List<Long>, Row> rows = new LinkedHashMap<>();

  WholeRows(Program program, Deadline deadline) {
    this.program = program;
    // Without rows the variables are never read, and a large program should not pay for them.
    if (!program.constraints().isEmpty()) {
      for (Variable variable : program.variables()) {
        ends.addVariable(variable.bounds().lower(), variable.bounds().upper(), true);
      }
    }
    for (int index = 0; index < program.constraints().size(); index++) {
      deadline.check(index);
      add(program.constraints().get(index), deadline);
    }
  }

  /** Why some row has no such form, given that its variables have two values. */
  static Optional<String> obstacle(Program program) {
    return program.constraints().stream()
        .filter(
            row ->
                row.body().terms().stream()
                    .anyMatch(
                        term ->
                            term.factors().stream()
                                    .map(
                                        factor ->
                                            program.variables().get(factor.variable()).bounds())
                                    .filter(bounds -> bounds.lower() != 0 && !bounds.isPoint())
                                    .count()
                                > MOST_SHIFTED_FACTORS))
        .findFirst()
        .map(row -> "a product in the row " + row.name() + " is too long to multiply out");
  }

  List<Row> rows() {
    return List.copyOf(rows.values());
  }

  /** The factors of each further bit. Those bits are numbered after the program's variables. */
  List<List<Integer>> products() {
    return List.copyOf(products.keySet());
  }

  private void add(Constraint row, Deadline deadline) {

    Map<List<Integer>, BigDecimal> sum =
        new LinkedHashMap<>(
            Map.of(
                List.of(),
                Bits.typed(row.body().constant()).subtract(Bits.typed(row.rightSide()))));
    for (Term term : row.body().terms()) {
      ends.product(term.coefficient(), term.variables(), deadline)
          .forEach(
              (bits, value) ->
                  sum.merge(bits.stream().map(ends::variableOf).toList(), value, BigDecimal::add));
    }
    double size =
        Math.abs(row.rightSide())
            + Math.abs(row.body().constant())
            + row.body().terms().stream()
                .mapToDouble(term -> term.range(program.variables()).magnitude())
                .sum();
    BigDecimal constant = Objects.requireNonNull(sum.remove(List.<Integer>of()));
    int decimals =
        Math.max(
            0,
            sum.values().stream()
                .mapToInt(value -> value.stripTrailingZeros().scale())
                .max()
                .orElse(0));
    BigDecimal weight =
        sum.values().stream().map(BigDecimal::abs).reduce(BigDecimal.ZERO, BigDecimal::add);
    int mostDecimals = (int) Math.log10(LARGEST_SUM) - (weight.precision() - weight.scale());
    int shift = decimals <= Math.min(MOST_DECIMALS, mostDecimals) ? decimals : mostDecimals;
    boolean integral =
        RowData.isIntegral(row.body(), program.variables())
            && RowData.error(row, program.variables()) == 0;
    // The sides give way by what reading may have rounded, and by what is rounded here.
    BigDecimal error =
        integral
            ? BigDecimal.ZERO
            : new BigDecimal(Math.min(Double.MAX_VALUE, 2 * Tolerances.DATA_ERROR * size));
    add(sum, row.relation(), constant, error, shift);
    // The rounded row gives the bound its multiplier, and this one decides which corners are
    // feasible.
    if (integral && shift < 0 && weight.doubleValue() < LARGEST_EXACT_SUM) {
      add(sum, row.relation(), constant, error, 0);
    }
  }

  /** Adds the row times a power of ten, rounded to whole numbers. */
  private void add(
      Map<List<Integer>, BigDecimal> sum,
      Relation relation,
      BigDecimal constant,
      BigDecimal slack,
      int shift) {
    BigDecimal error = slack.movePointRight(shift);
    SortedMap<Integer, Long> whole = new TreeMap<>();
    for (Map.Entry<List<Integer>, BigDecimal> entry : sum.entrySet()) {
      BigDecimal scaled = entry.getValue().movePointRight(shift);
      BigDecimal rounded = scaled.setScale(0, RoundingMode.HALF_EVEN);
      error = error.add(scaled.subtract(rounded).abs());
      if (rounded.signum() != 0) {
        whole.put(bit(entry.getKey()), rounded.longValueExact());
      }
    }
    BigDecimal side = constant.negate().movePointRight(shift);
    add(
        whole,
        relation == Relation.AT_MOST
            ? Long.MIN_VALUE / 2
            : clamped(side.subtract(error), RoundingMode.CEILING),
        relation == Relation.AT_LEAST
            ? Long.MAX_VALUE / 2
            : clamped(side.add(error), RoundingMode.FLOOR));
  }

  /**
   * Divides by the greatest common divisor, with the sign that makes the first coefficient
   * positive.
   */
  private void add(SortedMap<Integer, Long> whole, long lower, long upper) {
    long divisor = Math.max(1, whole.values().stream().reduce(0L, ArithmeticUtils::gcd));
    int sign = whole.isEmpty() || whole.values().iterator().next() > 0 ? 1 : -1;
    long[] coefficients =
        whole.values().stream().mapToLong(value -> sign * value / divisor).toArray();
    long least = Arrays.stream(coefficients).filter(value -> value < 0).sum();
    long most = Arrays.stream(coefficients).filter(value -> value > 0).sum();
    Row row =
        new Row(
            whole.keySet().stream().mapToInt(Integer::intValue).toArray(),
            coefficients,
            Math.max(least, Math.min(most + 1, -Math.floorDiv(sign > 0 ? -lower : upper, divisor))),
            Math.min(most, Math.max(least - 1, Math.floorDiv(sign > 0 ? upper : -lower, divisor))));
    if (row.lower() > least || row.upper() < most) {
      rows.merge(
          LongStream.concat(Arrays.stream(row.bits()).asLongStream(), Arrays.stream(coefficients))
              .boxed()
              .toList(),
          row,
          (first, second) ->
              new Row(
                  first.bits(),
                  first.coefficients(),
                  Math.max(first.lower(), second.lower()),
                  Math.min(first.upper(), second.upper())));
    }
  }

  private int bit(List<Integer> factors) {
    Integer known = factors.size() == 1 ? factors.get(0) : products.get(factors);
    if (known != null) {
      return known;
    }
    int product = program.variables().size() + products.size();
    products.put(factors, product);
    SortedMap<Integer, Long> all = new TreeMap<>(Map.of(product, -1L));
    for (int factor : factors) {
      add(new TreeMap<>(Map.of(factor, 1L, product, -1L)), 0, 1);
      all.put(factor, 1L);
    }
    add(all, 0, factors.size() - 1L);
    return product;
  }

  private static long clamped(BigDecimal value, RoundingMode mode) {
    BigDecimal far = BigDecimal.valueOf(Long.MAX_VALUE / 2);
    return value.min(far).max(far.negate()).setScale(0, mode).longValueExact();
  }
}
