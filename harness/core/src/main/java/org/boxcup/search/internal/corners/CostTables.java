package org.boxcup.search.internal.corners;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.ArithmeticUtils;
import org.boxcup.geometry.Interval;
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
    List<Term> terms = program.objective().terms();
    scopes = new int[terms.size()][];
    values = new long[terms.size()][];
    int[] units = new int[terms.size()];
    Dyadic base = Dyadic.of(program.sense().sign() * program.objective().constant());
    Dyadic total = Dyadic.ZERO;
    for (int table = 0; table < values.length; table++) {
      deadline.check(table);
      Dyadic[] corners = tabulate(terms.get(table), table);
      Dyadic first = corners[0];
      Arrays.setAll(corners, corner -> corners[corner].minus(first));
      OptionalInt largest =
          Stream.of(corners)
              .filter(value -> value.signum() != 0)
              .mapToInt(Dyadic::ceilingLog)
              .max();
      // Each table has a finer unit of its own until the common one is known.
      int own = largest.orElse(0) - SUM_BITS;
      units[table] = own;
      values[table] =
          Stream.of(corners).mapToLong(value -> value.floorOver(own).longValueExact()).toArray();
      base = base.plus(first);
      total =
          largest.isEmpty() ? total : total.plus(new Dyadic(BigInteger.TWO, largest.getAsInt()));
    }
    constant = base;
    quadratic = Stream.of(scopes).allMatch(scope -> scope.length <= 2);
    unit = total.ceilingLog() - SUM_BITS;
    long divisor = 0;
    for (int table = 0; table < values.length; table++) {
      for (int corner = 0; corner < values[table].length; corner++) {
        long value = values[table][corner] >> Math.min(Long.SIZE - 1, unit - units[table]);
        values[table][corner] = value;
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

  private Dyadic[] tabulate(Term term, int table) {
    Dyadic[] corners = {Dyadic.of(program.sense().sign() * term.coefficient())};
    int[] scope = new int[term.factors().size()];
    int size = 0;
    for (Factor factor : term.monomial()) {
      Interval bounds = program.variables().get(factor.variable()).bounds();
      Dyadic lower = Dyadic.of(bounds.lower()).power(factor.exponent());
      Dyadic upper = Dyadic.of(bounds.upper()).power(factor.exponent());
      int half = corners.length;
      if (!bounds.isPoint()) {
        scope[size++] = factor.variable();
        corners = Arrays.copyOf(corners, 2 * half);
      }
      for (int corner = corners.length - 1; corner >= 0; corner--) {
        corners[corner] = corners[corner % half].times(corner < half ? lower : upper);
      }
    }
    scopes[table] = Arrays.copyOf(scope, size);
    return corners;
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
