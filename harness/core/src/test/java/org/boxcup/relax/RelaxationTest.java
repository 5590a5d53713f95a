package org.boxcup.relax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.Samples;
import org.boxcup.format.Pip;
import org.boxcup.geometry.Box;
import org.boxcup.geometry.Interval;
import org.boxcup.geometry.Volumes;
import org.boxcup.model.Domain;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.relax.internal.Planner;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
@net.jqwik.api.Tag("slow")
class RelaxationTest {
  /** The exact value of a column of the natural model, from its name such as {@code x0~2.x3}. */
  private static double valueOf(String column, double[] point) {
    return Stream.of(column.split("\\.", -1))
        .map(factor -> factor.substring(1).split("~", -1))
        .map(
            parts ->
                new BigDecimal(point[Integer.parseInt(parts[0])])
                    .pow(parts.length == 1 ? 1 : Integer.parseInt(parts[1])))
        .reduce(BigDecimal.ONE, BigDecimal::multiply)
        .doubleValue();
  }

  @Property(seed = "1", tries = 500)
  void noPointOfTheGraphIsCutOff(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Program program =
        Samples.polynomial(random, 6, 6, random.nextBoolean(), () -> Samples.wildInterval(random));
    // The weights of envelope have no name that tells their value, so EnvelopeTest has this check.
    for (Relaxation relaxation : EnumSet.complementOf(EnumSet.of(Relaxation.ENVELOPE))) {
      LinearModel model =
          LinearModel.of(
              program, Recipe.of(relaxation).with(Samples.pick(random, Pairing.values())));
      for (int sample = 0; sample < 5; sample++) {
        double[] point = Samples.point(random, program);
        double[] values =
            model.columns().stream().mapToDouble(column -> valueOf(column.name(), point)).toArray();
        for (int column = 0; column < values.length; column++) {
          assertThat(model.columns().get(column).bounds().clamp(values[column]))
              .isEqualTo(values[column] + 0.0);
        }
        for (LinearModel.Row row : model.rows()) {
          double size =
              IntStream.range(0, row.body().size())
                  .mapToDouble(
                      entry ->
                          Math.abs(row.body().coefficient(entry))
                              * model.columns().get(row.body().column(entry)).bounds().magnitude())
                  .sum();
          assertThat(row.body().valueAt(values))
              .isBetween(row.lower() - 1e-13 * size, row.upper() + 1e-13 * size);
        }
        assertThat(model.objective().valueAt(values))
            .isCloseTo(
                Samples.exactValue(program, point).doubleValue(),
                within(1e-13 * Samples.size(program)));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "HULL,PROJECTED,0,12",
    "BEST,PROJECTED,0,8",
    "BEST,FIRST_PAIR,1,8",
    "HULL,CORNER_WEIGHTS,8,5",
    "HULL,PAIR_PRODUCTS,3,8"
  })
  void formulationsHaveThePapersSizes(
      Relaxation relaxation, Formulation formulation, int auxiliaries, int rows) {
    LinearModel model =
        LinearModel.of(
            Pip.parse("min x y z bounds 1 <= x <= 4 2 <= y <= 5 3 <= z <= 6 end"),
            Recipe.of(relaxation).with(formulation));
    assertThat(model.columns()).hasSize(4 + auxiliaries);
    assertThat(model.rows()).hasSize(rows);
  }

  @Test
  void equalSubProductsShareOneColumn() {
    Program program =
        Pip.parse("min a b c d + a b c e + b a + a a e + a^2 binary b c d e bounds a <= 2 end");
    assertThat(LinearModel.of(program, Recipe.of(Relaxation.AS_WRITTEN)).columns())
        .extracting(LinearModel.Column::name)
        .containsExactly("a", "b", "c", "d", "e", "a.b", "a.b.c.d", "a.b.c.e", "a~2", "a~2.e");
  }

  @Property(seed = "2", tries = 300)
  void fourFactorsTakeTheBestOfTheSixFirstPairs(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Variable> variables =
        IntStream.range(0, 4)
            .mapToObj(
                index ->
                    new Variable("x" + index, Samples.gridInterval(random, -5), Domain.CONTINUOUS))
            .toList();
    double least = Double.POSITIVE_INFINITY;
    for (int second = 1; second < 4; second++) {
      for (int first = 0; first < second; first++) {
        List<Interval> rest = new ArrayList<>(variables.stream().map(Variable::bounds).toList());
        Interval pair = rest.remove(second).times(rest.remove(first));
        Volumes volumes = Volumes.of(new Box(pair, rest.get(0), rest.get(1)));
        least =
            Math.min(least, Math.min(volumes.last1(), Math.min(volumes.last2(), volumes.last3())));
      }
    }
    assertThat(
            new Planner(variables, Recipe.of(Relaxation.BEST))
                .plan(Term.of(1, 0, 1, 2, 3).factors())
                .volume())
        .isCloseTo(least, withinPercentage(1e-9));
  }

  @Test
  void adviceListsTheGreatestSavingsFirst() {
    Program program =
        Pip.parse(
            "min a b z + z a b + z a c + a b st z b a c <= 9 bounds a <= 1 b <= 1 c <= 1 2 <= z <="
                + " 6 end");
    List<Advice> advice = Advice.of(program);
    assertThat(advice)
        .extracting(Advice::product)
        .containsExactlyInAnyOrder("z*a*c", "a*b*z", "z*b*a*c");
    assertThat(advice)
        .extracting(Advice::volumeSaved)
        .isSortedAccordingTo(Comparator.reverseOrder())
        .endsWith(0.0);
    Advice first =
        advice.stream().filter(item -> item.product().equals("z*a*c")).findFirst().orElseThrow();
    assertThat(List.of(first.asWritten(), first.best())).containsExactly("(z*a)*c", "(a*c)*z");
    assertThat(first.volumeSaved()).isCloseTo(2.0 / 3, within(1e-12));
  }

  @Test
  void predictorsFollowTheirDefinitions() {
    PredictedGap gap =
        PredictedGap.of(
            Pip.parse("min a b z bounds a <= 1 b <= 1 2 <= z <= 6 end"),
            Recipe.of(Relaxation.WORST));
    assertThat(gap.radialDistance())
        .isCloseTo(Math.pow(16.0 / 3, 0.25) - Math.pow(14.0 / 3, 0.25), within(1e-12));
    assertThat(gap.meanVerticalGap()).isCloseTo(2.0 / 3 / 4, within(1e-12));
  }

  @Test
  void aProductOfManyFactorsIsStillTight() {
    List<Variable> variables =
        IntStream.range(0, 100)
            .mapToObj(index -> Variable.continuous("x" + index, 0.99, 1.01))
            .toList();
    Program program =
        Program.overBox(variables, Polynomial.of(Term.of(-1, IntStream.range(0, 100).toArray())));
    assertThat(Samples.bound(program, Relaxation.BEST))
        .isCloseTo(-Math.pow(1.01, 100), within(1e-9));
  }
}
