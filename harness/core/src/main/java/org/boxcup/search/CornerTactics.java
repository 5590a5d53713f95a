package org.boxcup.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;

/** For a multilinear objective over a box, whose optimum is at a corner. */
final class CornerTactics implements Tactics {
  private final LocalSearch localSearch;

  CornerTactics(Program program) {
    localSearch = new LocalSearch(program);
  }

  @Override
  public Method method() {
    return Method.MILP;
  }

  @Override
  public Optional<double[]> findFeasible(List<Variable> node, double[] point) {
    double[] corner = new double[point.length];
    Arrays.setAll(
        corner,
        index -> {
          Interval bounds = node.get(index).bounds();
          return point[index] < bounds.midpoint() ? bounds.lower() : bounds.upper();
        });
    return Optional.of(localSearch.improve(corner));
  }

  @Override
  public Optional<Branch> branch(List<Variable> node, double[] point, double[] violations) {
    return IntStream.range(0, node.size())
        .filter(index -> !node.get(index).bounds().isPoint())
        .boxed()
        .max(Comparator.comparingDouble(index -> violations[index]))
        .map(index -> Branch.toEnds(node, index));
  }
}
