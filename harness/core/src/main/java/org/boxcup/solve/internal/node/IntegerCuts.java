package org.boxcup.solve.internal.node;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.solve.internal.Fact;
import org.boxcup.solve.internal.Product;
import org.boxcup.solve.internal.lp.SparseRow;

/** An integer does not lie between k and k + 1, so (x − k)(x − k − 1) ≥ 0. */
final class IntegerCuts implements Separator {
  /** The row's coefficients are exact up to this width. */
  private static final double WIDEST = 1e6;

  private final int one;

  /** The column of each integer's square. */
  private final Map<Integer, Integer> squares = new TreeMap<>();

  IntegerCuts(Columns columns) {
    one = columns.one;
    IntStream.range(0, one)
        .filter(
            variable ->
                columns.program.integer[variable] && columns.product(variable, variable) > one)
        .forEach(variable -> squares.put(variable, columns.product(variable, variable)));
  }

  @Override
  public String name() {
    return "integer-squares";
  }

  @Override
  public void separate(double[] point, NodeProgram node, Consumer<Find> finds) {
    squares.forEach(
        (variable, square) -> {
          if (node.box().isWithinUnit(variable) && node.box().scale[variable].hi() <= WIDEST) {
            double below = Math.floor(node.box().valueOf(variable, point[variable]));
            Cut cut =
                Cut.of(
                    other -> row(variable, square, below, other.box()),
                    other -> List.of(reason(variable, below, other.box())));
            double slack = cut.on(node).activity(point);
            if (slack < -Tolerances.CUT_VIOLATION) {
              finds.accept(new Find(-slack, () -> cut));
            }
          }
        });
  }

  private static Product reason(int variable, double below, UnitBox box) {
    return Product.of(
        scale(variable, box),
        new Fact.Gap(variable, box.origin[variable] + step(variable, below, box)));
  }

  private static double width(int variable, UnitBox box) {
    return Math.max(1, box.scale[variable].hi());
  }

  private static double step(int variable, double below, UnitBox box) {
    return Math.max(0, Math.min(width(variable, box) - 1, below - box.origin[variable]));
  }

  private static double scale(int variable, UnitBox box) {
    return Math.scalb(1.0, -Math.getExponent(width(variable, box) * width(variable, box)));
  }

  private SparseRow row(int variable, int square, double below, UnitBox box) {
    double width = width(variable, box);
    double step = step(variable, below, box);
    double scale = scale(variable, box);
    return new SparseRow(
        new int[] {square, variable, one},
        new double[] {
          scale * width * width, -scale * width * (2 * step + 1), scale * step * (step + 1)
        },
        0,
        Double.POSITIVE_INFINITY);
  }
}
