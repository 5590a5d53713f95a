package org.boxcup.relax.internal.volume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.boxcup.InputException;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Numbers;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Constraint;
import org.boxcup.model.Definition;
import org.boxcup.model.Program;
import org.boxcup.model.internal.Definitions;

/**
 * The graph of a small program's objective over its domain, on a grid. It has the grid's feasible
 * points, and the points at which the grid's lines leave the domain.
 */
public final class Graph {
  /**
   * The steps along each variable, by the number of variables. Each is even, so that half of the
   * lines are a grid too.
   */
  private static final int[] STEPS = {0, 1024, 96, 32, 12};

  private static final int BISECTIONS = 34;

  private final Program program;
  private final int[] decisions;

  public Graph(Program program) {
    this.program = program;
    decisions = Definitions.decisions(program).toArray();
  }

  /**
   * The hull of the grid's points. Its volume falls short by the square of the spacing, so the
   * coarse one by four times as much.
   */
  public Body hull(boolean coarse) {
    int steps = STEPS[decisions.length] / (coarse ? 2 : 1);
    int[] strides =
        IntStream.iterate(1, stride -> stride * (steps + 1)).limit(decisions.length + 1L).toArray();
    IntFunction<double[]> unit =
        number ->
            IntStream.range(0, decisions.length)
                .mapToDouble(place -> (double) (number / strides[place] % (steps + 1)) / steps)
                .toArray();
    double[] values =
        IntStream.range(0, strides[decisions.length])
            .mapToDouble(number -> valueAt(unit.apply(number)))
            .toArray();
    List<double[]> low = new ArrayList<>();
    List<double[]> high = new ArrayList<>();
    for (int number = 0; number < values.length; number++) {
      boolean extremeBelow = !Double.isNaN(values[number]);
      boolean extremeAbove = extremeBelow;
      for (int place = 0; place < decisions.length && !Double.isNaN(values[number]); place++) {
        int step = number / strides[place] % (steps + 1);
        // A point that is not below the middle of its two neighbours is no vertex from below.
        double bend =
            step == 0 || step == steps
                ? Double.NaN
                : values[number - strides[place]]
                    + values[number + strides[place]]
                    - 2 * values[number];
        double noise =
            8
                * Math.ulp(
                    Math.abs(values[number])
                        + (step == 0 ? 0 : Math.abs(values[number - strides[place]])));
        extremeBelow &= !(bend <= noise);
        extremeAbove &= !(bend >= -noise);
        for (int direction : new int[] {-1, 1}) {
          if (step + direction >= 0
              && step + direction <= steps
              && Double.isNaN(values[number + direction * strides[place]])) {
            double[] edge = boundary(unit.apply(number), place, (double) direction / steps);
            // A grid point that lies on the boundary is listed once, below.
            if (!Arrays.equals(edge, withValue(unit.apply(number)))) {
              low.add(edge);
              high.add(edge);
            }
          }
        }
      }
      low.addAll(extremeBelow ? List.of(withValue(unit.apply(number))) : List.of());
      high.addAll(extremeAbove ? List.of(withValue(unit.apply(number))) : List.of());
    }
    if (low.isEmpty() || high.isEmpty()) {
      throw new InputException(
          "the rows leave no point of the box, or a sliver that a grid of "
              + steps
              + " steps misses; loosen them, or narrow the ranges around it");
    }
    return new HullBody(low, high);
  }

  private double[] boundary(double[] inside, int place, double reach) {
    for (int halving = 1; halving <= BISECTIONS; halving++) {
      double before = inside[place];
      inside[place] += Math.scalb(reach, -halving);
      inside[place] = Double.isNaN(valueAt(inside)) ? before : inside[place];
    }
    return withValue(inside);
  }

  private double[] withValue(double[] unit) {
    double[] point = Arrays.copyOf(unit, unit.length + 1);
    point[unit.length] = valueAt(unit);
    return point;
  }

  /** NaN outside the rows. Refuses a point of the domain at which the objective has no value. */
  public double valueAt(double[] unit) {
    double[] point = new double[program.variables().size()];
    for (int place = 0; place < decisions.length; place++) {
      Interval bounds = program.variables().get(decisions[place]).bounds();
      point[decisions[place]] = bounds.clamp(bounds.lower() + unit[place] * bounds.width());
    }
    for (Definition definition : program.definitions()) {
      point[definition.variable()] =
          definition instanceof Definition.Call call
              ? call.function().valueAt(point[call.argument()])
              : ((Definition.Sum) definition).value().valueAt(point);
    }
    for (Constraint row : program.constraints()) {
      double value = row.body().valueAt(point);
      if (!(Math.abs(row.allowed().clamp(value) - value) <= Tolerances.RESIDUE * Math.abs(value))) {
        return Double.NaN;
      }
    }
    double value = program.objective().valueAt(point);
    if (!Double.isFinite(value)) {
      throw new InputException(
          "the expression is undefined at "
              + Arrays.stream(decisions)
                  .mapToObj(
                      index ->
                          program.variables().get(index).name()
                              + "="
                              + Numbers.stable(point[index]))
                  .collect(Collectors.joining(" "))
              + "; narrow the ranges, or add a row that excludes such points");
    }
    return value;
  }
}
