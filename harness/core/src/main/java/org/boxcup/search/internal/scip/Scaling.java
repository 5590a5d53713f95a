package org.boxcup.search.internal.scip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Constraint;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Sense;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Definitions;

/**
 * A model in the sizes that SCIP's tolerances are made for, as a minimisation with a linear
 * objective. All factors are powers of two. It also says what those tolerances come to in the
 * model's own units.
 */
final class Scaling {
  /**
   * Variables and rows are brought between 1 and this. Scaling further down would hide small
   * values.
   */
  private static final double LARGE = 1024;

  private static final double OBJECTIVE_SIZE = 1e4;

  private final Program model;
  private final double[] scales;
  private final double objectiveScale;
  private final Polynomial objective;

  Scaling(Program model) {
    this.model = model;
    scales =
        model.variables().stream()
            .mapToDouble(
                variable ->
                    variable.isInteger() || !variable.bounds().isFinite()
                        ? 1
                        : intoRange(variable.bounds().magnitude()))
            .toArray();
    Definitions.involved(model).stream().forEach(variable -> scales[variable] = 1);
    double size = size(new double[scales.length]);
    objectiveScale = size > 0 ? Directed.powerOfTwo(size / OBJECTIVE_SIZE) : 1;
    objective = scaled(model.objective(), model.sense().sign() / objectiveScale);
  }

  /** A quadratic objective moves into a row, with one more variable. */
  Program program() {
    List<Variable> variables = new ArrayList<>();
    for (Variable variable : model.variables()) {
      double scale = scales[variables.size()];
      variables.add(
          variable.withBounds(
              Interval.of(variable.bounds().lower() / scale, variable.bounds().upper() / scale)));
    }
    List<Constraint> rows = new ArrayList<>();
    for (Constraint row : model.constraints()) {
      double scale =
          intoRange(
              scaled(row.body(), 1).terms().stream()
                  .mapToDouble(term -> Math.abs(term.coefficient()))
                  .max()
                  .orElse(1));
      rows.add(
          new Constraint(
              row.name(),
              scaled(row.body(), 1 / scale),
              row.relation(),
              (row.rightSide() - row.body().constant()) / scale));
    }
    if (objective.isLinear()) {
      return new Program(variables, Sense.MINIMIZE, objective, rows, model.definitions());
    }
    rows.add(
        new Constraint(
            "objective",
            new Polynomial(
                0,
                Stream.concat(objective.terms().stream(), Stream.of(Term.of(-1, scales.length)))
                    .toList()),
            Relation.AT_MOST,
            0));
    variables.add(
        Variable.continuous("objective", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    return new Program(
        variables,
        Sense.MINIMIZE,
        Polynomial.of(Term.of(1, scales.length)),
        rows,
        model.definitions());
  }

  double[] toScaled(double[] point) {
    double[] scaled =
        IntStream.range(0, scales.length)
            .mapToDouble(index -> point[index] / scales[index])
            .toArray();
    return objective.isLinear()
        ? scaled
        : DoubleStream.concat(Arrays.stream(scaled), DoubleStream.of(objective.valueAt(scaled)))
            .toArray();
  }

  double[] fromScaled(double[] point) {
    return IntStream.range(0, scales.length)
        .mapToDouble(index -> point[index] * scales[index])
        .toArray();
  }

  /** One unit of SCIP's objective in the model's. */
  double objectiveScale() {
    return objectiveScale;
  }

  /** SCIP's bound, as one on the model's minimised objective. */
  double bound(double scaledBound) {
    return scaledBound * objectiveScale + model.sense().sign() * model.objective().constant();
  }

  /** What SCIP's tolerances may hide from that bound, around this point. */
  double allowance(double[] point) {
    return Tolerances.SCIP_ERROR * size(point) + 4 * Math.ulp(model.objective().constant());
  }

  /**
   * The sum of the sizes of the objective's terms. A variable without bounds counts by its value at
   * the point.
   */
  private double size(double[] point) {
    double[] sizes = new double[scales.length];
    Arrays.setAll(
        sizes,
        index -> {
          double magnitude = model.variables().get(index).bounds().magnitude();
          return Double.isFinite(magnitude) ? magnitude : Math.max(1, Math.abs(point[index]));
        });
    return model.objective().terms().stream()
        .mapToDouble(term -> Math.abs(term.valueAt(sizes)))
        .sum();
  }

  /** Without its constant. */
  private Polynomial scaled(Polynomial polynomial, double factor) {
    return new Polynomial(
        0,
        polynomial.terms().stream()
            .map(term -> new Term(factor * term.valueAt(scales), term.factors()))
            .toList());
  }

  /** The divisor that brings a size between 1 and {@link #LARGE}. */
  private static double intoRange(double size) {
    return size == 0
        ? 1
        : size < 1
            ? Directed.powerOfTwo(size)
            : size > LARGE ? Directed.powerOfTwo(2 * size / LARGE) : 1;
  }
}
