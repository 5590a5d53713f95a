package org.boxcup.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;
import org.boxcup.relax.Recipe;
import org.boxcup.solve.internal.BoundPropagation;

/**
 * For a constrained program that is an LP once its integer variables are fixed. Each node
 * propagates its bounds and is scaled anew, so a big-M vanishes as soon as its binary is fixed.
 */
final class IntegerTactics implements Tactics {
  private static final double INTEGRALITY = 1e-6;

  /** Beyond this, neighbouring integers are not both doubles. */
  private static final double LARGEST_INTEGER = 0x1p52;

  private final Program program;
  private final Recipe recipe;
  private final Deadline deadline;

  IntegerTactics(Program program, Recipe recipe, Deadline deadline) {
    this.program = program;
    this.recipe = recipe;
    this.deadline = deadline;
  }

  @Override
  public Method method() {
    return Method.MILP;
  }

  @Override
  public List<Variable> tighten(List<Variable> node) {
    return BoundPropagation.run(program.withVariables(node));
  }

  /** If the point is integral, fixes the integers there and solves for the rest. */
  @Override
  public Optional<double[]> findFeasible(List<Variable> node, double[] point) {
    if (unfixed(node).anyMatch(index -> fraction(point[index]) > INTEGRALITY)) {
      return Optional.empty();
    }
    List<Variable> fixed = new ArrayList<>(node);
    unfixed(node)
        .forEach(
            index ->
                fixed.set(
                    index, node.get(index).withBounds(Interval.point(Math.rint(point[index])))));
    return NodeRelaxation.solve(program.withVariables(tighten(fixed)), recipe, deadline)
        .point()
        .flatMap(exact -> Points.feasible(program, exact));
  }

  /**
   * The most fractional variable. If none is, the narrowest, since fixing binaries removes the most
   * error.
   */
  @Override
  public Optional<Branch> branch(List<Variable> node, double[] point, double[] violations) {
    return unfixed(node)
        .filter(index -> Math.abs(point[index]) < LARGEST_INTEGER)
        .boxed()
        .max(
            Comparator.<Integer>comparingDouble(
                    index -> Math.max(INTEGRALITY, fraction(point[index])))
                .thenComparingDouble(index -> -node.get(index).bounds().width()))
        .map(index -> Branch.at(node, index, point[index]));
  }

  private static IntStream unfixed(List<Variable> node) {
    return IntStream.range(0, node.size())
        .filter(index -> node.get(index).isInteger() && !node.get(index).bounds().isPoint());
  }

  private static double fraction(double value) {
    return Math.abs(value - Math.rint(value));
  }
}
