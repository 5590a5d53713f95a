package org.boxcup.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DyadicTest {
  @Property(seed = "1", tries = 500)
  void roundsAsDecimalArithmeticDoes(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] values =
        random.doubles(3, -1, 1).map(value -> Math.scalb(value, random.nextInt(-70, 70))).toArray();
    Dyadic exact = Dyadic.of(values[0]).times(Dyadic.of(values[1])).minus(Dyadic.of(values[2]));
    BigDecimal expected =
        new BigDecimal(values[0])
            .multiply(new BigDecimal(values[1]))
            .subtract(new BigDecimal(values[2]));
    assertThat(exact.nearest()).isEqualTo(Double.parseDouble(expected.toString()));
    assertThat(new BigDecimal(exact.floor())).isLessThanOrEqualTo(expected);
    assertThat(new BigDecimal(Math.nextUp(exact.floor()))).isGreaterThan(expected);
  }

  @Test
  void aNearTieIsNoTie() {
    assertThat(Dyadic.ONE.plus(Dyadic.of(0x1p-53)).nearest()).isEqualTo(1);
    assertThat(Dyadic.ONE.plus(Dyadic.of(0x1p-53)).plus(Dyadic.of(0x1p-200)).nearest())
        .isEqualTo(Math.nextUp(1.0));
  }
}
