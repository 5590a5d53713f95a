package org.boxcup.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.boxcup.geometry.internal.Envelope;
import org.boxcup.geometry.internal.HullEnvelope;
import org.boxcup.geometry.internal.McCormickEnvelope;
import org.boxcup.geometry.internal.Plane;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.internal.numerics.Tolerances;
import org.jspecify.annotations.Nullable;

/** One relaxation of f = x1·x2·x3 over a box, in the space of (f, x1, x2, x3). */
public final class Polytope {
  private final Box box;
  private final @Nullable Grouping grouping;

  private Polytope(Box box, @Nullable Grouping grouping) {
    this.box = box;
    this.grouping = grouping;
  }

  /** The convex hull of the graph. */
  public static Polytope hull(Box box) {
    return new Polytope(box, null);
  }

  /** McCormick's inequalities applied twice, with the auxiliary variable eliminated. */
  public static Polytope doubleMcCormick(Box box, Grouping grouping) {
    return new Polytope(box, grouping);
  }

  /**
   * The rows besides the box, those that bound f from below first. The hull has 12, or as few as 10
   * if all intervals straddle zero. A double McCormick has 8, or 10 if its last factor straddles
   * zero. On special boxes, such as those with zero lower bounds, some rows coincide, and the hull
   * lists those once. Each constant is rounded outwards, so that no row cuts off a point of the
   * graph.
   */
  public List<Inequality> inequalities() {
    Envelope envelope =
        grouping == null ? HullEnvelope.of(box) : McCormickEnvelope.ofTriple(box, grouping);
    List<Inequality> rows = new ArrayList<>();
    for (int sign : new int[] {1, -1}) {
      double[] products = cornerProductsDown(sign);
      List<Plane> planes = sign > 0 ? envelope.lower() : envelope.upper();
      for (Plane plane : grouping == null ? distinct(planes) : planes) {
        rows.add(outwards(unshifted(plane, sign), products));
      }
    }
    return List.copyOf(rows);
  }

  /** The distinct extreme points: the 8 corners, then up to 4 more for a double McCormick. */
  public List<Point> extremePoints() {
    Set<Point> points = new LinkedHashSet<>();
    for (int corner = 0; corner < 8; corner++) {
      double[] x = {end(0, corner & 1), end(1, corner & 2), end(2, corner & 4)};
      points.add(point(x[0] * x[1] * x[2], x));
    }
    if (grouping != null && !box.factor(grouping.last()).isPoint()) {
      addEdgePoints(grouping, points);
    }
    return List.copyOf(points);
  }

  /**
   * At a corner of the first pair their product w is exact. Where it lies strictly inside its
   * range, the second McCormick tetrahedron has a parallelogram as its section, with two new
   * vertices.
   */
  private void addEdgePoints(Grouping order, Set<Point> points) {
    double[] products = new double[4];
    Arrays.setAll(
        products, corner -> end(order.left(), corner & 1) * end(order.right(), corner & 2));
    double least = Arrays.stream(products).min().orElseThrow();
    double greatest = Arrays.stream(products).max().orElseThrow();
    Interval last = box.factor(order.last());
    for (int corner = 0; corner < 4; corner++) {
      if (least < products[corner] && products[corner] < greatest) {
        double share = (products[corner] - least) / (greatest - least);
        double[] x = new double[3];
        x[order.left()] = end(order.left(), corner & 1);
        x[order.right()] = end(order.right(), corner & 2);
        x[order.last()] = last.lower() + share * last.width();
        points.add(point((1 - share) * least * last.lower() + share * greatest * last.upper(), x));
        x[order.last()] = last.upper() - share * last.width();
        points.add(point((1 - share) * least * last.upper() + share * greatest * last.lower(), x));
      }
    }
  }

  private double end(int factor, int upperBit) {
    return upperBit == 0 ? box.factor(factor).lower() : box.factor(factor).upper();
  }

  private static Point point(double f, double[] x) {
    return new Point(f + 0.0, x[0], x[1], x[2]);
  }

  /** Zero if the two cancel but for rounding. */
  private static double sum(double left, double right) {
    return Math.abs(left + right) <= 16 * Math.ulp(right) ? 0 : left + right;
  }

  private Inequality unshifted(Plane plane, int sign) {
    double a1 = box.first().lower();
    double a2 = box.second().lower();
    double a3 = box.third().lower();
    double slope1 = sum(plane.slope1(), a2 * a3);
    double slope2 = sum(plane.slope2(), a1 * a3);
    double slope3 = sum(plane.slope3(), a1 * a2);
    double constant = plane.constant() + a1 * a2 * a3 - slope1 * a1 - slope2 * a2 - slope3 * a3;
    return new Inequality(
        sign, 0.0 - sign * slope1, 0.0 - sign * slope2, 0.0 - sign * slope3, 0.0 - sign * constant);
  }

  private List<Plane> distinct(List<Plane> planes) {
    double size = 0;
    for (double remainder : HullEnvelope.cornerRemainders(box)) {
      size = Math.max(size, Math.abs(remainder));
    }
    List<Plane> distinct = new ArrayList<>();
    for (Plane plane : planes) {
      boolean listed = false;
      for (Plane other : distinct) {
        listed |= distance(plane, other) <= Tolerances.RESIDUE * size;
      }
      if (!listed) {
        distinct.add(plane);
      }
    }
    return distinct;
  }

  /** A bound on how far apart two planes are over the box. */
  private double distance(Plane plane, Plane other) {
    double distance = Math.abs(plane.constant() - other.constant());
    for (int factor = 0; factor < 3; factor++) {
      distance += Math.abs(plane.slope(factor) - other.slope(factor)) * box.factor(factor).width();
    }
    return distance;
  }

  /** The value of sign·x1·x2·x3 at each corner, rounded down. */
  private double[] cornerProductsDown(int sign) {
    double[] products = new double[8];
    for (int corner = 0; corner < 8; corner++) {
      double first = sign * end(0, corner & 1);
      double second = end(1, corner & 2);
      double third = end(2, corner & 4);
      double pair =
          third < 0 ? Directed.productUp(first, second) : Directed.productDown(first, second);
      products[corner] = Directed.productDown(pair, third);
    }
    return products;
  }

  /** A row that holds at the corners holds on the whole graph, since both are multilinear. */
  private Inequality outwards(Inequality row, double[] products) {
    if (!Double.isFinite(row.x1() + row.x2() + row.x3())) {
      return row;
    }
    double constant = row.constant();
    for (int corner = 0; corner < 8; corner++) {
      double least = products[corner];
      least = Directed.sumDown(least, Directed.productDown(row.x1(), end(0, corner & 1)));
      least = Directed.sumDown(least, Directed.productDown(row.x2(), end(1, corner & 2)));
      least = Directed.sumDown(least, Directed.productDown(row.x3(), end(2, corner & 4)));
      constant = Math.max(constant, 0.0 - least);
    }
    return new Inequality(row.f(), row.x1(), row.x2(), row.x3(), constant);
  }
}
