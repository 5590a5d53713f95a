package org.boxcup.relax.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.boxcup.geometry.Interval;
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
            new Constraint(
                ProductVariables.unused("ends_" + variable.name(), rowNames),
                Polynomial.of(
                    Term.of(1, index), Term.of(-variable.bounds().width(), variables.size())),
                Relation.EQUAL,
                variable.bounds().lower()));
        variables.add(
            new Variable(
                ProductVariables.unused(variable.name() + "_upper", variableNames),
                unit,
                Domain.INTEGER));
      }
    }
    return new Program(variables, program.sense(), program.objective(), rows);
  }
}
