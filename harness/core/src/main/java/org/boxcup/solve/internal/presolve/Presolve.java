package org.boxcup.solve.internal.presolve;

import java.util.List;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Constraint;
import org.boxcup.model.Program;
import org.boxcup.model.internal.ObjectiveVariables;
import org.boxcup.solve.internal.Context;

/**
 * A smaller or tighter program with the same optima as a given one, and the way back for its points
 * and bounds. Immutable.
 */
public final class Presolve {
  private final Program given;
  private final ObjectiveVariables substitution;
  private final Program program;

  private Presolve(Program given, ObjectiveVariables substitution, Program program) {
    this.given = given;
    this.substitution = substitution;
    this.program = program;
  }

  /** Without its objective variables. The objective may be scaled, which {@link #bound} undoes. */
  public static Presolve of(Program given) {
    return of(given, ObjectiveVariables.Scope.BOUNDED_ERROR);
  }

  /** Without those that can go with no rounding and no change of scale. */
  public static Presolve exact(Program given) {
    return of(given, ObjectiveVariables.Scope.EXACT);
  }

  /** With all its variables. */
  public static Presolve none(Program given) {
    return of(given, ObjectiveVariables.Scope.NONE);
  }

  private static Presolve of(Program given, ObjectiveVariables.Scope scope) {
    ObjectiveVariables substitution = new ObjectiveVariables(given, scope);
    return new Presolve(given, substitution, substitution.program());
  }

  /** Without the rows that hold everywhere within the variables' bounds. */
  public Presolve withoutRedundantRows() {
    List<Constraint> binding =
        program.constraints().stream()
            .filter(
                row -> {
                  Interval range = row.body().range(program.variables());
                  return range.lower() < row.allowed().lower()
                      || range.upper() > row.allowed().upper();
                })
            .toList();
    return binding.size() == program.constraints().size()
        ? this
        : new Presolve(given, substitution, program.withConstraints(binding));
  }

  /** In a box program, each variable outside the products goes to its cheapest value. */
  public Presolve withLinearVariablesFixed() {
    return new Presolve(given, substitution, LinearVariables.fix(program));
  }

  /**
   * The variables of products get the bounds that they lack, as far as the constraints imply any
   * and there is time.
   */
  public Presolve withMissingBounds(Context context) {
    return new Presolve(given, substitution, MissingBounds.add(program, context));
  }

  public Program given() {
    return given;
  }

  public Program program() {
    return program;
  }

  /** A point of {@link #program} as one of {@link #given}. */
  public double[] postsolve(double[] point) {
    return substitution.restore(point);
  }

  /**
   * A lower bound on the minimised objective of {@link #program}, as one on that of {@link #given}.
   */
  public double bound(double bound) {
    return Double.isInfinite(bound)
        ? bound
        : Interval.point(bound)
            .plus(Interval.of(-substitution.error(), 0))
            .times(substitution.scale())
            .lower();
  }

  /** One unit of the objective in the given one's, about. */
  public double scale() {
    return substitution.scale().upper();
  }
}
