package org.boxcup.search.internal.eliminate;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.internal.numerics.Dyadic;
import org.boxcup.model.Program;
import org.boxcup.model.internal.FlipSymmetry;
import org.boxcup.search.Method;
import org.boxcup.search.Proof;
import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.SearchMethod;
import org.jspecify.annotations.Nullable;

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

  /**
   * The widest order that is worth looking for: under {@code auto}, and when the user asked for
   * elimination.
   */
  private static final int PROMISING_WIDTH = 34;

  private static final int WIDEST = 128;
  private static final int ORDERS = 24;
  private static final long WORTH_A_BETTER_ORDER = SECOND / 5;
  private static final long BEARABLE = 120 * SECOND;

  // The work of a table entry, and of a product of bits in exact arithmetic.
  private static final double ENTRY_WORK = 0.005;

  private static final double PRODUCT_WORK = 3;

  private record Product(List<Integer> steps, long coefficient) {}

  private final Search search;
  private final boolean asked;
  private @Nullable Encoding encoding;
  private Optional<Schedule> schedule = Optional.empty();
  private boolean improved;
  private boolean lacksMemory;
  private @Nullable Run run;
  private double work;

  /**
   * For a program without an {@link #obstacle}. If the user {@code asked} for it, any amount of
   * work is bearable.
   */
  public Elimination(Search search, boolean asked) {
    this.search = search;
    this.asked = asked;
  }

  /** Why a program cannot be eliminated, whatever its width. */
  public static Optional<String> obstacle(Program program) {
    return Encoding.obstacle(program);
  }

  /** The step that looks for a first order. */
  public SearchMethod ordering() {
    return SearchMethod.step(() -> findOrder(1));
  }

  /** Tries further orders, once, if the first needs enough work for that to pay. */
  public void improveOrder() {
    if (!improved && hasOrder() && workLeft() > WORTH_A_BETTER_ORDER) {
      findOrder(ORDERS);
    }
    improved = true;
  }

  public boolean hasOrder() {
    return schedule.isPresent();
  }

  public boolean isBearable() {
    return asked || workLeft() <= BEARABLE;
  }

  /** An estimate, which is huge if there is no order. */
  public long workLeft() {
    return schedule
        .map(
            order ->
                (long)
                    (order.cost() * ENTRY_WORK + encoding().expansionSize() * PRODUCT_WORK - work))
        .orElse(Long.MAX_VALUE);
  }

  private Encoding encoding() {
    if (encoding == null) {
      encoding = new Encoding(search.program());
    }
    return encoding;
  }

  private void findOrder(int orders) {
    if (encoding().expansionSize() <= LARGEST_EXPANSION) {
      long bytes = Math.min(search.memory(), search.memoryBytes().orElse(DEFAULT_BYTES));
      Optional<Schedule> found =
          Schedule.find(
              encoding().bits(),
              encoding().scopes(),
              asked ? WIDEST : PROMISING_WIDTH,
              orders,
              search.deadline());
      // A short expansion is allowed under any limit, as the program itself is.
      schedule =
          found
              .filter(
                  any -> encoding().expansionBytes() <= (double) Math.max(search.memory(), 1 << 26))
              .flatMap(order -> order.within(bytes, search.deadline()));
      lacksMemory = found.isPresent() && schedule.isEmpty();
    }
  }

  @Override
  public Optional<Method> method() {
    return Optional.of(Method.ELIMINATE);
  }

  @Override
  public Pause advance(long allowed, long nodesLeft) {
    if (run == null) {
      if (asked) {
        findOrder(ORDERS);
      }
      if (lacksMemory) {
        return Pause.MEMORY_LIMIT;
      }
      run =
          new Run(
              schedule.orElseThrow(
                  () ->
                      new InputException(
                          "the model is too large for elimination: its width is above "
                              + WIDEST
                              + ", or its terms are too long to multiply out; use the method auto"
                              + " or spatial")));
    }
    return run.advance(work + (double) allowed);
  }

  @Override
  public long work() {
    return (long) work;
  }

  /**
   * One pass over the buckets for each setting of the fixed bits. It can pause after any bucket.
   */
  private final class Run {
    private final Schedule order;
    private final Dyadic constant;
    private final int unit;
    private final List<Product> products;
    private final Map<Integer, long[]> spares = new HashMap<>();
    private final BitSet setting = new BitSet();
    private final BitSet varied;
    private Bucket[] buckets = new Bucket[0];
    private int step;
    private long value;
    private long least = Long.MAX_VALUE;

    Run(Schedule order) {
      this.order = order;
      Map<List<Integer>, Dyadic> exact = encoding().expand(search.deadline());
      constant = Objects.requireNonNull(exact.remove(List.<Integer>of()));
      unit =
          exact.values().stream().map(Dyadic::abs).reduce(Dyadic.ZERO, Dyadic::plus).ceilingLog()
              - SUM_BITS;
      products =
          exact.entrySet().stream()
              .map(
                  entry ->
                      new Product(
                          entry.getKey().stream().map(bit -> order.stepOf[bit]).sorted().toList(),
                          entry.getValue().floorOver(unit).longValueExact()))
              .toList();
      varied = (BitSet) order.fixed.clone();
      // If flipping all bits changes no value, one fixed bit may stay 0.
      if (!varied.isEmpty() && FlipSymmetry.holds(search.program())) {
        varied.clear(varied.length() - 1);
      }
      work += encoding().expansionSize() * PRODUCT_WORK;
      fillBuckets();
    }

    Pause advance(double end) {
      do {
        if (step < buckets.length) {
          eliminateNext();
        } else {
          if (value < least) {
            least = value;
            search.incumbent().offerPoint(encoding().point(bestBits()));
          }
          if (!increment(setting, varied)) {
            search
                .incumbent()
                .offerBound(
                    new Dyadic(BigInteger.valueOf(least), unit).plus(constant).floor(),
                    Proof.CERTIFIED);
            return Pause.COMPLETE;
          }
          fillBuckets();
        }
      } while (work < end && !search.deadline().hasPassed());
      return Pause.UNFINISHED;
    }

    /** Starts a pass with the fixed bits as in the setting. */
    private void fillBuckets() {
      buckets = Stream.of(order.scopes).map(Bucket::new).toArray(Bucket[]::new);
      step = 0;
      value = 0;
      for (Product product : products) {
        if (product.steps().stream().allMatch(bit -> !order.fixed.get(bit) || setting.get(bit))) {
          int[] free =
              product.steps().stream()
                  .mapToInt(Integer::intValue)
                  .filter(bit -> !order.fixed.get(bit))
                  .toArray();
          if (free.length == 0) {
            value += product.coefficient();
          } else {
            buckets[free[0]].addMonomial(free, product.coefficient());
          }
        }
      }
    }

    private void eliminateNext() {
      int[] scope = order.scopes[step];
      long[] table = buckets[step++].eliminate(spares, search.deadline());
      if (scope.length == 0) {
        value += table[0];
      } else {
        buckets[scope[0]].addTable(scope, table);
      }
      work += table.length * ENTRY_WORK;
    }

    private BitSet bestBits() {
      BitSet steps = (BitSet) setting.clone();
      BitSet bits = new BitSet();
      for (int earlier = buckets.length - 1; earlier >= 0; earlier--) {
        // Assigning false would make a BitSet search for its new length, which is slow on long
        // ones.
        if (steps.get(earlier) || buckets[earlier].choice(steps)) {
          steps.set(earlier);
          bits.set(order.bitAt[earlier]);
        }
      }
      return bits;
    }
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
}
