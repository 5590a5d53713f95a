package org.boxcup.model.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.model.Expression;
import org.boxcup.model.Program;
import org.boxcup.model.ProgramBuilder;
import org.junit.jupiter.api.Test;

class LongProductsTest {
  private static Program product(double[] exponents, double lowestBound) {
    ProgramBuilder model = new ProgramBuilder();
    Expression product =
        IntStream.range(0, exponents.length)
            .mapToObj(
                index ->
                    model
                        .continuous("x" + index, index == 0 ? lowestBound : 0.5, 9)
                        .power(exponents[index]))
            .reduce(Expression::times)
            .orElseThrow();
    model.minimize(product.times(3));
    return model.build();
  }

  @Property(seed = "1", tries = 100)
  void theExponentialHasTheProductsValueAndHoldsItInItsRange(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] exponents =
        random.ints(random.nextInt(5, 9), 1, 9).mapToDouble(quarters -> quarters / 4.0).toArray();
    exponents[1] = -0.3;
    double[] point = random.doubles(exponents.length, 0.5, 9).toArray();

    Program program = LongProducts.asExponentials(product(exponents, 0.5), 4);

    assertThat(program.objective().isLinear()).isTrue();
    assertThat(program.objective().valueAt(DefinedValues.complete(program, point)))
        .isCloseTo(
            IntStream.range(0, point.length)
                .mapToDouble(index -> Math.pow(point[index], exponents[index]))
                .reduce(3, (left, right) -> left * right),
            withinPercentage(1e-10));
  }

  @Test
  void aBaseThatCanBeZeroOrAPolynomialIsLeftAlone() {
    for (Program program :
        List.of(
            product(new double[] {0.5, 0.5, 0.5, 0.5, 0.5}, 0),
            product(new double[] {1, 2, 1, 1, 1}, 0.5))) {
      assertThat(LongProducts.asExponentials(program, 4)).isSameAs(program);
    }
  }
}
