package org.boxcup.geometry;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The four volumes of {@link Volumes} in rational arithmetic, for a box of any sign. */
public record ExactVolumes(
    BigFraction hull, BigFraction last1, BigFraction last2, BigFraction last3) {
  private static final BigFraction HALF = BigFraction.of(1, 2);

  // BigFraction.compareTo misorders negative fractions in Commons Numbers 1.2.
  private static final Comparator<BigFraction> ASCENDING =
      (left, right) -> left.subtract(right).signum();

  public static ExactVolumes of(ExactInterval first, ExactInterval second, ExactInterval third) {
    BigFraction unit =
        first.width().multiply(second.width()).multiply(third.width()).pow(2).divide(24);
    if (unit.signum() == 0) {
      return new ExactVolumes(unit, unit, unit, unit);
    }
    BigFraction m1 = centre(first);
    BigFraction m2 = centre(second);
    BigFraction m3 = centre(third);
    return new ExactVolumes(
        unit.multiply(hullUnits(Stream.of(m1, m2, m3).sorted(ASCENDING).toList())),
        unit.multiply(doubleMcCormickUnits(m2, m3, m1)),
        unit.multiply(doubleMcCormickUnits(m1, m3, m2)),
        unit.multiply(doubleMcCormickUnits(m1, m2, m3)));
  }

  /** The volume of the double McCormick with this grouping. */
  public BigFraction doubleMcCormick(Grouping grouping) {
    return List.of(last1, last2, last3).get(grouping.last());
  }

  private static BigFraction centre(ExactInterval interval) {
    return interval.lower().add(interval.upper()).abs().divide(interval.width().multiply(2));
  }

  private static BigFraction hullUnits(List<BigFraction> sorted) {
    BigFraction upperTwo = sorted.get(1).add(sorted.get(2));
    BigFraction units =
        overHalf(upperTwo.subtract(sorted.get(0))).add(overHalf(upperTwo.add(sorted.get(0))));
    for (BigFraction centre : sorted) {
      units = units.add(overHalf(centre).multiply(2));
    }
    return units.add(4);
  }

  private static BigFraction doubleMcCormickUnits(
      BigFraction left, BigFraction right, BigFraction last) {
    if (ASCENDING.compare(left, right) > 0) {
      return doubleMcCormickUnits(right, left, last);
    }
    BigFraction outer = overHalf(left).add(HALF);
    BigFraction inner = left.subtract(overHalf(left));
    BigFraction sum = right.add(outer);
    BigFraction rest =
        right.multiply(outer).multiply(4).subtract(inner.pow(2).multiply(8)).divide(sum);
    return overHalf(last).add(sum).multiply(4).add(rest).add(2);
  }

  private static BigFraction overHalf(BigFraction value) {
    BigFraction excess = value.subtract(HALF);
    return excess.signum() > 0 ? excess : BigFraction.ZERO;
  }
}
