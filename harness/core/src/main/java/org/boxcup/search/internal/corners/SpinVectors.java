package org.boxcup.search.internal.corners;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.boxcup.internal.numerics.Cholesky;

/**
 * A short unit vector in place of each spin: a low-rank point of the semidefinite relaxation. The
 * vectors move one at a time, as in the mixing method.
 */
final class SpinVectors {
  /** {@link #combine} makes this many sums at once. */
  private static final int LANES = 8;

  private static final double OVER_RELAXATION = 0.5;

  private final int rank;
  private final double[][] vectors;
  private final double[][] transposed;
  private final double[][] products;
  private final double[] pull;
  private final SplittableRandom random = new SplittableRandom(1);

  /** All zero, until they are perturbed. */
  SpinVectors(int size) {
    // With fewer dimensions than the solution has, the multipliers would serve only those.
    this(size, LANES * Math.max(2, Math.min(4, (size + 16) / 32)));
  }

  private SpinVectors(int size, int rank) {
    this.rank = rank;
    pull = new double[rank];
    int padded = (size + LANES - 1) / LANES * LANES;
    vectors = new double[size][rank];
    transposed = new double[rank][padded];
    products = new double[size][padded];
  }

  int rank() {
    return rank;
  }

  /** Copies of the vectors that have a new place. */
  SpinVectors moved(int[] places, int size) {
    SpinVectors moved = new SpinVectors(size, rank);
    for (int spin = 0; spin < places.length; spin++) {
      if (places[spin] >= 0) {
        System.arraycopy(vectors[spin], 0, moved.vectors[places[spin]], 0, rank);
      }
    }
    return moved;
  }

  /**
   * Left alone, the vectors sink into a few dimensions, and no longer show where the dual is
   * infeasible.
   */
  void perturb(double width) {
    for (double[] vector : vectors) {
      for (int axis = 0; axis < rank; axis++) {
        vector[axis] += width * (random.nextDouble() - 0.5);
      }
    }
  }

  /**
   * Turns a vector against its neighbours' weighted sum. Returns that sum's length, which is the
   * dual value of the vector's own.
   */
  double move(int spin, double[] couplings) {
    for (int axis = 0; axis < rank; axis += LANES) {
      combine(couplings, vectors, axis, pull);
    }
    double length = Math.sqrt(Cholesky.dot(pull, pull, rank));
    double[] vector = vectors[spin];
    for (int axis = 0; axis < rank; axis++) {
      pull[axis] += OVER_RELAXATION * (pull[axis] + length * vector[axis]);
    }
    double scale = -1 / Math.sqrt(Cholesky.dot(pull, pull, rank));
    for (int axis = 0; axis < rank && length > 0; axis++) {
      vector[axis] = scale * pull[axis];
    }
    return length;
  }

  /** Each spin as 1 or −1, by whether its vector is on the side of the first. */
  int[] rounded() {
    return Arrays.stream(vectors)
        .mapToInt(vector -> Cholesky.dot(vector, vectors[0], rank) < 0 ? -1 : 1)
        .toArray();
  }

  /** Their inner products, below the diagonal; good until the next call. */
  double[][] products() {
    for (int spin = 0; spin < vectors.length; spin++) {
      for (int axis = 0; axis < rank; axis++) {
        transposed[axis][spin] = vectors[spin][axis];
      }
      for (int other = 0; other < spin; other += LANES) {
        combine(vectors[spin], transposed, other, products[spin]);
      }
    }
    return products;
  }

  /** Eight columns of a weighted sum of rows. The JIT keeps each in a register. */
  private static void combine(double[] weights, double[][] rows, int from, double[] sums) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    double fifth = 0;
    double sixth = 0;
    double seventh = 0;
    double eighth = 0;
    for (int index = 0; index < weights.length; index++) {
      double weight = weights[index];
      double[] row = rows[index];
      first += weight * row[from];
      second += weight * row[from + 1];
      third += weight * row[from + 2];
      fourth += weight * row[from + 3];
      fifth += weight * row[from + 4];
      sixth += weight * row[from + 5];
      seventh += weight * row[from + 6];
      eighth += weight * row[from + 7];
    }
    sums[from] = first;
    sums[from + 1] = second;
    sums[from + 2] = third;
    sums[from + 3] = fourth;
    sums[from + 4] = fifth;
    sums[from + 5] = sixth;
    sums[from + 6] = seventh;
    sums[from + 7] = eighth;
  }
}
