package org.boxcup.checker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CurveTest {
  private static final int GRID = 10_000;

  private static Arguments curve(Curve.Kind kind, double from, DoubleUnaryOperator value) {
    return Arguments.of(Curve.of(kind), from, value);
  }

  private static Arguments power(double exponent, double from) {
    DoubleUnaryOperator value = x -> Math.pow(x, exponent);
    return Arguments.of(new Curve(Curve.Kind.POWER, Rational.of(exponent)), from, value);
  }

  static Stream<Arguments> curves() {
    return Stream.of(
        curve(Curve.Kind.EXP, -3, Math::exp),
        curve(Curve.Kind.LOG, 0.25, Math::log),
        curve(Curve.Kind.SIN, -3, Math::sin),
        curve(Curve.Kind.COS, -3, Math::cos),
        curve(Curve.Kind.ABS, -3, Math::abs),
        power(0.5, 0.25),
        power(2.5, 0),
        power(-1, 0.5),
        power(-2, -5.5),
        power(-3, -5.5));
  }

  /**
   * Each line is parallel to a secant, and a grid finds where it touches the graph. A wrong slope
   * in the checker would confirm some of the lines that cut into the graph.
   */
  @ParameterizedTest(name = "{0}")
  @MethodSource("curves")
  void aLineHoldsJustOutsideTheGraphAndNotJustInside(
      Curve curve, double from, DoubleUnaryOperator value) {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 12; trial++) {
      double lower = from + random.nextDouble(3);
      double upper = lower + random.nextDouble(0.1, 2);
      int sign = trial % 2 == 0 ? 1 : -1;
      double slope =
          sign * (value.applyAsDouble(lower) - value.applyAsDouble(upper)) / (upper - lower);
      double least =
          IntStream.rangeClosed(0, GRID)
              .mapToDouble(step -> lower + (upper - lower) * step / GRID)
              .map(x -> sign * value.applyAsDouble(x) + slope * x)
              .min()
              .orElseThrow();
      Range arguments = Range.of(lower, upper);

      for (double margin : new double[] {1e-3, -1e-9}) {
        Curve.Line line =
            new Curve.Line(Rational.of(sign), Rational.of(slope), Rational.of(margin - least));
        assertThat(curve.satisfies(line, Range.of(-100, 100), arguments))
            .as("%s on %s", line, arguments)
            .isEqualTo(margin > 0);
      }
    }
  }
}
