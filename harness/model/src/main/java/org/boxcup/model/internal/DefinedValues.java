package org.boxcup.model.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.internal.numerics.Dyadic;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Definition;
import org.boxcup.model.Domain;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;

/**
 * Computes the defined variables at a point, so that the point is judged on the user's own
 * expressions. Each value has an enclosure, since a quotient can magnify a function's rounding
 * without limit.
 */
public final class DefinedValues {
  private final Program program;
  private final double[] values;

  /** For each variable, an interval that holds its true value. */
  private final List<Variable> enclosures = new ArrayList<>();

  /** The sums that are zero as they were typed, as 1 − 0.1·x is at 10, though not in doubles. */
  private final BitSet typedZeros = new BitSet();

  private DefinedValues(Program program, double[] point) {
    this.program = program;
    values = Arrays.copyOf(point, program.variables().size());
    if (point.length < values.length) {
      int[] decisions = Definitions.decisions(program).toArray();
      IntStream.range(0, decisions.length)
          .forEach(place -> values[decisions[place]] = point[place]);
    }
    program.definitions().forEach(definition -> values[definition.variable()] = 0);
    if (Arrays.stream(values).allMatch(Double::isFinite)) {
      Arrays.stream(values).forEach(value -> enclosures.add(Variable.continuous("", value, value)));
      program.definitions().forEach(definition -> values[definition.variable()] = Double.NaN);
      if (program.definitions().stream().allMatch(this::define)) {
        requireCertainObjective();
      }
    }
  }

  /**
   * A value for every variable, from a point that has one for each decision variable or for every
   * variable. The given values of defined variables are ignored.
   *
   * <p>A value is NaN if its expression is undefined or outside its variable's domain. It is also
   * NaN if rounding leaves that open, or leaves the value or the objective uncertain, as in (exp(x)
   * − 1)/x next to 0.
   */
  public static double[] complete(Program program, double[] point) {
    return program.definitions().isEmpty() ? point : new DefinedValues(program, point).values;
  }

  /** The values of the decision variables alone. */
  public static double[] decisions(Program program, double[] point) {
    return Definitions.decisions(program).mapToDouble(index -> point[index]).toArray();
  }

  /** Holds each variable's true value at a complete point. */
  static List<Variable> enclosures(Program program, double[] point) {
    return new DefinedValues(program, point).enclosures;
  }

  /**
   * How far a polynomial's true value can be from that at a complete point, whose defined variables
   * are rounded.
   */
  public static ToDoubleFunction<Polynomial> doubts(Program program, double[] point) {
    if (program.definitions().isEmpty()) {
      return polynomial -> 0;
    }
    DefinedValues defined = new DefinedValues(program, point);
    return defined::doubt;
  }

  private double doubt(Polynomial polynomial) {
    return polynomial.terms().stream().mapToDouble(this::doubt).sum();
  }

  private double doubt(Term term) {
    return term.factors().stream().allMatch(factor -> isExact(factor.variable()))
        ? 0
        : term.range(enclosures).width();
  }

  private boolean isExact(int variable) {
    return enclosures.get(variable).bounds().isPoint();
  }

  private boolean define(Definition definition) {
    return definition instanceof Definition.Call call
        ? define(call)
        : define((Definition.Sum) definition);
  }

  private boolean define(Definition.Call call) {
    Curve curve = Curve.of(call.function());
    boolean atZero =
        typedZeros.get(call.argument())
            && (curve.hasPole() || !curve.isDefinedOn(enclosures.get(call.argument()).bounds()));
    Interval argument = atZero ? Interval.point(0) : enclosures.get(call.argument()).bounds();
    double value = curve.value().applyAsDouble(atZero ? 0 : values[call.argument()]);
    return curve.isDefinedOn(argument)
        && CurveRanges.image(curve, argument)
            .filter(
                image -> image.width() <= tolerance(value) && store(call.variable(), value, image))
            .isPresent();
  }

  private boolean define(Definition.Sum sum) {
    double value =
        ExactValues.at(sum.value(), values).plus(ExactValues.at(sum.remainder(), values)).nearest();
    double size =
        Math.abs(sum.value().constant())
            + sum.value().terms().stream()
                .mapToDouble(term -> Math.abs(term.valueAt(values)))
                .sum();
    typedZeros.set(
        sum.variable(),
        sum.operands().allMatch(this::isExact)
            && Math.abs(value)
                <= Math.max(2 * sum.doubt(), RowData.typingError(sum.value(), program.variables()))
                    * size);
    // Intervals would lose a sum of exact values whose terms cancel.
    boolean sharp =
        sum.operands().allMatch(this::isExact) && Double.isFinite(value) && Double.isFinite(size);
    Interval enclosure = Definitions.enclosure(sum, enclosures);
    if (sharp && !enclosure.isPoint()) {
      Dyadic exact =
          ExactValues.at(sum.value(), values).plus(ExactValues.at(sum.remainder(), values));
      double doubt =
          sum.doubt() == 0
              ? 0
              : Directed.productUp(2 * sum.doubt(), Math.max(size, Double.MIN_NORMAL));
      enclosure =
          Interval.of(exact.floor(), -Dyadic.ZERO.minus(exact).floor())
              .plus(Interval.of(-doubt, doubt));
    }
    return store(sum.variable(), value, enclosure);
  }

  /** False if the value is outside the variable's domain. */
  private boolean store(int index, double value, Interval enclosure) {
    Variable variable = program.variables().get(index);
    if (!Double.isFinite(value)
        || Math.abs(
                variable.bounds().clamp(variable.isInteger() ? Math.rint(value) : value) - value)
            > tolerance(value)) {
      return false;
    }
    values[index] = value;
    enclosures.set(index, new Variable("", enclosure, Domain.CONTINUOUS));
    return true;
  }

  /** The blame goes to a rounded factor of the most doubtful term. */
  private void requireCertainObjective() {
    Polynomial objective = program.objective();
    if (!(doubt(objective) <= tolerance(objective.valueAt(values)) / 10)) {
      objective.terms().stream().max(Comparator.comparingDouble(this::doubt)).stream()
          .flatMap(term -> term.factors().stream())
          .filter(factor -> !isExact(factor.variable()))
          .findFirst()
          .ifPresent(factor -> values[factor.variable()] = Double.NaN);
    }
  }

  private static double tolerance(double value) {
    return Tolerances.FEASIBILITY * Math.max(1, Math.abs(value));
  }
}
