package org.boxcup.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.ExpressionSamples;
import org.boxcup.Samples;
import org.boxcup.format.Pip;
import org.boxcup.generate.Generator;
import org.boxcup.generate.Scenario;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Domain;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;
import org.boxcup.relax.Encoding;
import org.boxcup.relax.LinearModel;
import org.boxcup.relax.Partition;
import org.boxcup.relax.Pieces;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.search.GlobalSolver;
import org.boxcup.search.Method;
import org.boxcup.search.NativeSolvers;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Piecewise bounds, against every cell solved alone, and their MILPs. */
@Tag("slow")
@net.jqwik.api.Tag("slow")
class PiecesTest {
  private static final List<Relaxation> RELAXATIONS =
      List.of(
          Relaxation.HULL,
          Relaxation.BEST,
          Relaxation.WORST,
          Relaxation.AS_WRITTEN,
          Relaxation.LINKED,
          Relaxation.RLT,
          Relaxation.HYBRID);

  static Program cubic(long seed) {
    return Generator.builder(Scenario.POLYTOPE).variables(5).terms(6).build().generate(seed, 0);
  }

  /** The weakest bound over K pieces of the first variable and three of the second. */
  private static double weakestCell(Program program, Recipe recipe, int count) {
    return IntStream.range(0, 3 * count)
        .mapToDouble(
            cell -> {
              List<Variable> variables = new ArrayList<>(program.variables());
              for (int index = 0; index < 2; index++) {
                Interval range = variables.get(index).bounds();
                int pieces = index == 0 ? count : 3;
                int piece = index == 0 ? cell / 3 : cell % 3;
                variables.set(
                    index,
                    variables
                        .get(index)
                        .withBounds(
                            Interval.of(
                                range.lower() + range.width() * piece / pieces,
                                range.lower() + range.width() * (piece + 1) / pieces)));
              }
              return Bound.of(program.withVariables(variables), recipe)
                  .value()
                  .orElse(Double.POSITIVE_INFINITY);
            })
        .min()
        .orElseThrow();
  }

  @Property(seed = "1", tries = 60)
  void theBoundAndBothMilpsHaveTheValueOfTheWeakestCell(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Program program = cubic(seed);
    Recipe recipe = Recipe.of(RELAXATIONS.get(random.nextInt(RELAXATIONS.size())));
    int count = Samples.pick(random, new Integer[] {2, 3, 4, 7});
    Pieces pieces =
        Pieces.of(Map.of("x1", count, "x2", 3)).with(Samples.pick(random, Encoding.values()));
    double weakest = weakestCell(program, recipe, count);
    LinearModel milp = LinearModel.of(program, recipe.with(pieces));

    assertThat(Bound.of(program, recipe.with(pieces)).value().orElseThrow())
        .as(recipe.toString())
        .isCloseTo(weakest, within(1e-6 * Samples.size(program)));
    assertThat(
            new GlobalSolver()
                .method(Method.SPATIAL)
                .solve(milp.asProgram())
                .objective()
                .orElseThrow())
        .as(recipe.toString())
        .isCloseTo(weakest, within(1e-6 * Samples.size(program)));
    assertThat(milp.columns())
        .filteredOn(column -> column.domain() == Domain.INTEGER)
        .hasSize(
            2
                + (pieces.encoding() == Encoding.LOG
                    ? (int) Math.ceil(Math.log(count) / Math.log(2) - 1e-9)
                    : count - 1));
  }

  @Property(seed = "2", tries = 30)
  void withFunctionsEveryRuleLiesBetweenThePlainBoundAndEveryPoint(
      @ForAll long seed, @ForAll Partition rule) {
    ExpressionSamples sample = new ExpressionSamples(seed, true);
    Program program = ImpliedBounds.add(sample.program());
    Recipe plain = Recipe.of(Relaxation.HULL);
    Recipe recipe = plain.with(Pieces.ofBits(3, rule));
    double least = Bound.of(program, plain).validBound().orElseThrow();
    double slack = 1e-5 * (1 + Math.abs(least));

    assertThat(Bound.of(program, recipe).validBound().orElseThrow())
        .isBetween(least - slack, sample.bestSample() + 1e-9);
    if (rule != Partition.ADAPTIVE) {
      assertThat(
              new GlobalSolver()
                  .method(Method.SPATIAL)
                  .solve(LinearModel.of(program, recipe).asProgram())
                  .objective()
                  .orElseThrow())
          .isBetween(least - slack, sample.bestSample() + slack);
    }
  }

