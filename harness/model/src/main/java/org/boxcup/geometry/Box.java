package org.boxcup.geometry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.boxcup.InputException;
import org.boxcup.geometry.internal.Centres;

/** The finite intervals of the three factors of a product, of any sign. */
public record Box(Interval first, Interval second, Interval third) {
  private static final Comparator<Interval> OMEGA =
      Comparator.comparingDouble(Centres::of)
          .thenComparingDouble(Interval::upper)
          .thenComparingDouble(Interval::lower);

  public Box {
    if (!(first.isFinite() && second.isFinite() && third.isFinite())) {
      throw new InputException("a factor has an infinite bound; give all three finite bounds");
    }
  }

  /** The box [a1, b1] × [a2, b2] × [a3, b3]. */
  public static Box of(double a1, double b1, double a2, double b2, double a3, double b3) {
    return new Box(Interval.of(a1, b1), Interval.of(a2, b2), Interval.of(a3, b3));
  }

  /** The interval of factor 0, 1 or 2. */
  public Interval factor(int index) {
    return switch (Objects.checkIndex(index, 3)) {
      case 0 -> first;
      case 1 -> second;
      default -> third;
    };
  }

  /** This box with the interval of factor 0, 1 or 2 replaced. */
  public Box with(int index, Interval interval) {
    Objects.checkIndex(index, 3);
    return new Box(
        index == 0 ? interval : first,
        index == 1 ? interval : second,
        index == 2 ? interval : third);
  }

  /** The volume of the box itself. */
  public double volume() {
    return first.width() * second.width() * third.width();
  }

  /**
   * The factors 0, 1 and 2 by rising |midpoint| / width, with fixed factors last. On a non-negative
   * box this sorts by a / b, which is Speakman and Lee's condition (Ω). Ties go as in {@link
   * Volumes}.
   */
  public List<Integer> omegaOrder() {
    List<Integer> order = new ArrayList<>(List.of(0, 1, 2));
    order.sort(Comparator.comparing(this::factor, OMEGA));
    return List.copyOf(order);
  }
}
