package org.boxcup.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.ReducedTerm;

/** Over a box, a variable outside every product can be settled by its cost alone. */
final class LinearVariables {
  private LinearVariables() {}

  /** The program with those variables fixed, or nothing if one of them makes it unbounded. */
  static Optional<Program> fix(Program program) {
    if (!program.constraints().isEmpty()) {
      return Optional.of(program);
    }
    List<Variable> variables = new ArrayList<>(program.variables());
    double[] costs = new double[variables.size()];
    for (Term term : program.objective().terms()) {
      ReducedTerm reduced = ReducedTerm.of(term, variables);
      if (reduced.factors().size() == 1) {
        costs[reduced.factors().get(0).variable()] +=
            program.sense().sign() * reduced.coefficient();
      }
    }
    BitSet nonlinear = ReducedTerm.nonlinearVariables(program);
    for (int index = nonlinear.nextClearBit(0);
        index < costs.length;
        index = nonlinear.nextClearBit(index + 1)) {
      Variable variable = variables.get(index);
      double value =
          variable.bounds().clamp(costs[index] == 0 ? 0 : costs[index] * Double.NEGATIVE_INFINITY);
      if (Double.isInfinite(value)) {
        return Optional.empty();
      }
      variables.set(index, variable.withBounds(Interval.point(value)));
    }
    return Optional.of(program.withVariables(variables));
  }
}
