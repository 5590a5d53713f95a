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
      return append(new StringBuilder(), value).toString();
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
   * Appends a number for files that have millions: many times as fast as {@link #stable} or, on JDK
   * 17, {@link Double#toString}. Now and then it is one digit longer than it need be.
   */
  public static StringBuilder append(StringBuilder text, double value) {
    double size = Math.abs(value);
    if (isWhole(value) || !(size >= 1e-5 && size < 1e14)) {
      return isWhole(value) ? text.append((long) value) : text.append(value);
    }
    text.append(value < 0 ? "-" : "");
    int found = Arrays.binarySearch(POWERS_OF_TEN, size * 1e6);
    int decimals = 20 - (found < 0 ? -found - 2 : found);
    // Both operands are exact, so the division gives just what a reader's parser will.
    for (int tried = decimals; tried < decimals + 2; tried++) {
      double digits = Math.rint(size * POWERS_OF_TEN[tried]);
      if (digits < 0x1p53 && digits / POWERS_OF_TEN[tried] == size) {
        return appendDecimal(text, (long) digits, tried);
      }
    }
    // Seventeen digits always read back. The fused operation recovers what the product rounds off.
    double power = POWERS_OF_TEN[decimals + 2];
    double product = size * power;
    return appendDecimal(
        text, (long) product + Math.round(Math.fma(size, power, -product)), decimals + 2);
  }

  private static StringBuilder appendDecimal(StringBuilder text, long digits, int decimals) {
    if (digits % 10 == 0 && decimals > 1) {
      return appendDecimal(text, digits / 10, decimals - 1);
    }
    int start = text.length();
    text.append(digits);
    while (text.length() - start <= decimals) {
      text.insert(start, '0');
    }
    return text.insert(text.length() - decimals, '.');
  }

  private static boolean isWhole(double value) {
    return isInteger(value) && Math.abs(value) < LARGEST_PLAIN_INTEGER;
  }

  public static boolean isInteger(double value) {
    return value == Math.rint(value);
  }
}
