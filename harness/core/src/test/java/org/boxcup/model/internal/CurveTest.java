package org.boxcup.model.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.Samples;
import org.boxcup.geometry.Interval;
import org.boxcup.model.UnaryFunction;
import org.boxcup.model.UnaryFunction.Kind;
import org.junit.jupiter.api.Test;

/** Each function's enclosures and lines, against values with 45 digits from another library. */
class CurveTest {
  private static final MathContext DIGITS = new MathContext(45);

  /** For functions that differ from their tangent at zero only in the third order. */
  private static final MathContext WIDE = new MathContext(130);

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static final UnaryFunction[] FUNCTIONS = {
    UnaryFunction.power(-1),
    UnaryFunction.power(-2),
    UnaryFunction.power(-3),
    UnaryFunction.power(0.5),
    UnaryFunction.power(-0.5),
    UnaryFunction.power(0.6),
    UnaryFunction.power(1.852),
    UnaryFunction.power(3),
    new UnaryFunction(Kind.EXPONENTIAL, 0.3),
    new UnaryFunction(Kind.EXPONENTIAL, 10),
    UnaryFunction.of(Kind.EXP),
    UnaryFunction.of(Kind.LOG),
    UnaryFunction.of(Kind.LOG10),
    UnaryFunction.of(Kind.ABS),
    UnaryFunction.of(Kind.SIN),
    UnaryFunction.of(Kind.COS),
    UnaryFunction.of(Kind.TANH),
    UnaryFunction.of(Kind.SINH),
    UnaryFunction.of(Kind.COSH),
    UnaryFunction.of(Kind.ATAN),
    UnaryFunction.of(Kind.ASINH)
  };

  /**
   * Nothing where the function is undefined, or so extreme that the other library would take long.
   */
  private static Optional<BigDecimal> exact(UnaryFunction function, double argument) {
    BigDecimal x = new BigDecimal(argument);
    double exponent = function.parameter();
    return switch (function.kind()) {
      case POWER ->
          (argument == 0 && exponent < 0) || (argument < 0 && exponent % 1 != 0)
              ? Optional.empty()
              : Optional.of(
                  argument == 0
                      ? x
                      : exponent == 0.5
                          ? x.sqrt(DIGITS)
                          : exponent % 1 == 0
                              ? x.pow((int) exponent, DIGITS)
                              : BigDecimalMath.pow(x, new BigDecimal(exponent), DIGITS));
      case EXPONENTIAL ->
          Optional.of(x)
              .filter(any -> Math.abs(argument) < 1e3)
              .map(any -> BigDecimalMath.pow(new BigDecimal(exponent), x, DIGITS));
      case EXP ->
          Optional.of(x)
              .filter(any -> Math.abs(argument) < 1e3)
              .map(any -> BigDecimalMath.exp(x, DIGITS));
      case LOG ->
          Optional.of(x).filter(any -> argument > 0).map(any -> BigDecimalMath.log(x, DIGITS));
      case LOG10 ->
          Optional.of(x).filter(any -> argument > 0).map(any -> BigDecimalMath.log10(x, DIGITS));
      case ABS -> Optional.of(x.abs());
      case TANH -> moderate(x).map(any -> BigDecimalMath.tanh(x, WIDE));
      case SINH -> moderate(x).map(any -> BigDecimalMath.sinh(x, WIDE));
      case COSH -> moderate(x).map(any -> BigDecimalMath.cosh(x, WIDE));
      case ATAN -> Optional.of(BigDecimalMath.atan(x, WIDE));
      case ASINH ->
          Optional.of(BigDecimalMath.asinh(x.abs(), WIDE).multiply(BigDecimal.valueOf(x.signum())));
      case STEP -> Optional.of(argument >= 0 ? BigDecimal.ONE : BigDecimal.ZERO);
      case SIN -> Optional.of(BigDecimalMath.sin(withinATurn(x), DIGITS));
      case COS -> Optional.of(BigDecimalMath.cos(withinATurn(x), DIGITS));
    };
  }

  private static Optional<BigDecimal> moderate(BigDecimal x) {
    return Optional.of(x).filter(any -> Math.abs(x.doubleValue()) < 1e3);
  }

  private static BigDecimal withinATurn(BigDecimal x) {
    return x.remainder(BigDecimalMath.pi(new MathContext(90)).multiply(BigDecimal.valueOf(2)))
        .round(DIGITS);
  }

