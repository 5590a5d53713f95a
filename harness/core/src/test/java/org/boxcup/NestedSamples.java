package org.boxcup;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.geometry.Interval;

/**
 * A seeded model whose numbers run from 1e-300 to 1e300, as an .nl file and as a formula that is
 * evaluated in high precision. That evaluation shares no code with Boxcup.
 */
public final class NestedSamples {
  private static final MathContext ARITHMETIC = new MathContext(700);
  private static final MathContext FUNCTIONS = new MathContext(40);
  private static final MathContext SERIES = new MathContext(52);
  private static final BigDecimal LOG_TEN = BigDecimalMath.log(BigDecimal.TEN, new MathContext(70));
  private static final MathContext ROUGH = new MathContext(8, RoundingMode.UP);
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** A value with a bound on its error. */
  public record Known(BigDecimal value, BigDecimal error) {
    static Known of(BigDecimal value, BigDecimal error, MathContext digits) {
      BigDecimal rounded = value.round(digits);
      BigDecimal lost =
          rounded.precision() < digits.getPrecision() && digits.equals(ARITHMETIC)
              ? BigDecimal.ZERO
              : rounded.abs().scaleByPowerOfTen(3 - digits.getPrecision());
      return new Known(rounded, error.add(lost, ROUGH));
    }

    public BigDecimal upper() {
      return value.add(error, ARITHMETIC);
    }

    Known plus(Known other) {
      return of(value.add(other.value, ARITHMETIC), error.add(other.error, ROUGH), ARITHMETIC);
    }

    Known times(Known other) {
      return of(
          value.multiply(other.value),
          error
              .multiply(other.value.abs().add(other.error, ROUGH), ROUGH)
              .add(other.error.multiply(value.abs(), ROUGH), ROUGH),
          ARITHMETIC);
    }

    /** Throws unless the sign is certain. */
    BigDecimal relativeError() {
      return require(error.divide(value.abs(), ROUGH), 1e-20);
    }

    Known power(int exponent) {
      if (value.signum() == 0 && error.signum() == 0 && exponent > 0) {
        return this;
      }
      BigDecimal result = value.pow(exponent, ARITHMETIC);
      return of(
          result,
          result
              .abs()
              .multiply(relativeError(), ROUGH)
              .multiply(BigDecimal.valueOf(2L * Math.abs(exponent))),
          ARITHMETIC);
    }

    Known exp() {
      BigDecimal result = exp(require(value, 2000).setScale(50, RoundingMode.HALF_EVEN));
      return of(
          result,
          result.multiply(require(error, 1e-20).multiply(BigDecimal.TEN), ROUGH),
          FUNCTIONS);
    }

    /**
     * Taylor's series after taking out a power of ten, which is many times as fast as big-math's.
     */
    private static BigDecimal exp(BigDecimal argument) {
      int tens = (int) Math.rint(argument.doubleValue() / Math.log(10));
      BigDecimal rest = argument.subtract(LOG_TEN.multiply(BigDecimal.valueOf(tens)), SERIES);
      BigDecimal sum = BigDecimal.ONE;
      for (int order = 45; order > 0; order--) {
        sum = BigDecimal.ONE.add(sum.multiply(rest).divide(BigDecimal.valueOf(order), SERIES));
      }
      return sum.scaleByPowerOfTen(tens);
    }

    Known log() {
      if (value.signum() <= 0) {
        throw new ArithmeticException("undefined");
      }
      // A double's guess leaves a rest so small that three terms of the series do.
      int tens = value.precision() - value.scale();
      BigDecimal digits = value.round(SERIES).scaleByPowerOfTen(-tens);
      BigDecimal guess = new BigDecimal(Math.log(digits.doubleValue()));
      BigDecimal rest = digits.multiply(exp(guess.negate()), SERIES).subtract(BigDecimal.ONE);
      return of(
          LOG_TEN
              .multiply(BigDecimal.valueOf(tens))
              .add(guess)
              .add(rest)
              .subtract(rest.pow(2).divide(BigDecimal.valueOf(2)))
              .add(rest.pow(3).divide(BigDecimal.valueOf(3), SERIES)),
          relativeError().multiply(BigDecimal.TEN).add(new BigDecimal("1e-38")),
          FUNCTIONS);
    }

