package org.boxcup.solve.internal.lp;

import java.util.Arrays;
import org.apache.commons.numbers.core.DD;
import org.boxcup.model.Factor;
import org.boxcup.model.internal.Divisors;
import org.boxcup.model.internal.FlatProgram;

/**
 * Rewrites polynomials in the variables of a unit box. The sums are kept to 32 digits, so that a
 * polynomial whose terms cancel far from zero loses nothing that matters.
 */
final class Shift {
  /** The relative error of a double-double sum of products, with room to spare. */
  private static final double ERROR = 1e-29;

  /** A polynomial in the columns. */
  static final class Shifted {
    final int[] columns;
    final double[] coefficients;
    final DD constant;

    /** The sum of all parts' sizes before they cancelled. */
    final double size;

    /** How far rounding may have moved it on the unit box. */
    final double error;

    private Shifted(int[] columns, double[] coefficients, DD constant, double size) {
      this.columns = columns;
      this.coefficients = coefficients;
      this.constant = constant;
      this.size = size;
      double total = 0;
      for (double coefficient : coefficients) {
        total += Math.abs(coefficient);
      }
      error = Math.ulp(1.0) * total + ERROR * size;
    }
  }

  private final Columns columns;

  /** For each monomial, its coefficient on each divisor. */
  private final DD[][] expansions;

  private final double[] sizes;
  private final DD[] sums;

  Shift(Columns columns, UnitBox box) {
    this.columns = columns;
    expansions = new DD[columns.families.size()][];
    sizes = new double[expansions.length];
    sums = new DD[columns.size()];
    for (int monomial = 0; monomial < expansions.length; monomial++) {
      expansions[monomial] = expand(columns.families.get(monomial).divisors, box);
      for (DD part : expansions[monomial]) {
        sizes[monomial] += Math.abs(part.hi());
      }
    }
  }

  Shifted of(FlatProgram.Row row, int[] support) {
    for (int column : support) {
      sums[column] = DD.ZERO;
    }
    sums[columns.one] = DD.of(row.constant);
    double size = Math.abs(row.constant);
    for (int entry = 0; entry < row.monomials.length; entry++) {
      DD[] parts = expansions[row.monomials[entry]];
      int[] targets = columns.families.get(row.monomials[entry]).columns;
      for (int divisor = 0; divisor < parts.length; divisor++) {
        if (parts[divisor].hi() != 0) {
          sums[targets[divisor]] =
              sums[targets[divisor]].add(parts[divisor].multiply(row.coefficients[entry]));
        }
      }
      size += Math.abs(row.coefficients[entry]) * sizes[row.monomials[entry]];
    }
    double[] coefficients = new double[support.length];
    Arrays.setAll(coefficients, entry -> sums[support[entry]].doubleValue());
    return new Shifted(support, coefficients, sums[columns.one], size);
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
}
