package org.boxcup.solve.internal.envelope;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Constraint;
import org.boxcup.model.Definition;
import org.boxcup.model.Program;
import org.boxcup.model.internal.MonomialKey;
import org.boxcup.relax.Cuts;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.internal.Frame;
import org.boxcup.relax.internal.RelaxedProgram;
import org.boxcup.solve.LpSolver;
import org.boxcup.solve.Status;
import org.boxcup.solve.internal.Context;
import org.boxcup.solve.internal.lp.LpResult;
import org.boxcup.solve.internal.lp.LpSession;

/**
 * Solves a program's LP again and again, and cuts its solution off from the hull of each term over
 * its own domain.
 */
public final class EnvelopeCuts {
  private static final int MOST_ROUNDS = 60;

  /** The searches for intercepts get this many nodes in all, which takes a few seconds. */
  private static final int MOST_NODES = 12_000;

  /** The rounds end after this many that leave the bound where it was. */
  private static final int MOST_STALLS = 6;

  private final Map<MonomialKey, TermSeparator> separators = new LinkedHashMap<>();

  private EnvelopeCuts(Program program, Deadline deadline) {
    Map<Integer, Definition> definitions = new HashMap<>();
    Map<Integer, List<Constraint>> rowsOf = new HashMap<>();
    program.definitions().forEach(definition -> definitions.put(definition.variable(), definition));
    for (Constraint row : program.constraints()) {
      row.body().terms().stream()
          .flatMap(term -> term.factors().stream())
          .forEach(
              factor ->
                  rowsOf.computeIfAbsent(factor.variable(), key -> new ArrayList<>()).add(row));
    }
    Set<MonomialKey> seen = new HashSet<>();
    program
        .terms()
        .filter(
            term ->
                (term.degree() > 1
                        || definitions.get(term.factors().get(0).variable())
                            instanceof Definition.Call)
                    && seen.add(new MonomialKey(term.factors())))
        .takeWhile(term -> !deadline.hasPassed())
        .forEach(
            term ->
                TermDomain.of(term.factors(), program, definitions, rowsOf)
                    .ifPresent(
                        domain ->
                            separators.put(
                                new MonomialKey(term.factors()), new TermSeparator(domain))));
  }

  /** The recipe with the cuts that were found within the budget, or before the deadline. */
  public static Recipe added(Program program, Recipe recipe, Deadline deadline) {
    EnvelopeCuts all = new EnvelopeCuts(program, deadline);
    List<Constraint> cuts = new ArrayList<>(recipe.cuts().in(program));
    Recipe tightened = recipe;
    double bound = Double.NEGATIVE_INFINITY;
    try {
      for (int round = 0, stalls = 0;
          round < MOST_ROUNDS
              && stalls < MOST_STALLS
              && !all.separators.isEmpty()
              && all.hasBudget()
              && cuts.size() < recipe.rowBudget();
          round++) {
        RelaxedProgram relaxed = RelaxedProgram.of(program, tightened, Frame.UNIT, deadline);
        LpResult answer;
        try (LpSession session = new LpSession(relaxed.model(), LpSolver.CLP)) {
          answer = session.minimize(relaxed.costs(), deadline);
        }
        if (answer.status() != Status.OPTIMAL
            || !cuts.addAll(all.separate(relaxed, answer.columnValues(), Context.of(deadline)))) {
          break;
        }
        stalls =
            answer.bound() - bound > Tolerances.FEASIBILITY * Math.abs(answer.bound())
                ? 0
                : stalls + 1;
        bound = answer.bound();
        tightened = recipe.with(Cuts.of(program, cuts));
      }
    } catch (Deadline.PassedException duringSetUp) {
      // The cuts found so far stand.
    }
    return tightened;
  }

  private boolean hasBudget() {
    return separators.values().stream().mapToInt(TermSeparator::nodes).sum() < MOST_NODES;
  }

  private List<Constraint> separate(RelaxedProgram relaxed, double[] columns, Context context) {
    double[] point = relaxed.point(columns);
    List<Constraint> cuts = new ArrayList<>();
    relaxed
        .termValues()
        .forEach(
            (term, value) -> {
              TermSeparator separator = separators.get(term);
              if (separator != null && hasBudget()) {
                separator.separate(point, value.valueAt(columns), context).ifPresent(cuts::add);
              }
            });
    return cuts;
  }
}
