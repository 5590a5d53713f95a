package org.boxcup.model.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;

/**
 * A term as the relaxations see it: fixed variables have joined the coefficient, and binaries have
 * lost their exponents. No factor is left if the coefficient is zero.
 */
public record ReducedTerm(double coefficient, List<Factor> factors) {
  public static ReducedTerm of(Term term, List<Variable> variables) {
    return of(term.coefficient(), term.factors(), variables);
  }

  public static ReducedTerm of(double coefficient, List<Factor> factors, List<Variable> variables) {
    double product = coefficient;
    List<Factor> free = new ArrayList<>(factors.size());
    for (Factor factor : factors) {
      Variable variable = variables.get(factor.variable());
      if (!variable.bounds().isPoint()) {
        free.add(variable.isBinary() ? new Factor(factor.variable(), 1) : factor);
      } else if (variable.bounds().lower() == 0) {
        return new ReducedTerm(0, List.of());
      } else {
        product *= StrictMath.pow(variable.bounds().lower(), factor.exponent());
      }
    }
    return new ReducedTerm(product, free);
  }

  /** Whether it needs a relaxation: a product or a power. */
  public boolean isNonlinear() {
    return factors.size() > 1 || hasPower();
  }

  public boolean hasPower() {
    for (Factor factor : factors) {
      if (factor.exponent() > 1) {
        return true;
      }
    }
    return false;
  }

  /** The positions of the variables that appear in a product or power anywhere in the program. */
  public static BitSet nonlinearVariables(Program program) {
    BitSet nonlinear = new BitSet();
    program
        .terms()
        .map(term -> of(term, program.variables()))
        .filter(ReducedTerm::isNonlinear)
        .forEach(term -> term.factors().forEach(factor -> nonlinear.set(factor.variable())));
    return nonlinear;
  }
}
