package org.boxcup.search.internal.corners;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.ArithmeticUtils;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Dyadic;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.internal.FlipSymmetry;

/**
 * A program as one table of whole numbers for each term, over the two ends of its variables.
 * Entries are rounded down, so their sum is never above the minimised objective, and nothing is
 * rounded after that.
 */
final class CostTables {
  /**
   * The tables' ranges add up to less than 2^this, which leaves room for every sum of the search.
   */
  private static final int SUM_BITS = 57;

  /** Under rows the sums have fewer bits, which leaves room for the multipliers. */
  private static final int SUM_BITS_UNDER_ROWS = 48;

  /** The program's variables, and then a bit for each product in a row. */
  final int variables;

  final List<WholeRows.Row> rows;

  /** No corner has a greater sum of entries. */
  final long greatestSum;

  private final List<List<Integer>> products;

  /** Each table's variables, ascending. Bit p of an index is the variable at place p. */
  final int[][] scopes;

  final long[][] values;

  /** Every sum of entries is a multiple of this. */
  final long step;

  /** Whether no table has more than two variables. */
  final boolean quadratic;

  private final Program program;
  private final int unit;
  private final Dyadic constant;

  CostTables(Program program, Deadline deadline) {
    this.program = program;
    WholeRows whole = new WholeRows(program, deadline);
    rows = whole.rows();
    products = whole.products();
    variables = program.variables().size() + products.size();
    List<TermCorners> terms =
        program.objective().terms().stream().map(term -> new TermCorners(term, program)).toList();
    scopes = terms.stream().map(TermCorners::scope).toArray(int[][]::new);
    quadratic = Stream.of(scopes).allMatch(scope -> scope.length <= 2);
    Dyadic base = Dyadic.of(program.sense().sign() * program.objective().constant());
    Dyadic total = Dyadic.ZERO;
    for (int table = 0; table < scopes.length; table++) {
      deadline.check(table);
      base = base.plus(terms.get(table).first());
      total = total.plus(terms.get(table).range());
    }
    constant = base;
    unit = total.ceilingLog() + 1 - (rows.isEmpty() ? SUM_BITS : SUM_BITS_UNDER_ROWS);
    values = new long[scopes.length][];
    long divisor = 0;
    for (int table = 0; table < values.length; table++) {
      deadline.check(table);
      values[table] = terms.get(table).lessFirst(unit, deadline);
      for (long value : values[table]) {
        divisor =
            divisor != 0 && value % divisor == 0 ? divisor : ArithmeticUtils.gcd(divisor, value);
      }
    }
    step = Math.max(1, divisor);
    greatestSum =
        Stream.of(values).mapToLong(table -> Arrays.stream(table).max().orElseThrow()).sum();
  }

  /** How many entries the tables of a program would have. */
  static double entries(Program program) {
    double entries = 0;
    for (Term term : program.objective().terms()) {
      double corners = 1;
      for (Factor factor : term.factors()) {
        corners *= program.variables().get(factor.variable()).bounds().isPoint() ? 1 : 2;
      }
      entries += corners;
    }
    return entries;
  }

  /** The minimised objective that a sum of entries stands for, rounded down. */
  double objective(long sum) {
    return new Dyadic(BigInteger.valueOf(sum), unit).plus(constant).floor();
  }

  /** A difference of objectives as one of sums, rounded down. */
  long units(double difference) {
    return (long) Math.min(0x1p60, Math.scalb(difference, -unit));
  }

  double[] point(boolean[] upper) {
    double[] point = new double[program.variables().size()];
    Arrays.setAll(
        point,
        variable -> program.variables().get(variable).bounds().cheapest(upper[variable] ? -1 : 1));
    return point;
  }

  boolean[] nearestCorner(double[] point) {
    boolean[] upper = new boolean[variables];
    int own = program.variables().size();
    for (int variable = 0; variable < variables; variable++) {
      upper[variable] =
          variable < own
              ? point[variable] > program.variables().get(variable).bounds().midpoint()
              : products.get(variable - own).stream().allMatch(factor -> upper[factor]);
    }
    return upper;
  }

  /** The sum of a corner's entries; nothing if it violates a row. */
  OptionalLong sumAt(boolean[] corner) {
    for (WholeRows.Row row : rows) {
      long activity =
          IntStream.range(0, row.bits().length)
              .mapToLong(place -> corner[row.bits()[place]] ? row.coefficients()[place] : 0)
              .sum();
      if (activity < row.lower() || activity > row.upper()) {
        return OptionalLong.empty();
      }
    }
    long sum = 0;
    for (int table = 0; table < scopes.length; table++) {
      int entry = 0;
      for (int place = 0; place < scopes[table].length; place++) {
        entry |= corner[scopes[table][place]] ? 1 << place : 0;
      }
      sum += values[table][entry];
    }
    return OptionalLong.of(sum);
  }

  boolean isFixed(int variable) {
    return variable < program.variables().size()
        && program.variables().get(variable).bounds().isPoint();
  }

  /**
   * Whether flipping every variable keeps each corner's value, and keeps a feasible corner
   * feasible.
   */
  boolean isSymmetric() {
    return products.isEmpty()
        && rows.stream()
            .allMatch(row -> row.lower() + row.upper() == Arrays.stream(row.coefficients()).sum())
        && FlipSymmetry.holds(program.withConstraints(List.of()));
  }
}
