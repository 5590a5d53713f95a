package org.boxcup.search.internal.schedule;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.MonomialKey;
import org.boxcup.model.internal.ReducedTerm;

/** The features of a program that tell which method will be the faster. */
record Shape(Program program) {
  private static final int SAMPLED_TERMS = 20_000;

  /**
   * Whether there are products of three or more variables, and few of them have a pair in common.
   */
  boolean sharesFewPairs() {
    Set<MonomialKey> pairs = new HashSet<>();
    long uses = 0;
    for (List<Factor> factors :
        program
            .terms()
            .map(Term::factors)
            .filter(factors -> factors.size() > 2)
            .limit(SAMPLED_TERMS)
            .toList()) {
      for (int second = 1; second < factors.size(); second++) {
        for (int first = 0; first < second; first++, uses++) {
          pairs.add(
              new MonomialKey(
                  Term.of(1, factors.get(first).variable(), factors.get(second).variable())
                      .factors()));
        }
      }
    }
    return uses < 2.5 * pairs.size();
  }

  /** The tree is the better on dense products, and SCIP on sparse models with many integers. */
  double treeShare(boolean sparseMilp) {
    long products = program.terms().filter(term -> term.degree() > 1).count();
    long integers = program.variables().stream().filter(Variable::isInteger).count();
    if (sparseMilp || (integers > 30 && !program.constraints().isEmpty())) {
      return 0.15;
    }
    return products >= 4L * ReducedTerm.nonlinearVariables(program).cardinality() ? 0.85 : 0.5;
  }
}
