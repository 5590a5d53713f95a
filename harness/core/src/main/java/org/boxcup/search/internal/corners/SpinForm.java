package org.boxcup.search.internal.corners;

import java.util.Arrays;

/**
 * A quadratic network as a constant plus Σ coupling · sᵢ · sⱼ over spins of ±1, in a coarser unit
 * and never above the network. Spin 0 is a reference, and variable i is 1 where spin i + 1 differs
 * from it.
 */
final class SpinForm {
  /** Couplings are below 2^this, which leaves room for the sums of {@link GramCertificate}. */
  static final int BITS = 42;

  /** The products of rows add to the couplings. */
  private static final int BITS_FOR_ROWS = 2;

  final int size;

  /** Below the diagonal. */
  final long[][] couplings;

  private final long constant;
  private final long offset;

  /** Its unit is 2^this of the network's. */
  final int unit;

  SpinForm(Network network) {
    size = network.size + 1;
    couplings = twiceTheCostsOfDiffering(network);
    constant = network.constant + takeBackMultipliers(network.rows);
    long bits = 0;
    for (long[] row : couplings) {
      for (long cost : row) {
        bits |= Math.abs(cost);
      }
    }
    unit =
        Math.max(
            0,
            Long.SIZE
                - Long.numberOfLeadingZeros(bits)
                - BITS
                - 2
                + (network.rows.count == 0 ? 0 : BITS_FOR_ROWS));
    long sum = 0;
    for (int first = 0; first < size; first++) {
      for (int second = 0; second < first; second++) {
        // Two spins differ by (1 − sᵢ·sⱼ) / 2, which is never negative, so its cost may round down.
        long half = couplings[first][second] >> (unit + 2);
        couplings[first][second] = -half;

        sum += half;
      }
    }
    offset = sum;
  }

  /**
   * The rows that {@link SpinRows} takes get multipliers of its own. Returns the constant of what
   * they kept.
   */
  private long takeBackMultipliers(NetworkRows rows) {
    long kept = 0;
    for (int row = 0; row < rows.count; row++) {
      if (SpinRows.takes(rows, row)) {
        kept += rows.keptConstant(row);
        for (int at = rows.starts[row]; at < rows.starts[row + 1]; at++) {
          couplings[rows.variables[at] + 1][0] -= 2 * rows.multipliers[row] * rows.coefficients[at];
        }
      }
    }
    return kept;
  }

  private static long[][] twiceTheCostsOfDiffering(Network network) {
    long[][] costs = new long[network.size + 1][];
    Arrays.setAll(costs, long[]::new);
    int[] ends = network.pairEnds;
    for (int variable = 0; variable < network.size; variable++) {
      costs[variable + 1][0] = 2 * network.unary[variable];
    }
    for (int pair = 0; pair < network.pairCount; pair++) {
      long xy = network.pairs[3 * pair + 2];
      costs[ends[2 * pair] + 1][0] += 2 * network.pairs[3 * pair] + xy;
      costs[ends[2 * pair + 1] + 1][0] += 2 * network.pairs[3 * pair + 1] + xy;
      costs[ends[2 * pair + 1] + 1][ends[2 * pair] + 1] -= xy;
    }
    for (int place = 0; place < network.cycleStarts[network.cycleCount]; place++) {
      int pair = network.cyclePairs[place];
      costs[ends[2 * pair + 1] + 1][ends[2 * pair] + 1] += 2 * network.cycleCosts[place];
    }
    return costs;
  }

  /** The couplings, on both sides of the diagonal. */
  double[][] inDoubles() {
    double[][] matrix = new double[size][size];
    for (int first = 0; first < size; first++) {
      for (int second = 0; second < first; second++) {
        matrix[first][second] = (double) couplings[first][second];
        matrix[second][first] = matrix[first][second];
      }
    }
    return matrix;
  }

  /** The network's bound, from one on the sum of the couplings' terms. */
  long networkBound(long sum) {
    long units = sum + offset;
    return units < Frontier.NO_BOUND >> (unit + 1)
        ? Frontier.NO_BOUND
        : constant + (Math.min(units, Frontier.INFEASIBLE >> (unit + 1)) << unit);
  }

  /** About the sum at which the network has this value. */
  double sumAt(long value) {
    return Math.scalb((double) (value - constant), -unit) - (double) offset;
  }
}
