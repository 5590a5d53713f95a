package org.boxcup.jmh;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.boxcup.generate.Generator;
import org.boxcup.generate.internal.Directions;
import org.boxcup.generate.internal.RandomStreams;
import org.boxcup.internal.Deadline;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.internal.Frame;
import org.boxcup.relax.internal.RelaxedProgram;
import org.boxcup.solve.LpSolver;
import org.boxcup.solve.internal.lp.Simplex;
import org.boxcup.solve.internal.lp.SparseLp;
import org.boxcup.solve.internal.lp.sweep.DirectionCosts;
import org.boxcup.solve.internal.lp.sweep.SweepModel;
import org.boxcup.solve.internal.lp.sweep.Sweeper;
import org.boxcup.width.WidthSolver;

/**
 * The LPs of a width, one at a time, on any solver: the same instances, relaxations and directions
 * for each. Every LP has a new direction, which suits a warm start better than a width's opposite
 * pairs. The sweep solver's time includes its certificate; OR-Tools' answers go unchecked.
 */
final class Workload implements AutoCloseable {
  private static final int DIRECTIONS = 4096;

  /** One relaxation of one instance, loaded into its solver. */
  private interface Lane {
    double minimum(double[] direction);
  }

  private final List<Lane> lanes = new ArrayList<>();
  private final List<Simplex> loaded = new ArrayList<>();
  private final double[][] directions;
  private int round;

  Workload(Generator generator, int instances, WidthSolver solver) {
    directions = new double[DIRECTIONS][generator.generate(1, 0).objective().terms().size()];
    Directions stream = new Directions(RandomStreams.of(1, RandomStreams.Purpose.DIRECTIONS, 0));
    Stream.of(directions).forEach(stream::next);
    for (int index = 0; index < instances; index++) {
      for (Relaxation relaxation : Relaxation.standard()) {
        lanes.add(
            lane(
                RelaxedProgram.of(generator.generate(1, index), Recipe.of(relaxation), Frame.UNIT),
                solver));
      }
    }
  }

  /** Solves the LPs of the next directions on every lane. */
  double run(int directionsEach) {
    double sum = 0;
    for (Lane lane : lanes) {
      for (int index = 0; index < directionsEach; index++) {
        sum += lane.minimum(directions[(round + index) % DIRECTIONS]);
      }
    }
    round = (round + directionsEach) % DIRECTIONS;
    if (Double.isNaN(sum)) {
      throw new IllegalStateException("an LP was not solved, so its time would mislead");
    }
    return sum;
  }

  private Lane lane(RelaxedProgram relaxed, WidthSolver solver) {
    DirectionCosts directionCosts = new DirectionCosts(relaxed);
    double[] costs = directionCosts.newCosts();
    if (solver == WidthSolver.SWEEP) {
      Sweeper sweep = Sweeper.of(SweepModel.of(relaxed).orElseThrow());
      return direction -> {
        directionCosts.write(direction, costs);
        return sweep.minimize(costs, 1);
      };
    }
    Simplex simplex =
        Simplex.open(solver == WidthSolver.CLP ? LpSolver.CLP : LpSolver.GLOP, Simplex.Care.FAST);
    simplex.load(SparseLp.of(relaxed.model()));
    loaded.add(simplex);
    Deadline never = Deadline.never();
    return direction -> {
      directionCosts.write(direction, costs);
      Simplex.Ending ending =
          simplex.minimize(costs, SparseLp.costScale(costs, 1), Double.POSITIVE_INFINITY, never);
      return ending == Simplex.Ending.OPTIMAL ? costs[0] : Double.NaN;
    };
  }

  @Override
  public void close() {
    loaded.forEach(Simplex::close);
  }
}
