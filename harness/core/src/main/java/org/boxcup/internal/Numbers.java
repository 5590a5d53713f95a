package org.boxcup.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Doubles as text that reads back to the same value. */
public final class Numbers {
  private static final double LARGEST_PLAIN_INTEGER = 1e15;

  /** All that a double holds exactly. */
  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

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

  /**
   * For files of millions of numbers: many times as fast as {@link #stable} or, on JDK 17, {@link
   * Double#toString}. Now and then it is one digit longer than it need be.
   */
  public static String quick(double value) {
    double size = Math.abs(value);
    if (isWhole(value) || !(size >= 1e-5 && size < 1e14)) {
      return isWhole(value) ? Long.toString((long) value) : Double.toString(value);
    }
    int found = Arrays.binarySearch(POWERS_OF_TEN, size * 1e6);
    int decimals = 20 - (found < 0 ? -found - 2 : found);
    // Both operands are exact, so the division gives just what a reader's parser will.
    for (int tried = decimals; tried < decimals + 2; tried++) {
      double digits = Math.rint(value * POWERS_OF_TEN[tried]);
      if (Math.abs(digits) < 0x1p53 && digits / POWERS_OF_TEN[tried] == value) {
        return plain((long) digits, tried);
      }
    }
    // Seventeen digits always read back. The fused operation recovers what the product rounds off.
    double power = POWERS_OF_TEN[decimals + 2];
    double product = value * power;
    return plain((long) product + Math.round(Math.fma(value, power, -product)), decimals + 2);
  }

  private static String plain(long digits, int decimals) {
    return digits % 10 == 0
        ? plain(digits / 10, decimals - 1)
        : BigDecimal.valueOf(digits, decimals).toString();
  }

  private static boolean isWhole(double value) {
    return value == Math.rint(value) && Math.abs(value) < LARGEST_PLAIN_INTEGER;
  }
}
