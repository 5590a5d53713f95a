package org.boxcup.search.internal.corners;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Triangle inequalities with their Lagrange multipliers: among three spins, each negated or not,
 * the three products add up to at least −1.
 */
final class Triangles {
  /** The share of each new dual value in its running mean. Certificates use the means. */
  static final double AVERAGING = 0.1;

  private static final double STEP = 3;
  private static final int OWN_LOAD = 5;
  private static final double LEAST_VIOLATION = 0.005;

  /** These keep the multipliers' sums within a long. */
  private static final double LARGEST_MULTIPLIER = 1L << SpinForm.BITS;

  private static final int MOST = 1 << 14;

  /** The spins descend, and the first is not negated. */
  private static final class Triangle {
    final int first;
    final int second;
    final int third;
    final int secondSign;
    final int thirdSign;
    double step;
    double multiplier;
    double mean;

    /** The multiple of it that has been taken from the couplings. */
    double applied;

    Triangle(int first, int second, int third, int secondSign, int thirdSign) {
      this.first = first;
      this.second = second;
      this.third = third;
      this.secondSign = secondSign;
      this.thirdSign = thirdSign;
    }

    double slack(double[][] products) {
      return 1
          + secondSign * products[first][second]
          + thirdSign * (products[first][third] + secondSign * products[second][third]);
    }

    void apply(double multiple, double[][] couplings) {
      double change = multiple - applied;
      applied = multiple;
      subtract(couplings, first, second, secondSign * change);
      subtract(couplings, first, third, thirdSign * change);
      subtract(couplings, second, third, secondSign * thirdSign * change);
    }
  }

  private final List<Triangle> triangles = new ArrayList<>();
  private double meanSum;

  /**
   * Those whose spins all have new places, applied to new couplings with their multipliers times
   * 2^shift.
   */
  Triangles moved(int[] places, int shift, double[][] couplings) {
    Triangles moved = new Triangles();
    for (Triangle old : triangles) {
      if (old.multiplier > 0 && (places[old.first] | places[old.second] | places[old.third]) >= 0) {
        Triangle triangle =
            new Triangle(
                places[old.first],
                places[old.second],
                places[old.third],
                old.secondSign,
                old.thirdSign);
        triangle.multiplier = Math.min(LARGEST_MULTIPLIER, Math.scalb(old.multiplier, shift));
        triangle.mean = triangle.multiplier;
        triangle.apply(triangle.multiplier, couplings);
        moved.meanSum += triangle.mean;
        moved.triangles.add(triangle);
      }
    }
    return moved;
  }

  int size() {
    return triangles.size();
  }

  double meanSum() {
    return meanSum;
  }

  /**
   * One step of dual ascent. The couplings get each multiplier a step ahead, which damps the swings
   * of plain steps.
   */
  void ascend(double[][] products, double[][] couplings) {
    double sum = 0;
    for (Triangle triangle : triangles) {
      double move = triangle.step * triangle.slack(products);
      triangle.multiplier = positivePart(triangle.multiplier - move);
      triangle.apply(positivePart(triangle.multiplier - move), couplings);
      triangle.mean += AVERAGING * (triangle.applied - triangle.mean);
      sum += triangle.mean;
    }
    meanSum = sum;
  }

  void applyMeans(double[][] couplings) {
    triangles.forEach(triangle -> triangle.apply(triangle.mean, couplings));
  }

  private static double positivePart(double value) {
    return (value + Math.abs(value)) / 2;
  }

  private static void subtract(double[][] couplings, int first, int second, double value) {
    couplings[first][second] -= value;
    couplings[second][first] -= value;
  }

  /**
   * Takes whole multiples of them from the couplings, and returns the constant that this leaves.
   */
  long subtractFrom(long[][] couplings) {
    long constant = 0;
    for (Triangle triangle : triangles) {
      long multiple = Math.max(0, (long) Math.min(LARGEST_MULTIPLIER, triangle.mean));
      couplings[triangle.first][triangle.second] -= triangle.secondSign * multiple;
      couplings[triangle.first][triangle.third] -= triangle.thirdSign * multiple;
      couplings[triangle.second][triangle.third] -=
          multiple * triangle.secondSign * triangle.thirdSign;
      constant -= multiple;
    }
    return constant;
  }

  /** Drops the idle ones, and adds up to so many violated ones, at most one for each pair. */
  void separate(double[][] products, int wanted, double[] diagonal) {
    triangles.removeIf(triangle -> triangle.multiplier == 0 && triangle.applied == 0);
    List<Triangle> violated = new ArrayList<>();
    for (int first = 2; first < products.length; first++) {
      for (int second = 1; second < first; second++) {
        addMostViolated(products, first, second, violated);
      }
    }
    double[] slacks = new double[violated.size()];
    Arrays.setAll(slacks, index -> violated.get(index).slack(products));
    Arrays.sort(slacks);
    int count = Math.min(slacks.length, Math.min(wanted, MOST - triangles.size()));
    for (int index = 0, added = 0; added < count; index++) {
      if (violated.get(index).slack(products) <= slacks[count - 1]) {
        triangles.add(violated.get(index));
        added++;
      }
    }
    setSteps(diagonal);
  }

  private static void addMostViolated(
      double[][] products, int first, int second, List<Triangle> violated) {
    double[] ofFirst = products[first];
    double[] ofSecond = products[second];
    // The other sign is seldom violated, and never by much.
    int sign = ofFirst[second] < 0 ? 1 : -1;

    double most = 1 + sign * ofFirst[second] + LEAST_VIOLATION;
    int chosen = -1;
    for (int third = 0; third < second; third++) {
      double size = Math.abs(ofFirst[third] + sign * ofSecond[third]);
      if (size > most) {
        most = size;
        chosen = third;
      }
    }
    if (chosen >= 0) {
      int thirdSign = ofFirst[chosen] + sign * ofSecond[chosen] < 0 ? 1 : -1;
      violated.add(new Triangle(first, second, chosen, sign, thirdSign));
    }
  }

  /** A step is shorter the more triangles pull on its vectors, and the more readily these yield. */
  private void setSteps(double[] diagonal) {
    double[] loads = new double[diagonal.length];
    for (Triangle triangle : triangles) {
      loads[triangle.first]++;
      loads[triangle.second]++;
      loads[triangle.third]++;
    }
    Arrays.setAll(loads, spin -> (OWN_LOAD + loads[spin]) / (1 + diagonal[spin]));
    for (Triangle triangle : triangles) {
      triangle.step =
          STEP / (loads[triangle.first] + loads[triangle.second] + loads[triangle.third]);
    }
  }
}
