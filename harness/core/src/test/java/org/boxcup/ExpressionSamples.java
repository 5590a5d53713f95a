package org.boxcup;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Expand;
import org.boxcup.model.Expression;
import org.boxcup.model.Program;
import org.boxcup.model.ProgramBuilder;

/**
 * Seeded models with functions, each with a plain evaluation of its own that shares no code with
 * Boxcup.
 */
public final class ExpressionSamples {
  private static final int VARIABLES = 3;
  private static final int STEPS = 12;

  /** The same formula twice. Its value is NaN where any part of it is undefined. */
  private record Formula(Expression expression, ToDoubleFunction<double[]> value) {
    double at(double[] point) {
      double result = value.applyAsDouble(point);
      return Double.isFinite(result) ? result : Double.NaN;
    }
  }

  private final SplittableRandom random;
  private final ProgramBuilder model = new ProgramBuilder();
  private final List<Formula> variables = new ArrayList<>();
  private final List<Interval> box = new ArrayList<>();
  private final boolean regular;
  private final boolean firstIsInteger;
  private final Formula objective;
  private final Formula row;
  private final double side;

  /**
   * A regular model keeps its divisors and the arguments of roots and logarithms positive. Any
   * other meets poles and leaves domains.
   */
  public ExpressionSamples(long seed, boolean regular) {
    random = new SplittableRandom(seed);
    this.regular = regular;
    firstIsInteger = random.nextInt(3) == 0;
    for (int index = 0; index < VARIABLES; index++) {
      int place = index;
      int lower = random.nextInt(-2, 2);
      int upper = lower + random.nextInt(1, 4);
      box.add(Interval.of(lower, upper));
      variables.add(
          new Formula(
              index == 0 && firstIsInteger
                  ? model.integer("x0", lower, upper)
                  : model.continuous("x" + index, lower, upper),
              point -> point[place]));
    }
    objective = sum(product(product(draw(2), draw(1)), draw(1)), draw(2));
    row = sum(draw(2), variables.get(1));
    double somewhere = row.at(grid().get(random.nextInt(grid().size())));
    side = Double.isNaN(somewhere) ? 1 : Math.ceil(4 * somewhere + 0.5) / 4;
    // A square that is multiplied out no longer shows that it is not negative.
    model
        .expand(regular ? Expand.AUTO : Samples.pick(random, Expand.values()))
        .minimize(objective.expression())
        .atMost("row", row.expression(), side);
  }

  public Program program() {
    return model.build();
  }

  /** The objective, or NaN if the point misses the row by more than the tolerance. */
  public double valueAt(double[] point, double tolerance) {
    return row.at(point) <= side + tolerance ? objective.at(point) : Double.NaN;
  }

  /** The best value on a grid; infinite if none of its points is clearly feasible. */
  public double bestSample() {
    return grid().stream()
        .mapToDouble(point -> valueAt(point, -1e-9))
        .filter(Double::isFinite)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Its coordinates are eighths, so that a divisor that should be zero is zero in doubles too. */
  private List<double[]> grid() {
    List<double[]> points = List.of(new double[VARIABLES]);
    for (int index = 0; index < VARIABLES; index++) {
      int place = index;
      double fineness = index == 0 && firstIsInteger ? 1 : 8;
      double[] values =
          IntStream.rangeClosed(0, STEPS)
              .mapToDouble(
                  step ->
                      Math.rint(
                              fineness
                                  * (box.get(place).lower()
                                      + step * box.get(place).width() / STEPS))
                          / fineness)
              .distinct()
              .toArray();
      points =
          points.stream()
              .flatMap(
                  point ->
                      IntStream.range(0, values.length)
                          .mapToObj(
                              step -> {
                                double[] moved = point.clone();
                                moved[place] = values[step];
                                return moved;
                              }))
              .toList();
    }
    return points;
  }

  private Formula draw(int depth) {
    if (depth == 0) {
      return variables.get(random.nextInt(VARIABLES));
    }
    Formula first = draw(depth - 1);
    Formula positive =
        regular
            ? new Formula(
                first.expression().power(2).plus(0.5), point -> Math.pow(first.at(point), 2) + 0.5)
            : first;
    double number = (random.nextBoolean() ? 1 : -1) * random.nextInt(1, 9) / 4.0;
    return switch (random.nextInt(12)) {
      case 0 -> sum(first, draw(depth - 1));
      case 1 -> product(first, draw(depth - 1));
      case 2 -> {
        Formula dividend = draw(depth - 1);
        yield new Formula(
            dividend.expression().dividedBy(positive.expression()),
            point -> dividend.at(point) / positive.at(point));
      }
      case 3 -> new Formula(positive.expression().sqrt(), point -> Math.sqrt(positive.at(point)));
      case 4 ->
          new Formula(
              positive.expression().power(number + 0.125),
              point -> Math.pow(positive.at(point), number + 0.125));
      case 5 -> new Formula(positive.expression().log(), point -> Math.log(positive.at(point)));
      case 6 ->
          new Formula(
              first.expression().times(number / 4).exp(),
              point -> Math.exp(number / 4 * first.at(point)));
      case 7 ->
          new Formula(
              first.expression().plus(number).abs(), point -> Math.abs(first.at(point) + number));
      case 8 ->
          new Formula(
              first.expression().times(number).sin(), point -> Math.sin(number * first.at(point)));
      case 9 -> new Formula(first.expression().cos(), point -> Math.cos(first.at(point)));
      case 10 ->
          new Formula(
              first.expression().plus(number).power(2),
              point -> Math.pow(first.at(point) + number, 2));
      // A rounded product would leave no correct digit in a sum next to 0, as at a pole.
      default ->
          new Formula(
              first.expression().times(number).plus(1),
              point -> Math.fma(number, first.at(point), 1));
    };
  }

  private static Formula sum(Formula left, Formula right) {
    return new Formula(
        left.expression().plus(right.expression()), point -> left.at(point) + right.at(point));
  }

  private static Formula product(Formula left, Formula right) {
    return new Formula(
        left.expression().times(right.expression()), point -> left.at(point) * right.at(point));
  }
}
