package org.boxcup.solve.internal.node;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.model.internal.Divisors;
import org.boxcup.solve.internal.Product;

/** Padberg's inequalities, for three variables whose pairs are columns and whose product is not. */
final class TriangleCuts implements Separator {
  private static final int MOST_TRIANGLES = 500_000;

  /** The coefficients of x, y, z, of yz, xz, xy, and of 1. */
  private static final double[][] ROWS = {
    {1, 0, 0, 1, -1, -1, 0},
    {0, 1, 0, -1, 1, -1, 0},
    {0, 0, 1, -1, -1, 1, 0},
    {-1, -1, -1, 1, 1, 1, 1}
  };

  /** They matter only while they cut deep. */
  private static final double DEEP = 1e-3;

  private final List<int[]> triangles = new ArrayList<>();

  TriangleCuts(Columns columns) {
    List<Map<Integer, Integer>> pairs =
        Stream.<Map<Integer, Integer>>generate(TreeMap::new).limit(columns.one).toList();
    for (int column = columns.one + 1; column < columns.size(); column++) {
      if (columns.factors[column].length == 2 && Divisors.degree(columns.monomial(column)) == 2) {
        pairs.get(columns.factors[column][0]).put(columns.factors[column][1], column);
      }
    }
    for (int first = 0; first < columns.one && triangles.size() < MOST_TRIANGLES; first++) {
      int x = first;
      pairs
          .get(x)
          .forEach(
              (y, xy) ->
                  pairs
                      .get(y)
                      .forEach(
                          (z, yz) -> {
                            Integer xz = pairs.get(x).get(z);
                            if (xz != null && columns.product(xy, z) == Columns.ABSENT) {
                              triangles.add(new int[] {x, y, z, yz, xz, xy, columns.one});
                            }
                          }));
    }
  }

  @Override
  public String name() {
    return "triangles";
  }

  @Override
  public void separate(double[] point, NodeProgram node, Consumer<Find> finds) {
    for (int[] at : triangles) {
      double yz = point[at[3]];
      double xz = point[at[4]];
      double xy = point[at[5]];
      offer(0, point[at[0]] + yz - xz - xy, at, node, finds);
      offer(1, point[at[1]] - yz + xz - xy, at, node, finds);
      offer(2, point[at[2]] - yz - xz + xy, at, node, finds);
      offer(3, 1 - point[at[0]] - point[at[1]] - point[at[2]] + yz + xz + xy, at, node, finds);
    }
  }

  private static void offer(
      int row, double slack, int[] at, NodeProgram node, Consumer<Find> finds) {
    if (slack < -DEEP
        && node.box().isWithinUnit(at[0])
        && node.box().isWithinUnit(at[1])
        && node.box().isWithinUnit(at[2])) {
      finds.accept(
          new Find(
              -slack,
              () -> {
                Map<Integer, Double> entries = new TreeMap<>();
                IntStream.range(0, at.length)
                    .forEach(place -> entries.put(at[place], ROWS[row][place]));
                return Cut.constant(
                    entries,
                    unit -> List.of(corner(row, at, true, unit), corner(row, at, false, unit)));
              }));
    }
  }

  /**
   * A row is the sum of the products of two opposite corners, which differ from all ones in at most
   * one variable.
   */
  private static Product corner(int row, int[] at, boolean first, UnitFactors unit) {
    return IntStream.range(0, 3)
        .mapToObj(place -> unit.of(at[place], first == (place != row)))
        .reduce(Product.of(1), Product::times);
  }
}
