package org.boxcup.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;
import org.boxcup.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class VolumesTest {
  static Stream<String> referenceRows() throws IOException {
    return Files.readAllLines(Samples.resource("reference/volumes.csv")).stream().skip(1);
  }

  @ParameterizedTest
  @MethodSource("referenceRows")
  void matchesTriangulationInRationalArithmetic(String row) {
    String[] cells = row.split(",", -1);
    List<ExactInterval> sides =
        IntStream.range(0, 3)
            .mapToObj(
                side ->
                    ExactInterval.of(
                        new BigDecimal(cells[2 * side]), new BigDecimal(cells[2 * side + 1])))
            .toList();
    double[] ends = Stream.of(cells).limit(6).mapToDouble(Double::parseDouble).toArray();
    List<BigFraction> expected = Stream.of(cells).skip(6).map(BigFraction::parse).toList();

    ExactVolumes exact = ExactVolumes.of(sides.get(0), sides.get(1), sides.get(2));
    assertThat(List.of(exact.hull(), exact.last1(), exact.last2(), exact.last3()))
        .isEqualTo(expected);

    Volumes volumes = Volumes.of(Box.of(ends[0], ends[1], ends[2], ends[3], ends[4], ends[5]));
    double[] actual = {volumes.hull(), volumes.last1(), volumes.last2(), volumes.last3()};
    for (int index = 0; index < 4; index++) {
      assertThat(actual[index])
          .isCloseTo(expected.get(index).doubleValue(), withinPercentage(1e-10));
    }
    assertThat(
            Stream.of(volumes.best(), volumes.middle(), volumes.worst())
                .map(grouping -> expected.get(1 + grouping.last()))
                .toList())
        .isSorted();
  }

  @Property(seed = "1")
  void theFactorLastInOmegaOrderIsMultipliedLast(@ForAll long seed) {
    Box box = Samples.gridBox(new SplittableRandom(seed), 0);
    List<Interval> sorted = box.omegaOrder().stream().map(box::factor).toList();
    double[] omega = new double[3];
    Arrays.setAll(
        omega,
        index -> {
          Interval own = sorted.get(index);
          Interval next = sorted.get((index + 1) % 3);
          Interval other = sorted.get((index + 2) % 3);
          return own.lower() * next.upper() * other.upper()
              + own.upper() * next.lower() * other.lower();
        });
    assertThat(omega).isSorted();
    Volumes volumes = Volumes.of(new Box(sorted.get(0), sorted.get(1), sorted.get(2)));
    assertThat(new double[] {volumes.hull(), volumes.last3(), volumes.last2(), volumes.last1()})
        .isSorted();
    assertThat(volumes.doubleMcCormick(volumes.best())).isEqualTo(volumes.last3());
  }

  @Property(seed = "2")
  void rankingIgnoresTheOrderOfTheFactors(@ForAll long seed) {
    Box box = Samples.gridBox(new SplittableRandom(seed), -4);
    for (Box other :
        List.of(
            new Box(box.second(), box.first(), box.third()),
            new Box(box.third(), box.first(), box.second()))) {
      assertThat(other.factor(Volumes.of(other).best().last()))
          .isEqualTo(box.factor(Volumes.of(box).best().last()));
      assertThat(other.factor(Volumes.of(other).worst().last()))
          .isEqualTo(box.factor(Volumes.of(box).worst().last()));
    }
  }

  @Test
  void tiesGoToTheGreaterUpperBound() {
    Volumes volumes = Volumes.of(Box.of(2, 4, 3, 6, 1, 2));
    assertThat(List.of(volumes.best(), volumes.middle(), volumes.worst()))
        .containsExactly(Grouping.LAST_2, Grouping.LAST_1, Grouping.LAST_3);
  }

  @Test
  void twoBinariesAndAContinuousFactorFollowTheCorollary() {
    double[] excess = new double[30];
    for (int a = 0; a < 30; a++) {
      Volumes volumes = Volumes.of(Box.of(0, 1, 0, 1, a, 30));
      excess[a] = volumes.last1() - volumes.hull();
      assertThat(volumes.last3()).isEqualTo(volumes.hull());
      assertThat(volumes.last2()).isEqualTo(volumes.last1());
      assertThat(excess[a]).isCloseTo(a * (30.0 - a) * (30 - a) / 240, within(1e-10));
    }
    assertThat(excess[10]).isEqualTo(Arrays.stream(excess).max().orElseThrow());
  }

  @Property(seed = "3", tries = 100)
  void allCoincideFromZeroAroundZeroAndWhenFlat(@ForAll long seed) {
    double[] b = new SplittableRandom(seed).doubles(3, 0.1, 9).toArray();
    for (Box box :
        List.of(
            Box.of(0, b[0], 0, b[1], 0, b[2]),
            Box.of(-b[0], b[0], -b[1], b[1], -b[2], b[2]),
            Box.of(b[0], b[0], 1, 2, -1, b[2]))) {
      Volumes volumes = Volumes.of(box);
      assertThat(List.of(volumes.last1(), volumes.last2(), volumes.last3()))
          .containsOnly(volumes.hull());
    }
  }

  @Property(seed = "4", tries = 200)
  void theBestSplitIsLeftOfCentreOnTheFactorWithLeastRatio(@ForAll long seed) {
    Box box = Samples.gridBox(new SplittableRandom(seed), 0);
    Split split = Split.of(box);
    Interval interval = box.factor(split.factor());
    assertThat(split.factor()).isEqualTo(box.omegaOrder().get(0));
    assertThat(split.point()).isBetween(interval.lower(), interval.midpoint() + 1e-6);
    for (int step = 1; step < 100; step++) {
      double point = interval.lower() + interval.width() * step / 100;
      double total =
          Volumes.of(box.with(split.factor(), Interval.of(interval.lower(), point))).hull()
              + Volumes.of(box.with(split.factor(), Interval.of(point, interval.upper()))).hull();
      assertThat(split.volume()).isLessThanOrEqualTo(total * (1 + 1e-9));
    }
  }

  @Property(seed = "5")
  void intervalArithmeticContainsTheExactResult(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double x = random.nextDouble(-9, 9);
    double y = random.nextDouble(-9, 9);
    Interval result = Interval.point(x).power(3).times(Interval.point(y)).plus(Interval.point(x));
    BigDecimal exact = new BigDecimal(x).pow(3).multiply(new BigDecimal(y)).add(new BigDecimal(x));
    assertThat(exact).isBetween(new BigDecimal(result.lower()), new BigDecimal(result.upper()));
    assertThat(result.width()).isLessThan(1e-11);
  }
}
