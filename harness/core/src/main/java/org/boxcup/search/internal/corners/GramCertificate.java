package org.boxcup.search.internal.corners;

import java.util.OptionalLong;

/**
 * A bound on Σ coupling · sᵢ · sⱼ in whole numbers. For any vectors r, |Σ sᵢ·rᵢ|² is not negative,
 * so the sum is at least −Σ |rᵢ|² − Σ |coupling − 2·rᵢ·rⱼ|. A rounded Cholesky factor gives good
 * vectors, and the proof does not depend on how good they are.
 */
final class GramCertificate {
  /** With at most 2^9 spins, these keep every sum within a long. */
  private static final double LONGEST_SQUARE = 0x1p51;

  private static final long LARGEST_RESIDUAL = 1L << SpinForm.BITS;

  private GramCertificate() {}

  /** Nothing unless the couplings with this diagonal are positive definite. */
  static OptionalLong bound(long[][] couplings, double[] diagonal, double shift) {
    int size = couplings.length;
    double[][] factor = new double[size][];
    for (int row = 0; row < size; row++) {
      double[] own = new double[row + 1];
      factor[row] = own;
      for (int column = 0; column < row; column++) {
        own[column] =
            ((double) couplings[row][column] / 2 - dot(own, factor[column], column))
                / factor[column][column];
      }
      double rest = (diagonal[row] + shift) / 2 - dot(own, own, row);
      if (!(rest > 0)) {
        return OptionalLong.empty();
      }
      own[row] = Math.sqrt(rest);
    }
    return check(couplings, factor);
  }

  /** Vectors of whole numbers that are this short have exact inner products in doubles. */
  private static OptionalLong check(long[][] couplings, double[][] vectors) {
    long bound = 0;
    for (int row = 0; row < vectors.length; row++) {
      double[] own = vectors[row];
      for (int column = 0; column <= row; column++) {
        own[column] = Math.rint(own[column]);
      }
      double square = dot(own, own, row + 1);
      if (!(square < LONGEST_SQUARE)) {
        return OptionalLong.empty();
      }
      bound -= (long) square;
      for (int column = 0; column < row; column++) {
        long residual =
            Math.abs(couplings[row][column] - 2 * (long) dot(own, vectors[column], column + 1));
        if (residual > LARGEST_RESIDUAL) {
          return OptionalLong.empty();
        }
        bound -= residual;
      }
    }
    return OptionalLong.of(bound);
  }

  /** In four sums, which the processor can work on at once. */
  static double dot(double[] left, double[] right, int length) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int place = 0;
    for (; place + 3 < length; place += 4) {
      first += left[place] * right[place];
      second += left[place + 1] * right[place + 1];
      third += left[place + 2] * right[place + 2];
      fourth += left[place + 3] * right[place + 3];
    }
    for (; place < length; place++) {
      first += left[place] * right[place];
    }
    return first + second + third + fourth;
  }
}
