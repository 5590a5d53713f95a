package org.boxcup.search.internal.corners;

import java.util.OptionalLong;
import org.boxcup.internal.numerics.Cholesky;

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
    double[][] halves = new double[couplings.length][];
    for (int row = 0; row < halves.length; row++) {
      halves[row] = new double[row + 1];
      for (int column = 0; column < row; column++) {
        halves[row][column] = (double) couplings[row][column] / 2;
      }
      halves[row][row] = diagonal[row] / 2;
    }
    return Cholesky.factor(halves, shift / 2)
        .map(factor -> check(couplings, factor))
        .orElse(OptionalLong.empty());
  }

  /** Vectors of whole numbers that are this short have exact inner products in doubles. */
  private static OptionalLong check(long[][] couplings, double[][] vectors) {
    long bound = 0;
    for (int row = 0; row < vectors.length; row++) {
      double[] own = vectors[row];
      for (int column = 0; column <= row; column++) {
        own[column] = Math.rint(own[column]);
      }
      double square = Cholesky.dot(own, own, row + 1);
      if (!(square < LONGEST_SQUARE)) {
        return OptionalLong.empty();
      }
      bound -= (long) square;
      for (int column = 0; column < row; column++) {
        long residual =
            Math.abs(
                couplings[row][column] - 2 * (long) Cholesky.dot(own, vectors[column], column + 1));
        if (residual > LARGEST_RESIDUAL) {
          return OptionalLong.empty();
        }
        bound -= residual;
      }
    }
    return OptionalLong.of(bound);
  }
}
