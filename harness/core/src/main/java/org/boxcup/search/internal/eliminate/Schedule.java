package org.boxcup.search.internal.eliminate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.boxcup.internal.Deadline;

/**
 * What an order of elimination will do and cost, worked out from the scopes alone. Bits are known
 * by their <em>step</em>, their place in the order. A <em>fixed</em> bit is in no table; all else
 * is repeated for both its values.
 */
final class Schedule {

  /** An order that costs less than this is not worth improving. */
  private static final double SMALL = 0x1p23;

  /** Java's arrays end soon after. */
  private static final int WIDEST_TABLE = 28;

  /** The bit of each step, and the step of each bit. */
  final int[] bitAt;

  final int[] stepOf;

  final BitSet fixed;

  /** For each step, the later steps that its table depends on, ascending. */
  final int[][] scopes;

  private final List<int[]> cliques;
  private final int width;
  private final double entries;
  private final double peakBytes;

  private Schedule(int[] bitAt, List<int[]> cliques, BitSet fixed, int widest, Deadline deadline) {
    this.bitAt = bitAt;
    this.cliques = cliques;
    this.fixed = fixed;
    stepOf = new int[bitAt.length];
    IntStream.range(0, bitAt.length).forEach(step -> stepOf[bitAt[step]] = step);
    List<TreeSet<Integer>> buckets =
        Stream.generate(TreeSet<Integer>::new).limit(bitAt.length).toList();
    for (int[] clique : cliques) {
      List<Integer> steps =
          Arrays.stream(clique)
              .map(bit -> stepOf[bit])
              .filter(step -> !fixed.get(step))
              .boxed()
              .toList();
      if (!steps.isEmpty()) {
        buckets.get(Collections.min(steps)).addAll(steps);
      }
    }
    scopes = new int[bitAt.length][];
    double[] freedAt = new double[bitAt.length];
    double live = 0;
    double peak = 0;
    double total = 0;
    int most = 0;
    for (int step = 0; step < bitAt.length && most <= widest; step++) {
      deadline.check(step);
      TreeSet<Integer> scope = buckets.get(step);
      scope.remove(step);
      scopes[step] = scope.stream().mapToInt(Integer::intValue).toArray();
      double size = Math.pow(2, scope.size());
      if (!scope.isEmpty()) {
        buckets.get(scope.first()).addAll(scope);
        freedAt[scope.first()] += Long.BYTES * size;
      }
      // Each entry is a long until its table is used, and leaves one bit for reading the point
      // back.
      live += (Long.BYTES + 1.0 / Byte.SIZE) * size;
      peak = Math.max(peak, live);
      live -= freedAt[step];
      total += size;
      most = Math.max(most, scope.size());
    }
    width = most;
    entries = total;
    // Used tables are kept for reuse.
    peakBytes = peak + Long.BYTES * Math.pow(2, most);
  }

  /**
   * The cheapest of the given order and so many greedy ones; nothing if all are wider than {@code
   * widest}.
   */
  static Optional<Schedule> find(
      int bits, List<int[]> cliques, int widest, int orders, Deadline deadline) {
    // Models of grids and chains often come numbered in a better order than a greedy rule finds.
    Schedule best =
        new Schedule(IntStream.range(0, bits).toArray(), cliques, new BitSet(), widest, deadline);
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(1L);
    for (int round = 0; round < orders; round++) {
      // Each round takes about as long as this many entries.
      double effort = (round + 1.0) * bits * Math.pow(best.width + 1, 3) * 16;
      if (best.width <= widest
          && best.cost() < (round == 0 ? SMALL / 16 : Math.max(SMALL, effort))) {
        break;
      }
      double spread = round == 0 ? 0 : 3;
      Optional<int[]> order =
          MinFill.order(bits, cliques, bit -> spread * random.nextDouble(), widest, deadline);
      if (order.isEmpty()) {
        break;
      }
      Schedule other = new Schedule(order.get(), cliques, new BitSet(), widest, deadline);
      best = best.width > widest || other.cost() < best.cost() ? other : best;
    }
    return Optional.of(best).filter(schedule -> schedule.width <= widest);
  }

  /**
   * This order with as many bits fixed as it takes to fit: each doubles the time, and halves the
   * memory.
   */
  Optional<Schedule> within(long bytes, Deadline deadline) {
    Schedule schedule = this;
    while (schedule.peakBytes > (double) bytes || schedule.width > WIDEST_TABLE) {
      if (schedule.width == 0) {
        return Optional.empty();
      }
      double[] weights = new double[bitAt.length];
      for (int[] scope : schedule.scopes) {
        Arrays.stream(scope).forEach(step -> weights[step] += Math.pow(2, scope.length));
      }
      BitSet more = (BitSet) schedule.fixed.clone();
      more.set(
          IntStream.range(0, weights.length)
              .reduce((first, second) -> weights[second] >= weights[first] ? second : first)
              .orElseThrow());
      schedule = new Schedule(bitAt, cliques, more, Integer.MAX_VALUE, deadline);
    }
    return Optional.of(schedule);
  }

  /** The table entries to fill, in all. */
  double cost() {
    return entries * Math.pow(2, fixed.cardinality());
  }
}
