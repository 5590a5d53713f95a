package org.boxcup.width;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.boxcup.format.Pip;
import org.boxcup.generate.Generator;
import org.boxcup.generate.Scenario;
import org.boxcup.model.Program;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.internal.Frame;
import org.boxcup.relax.internal.RelaxedProgram;
import org.boxcup.solve.Status;
import org.boxcup.solve.internal.lp.sweep.SweepModel;
import org.boxcup.solve.internal.lp.sweep.SweepSolver;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("slow")
class WidthMeterTest {
  private static final Program DENSE = Generator.of(Scenario.DENSE).generate(1, 0);
  private static final List<Recipe> RECIPES =
      Relaxation.standard().stream().map(Recipe::of).toList();

  @Test
  void separateTermsHaveAKnownWidth() {
    // The width in direction q is 7|q1| + 7|q2|, and |cos| has mean 2/π on the circle.
    Program program =
        Pip.parse("min a b c + x y bounds 1 <= a <= 2 1 <= b <= 2 1 <= c <= 2 x <= 1 y <= 7 end");
    Estimate width =
        WidthMeter.of(40_000, 1).measure(program, RECIPES).get(3).width().orElseThrow();
    double mean = 28 / Math.PI;
    assertThat(width.standardError())
        .isCloseTo(Math.sqrt((49 * (1 + 2 / Math.PI) - mean * mean) / 40_000), withinPercentage(2));
    assertThat(width.mean()).isCloseTo(mean, within(4 * width.standardError()));
  }

  @ParameterizedTest
  @EnumSource(WidthSolver.class)
  void resultsDependOnNeitherThreadsNorSolver(WidthSolver solver) {
    WidthMeter meter = WidthMeter.of(200, 5);
    List<Width> reference = meter.withSolver(WidthSolver.GLOP).measure(DENSE, RECIPES);
    List<Width> one = meter.withSolver(solver).withThreads(1).measure(DENSE, RECIPES);
    List<Width> three = meter.withSolver(solver).withThreads(3).measure(DENSE, RECIPES);
    assertThat(three)
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("time")
        .isEqualTo(one);
    for (int index = 0; index < 4; index++) {
      Estimate gap = one.get(index).gap().orElseThrow();
      assertThat(one.get(index).width().orElseThrow().mean())
          .isCloseTo(reference.get(index).width().orElseThrow().mean(), withinPercentage(1e-7));
      assertThat(gap.mean())
          .isCloseTo(
              reference.get(index).width().orElseThrow().mean()
                  - reference.get(0).width().orElseThrow().mean(),
              within(1e-6));
      assertThat(gap.standardError())
          .isLessThan(one.get(index).width().orElseThrow().standardError() / 2);
    }
  }

  @Test
  void everyLpIsAccountedFor() {
    List<Width> widths =
        WidthMeter.of(200, 1)
            .measure(DENSE, List.of(Recipe.of(Relaxation.BEST), Recipe.of(Relaxation.LINKED)));
    assertThat(widths.get(0).assurance())
        .extracting(Assurance::certified, Assurance::handedOver, Assurance::audited)
        .containsExactly(400L, 0L, 8L);
    assertThat(widths.get(1).assurance()).isEqualTo(new Assurance(0, 400, 0, 0));
    assertThat(widths.get(0).gap()).isEmpty();
  }

  @Test
  void anLpThatRunsOutOfPivotsGoesToOrTools() {
    WidthMeter meter = WidthMeter.of(200, 1);
    Width starved = meter.measure(DENSE, RECIPES, model -> new SweepSolver(model, 3)).get(1);
    assertThat(starved.assurance().handedOver())
        .isBetween(1L, 399L)
        .isEqualTo(400 - starved.assurance().certified());
    assertThat(starved.width().orElseThrow().mean())
        .isCloseTo(
            meter.measure(DENSE, RECIPES).get(1).width().orElseThrow().mean(),
            withinPercentage(1e-7));
  }

  @Test
  void theAuditFailsASolverThatAnswersForTheWrongModel() {
    SweepModel wrong =
        SweepModel.of(RelaxedProgram.of(DENSE, Recipe.of(Relaxation.WORST), Frame.UNIT))
            .orElseThrow();
    Width width =
        WidthMeter.of(40_000, 1)
            .measure(DENSE, RECIPES.subList(0, 1), model -> new SweepSolver(wrong))
            .get(0);
    assertThat(width.status()).isEqualTo(Status.FAILED);
    assertThat(width.width()).isEmpty();
    assertThat(width.assurance().disagreement()).isGreaterThan(Assurance.TOLERANCE);
  }

  @Test
  void aTimeLimitGivesAStatusAndNoNumber() {
    Width width =
        WidthMeter.of(1000, 1).withTimeLimit(Duration.ZERO).measure(DENSE, RECIPES).get(0);
    assertThat(width.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(width.width()).isEmpty();
  }

  @Test
  void aStopSkipsTheRemainingDirections() {
    AtomicLong asked = new AtomicLong();
    List<Width> widths =
        WidthMeter.of(100_000_000, 1)
            .withThreads(2)
            .withStop(() -> asked.incrementAndGet() > 3)
            .measure(DENSE, RECIPES);
    assertThat(widths).extracting(Width::status).containsOnly(Status.INTERRUPTED);
    assertThat(asked).hasValueLessThan(1000);
  }
}
