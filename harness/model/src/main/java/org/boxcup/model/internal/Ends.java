package org.boxcup.model.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;

/** Finds the variables that need only the two ends of their intervals. */
public final class Ends {
  private Ends() {}

  /**
   * Integers with two values, and bounded variables in no constraint along which the minimised
   * objective is concave, or linear. Some optimum has all of them at an end.
   */
  public static BitSet suffice(Program program) {
    List<Variable> variables = program.variables();
    Interval[] curvature = new Interval[variables.size()];
    Arrays.fill(curvature, Interval.point(0));
    for (Term term : program.objective().terms()) {
      for (Factor factor : term.factors()) {
        if (factor.exponent() > 1) {
          curvature[factor.variable()] =
              curvature[factor.variable()].plus(secondDerivative(program, term, factor));
        }
      }
    }
    BitSet constrained = Definitions.constrained(program);
    BitSet ends = new BitSet();
    for (int index = 0; index < curvature.length; index++) {
      Variable variable = variables.get(index);
      ends.set(
          index,
          (variable.isInteger() && variable.bounds().width() <= 1)
              || (variable.bounds().isFinite()
                  && !constrained.get(index)
                  && curvature[index].upper() <= 0));
    }
    return ends;
  }

  private static Interval secondDerivative(Program program, Term term, Factor along) {
    Interval range =
        Interval.point(term.coefficient())
            .times(
                Interval.point(
                    program.sense().sign() * along.exponent() * (along.exponent() - 1.0)));
    for (Factor factor : term.factors()) {
      int exponent = factor.exponent() - (factor.equals(along) ? 2 : 0);
      if (exponent > 0) {
        range = range.times(program.variables().get(factor.variable()).bounds().power(exponent));
      }
    }
    return range;
  }

  /** Names a variable that needs more than two values and is not excused. */
  public static Optional<String> obstacle(Program program, Predicate<Variable> excused) {
    if (!program.definitions().isEmpty()) {
      return Definitions.obstacle(program);
    }
    BitSet ends = suffice(program);
    return IntStream.range(0, program.variables().size())
        .filter(index -> !ends.get(index))
        .mapToObj(program.variables()::get)
        .filter(variable -> !variable.bounds().isPoint() && !excused.test(variable))
        .findFirst()
        .map(
            variable ->
                "the best " + variable.name() + " may lie anywhere in " + variable.bounds());
  }
}
