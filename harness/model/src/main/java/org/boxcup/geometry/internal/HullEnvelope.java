package org.boxcup.geometry.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.boxcup.geometry.Box;

/**
 * The facets of the hull of x1·x2·x3 on a box of any sign.
 *
 * <p>Each envelope interpolates the corner values over a triangulation of the box. Reflect every
 * factor to a non-negative midpoint and sort by m = |midpoint| / width; then only five
 * triangulations occur on each side, and the m decide which. With no interval straddling zero the
 * facets are the 12 of Meyer and Floudas that Speakman and Lee list.
 */
public final class HullEnvelope {
  // A tetrahedron is four corners, one digit each; bit i of a corner says that factor i is at its
  // upper end. Each line has one more of m3, m2, m1 at or above ½ than the last, from the third on.
  private static final int[][][] LOWER =
      triangulations(
          "0135 0236 0356 0456 3567",
          "0136 0156 0236 0456 1356 3567",
          "0126 0156 0456 1236 1356 3567",
          "0126 0146 1236 1356 1456 3567",
          "0124 1236 1246 1356 1456 3567");
  private static final int[][][] UPPER =
      triangulations(
          "0124 1237 1247 1457 2467",
          "0127 0147 0247 1237 1457 2467",
          "0137 0147 0237 0247 1457 2467",
          "0137 0157 0237 0247 0457 2467",
          "0137 0157 0237 0267 0457 0467");

  private final Box box;
  private final List<Integer> order;
  private final double[] remainders;
  private final int reflected;

  private HullEnvelope(Box box) {
    this.box = box;
    order = box.omegaOrder();
    remainders = cornerRemainders(box);
    int negative = 0;
    for (int factor = 0; factor < 3; factor++) {
      negative |= box.factor(factor).midpoint() < 0 ? 1 << factor : 0;
    }
    reflected = negative;
  }

  public static Envelope of(Box box) {
    HullEnvelope hull = new HullEnvelope(box);
    List<Plane> lower = hull.planes(LOWER, -1);
    List<Plane> upper = hull.planes(UPPER, 1);
    boolean negated = Integer.bitCount(hull.reflected) % 2 == 1;
    return negated ? new Envelope(upper, lower) : new Envelope(lower, upper);
  }

  /** The remainder at each corner, indexed by the bits of the factors at their upper ends. */
  public static double[] cornerRemainders(Box box) {
    double pair12 = box.first().width() * box.second().width() * box.third().lower();
    double pair13 = box.first().width() * box.third().width() * box.second().lower();
    double pair23 = box.second().width() * box.third().width() * box.first().lower();
    return new double[] {
      0, 0, 0, pair12, 0, pair13, pair23, pair12 + pair13 + pair23 + box.volume()
    };
  }

  private List<Plane> planes(int[][][] triangulations, int signOfLeast) {
    int oneSigned = 0;
    double sum = 0;
    for (int rank = 0; rank < 3; rank++) {
      double centre = Centres.of(box.factor(order.get(rank)));
      oneSigned += centre >= 0.5 ? 1 : 0;
      sum += rank == 0 ? signOfLeast * centre : centre;
    }
    List<Plane> planes = new ArrayList<>(6);
    for (int[] tetrahedron : triangulations[oneSigned > 0 || sum > 0.5 ? 1 + oneSigned : 0]) {
      planes.add(through(tetrahedron));
    }
    return planes;
  }

  /** The plane through four corners, by Cramer's rule on the unit cube. */
  private Plane through(int[] tetrahedron) {
    int origin = actualCorner(tetrahedron[0]);
    int[][] edges = new int[3][3];
    double[] rises = new double[3];
    for (int edge = 0; edge < 3; edge++) {
      int corner = actualCorner(tetrahedron[edge + 1]);
      rises[edge] = remainders[corner] - remainders[origin];
      for (int factor = 0; factor < 3; factor++) {
        edges[edge][factor] = ((corner >> factor) & 1) - ((origin >> factor) & 1);
      }
    }
    double[] slopes = new double[3];
    double constant = remainders[origin];
    for (int factor = 0; factor < 3; factor++) {
      double rise = 0;
      int determinant = 0;
      for (int edge = 0; edge < 3; edge++) {
        int cofactor = cofactor(edges, edge, factor);
        rise += cofactor * rises[edge];
        determinant += cofactor * edges[edge][factor];
      }
      rise /= determinant;
      constant -= ((origin >> factor) & 1) * rise;
      slopes[factor] = box.factor(factor).isPoint() ? 0 : rise / box.factor(factor).width();
    }
    return Plane.of(slopes, constant);
  }

  private static int cofactor(int[][] matrix, int row, int column) {
    int[] below = matrix[(row + 1) % 3];
    int[] above = matrix[(row + 2) % 3];
    return below[(column + 1) % 3] * above[(column + 2) % 3]
        - below[(column + 2) % 3] * above[(column + 1) % 3];
  }

  private int actualCorner(int sortedCorner) {
    int corner = 0;
    for (int rank = 0; rank < 3; rank++) {
      corner |= ((sortedCorner >> rank) & 1) << order.get(rank);
    }
    return corner ^ reflected;
  }

  private static int[][][] triangulations(String... lines) {
    return Stream.of(lines)
        .map(
            line ->
                Stream.of(line.split(" "))
                    .map(digits -> digits.chars().map(digit -> digit - '0').toArray())
                    .toArray(int[][]::new))
        .toArray(int[][][]::new);
  }
}