  /** At zero, next to a pole or an inflection, ordinary, or far out. */
  private static double end(SplittableRandom random) {
    double size =
        switch (random.nextInt(8)) {
          case 0 -> 0;
          case 1 -> Math.pow(10, -random.nextInt(3, 30));
          case 2 -> random.nextInt(1, 9) * Math.PI / 2;
          case 3 -> random.nextDouble(1, 10) * Math.pow(10, random.nextInt(2, 18));
          default -> random.nextDouble(0, 8);
        };
    return random.nextInt(3) == 0 ? -size : size;
  }

  private static Interval interval(SplittableRandom random) {
    double first = end(random);
    double second =
        random.nextInt(3) == 0 ? first + Math.pow(10, -random.nextInt(12)) : end(random);
    return Interval.of(Math.min(first, second), Math.max(first, second));
  }

  private static double inside(SplittableRandom random, Interval interval) {
    return interval.clamp(interval.lower() + random.nextDouble() * interval.width());
  }

  private static DoubleStream samples(SplittableRandom random, Interval interval) {
    return DoubleStream.of(
            interval.lower(),
            interval.upper(),
            0,
            1e-40,
            -1e-40,
            inside(random, interval),
            Math.rint(interval.midpoint() / (Math.PI / 2)) * (Math.PI / 2))
        .map(interval::clamp)
        .distinct();
  }

  private static DoubleStream grid(Interval interval) {
    return DoubleStream.concat(
        DoubleStream.of(interval.clamp(0)),
        IntStream.rangeClosed(0, 4000)
            .mapToDouble(
                step -> interval.clamp(interval.lower() + step * interval.width() / 4000)));
  }

  private static boolean holds(Interval interval, BigDecimal value) {
    return (interval.lower() == -INFINITY || new BigDecimal(interval.lower()).compareTo(value) <= 0)
        && (interval.upper() == INFINITY || new BigDecimal(interval.upper()).compareTo(value) >= 0);
  }

  @Property(seed = "1", tries = 400)
  void theImageHoldsEveryValueAndThePreimageEveryArgument(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    UnaryFunction function = Samples.pick(random, FUNCTIONS);
    Interval argument = interval(random);
    Optional<Interval> image = CurveRanges.image(Curve.of(function), argument);
    samples(random, argument)
        .forEach(
            x ->
                exact(function, x)
                    .ifPresent(
                        value -> {
                          assertThat(image)
                              .as("%s on %s at %s", function, argument, x)
                              .hasValueSatisfying(
                                  range -> assertThat(holds(range, value)).isTrue());
                          double near =
                              Math.max(
                                  -Double.MAX_VALUE,
                                  Math.min(Double.MAX_VALUE, value.doubleValue()));
                          assertThat(
                                  CurveRanges.preimage(
                                          Curve.of(function),
                                          argument,
                                          Interval.of(Math.nextDown(near), Math.nextUp(near)))
                                      .map(range -> range.clamp(x) + 0.0))
                              .as("the preimage of %s on %s", function, argument)
                              .hasValue(x + 0.0);
                        }));
  }

  @Property(seed = "2", tries = 400)
  void noLineRisesAboveTheFunction(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    UnaryFunction function = Samples.pick(random, FUNCTIONS);
    Interval argument = interval(random);
    int sign = random.nextBoolean() ? 1 : -1;
    double at = inside(random, argument);
    CurveLines.below(Curve.of(function), sign, argument, at)
        .ifPresent(
            line -> {
              // A line that is too tight shows first where it is nearest.
              double nearest =
                  grid(argument)
                      .filter(x -> Double.isFinite(function.valueAt(x)))
                      .reduce(
                          (first, second) ->
                              sign * function.valueAt(first) - line.slope() * first
                                      <= sign * function.valueAt(second) - line.slope() * second
                                  ? first
                                  : second)
                      .orElse(at);
              DoubleStream.of(at, nearest, argument.lower(), argument.upper())
                  .distinct()
                  .forEach(
                      x ->
                          exact(function, x)
                              .ifPresent(
                                  value ->
                                      assertThat(value.multiply(BigDecimal.valueOf(sign)))
                                          .as("%s on %s at %s", function, argument, x)
                                          .isGreaterThanOrEqualTo(
                                              new BigDecimal(line.slope())
                                                  .multiply(new BigDecimal(x))
                                                  .add(new BigDecimal(line.intercept())))));
            });
  }

