package org.boxcup.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.Samples;
import org.boxcup.format.Pip;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Constraint;
import org.boxcup.model.Domain;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Sense;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Bounds;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.solve.PartStatistics;
import org.boxcup.solve.Status;
import org.boxcup.solve.internal.Observer;
import org.boxcup.solve.internal.lp.SparseRow;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Watches a known optimum through every cut, fixing and prune of a search without heuristics. */
@Tag("slow")
class WatchedOptimumTest {
  /** Fails at the step that loses the point while it is still better than the cutoff. */
  private static final class Watcher implements Observer {
    private final double[] optimum;
    private final double value;
    private int cuts;
    private int nodes;

    private Watcher(double[] optimum, double value) {
      this.optimum = optimum;
      this.value = value;
    }

    private boolean isIn(Bounds box) {
      return IntStream.range(0, optimum.length)
          .allMatch(variable -> box.clamp(variable, optimum[variable]) == optimum[variable]);
    }

    @Override
    public boolean allowsHeuristics() {
      return false;
    }

    @Override
    public void cut(Bounds box, SparseRow row, UnaryOperator<double[]> columnsAt) {
      if (isIn(box)) {
        cuts++;
        assertThat(row.activity(columnsAt.apply(optimum)))
            .isBetween(row.lower - 1e-11, row.upper + 1e-11);
      }
    }

    @Override
    public void node(Bounds box, double cutoff, double bound, List<Bounds> children) {
      if (isIn(box) && value < cutoff) {
        nodes++;
        assertThat(bound).isLessThanOrEqualTo(value);
        assertThat(children.isEmpty() || children.stream().anyMatch(this::isIn)).isTrue();
      }
    }
  }

  /**
   * Coefficients are multiples of 1/1024 or whole, so values are exact, and their sizes make near
   * ties.
   */
  private static Polynomial polynomial(SplittableRandom random, int terms, double unit) {
    return new Polynomial(
        0,
        Stream.generate(
                () ->
                    Term.of(
                        unit * random.nextInt(-2000, 2001),
                        random.ints(random.nextInt(1, 4), 0, 5).toArray()))
            .limit(terms)
            .toList());
  }

  private static Program draw(SplittableRandom random) {
    List<Variable> variables =
        IntStream.range(0, 5)
            .mapToObj(
                index ->
                    new Variable(
                        "n" + index,
                        Interval.of(-random.nextInt(3), random.nextInt(1, 4)),
                        Domain.INTEGER))
            .toList();
    double unit = random.nextBoolean() ? 1 : 1.0 / 1024;
    List<Constraint> rows =
        IntStream.range(0, random.nextInt(3))
            .mapToObj(
                index ->
                    new Constraint(
                        "c" + index,
                        polynomial(random, 4, unit),
                        Relation.AT_MOST,
                        unit * random.nextInt(2000)))
            .toList();
    return new Program(
        variables,
        Sense.MINIMIZE,
        new Polynomial(unit * 500_000 * random.nextInt(2), polynomial(random, 14, unit).terms()),
        rows);
  }

  /** Nothing if the optimum is not unique, since a fixing may then keep another. */
  private static Optional<Watcher> watch(long seed, Relaxation relaxation) {
    SplittableRandom random = new SplittableRandom(seed);
    Program program = draw(random);
    List<double[]> best =
        Samples.wholePoints(program)
            .filter(
                point ->
                    program.constraints().stream()
                        .allMatch(row -> row.body().valueAt(point) <= row.rightSide()))
            .sorted(Comparator.comparingDouble(program.objective()::valueAt))
            .limit(2)
            .toList();
    double value = program.objective().valueAt(best.get(0));
    if (best.size() > 1 && program.objective().valueAt(best.get(1)) == value) {
      return Optional.empty();
    }
    Watcher watcher = new Watcher(best.get(0), value);
    Solution solution =
        new GlobalSolver()
            .method(Method.SPATIAL)
            .gaps(1e-9, 1e-9)
            .recipe(Recipe.of(relaxation))
            .branching(Samples.pick(random, Branching.values()))
            .solve(program, watcher);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective().orElseThrow()).as(Pip.format(program)).isEqualTo(value);
    assertThat(solution.statistics())
        .filteredOn(part -> part.kind() == PartStatistics.Kind.HEURISTIC)
        .extracting(PartStatistics::name)
        .isSubsetOf("rounding");
    return Optional.of(watcher);
  }

  @Test
  void noStepOnBoundFactorsLosesIt() {
    List<Watcher> watchers =
        IntStream.range(0, 200)
            .mapToObj(seed -> watch(seed, Relaxation.RLT))
            .flatMap(Optional::stream)
            .toList();
    assertThat(watchers.stream().mapToInt(watcher -> watcher.cuts).sum()).isGreaterThan(2000);
    assertThat(watchers.stream().mapToInt(watcher -> watcher.nodes).sum()).isGreaterThan(200);
  }

  @Test
  void norOneOnAnotherRelaxation() {
    assertThat(
            IntStream.range(0, 40)
                .mapToObj(seed -> watch(seed, Relaxation.standard().get(seed % 4)))
                .flatMap(Optional::stream)
                .mapToInt(watcher -> watcher.nodes)
                .sum())
        .isGreaterThan(60);
  }
}
