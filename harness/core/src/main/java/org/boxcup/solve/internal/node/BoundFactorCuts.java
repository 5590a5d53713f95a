package org.boxcup.solve.internal.node;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Factor;
import org.boxcup.model.internal.Divisors;
import org.boxcup.solve.internal.Product;
import org.jspecify.annotations.Nullable;

/** The rows Π t^j (1 − t)^(e − j) ≥ 0. Of each monomial's, the few most violated are offered. */
final class BoundFactorCuts implements Separator {
  private static final int MOST_EACH = 2;

  private final Columns columns;
  private final List<Columns.Family> maximal;
  private @Nullable List<Columns.Family> all;

  BoundFactorCuts(Columns columns) {
    this.columns = columns;
    maximal = columns.products(true);
  }

  @Override
  public String name() {
    return "bound-factors";
  }

  @Override
  public int most(int products) {
    return Integer.MAX_VALUE;
  }

  @Override
  public void separate(double[] point, NodeProgram node, Consumer<Find> finds) {
    boolean bounded =
        IntStream.range(0, columns.one)
            .allMatch(
                variable ->
                    !columns.program.nonlinear[variable] || node.box().isWithinUnit(variable));
    if (!bounded && all == null) {
      all = columns.products(false);
    }
    // The rows of a monomial imply those of its divisors only if it has them all.
    for (Columns.Family family : bounded ? maximal : Objects.requireNonNull(all)) {
      double[] products = products(family, point);
      for (int taken = 0; taken < MOST_EACH; taken++) {
        int row = mostViolated(products, family.divisors, bounded, node.box());
        if (row < 0) {
          break;
        }
        finds.accept(new Find(-products[row], () -> cut(family, row)));
        products[row] = 0;
      }
    }
  }

  /** Negative if none is. */
  private static int mostViolated(
      double[] products, Divisors divisors, boolean bounded, UnitBox box) {
    int worst = -1;
    for (int row = 0; row < products.length; row++) {
      if (products[row] < (worst < 0 ? -Tolerances.CUT_VIOLATION : products[worst])
          && (bounded || holds(divisors, row, box))) {
        worst = row;
      }
    }
    return worst;
  }

  /** The values of all rows at once, by repeated differences along each variable. */
  private static double[] products(Columns.Family family, double[] point) {
    double[] values = new double[family.columns.length];
    for (int divisor = 0; divisor < values.length; divisor++) {
      values[divisor] = point[family.columns[divisor]];
    }
    for (int place = 0; place < family.divisors.monomial().size(); place++) {
      int stride = family.divisors.stride(place);
      int period = family.divisors.stride(place + 1);
      for (int length = period - stride; length > 0; length -= stride) {
        for (int base = 0; base < values.length; base += period) {
          for (int at = base; at < base + length; at++) {
            values[at] -= values[at + stride];
          }
        }
      }
    }
    return values;
  }

  private static boolean holds(Divisors divisors, int row, UnitBox box) {
    for (int place = 0; place < divisors.monomial().size(); place++) {
      Factor factor = divisors.monomial().get(place);
      int rising = divisors.exponent(row, place);
      if ((rising % 2 == 1 && !box.isNonNegative(factor.variable()))
          || ((factor.exponent() - rising) % 2 == 1 && box.upper[factor.variable()] > 1)) {
        return false;
      }
    }
    return true;
  }

  private static Cut cut(Columns.Family family, int row) {
    int[] used = new int[family.columns.length];
    double[] values = new double[used.length];
    int size = 0;
    for (int divisor = row; divisor < used.length; divisor++) {
      used[size] = family.columns[divisor];
      values[size] = family.divisors.boundFactorCoefficient(row, divisor);
      size += values[size] == 0 ? 0 : 1;
    }
    return Cut.constant(
        Arrays.copyOf(used, size),
        Arrays.copyOf(values, size),
        unit -> List.of(product(family.divisors, row, unit)));
  }

  private static Product product(Divisors divisors, int row, UnitFactors unit) {
    Product product = Product.of(1);
    for (int place = 0; place < divisors.monomial().size(); place++) {
      Factor factor = divisors.monomial().get(place);
      int rising = divisors.exponent(row, place);
      product =
          product
              .times(unit.power(factor.variable(), true, rising))
              .times(unit.power(factor.variable(), false, factor.exponent() - rising));
    }
    return product;
  }
}
