package org.boxcup.model.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Definition;
import org.boxcup.model.Domain;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;

/**
 * Computes the defined variables at a point, so that the point is judged on the user's own
 * expressions.
 */
public final class DefinedValues {
  private DefinedValues() {}

  /**
   * A value for every variable, from a point that has one for each decision variable or for every
   * variable. The given values of defined variables are ignored.
   *
   * <p>A value is NaN if its expression is undefined or outside its variable's domain. It is also
   * NaN if rounding leaves that open, or leaves the value uncertain, as in 1/(x·(1/x) − 1).
   */
  public static double[] complete(Program program, double[] point) {
    if (program.definitions().isEmpty()) {
      return point;
    }
    double[] values = Arrays.copyOf(point, program.variables().size());
    if (point.length < values.length) {
      int[] decisions = Definitions.decisions(program).toArray();
      IntStream.range(0, decisions.length)
          .forEach(place -> values[decisions[place]] = point[place]);
    }
    program.definitions().forEach(definition -> values[definition.variable()] = 0);
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      return values;
    }
    List<Variable> enclosures =
        Arrays.stream(values)
            .mapToObj(value -> Variable.continuous("", value, value))
            .collect(Collectors.toCollection(ArrayList::new));
    program.definitions().forEach(definition -> values[definition.variable()] = Double.NaN);
    for (Definition definition : program.definitions()) {
      Optional<Interval> enclosure = Definitions.range(definition, enclosures);
      double value =
          enclosure.isEmpty() ? Double.NaN : value(definition, values, enclosures, enclosure.get());
      if (!fits(value, program.variables().get(definition.variable()))) {
        break;
      }
      values[definition.variable()] = value;
      enclosures.set(
          definition.variable(), new Variable("", enclosure.orElseThrow(), Domain.CONTINUOUS));
    }
    return values;
  }

  /** The values of the decision variables alone. */
  public static double[] decisions(Program program, double[] point) {
    return Definitions.decisions(program).mapToDouble(index -> point[index]).toArray();
  }

  private static double value(
      Definition definition, double[] values, List<Variable> enclosures, Interval enclosure) {
    if (definition instanceof Definition.Call call) {
      Curve curve = Curve.of(call.function());
      double value = curve.value().applyAsDouble(values[call.argument()]);
      return curve.isDefinedOn(enclosures.get(call.argument()).bounds())
              && enclosure.width() <= tolerance(value)
          ? value
          : Double.NaN;
    }
    return ExactValues.at(((Definition.Sum) definition).value(), values).nearest();
  }

  private static boolean fits(double value, Variable variable) {
    return Double.isFinite(value)
        && Math.abs(
                variable.bounds().clamp(variable.isInteger() ? Math.rint(value) : value) - value)
            <= tolerance(value);
  }

  private static double tolerance(double value) {
    return Tolerances.FEASIBILITY * Math.max(1, Math.abs(value));
  }
}
