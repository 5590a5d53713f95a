package org.boxcup.geometry.internal;

import java.util.ArrayList;
import java.util.List;
import org.boxcup.geometry.Box;
import org.boxcup.geometry.Grouping;
import org.boxcup.geometry.Interval;

/** McCormick's inequalities, applied once to a pair or twice to a triple, for any signs. */
public final class McCormickEnvelope {
  private McCormickEnvelope() {}

  /** The remainder of a pair is y1·y2, whatever the signs. */
  public static Envelope ofPair(double width1, double width2) {
    return new Envelope(
        List.of(new Plane(0, 0, 0, 0), new Plane(width2, width1, 0, -width1 * width2)),
        List.of(new Plane(width2, 0, 0, 0), new Plane(0, width1, 0, 0)));
  }

  /** Fourier–Motzkin elimination of the first pair's product, less the redundant rows. */
  public static Envelope ofTriple(Box box, Grouping grouping) {
    Interval left = box.factor(grouping.left());
    Interval right = box.factor(grouping.right());
    Interval last = box.factor(grouping.last());
    double width = last.width();
    // The range of the pair's product less its value at the lower corner.
    double alongLeft = right.lower() * left.width();
    double alongRight = left.lower() * right.width();
    double opposite = alongLeft + alongRight + left.width() * right.width();
    double least = Math.min(Math.min(0, opposite), Math.min(alongLeft, alongRight));
    double greatest = Math.max(Math.max(0, opposite), Math.max(alongLeft, alongRight));
    double leftSlope = width * right.lower();
    double rightSlope = width * left.lower();
    Envelope pair = ofPair(left.width(), right.width());
    return new Envelope(
        eliminate(
            grouping,
            pair.lower(),
            pair.upper(),
            new LiftedRow(last.lower(), new Plane(0, 0, least, 0)),
            new LiftedRow(
                last.upper(), new Plane(leftSlope, rightSlope, greatest, -greatest * width))),
        eliminate(
            grouping,
            pair.upper(),
            pair.lower(),
            new LiftedRow(last.lower(), new Plane(0, 0, greatest, 0)),
            new LiftedRow(last.upper(), new Plane(leftSlope, rightSlope, least, -least * width))));
  }

  /** A row of the second McCormick: {@code weight} times the pair's remainder, plus a plane. */
  private record LiftedRow(double weight, Plane plane) {}

  private static List<Plane> eliminate(
      Grouping grouping,
      List<Plane> sameSide,
      List<Plane> otherSide,
      LiftedRow low,
      LiftedRow high) {
    List<Plane> planes = new ArrayList<>(5);
    for (LiftedRow row : List.of(low, high)) {
      for (Plane pairPlane : row.weight() >= 0 ? sameSide : otherSide) {
        planes.add(combine(grouping, 1, row.plane(), row.weight(), pairPlane));
      }
    }
    if (low.weight() < 0 && high.weight() > 0) {
      // The two rows push the pair's product opposite ways, so they also combine with each other.
      double width = high.weight() - low.weight();
      planes.add(
          combine(
              grouping, high.weight() / width, low.plane(), -low.weight() / width, high.plane()));
    }
    return planes;
  }

  /** A weighted sum of planes in (left, right, last), put back in the box's order. */
  private static Plane combine(
      Grouping grouping, double firstWeight, Plane first, double secondWeight, Plane second) {
    double[] slopes = new double[3];
    slopes[grouping.left()] = firstWeight * first.slope1() + secondWeight * second.slope1();
    slopes[grouping.right()] = firstWeight * first.slope2() + secondWeight * second.slope2();
    slopes[grouping.last()] = firstWeight * first.slope3() + secondWeight * second.slope3();
    return Plane.of(slopes, firstWeight * first.constant() + secondWeight * second.constant());
  }
}
