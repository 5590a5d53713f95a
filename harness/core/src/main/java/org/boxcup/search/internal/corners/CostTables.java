package org.boxcup.search.internal.corners;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.ArithmeticUtils;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Dyadic;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.model.Term;

/**
 * A box program as one table of whole numbers for each term, over the two ends of its variables.
 * Entries are rounded down, so their sum is never above the minimised objective, and nothing is
 * rounded after that.
 */
final class CostTables {
  /**
   * The tables' ranges add up to less than 2^this, which leaves room for every sum of the search.
   */
  private static final int SUM_BITS = 57;

  final int variables;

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
    variables = program.variables().size();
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
    unit = total.ceilingLog() + 1 - SUM_BITS;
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
    double[] point = new double[variables];
    Arrays.setAll(
        point,
        variable -> program.variables().get(variable).bounds().cheapest(upper[variable] ? -1 : 1));
    return point;
  }

  boolean[] nearestCorner(double[] point) {
    boolean[] upper = new boolean[variables];
    for (int variable = 0; variable < variables; variable++) {
      upper[variable] = point[variable] > program.variables().get(variable).bounds().midpoint();
    }
    return upper;
  }
}