    Known sin() {
      return of(
          BigDecimalMath.sin(
              require(value, 1e3).setScale(50, RoundingMode.HALF_EVEN), new MathContext(50)),
          error.add(new BigDecimal("1e-38")),
          FUNCTIONS);
    }

    private static BigDecimal require(BigDecimal number, double largest) {
      if (number.abs().compareTo(new BigDecimal(largest)) > 0) {
        throw new ArithmeticException("out of the judge's reach");
      }
      return number;
    }
  }

  private record Node(String text, Function<BigDecimal[], Known> value) {}

  private final SplittableRandom random;
  private final double[][] bounds = new double[2][];
  private final double[] scales = new double[2];
  private final Node objective;
  private final Node row;
  private final double side;

  public NestedSamples(long seed) {
    random = new SplittableRandom(seed);
    for (int index = 0; index < 2; index++) {
      double scale = random.nextBoolean() ? 1 : Math.abs(number());
      double lower = random.nextInt(5) == 0 ? 41 : random.nextInt(-2, 3);
      scales[index] = scale < 1e18 ? scale : 1e9;
      bounds[index] =
          new double[] {
            random.nextInt(12) == 0 ? -INFINITY : lower * scales[index],
            random.nextInt(8) == 0 ? INFINITY : (lower + random.nextInt(3)) * scales[index]
          };
    }
    objective = draw(random.nextInt(1, 5));
    row = random.nextBoolean() ? constant(0) : draw(random.nextInt(1, 4));
    side =
        at(row, samples().get(random.nextInt(samples().size())))
            .map(known -> Math.nextUp(known.upper().doubleValue()))
            .filter(value -> Math.abs(value) < 1e19)
            .orElse(1.0);
  }

  /** It minimises, under one row that has an upper side. */
  public String nl() {
    StringBuilder text =
        new StringBuilder(
"""
g3 1 1 0
 2 1 1 0 0
 1 1
 0 0
 2 2 2
 0 0 0 1
 0 0 0 0 0
 0 0
 0 0
 0 0 0 0 0
""");
    text.append("C0\n" + row.text() + "O0 0\n" + objective.text() + "r\n1 " + side + "\nb\n");
    for (double[] ends : bounds) {
      text.append("0 " + Math.max(-1e30, ends[0]) + " " + Math.min(1e30, ends[1]) + "\n");
    }
    return text.toString();
  }

  /** Nothing where it is undefined, or beyond the judge. */
  public Optional<Known> objectiveAt(BigDecimal[] point) {
    return at(objective, point);
  }

  /** Whether the row and the objective are both known there to a few digits. */
  public boolean canJudge(BigDecimal[] point) {
    return Stream.of(row, objective)
        .allMatch(
            node ->
                at(node, point)
                    .filter(
                        known ->
                            known
                                    .error()
                                    .scaleByPowerOfTen(20)
                                    .compareTo(known.value().abs().max(BigDecimal.ONE))
                                < 0)
                    .isPresent());
  }

  public boolean isSurelyFeasible(BigDecimal[] point) {
    return at(row, point)
        .filter(known -> known.upper().compareTo(new BigDecimal(side)) <= 0)
        .isPresent();
  }

  /** The ends and some inner values of each range. */
  public List<BigDecimal[]> samples() {
    return samples(BigDecimal.valueOf(1000));
  }

  /** The same with a missing bound at this multiple of the variable's scale. */
  public List<BigDecimal[]> samples(BigDecimal far) {
    List<List<BigDecimal>> values =
        IntStream.range(0, 2)
            .mapToObj(
                index -> {
                  Interval range = Interval.of(bounds[index][0], bounds[index][1]);
                  return DoubleStream.of(
                          range.lower(),
                          range.upper(),
                          range.isFinite() ? range.midpoint() : range.clamp(3 * scales[index]),
                          range.clamp(0),
                          range.clamp(-scales[index]))
                      .distinct()
                      .mapToObj(
                          value ->
                              Double.isFinite(value)
                                  ? new BigDecimal(value)
                                  : far.multiply(
                                      new BigDecimal(Math.copySign(scales[index], value))))
                      .toList();
                })
            .toList();
    return values.get(0).stream()
        .flatMap(first -> values.get(1).stream().map(second -> new BigDecimal[] {first, second}))
        .toList();
  }

