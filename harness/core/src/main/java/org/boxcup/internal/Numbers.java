package org.boxcup.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Doubles as text that reads back to the same value. */
public final class Numbers {
  private static final double LARGEST_PLAIN_INTEGER = 1e15;

  private Numbers() {}

  /** The same characters on every JDK, which {@link Double#toString} does not promise. */
  public static String stable(double value) {
    if (isWhole(value) || !Double.isFinite(value)) {
      return quick(value);
    }
    BigDecimal exact = new BigDecimal(value);
    for (int digits = 15; ; digits++) {
      String text =
          exact
              .round(new MathContext(digits, RoundingMode.HALF_EVEN))
              .stripTrailingZeros()
              .toString();
      if (Double.parseDouble(text) == value) {
        return text;
      }
    }
  }

  /** Several times as fast as {@link #stable}, but now and then one digit longer on JDK 17. */
  public static String quick(double value) {
    return isWhole(value) ? Long.toString((long) value) : Double.toString(value);
  }

  private static boolean isWhole(double value) {
    return value == Math.rint(value) && Math.abs(value) < LARGEST_PLAIN_INTEGER;
  }
}
