package org.boxcup.solve.internal.node;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.model.Factor;
import org.boxcup.model.Term;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.FlatProgram;

/**
 * A box in the variables t, where x = origin + scale · t. For a variable in a product, t runs from
 * 0 to 1; from 0 upwards if x lacks one bound; and freely if it lacks both.
 */
final class UnitBox {
  /**
   * A variable outside the products with a range this much wider than its size is not scaled by it.
   */
  private static final double WIDE = 1e3;

  final double[] origin;
  final DD[] scale;

  /** The bounds of every column. */
  final double[] lower;

  final double[] upper;

  /**
   * @param substitute whether a two-valued variable that is fixed leaves the LP, which is precise,
   *     or only has its column fixed, which keeps the parent's basis good
   */
  UnitBox(Columns columns, Bounds box, boolean substitute) {
    FlatProgram program = columns.program;
    origin = new double[program.variables];
    scale = new DD[program.variables];
    lower = new double[columns.size()];
    upper = new double[columns.size()];
    for (int variable = 0; variable < origin.length; variable++) {
      Interval root = program.source.variables().get(variable).bounds();
      if (program.twoValued[variable] && !substitute && !root.isPoint()) {
        place(
            variable,
            root.lower(),
            DD.ofDifference(root.upper(), root.lower()),
            box.lower[variable] == root.lower() ? 0 : 1,
            box.upper[variable] == root.upper() ? 1 : 0);
      } else {
        place(
            variable,
            box.lower[variable],
            box.upper[variable],
            program.nonlinear[variable] || program.twoValued[variable]);
      }
    }
    for (int column = origin.length; column < lower.length; column++) {
      lower[column] = 1;
      upper[column] = 1;
      boolean signed = false;
      for (Factor factor : columns.monomial(column)) {
        signed |= lower[factor.variable()] < 0 && factor.exponent() % 2 == 1;
        lower[column] *= Math.max(0, lower[factor.variable()]);
        upper[column] =
            upper[column] == 0 || upper[factor.variable()] == 0
                ? 0
                : Math.max(upper[column], upper[factor.variable()]);
      }
      lower[column] = signed ? -upper[column] : lower[column];
    }
  }

  private void place(int variable, double from, double to, boolean inProduct) {
    double nearest = Math.max(from, Math.min(to, 0));
    double size = Directed.powerOfTwo(Math.max(1, Math.abs(nearest)));
    if (Double.isFinite(to - from) && (inProduct || to - from <= WIDE * size)) {
      place(variable, from, DD.ofDifference(to, from), 0, from == to ? 0 : 1);
    } else if (!inProduct) {
      place(
          variable,
          nearest,
          DD.of(size),
          from == nearest ? 0 : Math.nextDown((from - nearest) / size),
          to == nearest ? 0 : Math.nextUp((to - nearest) / size));
    } else if (Double.isFinite(from) || Double.isFinite(to)) {
      double end = Double.isFinite(from) ? from : to;
      place(
          variable,
          end,
          DD.of(Math.copySign(Math.max(1, Math.abs(end)), Double.isFinite(from) ? 1 : -1)),
          0,
          Double.POSITIVE_INFINITY);
    } else {
      place(variable, 0, DD.ONE, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
  }

  private void place(int variable, double at, DD by, double least, double greatest) {
    origin[variable] = at;
    scale[variable] = by;
    lower[variable] = least;
    upper[variable] = greatest;
  }

  double valueOf(int variable, double unit) {
    return scale[variable].multiply(unit).add(origin[variable]).doubleValue();
  }

  boolean isNonNegative(int column) {
    return lower[column] >= 0;
  }

  boolean isWithinUnit(int column) {
    return lower[column] >= 0 && upper[column] <= 1;
  }

  /** The values of a variable between two of its column's, rounded outwards. */
  Interval rangeOf(int variable, double from, double to) {
    DD by = scale[variable];
    return Interval.point(by.hi())
        .plus(Interval.point(by.lo()))
        .times(Interval.of(from, to))
        .plus(Interval.point(origin[variable]));
  }

  /** Whether rewriting a product of this variable rounds nothing. */
  boolean isPlain(int variable, boolean inProduct) {
    double size = Math.abs(scale[variable].hi());
    return (origin[variable] == 0 || !inProduct)
        && scale[variable].lo() == 0
        && (size == 0 || size == Directed.powerOfTwo(size));
  }

  double magnitude(int column) {
    return Math.max(-lower[column], upper[column]);
  }

  /** All columns at a point of the program. */
  double[] columnsAt(Columns columns, double[] point) {
    double[] units = new double[origin.length];
    Arrays.setAll(
        units,
        variable ->
            scale[variable].isZero()
                ? 0
                : (point[variable] - origin[variable]) / scale[variable].hi());
    return IntStream.range(0, columns.size())
        .mapToDouble(
            column ->
                column == columns.one ? 1 : new Term(1, columns.monomial(column)).valueAt(units))
        .toArray();
  }
}
