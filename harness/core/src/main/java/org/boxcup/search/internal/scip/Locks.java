package org.boxcup.search.internal.scip;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Constraint;
import org.boxcup.model.Definition;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Term;

/**
 * Finds the functions that need to be bounded on one side only. SCIP would otherwise branch to
 * enforce the concave side of a convex function, though the model gains nothing by violating it.
 */
final class Locks {
  private final Program program;

  /** The variables for which a lower value can help, and those for which a higher one can. */
  private final BitSet wantsLow = new BitSet();

  private final BitSet wantsHigh = new BitSet();

  private Locks(Program program) {
    this.program = program;
  }

  /** For each variable of a minimisation, by how much it may differ from its definition. */
  static List<Interval> of(Program program) {
    Locks locks = new Locks(program);
    if (!program.definitions().isEmpty()) {
      locks.add(program.objective(), 1);
      for (Constraint row : program.constraints()) {
        if (row.relation() != Relation.AT_LEAST) {
          locks.add(row.body(), 1);
        }
        if (row.relation() != Relation.AT_MOST) {
          locks.add(row.body(), -1);
        }
      }
      program.definitions().stream()
          .flatMapToInt(Definition::operands)
          .forEach(
              operand -> {
                locks.wantsLow.set(operand);
                locks.wantsHigh.set(operand);
              });
    }
    return IntStream.range(0, program.variables().size())
        .mapToObj(
            index ->
                Interval.of(
                    locks.wantsLow.get(index) ? 0 : Double.NEGATIVE_INFINITY,
                    locks.wantsHigh.get(index) || !locks.wantsLow.get(index)
                        ? 0
                        : Double.POSITIVE_INFINITY))
        .toList();
  }

  /** Notes what makes sign · polynomial smaller. */
  private void add(Polynomial polynomial, int sign) {
    for (Term term : polynomial.terms()) {
      for (Factor factor : term.factors()) {
        Interval slope = Interval.point(sign * term.coefficient());
        for (Factor other : term.factors()) {
          int exponent = other.exponent() - (other.equals(factor) ? 1 : 0);
          slope =
              exponent == 0
                  ? slope
                  : slope.times(program.variables().get(other.variable()).bounds().power(exponent));
        }
        wantsLow.set(factor.variable(), wantsLow.get(factor.variable()) || slope.upper() > 0);
        wantsHigh.set(factor.variable(), wantsHigh.get(factor.variable()) || slope.lower() < 0);
      }
    }
  }
}
