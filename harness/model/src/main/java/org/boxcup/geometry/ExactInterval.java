package org.boxcup.geometry;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;
import org.boxcup.InputException;

/** A closed interval with rational ends. */
public record ExactInterval(BigFraction lower, BigFraction upper) {
  public ExactInterval {
    if (upper.subtract(lower).signum() < 0) {
      throw new InputException(
          "the lower bound "
              + lower
              + " is above the upper bound "
              + upper
              + "; correct or swap them");
    }
  }

  /** The interval between two decimals, taken exactly: 0.1 is one tenth. */
  public static ExactInterval of(BigDecimal lower, BigDecimal upper) {
    return new ExactInterval(fraction(lower), fraction(upper));
  }

  public BigFraction width() {
    return upper.subtract(lower);
  }

  private static BigFraction fraction(BigDecimal decimal) {
    BigDecimal scaled = decimal.setScale(Math.max(0, decimal.scale()));
    return BigFraction.of(scaled.unscaledValue(), BigInteger.TEN.pow(scaled.scale()));
  }
}