  private static Optional<Known> at(Node node, BigDecimal[] point) {
    try {
      return Optional.of(node.value().apply(point));
    } catch (ArithmeticException undefined) {
      return Optional.empty();
    }
  }

  private double number() {
    double size =
        switch (random.nextInt(6)) {
          case 0 -> Double.parseDouble("1e" + random.nextInt(-300, 301));
          case 1 -> Double.parseDouble("1e" + random.nextInt(-20, 21));
          case 2 -> random.nextInt(1, 100) / 10.0;
          case 3 -> random.nextBoolean() ? 94906267 : 1 + random.nextDouble(-1e-7, 1e-7);
          default -> random.nextInt(1, 11);
        };
    return random.nextInt(4) == 0 ? -size : size;
  }

  private static Node constant(double value) {
    return new Node("n" + value + "\n", point -> new Known(new BigDecimal(value), BigDecimal.ZERO));
  }

  private static Node binary(int code, Node left, Node right, BinaryOperator<Known> operation) {
    return new Node(
        "o" + code + "\n" + left.text() + right.text(),
        point -> operation.apply(left.value().apply(point), right.value().apply(point)));
  }

  private static Node unary(int code, Node operand, UnaryOperator<Known> operation) {
    return new Node("o" + code + "\n" + operand.text(), operand.value().andThen(operation));
  }

  private static Node quotient(Node dividend, Node divisor) {
    return binary(3, dividend, divisor, (left, right) -> left.times(right.power(-1)));
  }

  private static Node difference(Node left, Node right) {
    return binary(
        1,
        left,
        right,
        (first, second) -> first.plus(new Known(second.value().negate(), second.error())));
  }

  private Node draw(int depth) {
    if (depth == 0) {
      int index = random.nextInt(2);
      Node variable =
          new Node("v" + index + "\n", point -> new Known(point[index], BigDecimal.ZERO));
      return random.nextInt(6) == 0
          ? constant(number())
          : scales[index] != 1 && random.nextInt(4) > 0
              ? quotient(variable, constant(scales[index]))
              : variable;
    }
    Node first = draw(depth - 1);
    double number = number();
    int exponent = Samples.pick(random, new Integer[] {2, 2, 3, 10, 40, 90, -1, -2, -120});
    return switch (random.nextInt(15)) {
      case 0, 1 -> binary(0, first, draw(random.nextInt(depth)), Known::plus);
      case 2 -> difference(first, constant(random.nextBoolean() ? 41 : number));
      case 3 -> binary(2, first, draw(random.nextInt(depth)), Known::times);
      case 4 -> binary(2, constant(number), first, Known::times);
      case 5 ->
          quotient(first, random.nextBoolean() ? constant(number) : draw(random.nextInt(depth)));
      case 6, 7 -> binary(5, first, constant(exponent), (base, any) -> base.power(exponent));
      case 8 -> unary(15, first, known -> new Known(known.value().abs(), known.error()));
      case 9 -> unary(44, first, Known::exp);
      case 10 ->
          random.nextBoolean()
              ? unary(43, first, Known::log)
              : unary(
                  42,
                  first,
                  known ->
                      known
                          .log()
                          .times(new Known(BigDecimal.TEN, BigDecimal.ZERO).log().power(-1)));
      case 11 -> unary(41, first, Known::sin);
      case 12 ->
          random.nextBoolean()
              ? binary(
                  5,
                  first,
                  constant(Samples.pick(random, new Double[] {0.5, 0.3, -1.5})),
                  (base, power) -> base.log().times(power).exp())
              : binary(
                  5,
                  constant(Math.abs(number)),
                  first,
                  (base, power) -> base.log().times(power).exp());
      // These two are zero on paper, or nearly so, and show any rounding of their numbers.
      case 13 ->
          difference(
              binary(
                  2,
                  constant(number),
                  binary(2, constant(number), first, Known::times),
                  Known::times),
              binary(2, constant(Math.min(1e300, number * number)), first, Known::times));
      default ->
          difference(
              quotient(first, constant(number)),
              binary(2, constant(1 / number), first, Known::times));
    };
  }
}
