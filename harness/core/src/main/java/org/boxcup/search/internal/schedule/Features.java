package org.boxcup.search.internal.schedule;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.MonomialKey;
import org.boxcup.model.internal.ReducedTerm;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.internal.Planner;
import org.boxcup.search.Method;
import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.corners.Corners;
import org.boxcup.search.internal.corners.LocalSearch;
import org.boxcup.solve.internal.lp.firstorder.CellModel;

/**
 * All that a {@link Plan} may know of a solve. The time limit is not among it.
 *
 * @param terms those of the objective and of the rows
 * @param variables how many the program has
 * @param treeShare the part of the work that the spatial search should get beside SCIP
 */
record Features(Method asked, long terms, int variables, Set<Trait> traits, double treeShare) {
  /** What holds of the program. */
  enum Trait {
    HAS_ROWS,
    /** It has no rows, and all bounds are finite. */
    BOX,
    /** The method corners applies, and its tables fit in memory and are quick to make. */
    TWO_VALUED,
    /** Its objective and rows are linear. */
    LINEAR,
    /** It has enough binary variables for local search, whatever its others are. */
    MANY_BINARIES,
    /**
     * Each variable has few values that matter, so elimination applies if there is a narrow order.
     */
    FEW_VALUED,
    /** It is a box program that the first-order solver takes. */
    CUBIC,
    /** Its relaxation is exact once the variables are whole. */
    EXACT_MILP,
    /**
     * The spatial search would use the relaxation that the user asked for, which is not its own.
     */
    OWN_RELAXATION
  }

  private static final int SAMPLED_TERMS = 20_000;

  static Features of(Search search, Method asked) {
    Program program = search.program();
    boolean canRelax = Planner.canRelax(program);
    Set<Trait> traits = EnumSet.noneOf(Trait.class);
    Map.of(
            Trait.HAS_ROWS,
            !program.isUnconstrained(),
            Trait.BOX,
            program.isUnconstrained()
                && program.variables().stream().allMatch(variable -> variable.bounds().isFinite()),
            Trait.TWO_VALUED,
            Method.CORNERS.obstacle(program).isEmpty()
                && Corners.fits(search)
                && !Corners.hasLongTerms(program),
            Trait.LINEAR,
            program.terms().allMatch(term -> term.degree() == 1),
            Trait.MANY_BINARIES,
            LocalSearch.servesPartOf(program),
            Trait.FEW_VALUED,
            Method.ELIMINATE.obstacle(program).isEmpty(),
            Trait.CUBIC,
            CellModel.serves(program) && CellModel.serves(search.recipe()),
            Trait.EXACT_MILP,
            canRelax && Method.MILP.obstacle(program).isEmpty(),
            Trait.OWN_RELAXATION,
            canRelax && !search.recipe().isPlain(Relaxation.RLT))
        .forEach((trait, holds) -> traits.addAll(holds ? Set.of(trait) : Set.of()));
    return new Features(
        asked,
        program.terms().count(),
        program.variables().size(),
        traits,
        treeShare(program, traits.contains(Trait.EXACT_MILP)));
  }

  boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /**
   * The spatial search is the faster on dense products, and SCIP on sparse models with many
   * integers.
   */
  private static double treeShare(Program program, boolean exactMilp) {
    long products = program.terms().filter(term -> term.degree() > 1).count();
    long integers = program.variables().stream().filter(Variable::isInteger).count();
    if ((exactMilp && sharesFewPairs(program)) || (integers > 30 && !program.isUnconstrained())) {
      return 0.15;
    }
    return products >= 4L * ReducedTerm.nonlinearVariables(program).cardinality() ? 0.85 : 0.5;
  }

  /**
   * Whether there are products of three or more variables, and few of them have a pair in common.
   */
  static boolean sharesFewPairs(Program program) {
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
}
