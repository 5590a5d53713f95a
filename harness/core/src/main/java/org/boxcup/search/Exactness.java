package org.boxcup.search;

import java.util.Optional;
import org.boxcup.InputException;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.internal.ReducedTerm;

/** Decides which method gives a program's true optimum, and says why if none does. */
final class Exactness {
  private static final String WAY_OUT =
      "; use 'bound' for a valid bound, or 'export' for a model to give another solver";

  private Exactness() {}

  static Method choose(Program program, Method asked) {
    boolean boxOnly = program.constraints().isEmpty();
    Optional<String> obstacle =
        program
            .terms()
            .filter(term -> !milpIsExact(term, program))
            .findFirst()
            .map(
                term ->
                    "the MILP is not exact, since "
                        + program.describe(term.factors())
                        + (boxOnly
                            ? " has a power, so the optimum need not be at a corner"
                            : " has a power or two factors that are not binary, and the model has"
                                + " constraints"));
    if (asked != Method.SPATIAL && obstacle.isEmpty()) {
      return Method.MILP;
    }
    if (asked != Method.MILP && boxOnly) {
      return Method.SPATIAL;
    }
    if (obstacle.isEmpty()) {
      throw new InputException(
          "the spatial search takes no constraints besides bounds; use the method milp, which is"
              + " exact here");
    }
    throw new InputException(
        boxOnly
            ? obstacle.get() + "; use the method spatial"
            : "no exact method applies: the spatial search takes no constraints, and "
                + obstacle.get()
                + WAY_OUT);
  }

  private static boolean milpIsExact(Term term, Program program) {
    ReducedTerm reduced = ReducedTerm.of(term, program.variables());
    long notBinary =
        reduced.factors().stream()
            .filter(factor -> !program.variables().get(factor.variable()).isBinary())
            .count();
    return !reduced.hasPower() && (program.constraints().isEmpty() || notBinary <= 1);
  }
}
