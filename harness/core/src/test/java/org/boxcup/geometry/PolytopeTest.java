package org.boxcup.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.Samples;
import org.junit.jupiter.api.Test;

class PolytopeTest {
  private static List<Polytope> all(Box box) {
    return Stream.concat(
            Stream.of(Polytope.hull(box)),
            Stream.of(Grouping.values()).map(grouping -> Polytope.doubleMcCormick(box, grouping)))
        .toList();
  }

  @Test
  void hullRowsAreThePapers() {
    // Its inequalities for [1, 4] × [2, 5] × [3, 6], worked out from the formulas: η1 = 54, η2 =
    // −27.
    assertThat(Polytope.hull(Box.of(1, 4, 2, 5, 3, 6)).inequalities())
        .containsExactlyInAnyOrder(
            new Inequality(1, -6, -3, -2, 12), new Inequality(1, -30, -24, -20, 240),
            new Inequality(1, -12, -6, -8, 60), new Inequality(1, -15, -12, -5, 75),
            new Inequality(1, -18, -12, -8, 96), new Inequality(1, -9, -6, -5, 39),
            new Inequality(-1, 6, 12, 20, -84), new Inequality(-1, 15, 3, 20, -75),
            new Inequality(-1, 6, 24, 8, -72), new Inequality(-1, 30, 3, 5, -45),
            new Inequality(-1, 12, 24, 2, -60), new Inequality(-1, 30, 6, 2, -42));
  }

  @Test
  void doubleMcCormickRowsAreThePapers() {
    assertThat(Polytope.doubleMcCormick(Box.of(1, 4, 2, 5, 3, 6), Grouping.LAST_3).inequalities())
        .containsExactlyInAnyOrder(
            new Inequality(1, -6, -3, -2, 12), new Inequality(1, -12, -6, -20, 132),
            new Inequality(1, -15, -12, -2, 66), new Inequality(1, -30, -24, -20, 240),
            new Inequality(-1, 30, 6, 2, -42), new Inequality(-1, 12, 24, 2, -60),
            new Inequality(-1, 15, 3, 20, -75), new Inequality(-1, 6, 12, 20, -84));
  }

  @Property(seed = "1", tries = 500)
  void rowsContainTheGraphAndPinTheCorners(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Box drawn = Samples.gridBox(random, -8);
    Box box =
        random.nextInt(5) == 0
            ? drawn.with(random.nextInt(3), Interval.point(random.nextInt(-2, 3)))
            : drawn;
    for (Polytope polytope : all(box)) {
      List<Inequality> rows = polytope.inequalities();
      for (int sample = 0; sample < 20; sample++) {
        double[] x =
            IntStream.range(0, 3)
                .mapToDouble(
                    index ->
                        box.factor(index).lower() + random.nextDouble() * box.factor(index).width())
                .toArray();
        assertThat(leastSlack(rows, new Point(x[0] * x[1] * x[2], x[0], x[1], x[2])))
            .isGreaterThan(-1e-10);
      }
      for (Point corner : Polytope.hull(box).extremePoints()) {
        for (double shift : new double[] {-1, 1}) {
          assertThat(
                  leastSlack(
                      rows, new Point(corner.f() + shift, corner.x1(), corner.x2(), corner.x3())))
              .isCloseTo(-1, within(1e-10));
        }
      }
    }
  }

  @Property(seed = "2", tries = 250)
  void extremePointsAreThoseOfTheRows(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Box box = Samples.gridBox(random, random.nextBoolean() ? 0 : -8);
    for (Polytope polytope : all(box)) {
      List<Inequality> rows = new ArrayList<>(polytope.inequalities());
      for (int index = 0; index < 3; index++) {
        double[] unit = new double[3];
        unit[index] = 1;
        rows.add(new Inequality(0, unit[0], unit[1], unit[2], -box.factor(index).lower()));
        rows.add(new Inequality(0, -unit[0], -unit[1], -unit[2], box.factor(index).upper()));
      }
      List<Point> enumerated = vertices(rows);
      assertThat(polytope.extremePoints())
          .hasSameSizeAs(enumerated)
          .allMatch(point -> enumerated.stream().anyMatch(other -> near(point, other)));
    }
  }

