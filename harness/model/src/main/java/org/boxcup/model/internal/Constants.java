package org.boxcup.model.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.boxcup.InputException;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Numbers;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.UnaryFunction;

/** Functions of a model's numbers, each with an enclosure of its value. */
final class Constants {
  /** Whole powers are exact up to a size of about 2 to this. */
  private static final double LARGEST_EXACT_POWER = 1e5;

  /** The relative error of a function that is composed of a few of fdlibm's. */
  private static final double NUMERIC_ERROR = 8 * Tolerances.EPSILON;

  private Constants() {}

  static Coefficient reciprocal(Coefficient divisor, String place) {
    return divisor.reciprocal().orElseThrow(() -> undefined(place, "a division by zero"));
  }

  static Coefficient power(Coefficient base, double exponent, String place) {
    if (Numbers.isInteger(exponent)
        && Math.abs(exponent) * Math.max(1, base.spread()) <= LARGEST_EXACT_POWER) {
      return (exponent < 0
              ? base.reciprocal()
                  .orElseThrow(() -> undefined(place, "a power that has no finite value"))
              : base)
          .power((long) Math.abs(exponent));
    }
    return call(UnaryFunction.power(exponent), base, place);
  }

  static Coefficient call(UnaryFunction function, Coefficient argument, String place) {
    Curve curve = Curve.of(function);
    return argument
        .enclosure()
        .filter(curve::isDefinedOn)
        .flatMap(values -> CurveRanges.image(curve, values))
        .filter(Interval::isFinite)
        .map(image -> Coefficient.within(function.valueAt(argument.nearest()), image))
        .orElseThrow(
            () ->
                undefined(
                    place,
                    function.kind() == UnaryFunction.Kind.POWER
                        ? "a power that has no finite value"
                        : function.kind().label() + " where it has no finite value"));
  }

  /**
   * The function is tried at the ends of its arguments' enclosures, between which it can hardly
   * turn.
   */
  static Optional<Coefficient> numeric(Formula.Numeric function, List<Coefficient> arguments) {
    List<Interval> enclosures =
        arguments.stream().flatMap(number -> number.enclosure().stream()).toList();
    double value =
        function
            .value()
            .applyAsDouble(arguments.stream().mapToDouble(Coefficient::nearest).toArray());
    double radius = function.rounds() ? NUMERIC_ERROR * Math.abs(value) : 0;
    for (int corner = 0; corner < 4 && enclosures.size() == arguments.size(); corner++) {
      int ends = corner;
      double[] at =
          IntStream.range(0, enclosures.size())
              .mapToDouble(
                  place -> enclosures.get(place).cheapest(((ends >> Math.min(1, place)) & 1) - 0.5))
              .toArray();
      radius = Math.max(radius, 2 * Math.abs(function.value().applyAsDouble(at) - value));
    }
    return enclosures.size() == arguments.size() && Double.isFinite(Math.abs(value) + radius)
        ? Optional.of(
            Coefficient.within(value, Interval.point(value).plus(Interval.of(-radius, radius))))
        : Optional.empty();
  }

  static InputException undefined(String place, String cause) {
    return new InputException(place + " uses " + cause + "; correct its numbers");
  }
}
