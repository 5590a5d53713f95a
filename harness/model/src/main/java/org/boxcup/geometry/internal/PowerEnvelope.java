package org.boxcup.geometry.internal;

import java.util.ArrayList;
import java.util.List;
import org.boxcup.geometry.Interval;

/**
 * Tangents and secants of x^n. For an odd power across zero, each side begins with the tangent that
 * passes through the far end of the interval, as in Liberti and Pantelides' envelope.
 */
public final class PowerEnvelope {
  /** Equal steps between the tangents of a curved side. */
  public static final int STEPS = 8;

  private final Interval interval;
  private final int exponent;

  private PowerEnvelope(Interval interval, int exponent) {
    this.interval = interval;
    this.exponent = exponent;
  }

  public static Envelope of(Interval interval, int exponent) {
    PowerEnvelope power = new PowerEnvelope(interval, exponent);
    double lower = interval.lower();
    double upper = interval.upper();
    if (exponent % 2 == 0) {
      List<Plane> below = power.tangents(lower, upper);
      if (interval.straddlesZero()) {
        below.add(power.tangent(-lower));
      }
      return new Envelope(below, List.of(power.secant()));
    }
    double ratio = touchRatio(exponent);
    return new Envelope(
        power.tangents(Math.max(lower, -lower * ratio), upper),
        power.tangents(lower, Math.min(upper, -upper * ratio)));
  }

  /**
   * Where the tangent through (−1, −1) touches: the root of (n−1)ρ^n + nρ^(n−1) = 1, from above.
   */
  private static double touchRatio(int exponent) {
    double below = 0;
    double above = 1;
    for (int halving = 0; halving < 52; halving++) {
      double middle = (below + above) / 2;
      if (StrictMath.pow(middle, exponent - 1) * ((exponent - 1) * middle + exponent) < 1) {
        below = middle;
      } else {
        above = middle;
      }
    }
    return above;
  }

  /** The secant alone if the curve never shows on this side. */
  private List<Plane> tangents(double from, double to) {
    List<Plane> planes = new ArrayList<>();
    if (from >= to) {
      planes.add(secant());
      return planes;
    }
    for (int step = 0; step <= STEPS; step++) {
      planes.add(tangent(from - interval.lower() + (to - from) * step / STEPS));
    }
    return planes;
  }

  private Plane secant() {
    return new Plane(expand(interval.width()).remainder() / interval.width(), 0, 0, 0);
  }

  private Plane tangent(double shift) {
    Expansion at = expand(shift);
    return new Plane(at.slope(), 0, 0, at.remainder() - at.slope() * shift);
  }

  private record Expansion(double remainder, double slope) {}

  /** The remainder of (a + y)^n and its slope, by recurrences that never subtract a^n. */
  private Expansion expand(double shift) {
    double lower = interval.lower();
    double x = lower + shift;
    double remainder = 0;
    double rise = 0;
    double lowerPower = 1;
    for (int power = 1; power < exponent; power++) {
      remainder = x * remainder + power * lowerPower * shift * shift;
      rise = x * rise + lowerPower * shift;
      lowerPower *= lower;
    }
    return new Expansion(remainder, exponent * rise);
  }
}
