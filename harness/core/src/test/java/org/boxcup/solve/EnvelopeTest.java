package org.boxcup.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.ExpressionSamples;
import org.boxcup.format.Pip;
import org.boxcup.generate.Generator;
import org.boxcup.generate.Scenario;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The relaxation by the hull of each term over its own domain. */
@Tag("slow")
@net.jqwik.api.Tag("slow")
class EnvelopeTest {
  private static final Recipe ENVELOPE = Recipe.of(Relaxation.ENVELOPE);

  /**
   * The optima are from calculus. Each objective is one term and a linear part, so the hull has the
   * optimum as its bound. In three variables the budget of the searches for intercepts leaves a
   * little.
   */
  @ParameterizedTest
  @CsvSource({
    "max x y st x + y <= 1 bounds x <= 1 y <= 1 end, 0.25, 1e-4",
    "max x y z st x + y + z <= 3 bounds x <= 3 y <= 3 z <= 3 end, 1, 2e-2",
    "min x^2 y - x bounds x <= 2 1 <= y <= 2 end, -0.25, 1e-4",
    "max x + y st x y <= 0.3 bounds x <= 1 y <= 1 end, 1.3, 1e-4"
  })
  void oneTermGetsItsOptimum(String text, double optimum, double shortfall) {
    Program program = Pip.parse(text);
    double bound = Bound.of(program, ENVELOPE).value().orElseThrow();

    assertThat(program.sense().sign() * (optimum - bound)).isBetween(0.0, shortfall);
  }

  @Property(seed = "1", tries = 60)
  void aMultilinearTermOnABoxGetsTheBestCorner(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int count = random.nextInt(2, 8);
    List<Variable> variables =
        IntStream.range(0, count)
            .mapToObj(
                index -> {
                  double lower = random.nextDouble(-2, 2);
                  return Variable.continuous("x" + index, lower, lower + random.nextDouble(0.5, 3));
                })
            .toList();
    Polynomial objective =
        new Polynomial(
            0,
            Stream.concat(
                    Stream.of(
                        Term.of(
                            random.nextBoolean() ? 1 : -1, IntStream.range(0, count).toArray())),
                    IntStream.range(0, count)
                        .mapToObj(index -> Term.of(random.nextDouble(-9, 9), index)))
                .toList());
    double best =
        IntStream.range(0, 1 << count)
            .mapToDouble(
                corner ->
                    objective.valueAt(
                        IntStream.range(0, count)
                            .mapToDouble(
                                index ->
                                    variables
                                        .get(index)
                                        .bounds()
                                        .cheapest(((corner >> index) & 1) - 0.5))
                            .toArray()))
            .min()
            .orElseThrow();

    assertThat(
            best - Bound.of(Program.overBox(variables, objective), ENVELOPE).value().orElseThrow())
        .isBetween(-1e-12, 1e-6);
  }

  @Property(seed = "2", tries = 25)
  void withFunctionsAndARowItLiesBetweenTheHullAndEveryPoint(@ForAll long seed) {
    ExpressionSamples sample = new ExpressionSamples(seed, true);
    double hull = Bound.of(sample.program(), Recipe.of(Relaxation.HULL)).validBound().orElseThrow();

    assertThat(Bound.of(sample.program(), ENVELOPE).validBound().orElseThrow())
        .isBetween(hull - 1e-6 * (1 + Math.abs(hull)), sample.bestSample() + 1e-9);
  }

  @Test
  void onTriplesOverABoxItIsTheHull() {
    Program program = Generator.of(Scenario.DENSE).generate(1, 0);

    assertThat(Bound.of(program, ENVELOPE).value())
        .isEqualTo(Bound.of(program, Recipe.of(Relaxation.HULL)).value());
  }
}
