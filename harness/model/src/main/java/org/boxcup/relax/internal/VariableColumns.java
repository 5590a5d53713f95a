package org.boxcup.relax.internal;

import java.util.ArrayList;
import java.util.List;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.model.Constraint;
import org.boxcup.model.Domain;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.ReducedTerm;
import org.boxcup.relax.LinearExpression;

/** Gives each variable of a program its column, shifted and scaled as the frame asks. */
final class VariableColumns {
  private static final int SCALING_ROUNDS = 10;

  private VariableColumns() {}

  /** Adds the columns in the variables' order and returns each variable in terms of its column. */
  static List<LinearExpression> add(Program program, Frame frame, ModelBuilder model) {
    double[] scales =
        frame == Frame.NATURAL ? new double[program.variables().size()] : scales(program);
    List<LinearExpression> values = new ArrayList<>();
    for (int index = 0; index < scales.length; index++) {
      values.add(add(program.variables().get(index), scales[index], frame, model));
    }
    return values;
  }

  private static LinearExpression add(
      Variable variable, double scale, Frame frame, ModelBuilder model) {
    Interval bounds = variable.bounds();
    String name = variable.name();
    if (frame == Frame.NATURAL) {
      return model.addColumn(name, bounds, variable.domain(), 1);
    }
    if (scale >= bounds.width() && bounds.isFinite()) {
      Domain domain = frame == Frame.CORNERS ? Domain.INTEGER : Domain.CONTINUOUS;
      return model
          .addColumn(name, Interval.of(0, 1), domain, bounds.width())
          .withConstant(bounds.lower());
    }
    double origin = bounds.clamp(0);
    double unit = Directed.powerOfTwo(scale);
    Interval columnBounds = bounds.plus(Interval.point(-origin)).times(Interval.point(1 / unit));
    return model.addColumn(name, columnBounds, Domain.CONTINUOUS, unit).withConstant(origin);
  }

  /**
   * A variable in a product is scaled by its width. Any other takes the size of the terms it meets
   * in the constraints, because its own bounds may be absent or absurdly wide.
   */
  private static double[] scales(Program program) {
    List<Variable> variables = program.variables();
    double[] scales = new double[variables.size()];
    if (!program.constraints().isEmpty()) {
      ReducedTerm.nonlinearVariables(program).stream()
          .forEach(index -> scales[index] = variables.get(index).bounds().width());
      boolean changed = true;
      for (int round = 0; changed && round < SCALING_ROUNDS; round++) {
        changed = false;
        for (Constraint constraint : program.constraints()) {
          changed |= spreadScale(constraint.body(), variables, scales);
        }
      }
    }
    boolean boxOnly = program.constraints().isEmpty();
    for (int index = 0; index < scales.length; index++) {
      Interval bounds = variables.get(index).bounds();
      if (scales[index] == 0) {
        scales[index] = boxOnly && bounds.isFinite() ? bounds.width() : 1;
      }
    }
    return scales;
  }

  private static boolean spreadScale(Polynomial body, List<Variable> variables, double[] scales) {
    double size = 0;
    List<ReducedTerm> unscaled = new ArrayList<>();
    for (Term term : body.terms()) {
      ReducedTerm reduced = ReducedTerm.of(term, variables);
      if (reduced.isNonlinear()) {
        size = Math.max(size, term.range(variables).width());
      } else if (!reduced.factors().isEmpty()) {
        double scale = scales[reduced.factors().get(0).variable()];
        size = Math.max(size, Math.abs(reduced.coefficient()) * scale);
        if (scale == 0) {
          unscaled.add(reduced);
        }
      }
    }
    for (ReducedTerm term : unscaled) {
      int index = term.factors().get(0).variable();
      scales[index] =
          Math.min(size / Math.abs(term.coefficient()), variables.get(index).bounds().width());
    }
    return size > 0 && !unscaled.isEmpty();
  }
}