  private static double leastSlack(List<Inequality> rows, Point point) {
    return rows.stream().mapToDouble(row -> row.slackAt(point)).min().orElseThrow();
  }

  private static List<Point> vertices(List<Inequality> rows) {
    List<Point> vertices = new ArrayList<>();
    for (int[] basis : org.apache.commons.numbers.combinatorics.Combinations.of(rows.size(), 4)) {
      intersect(
              Arrays.stream(basis)
                  .mapToObj(rows::get)
                  .map(row -> new double[] {row.f(), row.x1(), row.x2(), row.x3(), -row.constant()})
                  .toArray(double[][]::new))
          .filter(
              point ->
                  leastSlack(rows, point) > -1e-9
                      && vertices.stream().noneMatch(other -> near(point, other)))
          .ifPresent(vertices::add);
    }
    return vertices;
  }

  private static Optional<Point> intersect(double[][] system) {
    for (int column = 0; column < 4; column++) {
      int current = column;
      Arrays.sort(system, column, 4, Comparator.comparingDouble(row -> -Math.abs(row[current])));
      double[] pivot = system[column];
      if (Math.abs(pivot[column]) < 1e-9) {
        return Optional.empty();
      }
      for (int row = 0; row < 4; row++) {
        double multiple = row == column ? 0 : system[row][column] / pivot[column];
        for (int entry = 0; entry < 5; entry++) {
          system[row][entry] -= multiple * pivot[entry];
        }
      }
    }
    return Optional.of(
        new Point(
            system[0][4] / system[0][0],
            system[1][4] / system[1][1],
            system[2][4] / system[2][2],
            system[3][4] / system[3][3]));
  }

  private static boolean near(Point left, Point right) {
    return Math.abs(left.f() - right.f())
            + Math.abs(left.x1() - right.x1())
            + Math.abs(left.x2() - right.x2())
            + Math.abs(left.x3() - right.x3())
        < 1e-7;
  }

  @Property(seed = "9", tries = 1000)
  void everyRowTouchesACornerAndCutsOffNoneFarFromZero(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] ends = new double[6];
    for (int factor = 0; factor < 3; factor++) {
      double far = random.nextBoolean() ? 1e4 : -1e4;
      double one = far + random.nextDouble();
      // An end at zero makes some slopes zero, and then no other rounding hides the product's.
      double other = random.nextBoolean() ? 0 : far + 1 + random.nextDouble();
      ends[2 * factor] = Math.min(one, other);
      ends[2 * factor + 1] = Math.max(one, other);
    }
    Box box = Box.of(ends[0], ends[1], ends[2], ends[3], ends[4], ends[5]);
    for (Polytope polytope : all(box)) {
      for (Inequality row : polytope.inequalities()) {
        BigDecimal least =
            IntStream.range(0, 8)
                .mapToObj(corner -> exactSlack(row, ends, corner))
                .min(Comparator.naturalOrder())
                .orElseThrow();
        // The products are near 1e12, so this allows only for the rounding of a few operations.
        assertThat(least).isBetween(BigDecimal.ZERO, new BigDecimal(16 * Math.ulp(1e12)));
      }
    }
  }

  private static BigDecimal exactSlack(Inequality row, double[] ends, int corner) {
    BigDecimal x = new BigDecimal(ends[corner & 1]);
    BigDecimal y = new BigDecimal(ends[2 + (corner >> 1) % 2]);
    BigDecimal z = new BigDecimal(ends[4 + (corner >> 2)]);
    return x.multiply(y)
        .multiply(z)
        .multiply(new BigDecimal(row.f()))
        .add(x.multiply(new BigDecimal(row.x1())))
        .add(y.multiply(new BigDecimal(row.x2())))
        .add(z.multiply(new BigDecimal(row.x3())))
        .add(new BigDecimal(row.constant()));
  }

  @Test
  void theUnitCubesHullListsEachFacetOnceAndNoSplitIsAtAnEnd() {
    // They are f >= 0, f >= x + y + z - 2, and f at most each factor.
    assertThat(Polytope.hull(Box.of(0, 1, 0, 1, 0, 1)).inequalities()).hasSize(5);
    Split split = Split.of(Box.of(2, 2, 0, 1, 3, 3));
    assertThat(split.factor()).isOne();
    assertThat(split.point()).isStrictlyBetween(0.0, 1.0);
  }
}
