package org.boxcup.solve.internal.node;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.core.DD;
import org.boxcup.internal.Numbers;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Factor;
import org.boxcup.model.internal.Divisors;
import org.boxcup.model.internal.FlatProgram;

/**
 * Rewrites polynomials in the variables of a unit box. The sums are kept to 32 digits, so that a
 * polynomial whose terms cancel far from zero loses nothing that matters.
 */
final class Shift {

  /** A polynomial in the columns. */
  static final class Shifted {
    final int[] columns;
    final double[] coefficients;

    /** How far each coefficient of a column without bounds may be off; zero for the others. */
    final double[] radii;

    final DD constant;

    /** The sum of all parts' sizes before they cancelled. */
    final double size;

    /** How far rounding in the constant and in the bounded columns may have moved it. */
    final double error;

    private Shifted(
        int[] columns,
        double[] coefficients,
        double[] radii,
        DD constant,
        double size,
        double error) {
      this.columns = columns;
      this.coefficients = coefficients;
      this.radii = radii;
      this.constant = constant;
      this.size = size;
      this.error = error;
    }
  }

  /** More than the operations that expand a monomial of degree 10, and move a row's sides. */
  private static final int OPERATIONS = 24;

  private final UnitBox box;

  private final Columns columns;

  /** For each monomial, its coefficient on each divisor. */
  private final DD[][] expansions;

  private final double[] sizes;

  /** Whether a monomial's coefficients are powers of two. */
  private final boolean[] plain;

  /** Whether they are whole numbers, none of which was rounded. */
  private final boolean[] whole;

  /**
   * How far underflow may have moved each coefficient of a monomial. It is 0 unless the box is
   * tiny.
   */
  private final double[] underflows;

  /**
   * For each column of one row: its coefficient, and the sizes of the results that were rounded for
   * it.
   */
  private final DD[] sums;

  private final double[] roundedSizes;

  Shift(Columns columns, UnitBox box) {
    this.columns = columns;
    expansions = new DD[columns.families.size()][];
    sizes = new double[expansions.length];
    sums = new DD[columns.size()];
    roundedSizes = new double[sums.length];
    plain = new boolean[sizes.length];
    whole = new boolean[sizes.length];
    underflows = new double[sizes.length];
    this.box = box;
    for (int monomial = 0; monomial < expansions.length; monomial++) {
      expansions[monomial] = expand(columns.families.get(monomial).divisors, box);
      plain[monomial] = true;
      whole[monomial] = true;
      for (int variable : columns.program.factors[monomial]) {
        whole[monomial] &= Numbers.isInteger(box.origin[variable]) && isWhole(box.scale[variable]);
        plain[monomial] &= box.isPlain(variable, monomial >= columns.one);
      }
      for (DD part : expansions[monomial]) {
        sizes[monomial] += Math.abs(part.hi());
      }
      whole[monomial] &= sizes[monomial] < 0x1p52;
      underflows[monomial] = underflow(columns.program.monomial(monomial), box);
    }
  }

  /** The value that an LP's columns give to one of the program's monomials. */
  double valueOf(int monomial, double[] point) {
    double value = 0;
    for (int divisor = 0; divisor < expansions[monomial].length; divisor++) {
      value +=
          expansions[monomial][divisor].hi()
              * point[columns.families.get(monomial).columns[divisor]];
    }
    return value;
  }

