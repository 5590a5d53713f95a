package org.boxcup.search.internal.schedule;

import java.util.Optional;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.internal.ReducedTerm;

/** Whether a program's relaxation is exact once its variables are whole. */
public record Exactness(Program program) {

  public Optional<String> milpObstacle() {
    return program
        .terms()
        .filter(term -> !milpIsExact(term))
        .findFirst()
        .map(
            term ->
                "the MILP is not exact, since "
                    + program.describe(term.factors())
                    + (program.constraints().isEmpty()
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
    return !reduced.hasPower() && (program.constraints().isEmpty() || notBinary <= 1);
  }
}
