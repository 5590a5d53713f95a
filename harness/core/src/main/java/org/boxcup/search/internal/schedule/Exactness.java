package org.boxcup.search.internal.schedule;

import java.util.Optional;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.internal.Definitions;
import org.boxcup.model.internal.ReducedTerm;

/** Whether a program's relaxation is exact once its variables are whole. */
public record Exactness(Program program) {

  public Optional<String> milpObstacle() {
    if (!program.definitions().isEmpty()) {
      return Definitions.obstacle(program)
          .map(obstacle -> "the MILP is not exact, since " + obstacle);
    }
    return program
        .terms()
        .filter(term -> !milpIsExact(term))
        .findFirst()
        .map(
            term ->
                "the MILP is not exact, since "
                    + program.describe(term.factors())
                    + (program.isUnconstrained()
                        ? " has a power, so the optimum need not be at a corner"
                        : " has a power or two factors that are not binary, and the model has"
                            + " constraints"));
  }

  private boolean milpIsExact(Term term) {
    ReducedTerm reduced = ReducedTerm.of(term, program.variables());
    long notBinary =
        reduced.factors().stream()
            .filter(factor -> !program.variables().get(factor.variable()).isBinary())
            .count();
    return !reduced.hasPower() && (program.isUnconstrained() || notBinary <= 1);
  }
}
