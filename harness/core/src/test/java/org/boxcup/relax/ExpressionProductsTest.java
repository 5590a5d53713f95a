package org.boxcup.relax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.ExpressionSamples;
import org.boxcup.Samples;
import org.boxcup.geometry.Box;
import org.boxcup.geometry.Volumes;
import org.boxcup.model.Expression;
import org.boxcup.model.Program;
import org.boxcup.model.ProgramBuilder;
import org.boxcup.solve.Bound;
import org.boxcup.solve.Status;
import org.junit.jupiter.api.Test;

/** Advice and bounds for products of expressions. */
class ExpressionProductsTest {
  private final ProgramBuilder model = new ProgramBuilder();
  private final Expression x = model.continuous("x", 1, 1.5);
  private final Expression y = model.continuous("y", 0, 9);
  private final Expression z = model.continuous("z", 1, 4);

  @Test
  void adviceIsInTheUsersTermsAndOnTheExpressionsRanges() {
    Advice advice = Advice.of(model.minimize(x.exp().times(y.sqrt()).dividedBy(z)).build()).get(0);
    assertThat(advice.asWritten()).isEqualTo("(exp(x)*sqrt(y))/z");
    assertThat(advice.best()).isEqualTo("(sqrt(y)/z)*exp(x)");
    assertThat(advice.hullVolume())
        .isCloseTo(Volumes.of(Box.of(Math.E, Math.exp(1.5), 0, 3, 0.25, 1)).hull(), within(1e-9));
  }

  @Test
  void aProductWithoutBoundsCostsTheOthersNoAdvice() {
    model.minimize(x.times(z).dividedBy(y).plus(x.times(y).dividedBy(z)));
    assertThat(Advice.of(model.build())).extracting(Advice::product).containsExactly("x*y/z");
  }

  /**
   * On [0, 9] the root lies above its secant y/3 and below its tangent at 2.25, where this
   * objective is least.
   */
  @Test
  void aFunctionLiesBetweenItsSecantAndTangents() {
    Expression excess = y.sqrt().minus(y.dividedBy(3));
    assertThat(Samples.bound(model.minimize(excess).build(), Relaxation.BEST))
        .isCloseTo(0, within(1e-9));
    assertThat(Samples.bound(model.maximize(excess).build(), Relaxation.BEST))
        .isCloseTo(0.75, within(1e-9));
  }

  @Property(seed = "1", tries = 120)
  void noBoundPassesAFeasibleValue(@ForAll long seed, @ForAll boolean regular) {
    ExpressionSamples sample = new ExpressionSamples(seed, regular);
    Relaxation relaxation =
        Samples.pick(
            new SplittableRandom(seed),
            new Relaxation[] {Relaxation.WORST, Relaxation.HULL, Relaxation.RLT});
    Program program = sample.program();
    Bound bound = Bound.of(program, Recipe.of(relaxation));
    double best = sample.bestSample();
    assertThat(
            bound.status() == Status.INFEASIBLE
                ? Double.POSITIVE_INFINITY
                : bound.validBound().orElse(Double.NEGATIVE_INFINITY))
        .isLessThanOrEqualTo(best + 1e-9 * (1 + Math.abs(best)));
    assertThat(!regular || bound.status() == Status.OPTIMAL).isTrue();
  }
}
