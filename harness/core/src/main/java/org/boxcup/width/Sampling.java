package org.boxcup.width;

import java.util.Arrays;
import org.boxcup.generate.internal.Directions;
import org.boxcup.generate.internal.RandomStreams;

/** The directions of one measurement, in blocks that each have their own random stream. */
final class Sampling {
  static final int BLOCK = 128;

  private static final int DIRECTIONS_PER_AUDIT = 4000;
  private static final int LEAST_AUDITS = 4;
  private static final int MOST_AUDITS = 250;

  private final int directions;
  private final long seed;
  private final int dimension;
  private final int[] audited;

  Sampling(int directions, long seed, int dimension) {
    this.directions = directions;
    this.seed = seed;
    this.dimension = dimension;
    int audits = Math.max(LEAST_AUDITS, Math.min(MOST_AUDITS, directions / DIRECTIONS_PER_AUDIT));
    audited =
        RandomStreams.of(seed, RandomStreams.Purpose.AUDIT, 0)
            .ints(0, directions)
            .distinct()
            .limit(Math.min(audits, directions))
            .sorted()
            .toArray();
  }

  int blocks() {
    return (directions - 1) / BLOCK + 1;
  }

  double[][] newBlock() {
    return new double[Math.min(BLOCK, directions)][dimension];
  }

  /** Fills in the block's directions and returns their number. */
  int draw(int block, double[][] target) {
    Directions stream =
        new Directions(RandomStreams.of(seed, RandomStreams.Purpose.DIRECTIONS, block));
    int count = Math.min(BLOCK, directions - block * BLOCK);
    for (int index = 0; index < count; index++) {
      stream.next(target[index]);
    }
    return count;
  }

  /** The places within a block of the directions that OR-Tools audits. */
  int[] auditedIn(int block) {
    int found = Arrays.binarySearch(audited, block * BLOCK);
    int from = found < 0 ? -found - 1 : found;
    int to = from;
    while (to < audited.length && audited[to] / BLOCK == block) {
      to++;
    }
    int[] places = new int[to - from];
    Arrays.setAll(places, index -> audited[from + index] % BLOCK);
    return places;
  }
}
