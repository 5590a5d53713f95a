package org.boxcup.search.internal.eliminate;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Dyadic;
import org.boxcup.model.Program;
import org.boxcup.search.Method;
import org.boxcup.search.Proof;
import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.SearchMethod;

/**
 * Minimises a function of bits by eliminating them one at a time.
 *
 * <p>The coefficients are rounded down to a common unit, small enough that every sum fits a long. A
 * product of bits is never negative, so the rounded function lies below the true one, and nothing
 * is rounded after that: its minimum is a bound with no allowance.
 */
public final class Elimination implements SearchMethod {
  private static final int SUM_BITS = 61;
  private static final double LARGEST_EXPANSION = 4e6;
  private static final long DEFAULT_BYTES = 300L << 20;
  private static final double ENTRIES_A_SECOND = 2e8;
  private static final double PRODUCTS_A_SECOND = 5e5;

  private record Product(List<Integer> steps, long coefficient) {}

  private record Minimum(long value, BitSet bits) {}

  private final Search search;
  private final Encoding encoding;
  private final Map<Integer, long[]> spares = new HashMap<>();
  private final Optional<Schedule> schedule;

  private Elimination(Search search, Encoding encoding, Optional<Schedule> schedule) {
    this.search = search;
    this.encoding = encoding;
    this.schedule = schedule;
  }

  /** Why a program cannot be eliminated, whatever its width. */
  public static Optional<String> obstacle(Program program) {
    return Encoding.obstacle(program);
  }

  /**
   * Nothing if no order of at most this width is found in time, or the terms are too long to
   * expand.
   */
  public static Optional<Elimination> plan(
      Search search, int widest, int orders, Deadline deadline) {
    Encoding encoding = new Encoding(search.program());
    if (encoding.expansionSize() > LARGEST_EXPANSION) {
      return Optional.empty();
    }
    long bytes =
        Math.min(search.memoryBytes().orElse(DEFAULT_BYTES), Runtime.getRuntime().maxMemory() / 3);
    try {
      return Schedule.find(encoding.bits(), encoding.scopes(), widest, orders, deadline)
          .map(found -> new Elimination(search, encoding, found.within(bytes, deadline)));
    } catch (Deadline.PassedException tooSlow) {
      return Optional.empty();
    }
  }

  /** A rough guess. */
  public double seconds() {
    return schedule.map(Schedule::cost).orElse(Double.POSITIVE_INFINITY) / ENTRIES_A_SECOND
        + encoding.expansionSize() / PRODUCTS_A_SECOND;
  }

  @Override
  public Method method() {
    return Method.ELIMINATE;
  }

  /** It cannot go on where it stopped, so it takes no notice of turns. */
  @Override
  public Pause advance(Deadline turn, long nodesLeft) {
    if (schedule.isEmpty()) {
      return Pause.MEMORY_LIMIT;
    }
    return encoding
        .expand(search.deadline())
        .map(exact -> minimize(schedule.orElseThrow(), exact))
        .orElse(Pause.UNFINISHED);
  }

  private Pause minimize(Schedule order, Map<List<Integer>, Dyadic> exact) {
    Dyadic constant = Objects.requireNonNull(exact.remove(List.<Integer>of()));
    int unit =
        exact.values().stream().map(Dyadic::abs).reduce(Dyadic.ZERO, Dyadic::plus).ceilingLog()
            - SUM_BITS;
    List<Product> products =
        exact.entrySet().stream()
            .map(
                entry ->
                    new Product(
                        entry.getKey().stream().map(bit -> order.stepOf[bit]).sorted().toList(),
                        entry.getValue().floorOver(unit).longValueExact()))
            .toList();
    long least = Long.MAX_VALUE;
    BitSet setting = new BitSet();
    BitSet varied = (BitSet) order.fixed.clone();
    if (!varied.isEmpty() && isSymmetric(products)) {
      varied.clear(varied.length() - 1);
    }
    do {
      Optional<Minimum> minimum = minimize(order, products, setting);
      if (minimum.isEmpty()) {
        return Pause.UNFINISHED;
      }
      if (minimum.get().value() < least) {
        least = minimum.get().value();
        search.incumbent().offerPoint(encoding.point(minimum.get().bits()));
      }
    } while (increment(setting, varied));
    search
        .incumbent()
        .offerBound(
            new Dyadic(BigInteger.valueOf(least), unit).plus(constant).floor(), Proof.CERTIFIED);
    return Pause.EXHAUSTED;
  }

  /**
   * Whether flipping all bits changes no value, as in a spin model with no field. One bit may then
   * stay 0.
   */
  private static boolean isSymmetric(List<Product> products) {
    if (products.stream().mapToDouble(product -> Math.pow(2, product.steps().size())).sum()
        > LARGEST_EXPANSION) {
      return false;
    }
    Map<List<Integer>, Long> difference = new HashMap<>();
    for (Product product : products) {
      List<Integer> steps = product.steps();
      difference.merge(steps, -product.coefficient(), Long::sum);
      for (int subset = 0; subset < 1 << steps.size(); subset++) {
        difference.merge(
            BitSet.valueOf(new long[] {subset}).stream().mapToObj(steps::get).toList(),
            Integer.bitCount(subset) % 2 == 0 ? product.coefficient() : -product.coefficient(),
            Long::sum);
      }
    }
    return difference.values().stream().allMatch(coefficient -> coefficient == 0);
  }

  /** The minimum with the fixed bits as in the setting; nothing if the deadline passes. */
  private Optional<Minimum> minimize(Schedule order, List<Product> products, BitSet setting) {
    Bucket[] buckets = Stream.of(order.scopes).map(Bucket::new).toArray(Bucket[]::new);
    long value = 0;
    for (Product product : products) {
      if (product.steps().stream().allMatch(step -> !order.fixed.get(step) || setting.get(step))) {
        int[] free =
            product.steps().stream()
                .mapToInt(Integer::intValue)
                .filter(step -> !order.fixed.get(step))
                .toArray();
        if (free.length == 0) {
          value += product.coefficient();
        } else {
          buckets[free[0]].addMonomial(free, product.coefficient());
        }
      }
    }
    for (int step = 0; step < buckets.length; step++) {
      Optional<long[]> table =
          search.deadline().hasPassed()
              ? Optional.empty()
              : buckets[step].eliminate(spares, search.deadline());
      if (table.isEmpty()) {
        return Optional.empty();
      }
      if (order.scopes[step].length == 0) {
        value += table.get()[0];
      } else {
        buckets[order.scopes[step][0]].addTable(order.scopes[step], table.get());
      }
    }
    BitSet steps = (BitSet) setting.clone();
    BitSet bits = new BitSet();
    for (int step = buckets.length - 1; step >= 0; step--) {
      steps.set(step, steps.get(step) || buckets[step].choice(steps));
      bits.set(order.bitAt[step], steps.get(step));
    }
    return Optional.of(new Minimum(value, bits));
  }

  /** Counts upwards in the fixed bits; false after the last setting. */
  private static boolean increment(BitSet setting, BitSet fixed) {
    for (int step = fixed.nextSetBit(0); step >= 0; step = fixed.nextSetBit(step + 1)) {
      setting.flip(step);
      if (setting.get(step)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void close() {
    spares.clear();
  }
}
