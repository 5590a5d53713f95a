package org.boxcup.relax.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Names;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.model.Constraint;
import org.boxcup.model.Domain;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Ends;
import org.boxcup.model.internal.ReducedTerm;

/**
 * Writes a variable of which only the two ends can matter through a binary one, so that a solver
 * branches on it once.
 */
public final class BinaryEnds {
  private BinaryEnds() {}

  /** The names of the factors that need only their ends and are not two-valued already. */
  public static Set<String> candidates(Program program) {
    BitSet ends = Ends.suffice(program);
    ends.and(ReducedTerm.nonlinearVariables(program));
    return ends.stream()
        .mapToObj(program.variables()::get)
        .filter(variable -> !variable.isInteger() || variable.bounds().width() > 1)
        .map(Variable::name)
        .collect(Collectors.toSet());
  }

  /**
   * A variable on [0, 1] becomes binary itself. Any other gets a binary after all variables, and a
   * row that ties the two.
   */
  public static Program of(Program program, Set<String> names) {
    List<Variable> variables = new ArrayList<>(program.variables());
    List<Constraint> rows = new ArrayList<>(program.constraints());
    Set<String> variableNames =
        variables.stream().map(Variable::name).collect(Collectors.toCollection(HashSet::new));
    Set<String> rowNames =
        rows.stream().map(Constraint::name).collect(Collectors.toCollection(HashSet::new));
    Interval unit = Interval.of(0, 1);
    for (int index = 0; index < program.variables().size(); index++) {
      Variable variable = variables.get(index);
      if (names.contains(variable.name()) && variable.bounds().equals(unit)) {
        variables.set(index, new Variable(variable.name(), unit, Domain.INTEGER));
      } else if (names.contains(variable.name())) {
        rows.add(
            tie(
                Names.unused("ends_" + variable.name(), rowNames),
                variable.bounds(),
                index,
                variables.size()));
        variables.add(
            new Variable(
                Names.unused(
                    variable.name()
                        + (rows.get(rows.size() - 1).rightSide() == variable.bounds().lower()
                            ? "_upper"
                            : "_lower"),
                    variableNames),
                unit,
                Domain.INTEGER));
      }
    }
    return program.withVariables(variables).withConstraints(rows);
  }

  /**
   * The row x = lower + width · b. Where the width is no double, that misses the upper end by the
   * rounding of the larger end, so the row then starts from the end nearer to zero, and stops just
   * inside the other.
   */
  private static Constraint tie(String name, Interval bounds, int variable, int binary) {
    double width = Directed.sumDown(bounds.upper(), -bounds.lower());
    boolean isExact = width == Directed.sumUp(bounds.upper(), -bounds.lower());
    return isExact || Math.abs(bounds.lower()) <= Math.abs(bounds.upper())
        ? new Constraint(
            name,
            Polynomial.of(Term.of(1, variable), Term.of(-width, binary)),
            Relation.EQUAL,
            bounds.lower())
        : new Constraint(
            name,
            Polynomial.of(Term.of(1, variable), Term.of(width, binary)),
            Relation.EQUAL,
            bounds.upper());
  }
}