  /** The convex envelope at a point is the lowest chord over it. */
  @Property(seed = "3", tries = 300)
  void theLineReachesTheConvexEnvelopeAndTheRangesAreTight(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    UnaryFunction function = Samples.pick(random, FUNCTIONS);
    Curve curve = Curve.of(function);
    double from =
        Double.isFinite(function.valueAt(-1) + function.valueAt(0))
            ? random.nextDouble(-4, 1)
            : random.nextDouble(0.2, 2);
    Interval argument = Interval.of(from, from + random.nextDouble(0.5, 5));
    int sign = random.nextBoolean() ? 1 : -1;
    double[] points =
        DoubleStream.concat(
                DoubleStream.of(argument.clamp(0)),
                IntStream.rangeClosed(0, 200)
                    .mapToDouble(step -> from + step * argument.width() / 200))
            .sorted()
            .toArray();
    double[] values = DoubleStream.of(points).map(x -> sign * function.valueAt(x)).toArray();
    int middle = random.nextInt(2, 200);
    double envelope = values[middle];
    for (int left = 0; left < middle; left++) {
      for (int right = middle + 1; right < points.length; right++) {
        envelope =
            Math.min(
                envelope,
                values[left]
                    + (values[right] - values[left])
                        * (points[middle] - points[left])
                        / (points[right] - points[left]));
      }
    }
    Interval image = CurveRanges.image(curve, argument).orElseThrow();
    double tolerance = 1e-3 * image.width();
    CurveLines.Line line = CurveLines.below(curve, sign, argument, points[middle]).orElseThrow();
    assertThat(line.slope() * points[middle] + line.intercept())
        .as("%s on %s", function, argument)
        .isCloseTo(envelope, within(tolerance));
    assertThat(sign * image.cheapest(sign))
        .isCloseTo(DoubleStream.of(values).min().orElseThrow(), within(tolerance));
    double level = function.valueAt(points[middle]);
    Interval preimage = CurveRanges.preimage(curve, argument, Interval.point(level)).orElseThrow();
    assertThat(function.valueAt(preimage.cheapest(sign)))
        .isCloseTo(level, within(1e-9 * (1 + Math.abs(level))));
  }

  @Test
  void aPoleMakesARangeInfiniteAndLeavesNoLineOnItsSide() {
    Curve reciprocal = Curve.of(UnaryFunction.power(-1));
    Curve logarithm = Curve.of(UnaryFunction.of(Kind.LOG));
    assertThat(CurveRanges.image(reciprocal, Interval.of(-1, 2)))
        .hasValue(Interval.of(-INFINITY, INFINITY));
    assertThat(CurveRanges.image(reciprocal, Interval.of(0, 2)))
        .hasValue(Interval.of(0.5, INFINITY));
    assertThat(CurveRanges.image(reciprocal, Interval.point(0))).isEmpty();
    assertThat(CurveRanges.image(logarithm, Interval.of(-3, 1)))
        .hasValue(Interval.of(-INFINITY, 0));
    assertThat(CurveRanges.image(logarithm, Interval.of(-3, 0))).isEmpty();
    assertThat(CurveLines.below(reciprocal, 1, Interval.of(-1, 2), 1)).isEmpty();
    assertThat(CurveLines.below(reciprocal, -1, Interval.of(0, 2), 1)).isEmpty();
    assertThat(CurveLines.below(logarithm, 1, Interval.of(0, 2), 1)).isEmpty();
    assertThat(
            CurveLines.below(logarithm, -1, Interval.of(0, INFINITY), 1).orElseThrow().intercept())
        .isBetween(1 - 1e-9, 1.0);
  }

  /** These are the arguments at which fdlibm's pow and log10 are farthest off. */
  @Property(seed = "4", tries = 300)
  void theErrorBoundsHoldWhereTheFunctionsAreWorst(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double base = 1 + random.nextDouble(-3e-7, 3e-7);
    double exponent = random.nextDouble(-700, 700) / Math.log(base);
    double argument = random.nextBoolean() ? 1.3333030942018314 : random.nextDouble(0.7, 1.5);
    BigDecimal power =
        BigDecimalMath.exp(
            BigDecimalMath.log(new BigDecimal(base), DIGITS).multiply(new BigDecimal(exponent)),
            DIGITS);

    assertThat(
            CurveRanges.image(
                    Curve.of(new UnaryFunction(Kind.EXPONENTIAL, base)), Interval.point(exponent))
                .orElseThrow())
        .matches(range -> holds(range, power) && range.width() < 3e-12 * range.upper());
    assertThat(
            CurveRanges.image(Curve.of(UnaryFunction.power(exponent)), Interval.point(base))
                .orElseThrow())
        .matches(range -> holds(range, power));
    assertThat(
            CurveRanges.image(Curve.of(UnaryFunction.of(Kind.LOG10)), Interval.point(argument))
                .orElseThrow())
        .matches(range -> holds(range, BigDecimalMath.log10(new BigDecimal(argument), DIGITS)));
  }
}
