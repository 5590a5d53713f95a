package org.boxcup.search.internal.heuristic;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Relation;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.search.internal.Search;
import org.boxcup.solve.internal.presolve.Propagation;

/** Fix-and-propagate for the integers, then a local optimum of the other variables. */
final class FixAndDescend implements Heuristic {
  private static final int NEWTON_CREDIT = 3;

  /** With fewer curved equations linear steps do as well, and end at an exact vertex. */
  private static final int MANY_EQUATIONS = 8;

  private static final double NEARLY_FEASIBLE = 1e-3;

  private final FlatProgram program;
  private final Search search;
  private final Propagation propagation;
  private final SequentialLp solver;
  private long propagations;
  private long newtonEffort;
  private int newtonCredit;

  FixAndDescend(FlatProgram program, SequentialLp solver, Search search) {
    this.program = program;
    this.solver = solver;
    this.search = search;
    propagation = new Propagation(program, search.context());
    long curved =
        program.source.constraints().stream()
            .filter(
                row ->
                    row.relation() == Relation.EQUAL
                        && row.body().terms().stream()
                            .anyMatch(
                                term ->
                                    term.degree() > 1
                                        || solver
                                            .chain()
                                            .isDefined(term.factors().get(0).variable())))
            .count();
    newtonCredit = curved >= MANY_EQUATIONS ? NEWTON_CREDIT : 0;
  }

  @Override
  public String name() {
    return "fix-and-descend";
  }

  long propagations() {
    return propagations;
  }

  @Override
  public Optional<double[]> from(double[] point) {
    return withIntegersFixed(point)
        .map(
            start -> {
              // Propagated bounds carry a slack for rounding, so the descent takes the given ones.
              Bounds fixed = program.withIntegersAt(start);
              return fixed.isPoint() ? start : descend(fixed, start);
            });
  }

  /**
   * Newton's method goes first under curved equations, for as long as it succeeds about as often as
   * it fails.
   */
  private double[] descend(Bounds box, double[] start) {
    if (newtonCredit > 0) {
      InteriorPoint newton = new InteriorPoint(solver.chain(), box, search.deadline());
      Optional<Evaluation> end =
          newton
              .descend(start)
              .filter(point -> new Evaluation(solver.chain(), point).violation() < NEARLY_FEASIBLE)
              .map(point -> solver.repair(box, point))
              .filter(point -> point.violation() <= Tolerances.POLISHED);
      newtonEffort += newton.effort();
      newtonCredit = Math.min(NEWTON_CREDIT, newtonCredit + (end.isPresent() ? 1 : -1));
      if (end.isPresent()) {
        return end.get().point;
      }
    }
    return solver.descend(box, start, search.incumbent().primalBound()).point;
  }

  long newtonEffort() {
    return newtonEffort;
  }

  /** A point near this one, with integer values that propagation does not rule out. */
  Optional<double[]> withIntegersFixed(double[] point) {
    Bounds box = Bounds.of(program.source.variables());
    return fixIntegers(box, point)
        ? Optional.of(
            IntStream.range(0, program.variables)
                .mapToDouble(variable -> box.clamp(variable, point[variable]))
                .toArray())
        : Optional.empty();
  }

  /**
   * Fixes those that are whole already, then the others from the nearest on, each to a value that
   * propagation allows.
   */
  private boolean fixIntegers(Bounds box, double[] point) {
    double cutoff = search.incumbent().primalBound();
    List<Integer> integers =
        IntStream.range(0, program.variables)
            .filter(variable -> program.integer[variable])
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    variable -> Math.abs(point[variable] - Math.rint(point[variable]))))
            .toList();
    integers.stream()
        .filter(
            variable ->
                Math.abs(point[variable] - Math.rint(point[variable])) <= Tolerances.INTEGRALITY)
        .forEach(variable -> box.fix(variable, box.clamp(variable, Math.rint(point[variable]))));
    boolean possible = propagation.run(box, cutoff);
    // Most fixings pass, so they are tried in batches that double, and singly after a failure.
    int batch = 1;
    for (int next = 0; possible && next < integers.size(); ) {
      Bounds trial = box.copy();
      int end = next;
      int last = -1;
      for (int taken = 0; taken < batch && end < integers.size(); end++) {
        int variable = integers.get(end);
        if (box.width(variable) > 0) {
          trial.fix(variable, box.clamp(variable, Math.rint(point[variable])));
          last = variable;
          taken++;
        }
      }
      if (last < 0) {
        break;
      }
      propagations++;
      if (propagation.run(trial, cutoff)) {
        System.arraycopy(trial.lower, 0, box.lower, 0, box.size());
        System.arraycopy(trial.upper, 0, box.upper, 0, box.size());
        next = end;
        batch *= 2;
      } else if (batch > 1) {
        batch = 1;
      } else {
        double nearest = box.clamp(last, Math.rint(point[last]));
        box.fix(last, box.clamp(last, nearest + (point[last] > nearest ? 1 : -1)));
        possible = propagation.run(box, cutoff);
      }
      possible &= !search.deadline().hasPassed();
    }
    return possible;
  }
}
