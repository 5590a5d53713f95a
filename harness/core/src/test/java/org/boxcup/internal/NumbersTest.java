package org.boxcup.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  private static String quick(double value) {
    return Numbers.append(new StringBuilder(), value).toString();
  }

  @Test
  void everyNumberReadsBack() {
    SplittableRandom random = new SplittableRandom(1);
    DoubleStream edges =
        IntStream.range(-20, 20)
            .mapToDouble(power -> Double.parseDouble("1e" + power))
            .flatMap(
                power ->
                    DoubleStream.of(
                        power,
                        Math.nextUp(power),
                        Math.nextDown(power),
                        Math.nextDown(Math.nextDown(power))));
    DoubleStream anywhere =
        DoubleStream.generate(() -> random.nextGaussian() * Math.pow(10, random.nextInt(-8, 18)))
            .limit(200_000);
    assertThat(
            DoubleStream.concat(edges, anywhere)
                .filter(
                    value ->
                        Double.parseDouble(quick(value)) != value
                            || Double.parseDouble(Numbers.stable(value)) != value)
                .toArray())
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1", "-2.5", "1200", "0.00125", "123456.789", "0.30000000000000004"})
  void shortNumbersStayShort(String text) {
    assertThat(List.of(quick(Double.parseDouble(text)), Numbers.stable(Double.parseDouble(text))))
        .containsOnly(text);
  }
}
