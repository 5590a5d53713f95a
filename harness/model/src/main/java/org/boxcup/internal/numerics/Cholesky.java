package org.boxcup.internal.numerics;

import java.util.Arrays;
import java.util.Optional;

/**
 * Cholesky's method on the rows of a lower triangle. Commons Math's would need a symmetric copy for
 * each try.
 */
public final class Cholesky {
  private Cholesky() {}

  /**
   * The factor of the matrix with this shift of its diagonal; nothing unless that is positive
   * definite.
   */
  public static Optional<double[][]> factor(double[][] matrix, double shift) {
    double[][] factor = new double[matrix.length][];
    for (int row = 0; row < matrix.length; row++) {
      double[] own = Arrays.copyOf(matrix[row], row + 1);
      factor[row] = own;
      for (int column = 0; column < row; column++) {
        own[column] = (own[column] - dot(own, factor[column], column)) / factor[column][column];
      }
      double rest = own[row] + shift - dot(own, own, row);
      if (!(rest > 0 && Double.isFinite(rest))) {
        return Optional.empty();
      }
      own[row] = Math.sqrt(rest);
    }
    return Optional.of(factor);
  }

  /** Solves the system whose matrix has this factor. */
  public static double[] solve(double[][] factor, double[] right) {
    double[] solution = right.clone();
    for (int row = 0; row < right.length; row++) {
      solution[row] = (solution[row] - dot(factor[row], solution, row)) / factor[row][row];
    }
    for (int row = right.length - 1; row >= 0; row--) {
      solution[row] /= factor[row][row];
      for (int column = 0; column < row; column++) {
        solution[column] -= factor[row][column] * solution[row];
      }
    }
    return solution;
  }

  /** In four sums, which the processor can work on at once. */
  public static double dot(double[] left, double[] right, int length) {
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