  @Test
  void theCellsAreSearchedAndNotEnumerated() {
    Program program = Pip.parse("max x y st x + y <= 1 bounds x <= 1 y <= 1 end");
    Bound bound =
        Bound.of(program, Recipe.of(Relaxation.HULL).with(Pieces.of(Map.of("x", 1024, "y", 1024))));

    assertThat(bound.value().orElseThrow()).isBetween(0.25, 0.250001);
    assertThat(bound.cells()).isLessThan(200);
  }

  @Test
  void aStoppedSearchKeepsAValidBound() {
    AtomicInteger asked = new AtomicInteger();
    Program program = cubic(1);
    Recipe recipe =
        Recipe.of(Relaxation.HULL).with(Pieces.of(Map.of("x1", 512, "x2", 512, "x3", 512)));
    Bound stopped =
        new BoundSolver().stopWhen(() -> asked.incrementAndGet() > 30).solve(program, recipe);

    assertThat(stopped.status()).isEqualTo(Status.INTERRUPTED);
    assertThat(stopped.validBound().orElseThrow())
        .isLessThanOrEqualTo(Bound.of(program, recipe).value().orElseThrow());
  }

  @Test
  void anIntegerWithFewValuesGetsAPieceForEachAndOtherMistakesAreNamed() {
    Program program =
        Pip.parse(
            "max x y + z st x + y <= 3 second: z - x <= 0 bounds x <= 2 y <= 3 z free general x"
                + " end");
    Function<Map<String, Integer>, Recipe> hull =
        counts -> Recipe.of(Relaxation.HULL).with(Pieces.of(counts));
    Bound bound = Bound.of(program, hull.apply(Map.of("x", 50)));

    assertThat(bound.pieces()).isEqualTo(Map.of("x", 3));
    assertThat(bound.value().orElseThrow()).isCloseTo(4, within(1e-9));
    assertThatThrownBy(() -> Bound.of(program, hull.apply(Map.of("q", 2))))
        .hasMessageContaining("'q', which is no variable");
    assertThatThrownBy(() -> Bound.of(program, hull.apply(Map.of("z", 2))))
        .hasMessageContaining("z has no finite bounds");
    assertThatThrownBy(() -> LinearModel.of(program, hull.apply(Map.of("x", 3, "y", 100_000))))
        .hasMessageContaining("above the limit");
    assertThatThrownBy(
            () ->
                LinearModel.of(
                    program, Recipe.of(Relaxation.HULL).with(Pieces.ofBits(2, Partition.ADAPTIVE))))
        .hasMessageContaining("no MILP");
  }

  @Test
  void oneCallAddsAPiecewiseProductToTheCallersModel() {
    NativeSolvers.load();
    MPSolver solver = MPSolver.createSolver("SCIP");
    MPVariable x = solver.makeNumVar(0, 1, "x");
    MPVariable y = solver.makeNumVar(0, 1, "y");
    MPConstraint sum = solver.makeConstraint(0, 1);
    sum.setCoefficient(x, 1);
    sum.setCoefficient(y, 1);
    solver
        .objective()
        .setCoefficient(
            Products.add(solver, Relaxation.HULL, Map.of(x, 2), Encoding.LOG, x, y), -1);
    solver.solve();

    // On x <= 1/2 the planes x and y/2 meet the row at x = 1/3.
    assertThat(solver.objective().value()).isCloseTo(-1.0 / 3, within(1e-6));
    solver.delete();
  }

  /**
   * Every product of the row and a variable is in the model, so rlt multiplies the row by each
   * cell's own bounds.
   */
  @ParameterizedTest
  @EnumSource(Encoding.class)
  void theRowProductsOfEachCellAreInTheMilp(Encoding encoding) {
    Program program =
        Pip.parse(
            "min - 3 x1 x2 - 2 x1 x3 - x1^2 + x2 x3 - x2^2 + x1 + x2 st x1 + 2 x2 + x3 <= 4 bounds"
                + " x1 <= 3 x2 <= 3 x3 <= 3 end");
    Recipe recipe = Recipe.of(Relaxation.RLT);
    LinearModel milp =
        LinearModel.of(program, recipe.with(Pieces.of(Map.of("x1", 2, "x2", 3)).with(encoding)));

    assertThat(weakestCell(program, recipe, 2))
        .isGreaterThan(weakestCell(program, recipe.withRowProducts(false), 2) + 0.01);
    assertThat(
            new GlobalSolver()
                .method(Method.SPATIAL)
                .solve(milp.asProgram())
                .objective()
                .orElseThrow())
        .isCloseTo(weakestCell(program, recipe, 2), within(1e-5));
  }
}
