package org.boxcup.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Against BigDecimal, which does not round. */
class DirectedTest {
  private static double draw(SplittableRandom random) {
    return random.nextInt(4) == 0
        ? random.nextInt(-9, 10) / 4.0
        : random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-12, 13));
  }

  /** The exact value lies between the two, and no double does. */
  private static void assertNeighbours(double down, BigDecimal exact, double up) {
    assertThat(exact).isBetween(new BigDecimal(down), new BigDecimal(up));
    assertThat(up + 0.0)
        .isEqualTo(new BigDecimal(down).compareTo(exact) == 0 ? down + 0.0 : Math.nextUp(down));
  }

  @Property(seed = "1", tries = 2000)
  void eachOperationGivesTheNearestDoubleOnItsSide(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double left = draw(random);
    double right = draw(random);
    BigDecimal first = new BigDecimal(left);
    BigDecimal second = new BigDecimal(right);
    assertNeighbours(Directed.sumDown(left, right), first.add(second), Directed.sumUp(left, right));
    assertNeighbours(
        Directed.productDown(left, right), first.multiply(second), Directed.productUp(left, right));
    if (right != 0) {
      assertNeighbours(
          Directed.quotientDown(left, right),
          first.divide(second, new MathContext(200)),
          Directed.quotientUp(left, right));
    }
  }

  @Property(seed = "2", tries = 500)
  void rootsEncloseTheTrueOneClosely(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double value = Math.abs(draw(random));
    int exponent = random.nextInt(2, 9);
    double down = Directed.rootDown(value, exponent);
    double up = Directed.rootUp(value, exponent);
    assertThat(new BigDecimal(value))
        .isBetween(new BigDecimal(down).pow(exponent), new BigDecimal(up).pow(exponent));
    assertThat(up - down).isLessThanOrEqualTo(1e-14 * up);
  }

  @Property(seed = "3", tries = 500)
  void aSumThatCancelsIsEnclosedToThirtyDigits(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    EnclosedSum sum = new EnclosedSum();
    BigDecimal exact = BigDecimal.ZERO;
    double size = 0;
    for (int part = 0; part < 20; part++) {
      double left = draw(random);
      double right = draw(random);
      sum.addProduct(left, right).add(-left * right);
      exact =
          exact
              .add(new BigDecimal(left).multiply(new BigDecimal(right)))
              .subtract(new BigDecimal(left * right));
      size += Math.abs(left * right);
    }
    assertThat(exact).isBetween(new BigDecimal(sum.lower()), new BigDecimal(sum.upper()));
    assertThat(sum.upper() - sum.lower()).isLessThanOrEqualTo(1e-29 * size);
  }
}
