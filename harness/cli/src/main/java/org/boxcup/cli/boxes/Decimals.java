package org.boxcup.cli.boxes;

import java.math.BigDecimal;
import org.boxcup.InputException;
import org.boxcup.geometry.ExactInterval;
import org.boxcup.geometry.Interval;

/** Numbers as a user wrote them, kept exact for {@code volume --exact}. */
public final class Decimals {
  /** Volumes are of degree six in the bounds, and have to fit a double. */
  private static final double LARGEST = 1e50;

  private static final double SMALLEST = 1e-50;
  private static final int LONGEST = 200;

  /** An interval with its ends as written. */
  public record Range(BigDecimal lower, BigDecimal upper) {
    public Range {
      if (lower.compareTo(upper) > 0) {
        throw new InputException(
            "the lower bound "
                + lower
                + " is above the upper bound "
                + upper
                + "; correct or swap them");
      }
    }

    public Interval approximate() {
      return Interval.of(lower.doubleValue(), upper.doubleValue());
    }

    ExactInterval exact() {
      return ExactInterval.of(lower, upper);
    }
  }

  private Decimals() {}

  public static BigDecimal parse(String text) {
    BigDecimal value;
    try {
      value = new BigDecimal(text.length() > LONGEST ? "" : text.strip().replace('\u2212', '-'));
    } catch (NumberFormatException notDecimal) {
      throw new InputException(
          "'" + text + "' is not a finite number; write a decimal such as 1.5 or 2e-3");
    }
    double size = Math.abs(value.doubleValue());
    if (value.signum() != 0 && (size > LARGEST || size < SMALLEST)) {
      throw new InputException("the size of " + text + " is outside 1e-50 to 1e50; rescale it");
    }
    return value.signum() == 0 ? BigDecimal.ZERO : value;
  }

  /** Reads {@code A:B}. */
  public static Range interval(String text) {
    String[] ends = text.split(":", -1);
    if (ends.length != 2) {
      throw new InputException(
          text.startsWith("--")
              ? "unknown option '" + text + "' (see --help)"
              : "'" + text + "' is not an interval; write it as A:B, such as -1:2.5");
    }
    try {
      return new Range(parse(ends[0]), parse(ends[1]));
    } catch (InputException refusal) {
      throw refusal.at("interval " + text);
    }
  }
}
