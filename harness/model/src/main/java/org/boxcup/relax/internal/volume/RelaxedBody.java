package org.boxcup.relax.internal.volume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.numerics.SmallLp;
import org.boxcup.model.Domain;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Definitions;
import org.boxcup.relax.Cuts;
import org.boxcup.relax.LinearExpression;
import org.boxcup.relax.LinearModel;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.internal.Frame;
import org.boxcup.relax.internal.RelaxedProgram;

/**
 * The body of a program's objective under a recipe. Its height is two LPs in the auxiliary
 * variables.
 */
public final class RelaxedBody implements Body {
  /** Stands for a missing bound on a column, all of which are of about size 1. */
  private static final double FAR = 1e7;

  private final RelaxedProgram relaxed;
  private final int[] decisions;
  private final int[] auxiliaries;
  private final List<double[]> fixedParts = new ArrayList<>();
  private final double[] sides;
  private final double[] costs;
  private final double[] fixedCosts;
  private final SmallLp lowest;
  private final SmallLp highest;

  public RelaxedBody(Program program, Recipe recipe) {
    relaxed = RelaxedProgram.of(program, recipe, Frame.UNIT);
    LinearModel model = relaxed.model();
    decisions = Definitions.decisions(program).toArray();
    auxiliaries =
        IntStream.range(0, model.columns().size())
            .filter(column -> Arrays.binarySearch(decisions, column) < 0)
            .toArray();
    List<double[]> rows = new ArrayList<>();
    DoubleStream.Builder limits = DoubleStream.builder();
    for (LinearModel.Row row : model.rows()) {
      for (int sign : new int[] {1, -1}) {
        double side = sign > 0 ? row.lower() : -row.upper();
        if (Double.isFinite(side)) {
          rows.add(dense(row.body(), sign, auxiliaries));
          fixedParts.add(dense(row.body(), sign, decisions));
          limits.add(side);
        }
      }
    }
    sides = limits.build().toArray();
    costs = dense(model.objective(), 1, auxiliaries);
    fixedCosts = dense(model.objective(), 1, decisions);
    double[] lower =
        Arrays.stream(auxiliaries)
            .mapToDouble(column -> Math.max(-FAR, model.columns().get(column).bounds().lower()))
            .toArray();
    double[] upper =
        Arrays.stream(auxiliaries)
            .mapToDouble(column -> Math.min(FAR, model.columns().get(column).bounds().upper()))
            .toArray();
    lowest = new SmallLp(rows, lower, upper);
    highest = new SmallLp(rows, lower, upper);
  }

  /** The body of the product of these factors, each taken as a variable with its range. */
  public static Body ofProduct(List<Factor> factors, List<Variable> variables, Recipe recipe) {
    List<Variable> own =
        factors.stream()
            .map(
                factor -> {
                  Variable variable = variables.get(factor.variable());
                  return new Variable(
                      variable.name(),
                      variable.bounds().power(factor.exponent()),
                      Domain.CONTINUOUS);
                })
            .toList();
    return new RelaxedBody(
        Program.overBox(own, Polynomial.of(Term.of(1, IntStream.range(0, own.size()).toArray()))),
        recipe.with(Cuts.NONE));
  }

  public int auxiliaryVariables() {
    return auxiliaries.length;
  }

  private static double[] dense(LinearExpression expression, int sign, int[] columns) {
    double[] values = new double[columns.length];
    for (int entry = 0; entry < expression.size(); entry++) {
      int place = Arrays.binarySearch(columns, expression.column(entry));
      if (place >= 0) {
        values[place] = sign * expression.coefficient(entry);
      }
    }
    return values;
  }

  @Override
  public Optional<Interval> at(double[] unit) {
    double[] fixed = new double[decisions.length];
    for (int place = 0; place < fixed.length; place++) {
      Interval bounds = relaxed.model().columns().get(decisions[place]).bounds();
      fixed[place] = bounds.lower() + unit[place] * bounds.width();
    }
    double[] left = new double[sides.length];
    Arrays.setAll(left, row -> sides[row] - SmallLp.dot(fixedParts.get(row), fixed));
    double constant = relaxed.model().objective().constant() + SmallLp.dot(fixedCosts, fixed);
    return least(lowest, 1, left)
        .flatMap(
            least ->
                least(highest, -1, left)
                    .map(
                        negated ->
                            Interval.of(constant + least, constant + Math.max(least, -negated))));
  }

  private Optional<Double> least(SmallLp lp, int sign, double[] left) {
    double size = Double.MIN_NORMAL;
    for (double cost : costs) {
      size = Math.max(size, Math.abs(cost));
    }
    double[] scaled = new double[costs.length];
    for (int place = 0; place < costs.length; place++) {
      scaled[place] = sign * costs[place] / size;
    }
    return lp.minimize(scaled, left).map(point -> sign * SmallLp.dot(costs, point));
  }

  @Override
  public long work() {
    return lowest.work() + highest.work();
  }
}
