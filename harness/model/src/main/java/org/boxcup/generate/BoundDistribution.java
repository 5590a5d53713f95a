package org.boxcup.generate;

import org.apache.commons.rng.UniformRandomProvider;
import org.boxcup.InputException;
import org.boxcup.Labelled;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Numbers;

/** Draws an interval: two distinct values between {@code least} and {@code greatest}, sorted. */
public record BoundDistribution(Kind kind, double least, double greatest) {
  /** Uniform over the integer pairs 0 ≤ a &lt; b ≤ 10. */
  public static final BoundDistribution STANDARD = new BoundDistribution(Kind.INTEGER, 0, 10);

  private static final double LIMIT = 1e9;

  /** The values that an end can take. */
  public enum Kind implements Labelled {
    INTEGER,
    REAL
  }

  public BoundDistribution {
    if (!(-LIMIT <= least && least < greatest && greatest <= LIMIT)) {
      throw new InputException(
          "bounds cannot be drawn between "
              + Numbers.stable(least)
              + " and "
              + Numbers.stable(greatest)
              + "; give a rising pair within ±1e9");
    }
    if (kind == Kind.INTEGER && (least != Math.rint(least) || greatest != Math.rint(greatest))) {
      throw new InputException(
          "integer bounds need whole numbers as limits; round them or choose real bounds");
    }
  }

  Interval draw(UniformRandomProvider random) {
    double first;
    double second;
    do {
      first = drawEnd(random);
      second = drawEnd(random);
    } while (first == second);
    return Interval.of(Math.min(first, second), Math.max(first, second));
  }

  private double drawEnd(UniformRandomProvider random) {
    return kind == Kind.INTEGER
        ? least + random.nextInt((int) (greatest - least) + 1)
        : least + random.nextDouble() * (greatest - least);
  }
}
