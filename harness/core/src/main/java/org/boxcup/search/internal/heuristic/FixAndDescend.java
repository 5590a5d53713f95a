package org.boxcup.search.internal.heuristic;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.search.internal.Search;
import org.boxcup.solve.internal.presolve.Propagation;

/** Fix-and-propagate for the integers, then a local optimum of the other variables. */
final class FixAndDescend implements Heuristic {
  private final FlatProgram program;
  private final Search search;
  private final Propagation propagation;
  private final SequentialLp solver;
  private long propagations;

  FixAndDescend(FlatProgram program, SequentialLp solver, Search search) {
    this.program = program;
    this.solver = solver;
    this.search = search;
    propagation = new Propagation(program, search.context());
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
    Bounds box = Bounds.of(program.source.variables());
    if (!fixIntegers(box, point)) {
      return Optional.empty();
    }
    double[] start =
        IntStream.range(0, program.variables)
            .mapToDouble(variable -> box.clamp(variable, point[variable]))
            .toArray();
    // Propagated bounds carry a slack for rounding, so the descent takes the given ones.
    Bounds fixed = program.withIntegersAt(start);
    return Optional.of(fixed.isPoint() ? start : solver.descend(fixed, start).point);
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
    for (int variable : integers) {
      if (possible && box.width(variable) > 0) {
        propagations++;
        double nearest = box.clamp(variable, Math.rint(point[variable]));
        double other = box.clamp(variable, nearest + (point[variable] > nearest ? 1 : -1));
        Bounds trial = box.copy();
        trial.fix(variable, nearest);
        box.fix(variable, propagation.run(trial, cutoff) ? nearest : other);
        possible = !search.deadline().hasPassed() && propagation.run(box, cutoff);
      }
    }
    return possible;
  }
}
