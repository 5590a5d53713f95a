package org.boxcup.relax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.Samples;
import org.boxcup.format.Pip;
import org.boxcup.model.Program;
import org.boxcup.solve.Bound;
import org.boxcup.solve.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The products of constraints and variables in rlt. */
class RowProductsTest {
  private static final Recipe RLT = Recipe.of(Relaxation.RLT);

  private static double bound(Program program, Recipe recipe) {
    return Bound.of(program, recipe).value().orElseThrow();
  }

  /**
   * The shares add up to at most 1, so the objective is at most 0. McCormick's inequalities allow 2
   * at shares of 0.5 and a flow of 2.
   */
  @ParameterizedTest
  @ValueSource(strings = {"=", "<="})
  void theyCloseTheGapOfAPoolAlsoInItsRewrite(String relation) {
    Program pool =
        Pip.parse(
            "max p flow + q flow - flow st p + q "
                + relation
                + " 1 bounds p <= 1 q <= 1 flow <= 4 end");
    assertThat(bound(pool, RLT)).isCloseTo(0, within(1e-9));
    assertThat(Samples.bound(Rewrite.of(pool, RLT).program(), Relaxation.AS_WRITTEN))
        .isCloseTo(0, within(1e-9));
    assertThat(bound(pool, RLT.withRowProducts(false))).isCloseTo(2, within(1e-9));
    assertThat(bound(pool, RLT.withRowBudget(0))).isCloseTo(2, within(1e-9));
  }

  @Property(seed = "1", tries = 150)
  void theyCutOffNoFeasibleCorner(@ForAll long seed) {
    Program program = Samples.binaryUnderRows(new SplittableRandom(seed));
    List<Double> values = Samples.feasibleValues(program);
    Bound bound = Bound.of(program, RLT);
    int sign = program.sense().sign();
    if (!values.isEmpty()) {
      assertThat(bound.status()).isEqualTo(Status.OPTIMAL);
      assertThat(sign * bound.value().orElseThrow())
          .isBetween(
              sign * bound(program, RLT.withRowProducts(false)) - 1e-6 * Samples.size(program),
              sign * values.get(0));
    }
  }
}
