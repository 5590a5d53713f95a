package org.boxcup.search.internal.heuristic;

import java.util.Optional;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.FlatProgram;

/** The nearest feasible point that has the same integers, by Newton steps. */
record Repair(FlatProgram program, SequentialLp solver) implements Heuristic {
  @Override
  public String name() {
    return "repair";
  }

  @Override
  public Optional<double[]> from(double[] start) {
    double[] rounded = Bounds.inDomain(program.source, start);
    return Optional.of(solver.repair(program.withIntegersAt(rounded), rounded).point);
  }
}
