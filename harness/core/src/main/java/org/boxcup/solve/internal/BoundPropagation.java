package org.boxcup.solve.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Constraint;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;

/** Tightens bounds one constraint at a time, through its linear terms, rounding outwards. */
public final class BoundPropagation {
  /** Rounds that only sharpen finite bounds; those that make a bound finite are not counted. */
  private static final int SHARPENING_ROUNDS = 5;

  private final List<Variable> variables;
  private boolean becameFinite;

  private BoundPropagation(List<Variable> variables) {
    this.variables = new ArrayList<>(variables);
  }

  /** The program's variables, with the bounds that these of its constraints leave them. */
  public static List<Variable> run(Program program, List<Constraint> constraints) {
    BoundPropagation propagation = new BoundPropagation(program.variables());
    List<Constraint> order = new ArrayList<>(constraints);
    for (int round = 0; round < SHARPENING_ROUNDS; round += propagation.becameFinite ? 0 : 1) {
      propagation.becameFinite = false;
      order.forEach(propagation::apply);
      // A chain of bounds then resolves in two rounds, whichever way it was written.
      Collections.reverse(order);
    }
    return propagation.variables;
  }

  private void apply(Constraint constraint) {
    List<Term> terms = constraint.body().terms();
    Interval[] negated = new Interval[terms.size()];
    Interval[] after = new Interval[terms.size() + 1];
    after[terms.size()] = Interval.point(0);
    for (int index = terms.size() - 1; index >= 0; index--) {
      negated[index] = terms.get(index).range(variables).times(Interval.point(-1));
      after[index] = after[index + 1].plus(negated[index]);
    }
    Interval before = constraint.allowed().plus(Interval.point(-constraint.body().constant()));
    for (int index = 0; index < terms.size(); index++) {
      Term term = terms.get(index);
      if (term.degree() == 1) {
        tighten(
            term.factors().get(0).variable(),
            before.plus(after[index + 1]).times(reciprocal(term.coefficient())));
      }
      before = before.plus(negated[index]);
    }
  }

  private static Interval reciprocal(double value) {
    double rounded = 1 / value;
    return Math.fma(rounded, value, -1) == 0
        ? Interval.point(rounded)
        : Interval.of(Math.nextDown(rounded), Math.nextUp(rounded));
  }

  private void tighten(int index, Interval implied) {
    Variable variable = variables.get(index);
    Interval old = variable.bounds();
    // Clamping keeps the interval non-empty; if the constraints are infeasible, the LP will say so.
    double lower = old.clamp(variable.isInteger() ? Math.ceil(implied.lower()) : implied.lower());
    double upper = Math.max(lower, old.clamp(implied.upper()));
    becameFinite |=
        Double.isFinite(lower) != Double.isFinite(old.lower())
            || Double.isFinite(upper) != Double.isFinite(old.upper());
    variables.set(index, variable.withBounds(Interval.of(lower, upper)));
  }
}