  Shifted of(FlatProgram.Row row, int[] support) {
    for (int column : support) {
      sums[column] = DD.ZERO;
      roundedSizes[column] = 0;
    }
    sums[columns.one] = DD.of(row.constant);
    double size = Math.abs(row.constant);
    double lost = 0;
    for (int entry = 0; entry < row.monomials.length; entry++) {
      int monomial = row.monomials[entry];
      DD[] parts = expansions[monomial];
      int[] targets = columns.families.get(monomial).columns;
      for (int divisor = 0; divisor < parts.length; divisor++) {
        if (parts[divisor].hi() != 0) {
          DD part = parts[divisor].multiply(row.coefficients[entry]);
          boolean exact =
              (plain[monomial] && sums[targets[divisor]].isZero())
                  || (whole[monomial]
                      && Numbers.isInteger(row.coefficients[entry])
                      && isWhole(part)
                      && isWhole(sums[targets[divisor]]));
          sums[targets[divisor]] = sums[targets[divisor]].add(part);
          roundedSizes[targets[divisor]] +=
              exact ? 0 : Math.abs(part.hi()) + Math.abs(sums[targets[divisor]].hi());
        }
      }
      size += Math.abs(row.coefficients[entry]) * sizes[monomial];
      double underflow = Math.abs(row.coefficients[entry]) * underflows[monomial];
      for (int divisor = 0; underflow > 0 && divisor < parts.length; divisor++) {
        roundedSizes[targets[divisor]] += underflow / Tolerances.DOUBLE_DOUBLE_ERROR;
      }
      lost += underflow;
    }
    double[] coefficients = new double[support.length];
    double[] radii = new double[support.length];
    double error =
        Tolerances.DOUBLE_DOUBLE_ERROR * (OPERATIONS + row.monomials.length) * size
            + lost
            + Double.MIN_NORMAL;
    for (int entry = 0; entry < support.length; entry++) {
      int column = support[entry];
      coefficients[entry] = sums[column].hi();
      // Twice what was dropped, which covers the rounding of these sums themselves.
      double radius =
          2 * Math.abs(sums[column].lo())
              + Tolerances.DOUBLE_DOUBLE_ERROR * OPERATIONS * roundedSizes[column];
      // A double-double product overflows from about 1e300 in one factor, however small the other
      // is.
      size = Double.isNaN(radius) ? Double.POSITIVE_INFINITY : size;
      boolean bounded = Double.isFinite(box.magnitude(column));
      radii[entry] = bounded ? 0 : radius;
      error += bounded ? radius * box.magnitude(column) : 0;
    }
    return new Shifted(
        support,
        coefficients,
        radii,
        sums[columns.one],
        sums[columns.one].isFinite() ? size : Double.POSITIVE_INFINITY,
        error);
  }

  /**
   * A partial product that underflows loses less than the smallest normal double, which the other
   * factors then magnify.
   */
  private static double underflow(List<Factor> monomial, UnitBox box) {
    double smallest = 1;
    double largest = 1;
    for (Factor factor : monomial) {
      double origin = Math.abs(box.origin[factor.variable()]);
      double scale = Math.abs(box.scale[factor.variable()].hi());
      for (int power = 0; power < factor.exponent(); power++) {
        smallest *= Math.min(1, Math.min(origin == 0 ? 1 : origin, scale == 0 ? 1 : scale));
        largest *= Math.max(1, origin + scale);
      }
    }
    return smallest < Double.MIN_NORMAL / Tolerances.DOUBLE_DOUBLE_ERROR
            && Divisors.degree(monomial) > 1
        ? largest * Double.MIN_NORMAL
        : 0;
  }

  /** Multiplies by origin + scale · t once for each degree. */
  private static DD[] expand(Divisors divisors, UnitBox box) {
    DD[] parts = new DD[divisors.size()];
    Arrays.fill(parts, DD.ZERO);
    parts[0] = DD.ONE;
    for (int place = 0; place < divisors.monomial().size(); place++) {
      Factor factor = divisors.monomial().get(place);
      int stride = divisors.stride(place);
      for (int power = 1; power <= factor.exponent(); power++) {
        for (int divisor = power * stride - 1; divisor >= 0; divisor--) {
          if (parts[divisor].hi() != 0) {
            parts[divisor + stride] =
                parts[divisor + stride].add(parts[divisor].multiply(box.scale[factor.variable()]));
            parts[divisor] = parts[divisor].multiply(box.origin[factor.variable()]);
          }
        }
      }
    }
    return parts;
  }

  private static boolean isWhole(DD number) {
    return number.lo() == 0 && Numbers.isInteger(number.hi()) && Math.abs(number.hi()) < 0x1p52;
  }
}
