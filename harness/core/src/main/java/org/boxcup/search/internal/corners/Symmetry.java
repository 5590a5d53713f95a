package org.boxcup.search.internal.corners;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Halves the search of a quadratic that keeps its value when all variables flip, as a max-cut does.
 */
final class Symmetry {
  private Symmetry() {}

  /**
   * The network with its most coupled variable fixed at 0 if that loses no value, and otherwise the
   * network itself.
   */
  static Network broken(Network network, Reduction reduction, Trail trail) {
    Slopes slopes = new Slopes();
    slopes.measure(network);
    // The least and greatest slope add up to twice the slope at the box's centre.
    if (network.size == 0
        || network.tripleCount + network.tableCount > 0
        || IntStream.range(0, network.size)
            .anyMatch(variable -> slopes.least[variable] != -slopes.greatest[variable])) {
      return network;
    }
    byte[] fates = new byte[network.size];
    Arrays.fill(fates, Reduction.FREE);
    fates[
            IntStream.range(0, network.size)
                .boxed()
                .max(Comparator.comparingLong(variable -> slopes.greatest[variable]))
                .orElseThrow()] =
        0;
    Network half = new Network();
    reduction.apply(network, fates, half, trail);
    return half;
  }
}
