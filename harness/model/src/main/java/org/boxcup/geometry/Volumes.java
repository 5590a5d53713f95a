package org.boxcup.geometry;

/**
 * The four-dimensional volumes of the hull and the three double McCormick relaxations of x1·x2·x3,
 * with the groupings ranked by volume.
 *
 * <p>Where no interval straddles zero, let r be an interval's distance from zero over its width. In
 * units of (d1·d2·d3)² / 24 the hull has volume 5 + 4(r1 + r2 + r3) − 2 min r, and multiplying
 * factors i and j first adds 2 min r + (4·ri·rj + 3·ri + 3·rj) / (1 + ri + rj). These are Theorems
 * 1 to 4 of Speakman and Lee, "Quantifying Double McCormick" (2017), in a form that needs no
 * sorting and keeps its digits on narrow boxes. docs/mathematics.md derives the formulas for other
 * boxes.
 *
 * <p>Among groupings of equal volume, the one whose last factor has the greater upper bound ranks
 * better, then the one with the greater lower bound, then the one given later.
 *
 * @param last1 the volume when the first factor is multiplied last, and likewise for the others
 */
public record Volumes(
    double hull, double last1, double last2, double last3, Grouping best, Grouping worst) {
  // Indexed by three bits: last2 beats last1, last3 beats last1, last3 beats last2. A look-up
  // avoids branches that random boxes would mispredict. Entries 2 and 5 would be cycles.
  private static final Grouping[] BEST = {
    Grouping.LAST_1, Grouping.LAST_2, Grouping.LAST_1, Grouping.LAST_2,
    Grouping.LAST_1, Grouping.LAST_1, Grouping.LAST_3, Grouping.LAST_3
  };
  private static final Grouping[] WORST = {
    Grouping.LAST_3, Grouping.LAST_3, Grouping.LAST_3, Grouping.LAST_1,
    Grouping.LAST_2, Grouping.LAST_3, Grouping.LAST_2, Grouping.LAST_1
  };

  /** The volumes for a box of any sign. They are all zero if a factor is fixed. */
  public static Volumes of(Box box) {
    double size = box.volume();
    double unit = size * size * (1.0 / 24);
    if (box.first().isPoint() || box.second().isPoint() || box.third().isPoint()) {
      return ranked(box, 0, 0, 0, 0, 0);
    }
    double r1 = distance(box.first());
    double r2 = distance(box.second());
    double r3 = distance(box.third());
    double least = Math.min(r1, Math.min(r2, r3));
    if (least < 0) {
      return straddling(box, unit, r1 + 0.5, r2 + 0.5, r3 + 0.5);
    }
    double hull = 5 + 4 * (r1 + r2 + r3) - 2 * least;
    return ranked(
        box,
        unit,
        hull,
        2 * least + pairExcess(r2, r3),
        2 * least + pairExcess(r1, r3),
        2 * least + pairExcess(r1, r2));
  }

  /** The volume of the double McCormick with this grouping. */
  public double doubleMcCormick(Grouping grouping) {
    return switch (grouping) {
      case LAST_1 -> last1;
      case LAST_2 -> last2;
      case LAST_3 -> last3;
    };
  }

  /** The grouping that is neither the best nor the worst. */
  public Grouping middle() {
    return switch (3 - best.last() - worst.last()) {
      case 0 -> Grouping.LAST_1;
      case 1 -> Grouping.LAST_2;
      default -> Grouping.LAST_3;
    };
  }

  /** Distance from zero over width; negative if zero is strictly inside. */
  private static double distance(Interval interval) {
    return Math.max(interval.lower(), -interval.upper()) / interval.width();
  }

  private static double pairExcess(double left, double right) {
    double sum = left + right;
    return (4 * left * right + 3 * sum) / (1 + sum);
  }

  /** Takes each |midpoint| / width. */
  private static Volumes straddling(Box box, double unit, double m1, double m2, double m3) {
    double low = Math.min(m1, Math.min(m2, m3));
    double high = Math.max(m1, Math.max(m2, m3));
    double median = Math.max(Math.min(m1, m2), Math.min(Math.max(m1, m2), m3));
    double hull =
        4
            + overHalf(high + median - low)
            + overHalf(high + median + low)
            + 2 * (overHalf(high) + overHalf(median));
    return ranked(
        box,
        unit,
        hull,
        positivePart(doubleMcCormickUnits(m2, m3, m1) - hull),
        positivePart(doubleMcCormickUnits(m1, m3, m2) - hull),
        positivePart(doubleMcCormickUnits(m1, m2, m3) - hull));
  }

  private static double doubleMcCormickUnits(double left, double right, double last) {
    double low = Math.min(left, right);
    double high = Math.max(left, right);
    double outer = Math.max(low, 0.5);
    double inner = Math.min(low, 0.5);
    return 2
        + 4 * overHalf(last)
        + 4 * (high + outer)
        + (4 * high * outer - 8 * inner * inner) / (high + outer);
  }

  private static double overHalf(double value) {
    return positivePart(value - 0.5);
  }

  /** Exact, and cheaper than Math.max, which has to care for NaN and −0. */
  private static double positivePart(double value) {
    return (value + Math.abs(value)) / 2;
  }

  /**
   * Ranks by the excess over the hull, which neither overflows nor depends on the factors' order.
   */
  private static Volumes ranked(
      Box box, double unit, double hull, double excess1, double excess2, double excess3) {
    int order =
        beats(excess2, box.second(), excess1, box.first())
            | (beats(excess3, box.third(), excess1, box.first()) << 1)
            | (beats(excess3, box.third(), excess2, box.second()) << 2);
    return new Volumes(
        unit * hull,
        unit * (hull + excess1),
        unit * (hull + excess2),
        unit * (hull + excess3),
        BEST[order],
        WORST[order]);
  }

  private static int beats(
      double laterExcess, Interval later, double earlierExcess, Interval earlier) {
    if (laterExcess != earlierExcess) {
      return (int) (Double.doubleToRawLongBits(laterExcess - earlierExcess) >>> 63);
    }
    boolean greater =
        later.upper() == earlier.upper()
            ? later.lower() >= earlier.lower()
            : later.upper() > earlier.upper();
    return greater ? 1 : 0;
  }
}
