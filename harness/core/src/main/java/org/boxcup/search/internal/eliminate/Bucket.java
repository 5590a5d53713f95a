package org.boxcup.search.internal.eliminate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.boxcup.internal.Deadline;

/**
 * The monomials and tables whose earliest bit is the same one. Eliminating it keeps, for every
 * setting of the bits in the scope, the better of its two values.
 *
 * <p>The first bit of a scope is the highest bit of a table's index. A table that arrives here thus
 * has the values for 0 in its first half, and those for 1 in its second.
 */
final class Bucket {
  /** A block of entries and its sums stay in the first-level cache. */
  private static final int BLOCK_BITS = 10;

  private final int[] scope;
  private final int blockBits;
  private final List<Monomial> monomials = new ArrayList<>();
  private final List<Table> tables = new ArrayList<>();

  /** For each setting of the scope, whether 1 is the better value. */
  private long[] choices = new long[0];

  private record Monomial(int mask, long coefficient) {}

  /** A table, and the bits of this bucket's index that it reads. */
  private static final class Table {
    private final long[] values;
    private final int mask;

    private Table(long[] values, int mask) {
      this.values = values;
      this.mask = mask;
    }
  }

  Bucket(int[] scope) {
    this.scope = scope;
    blockBits = Math.min(BLOCK_BITS, scope.length);
  }

  /** Adds a coefficient times the bits of these steps, of which this bucket's is the first. */
  void addMonomial(int[] steps, long coefficient) {
    monomials.add(new Monomial(mask(steps), coefficient));
  }

  void addTable(int[] steps, long[] values) {
    tables.add(new Table(values, mask(steps)));
  }

  /**
   * The table over the scope.
   *
   * @param spares used tables by their length, since fresh memory costs more than filling it
   */
  long[] eliminate(Map<Integer, long[]> spares, Deadline deadline) {
    int length = 1 << blockBits;
    long[] result =
        Objects.requireNonNullElseGet(
            spares.remove(1 << scope.length), () -> new long[1 << scope.length]);
    choices = new long[result.length / Long.SIZE + 1];
    int[][] offsets = new int[tables.size()][length];
    for (int table = 0; table < offsets.length; table++) {
      int mask = tables.get(table).mask;
      Arrays.setAll(offsets[table], entry -> compress(entry, mask));
    }
    long[] atZero = new long[length];
    long[] atOne = new long[length];
    for (int start = 0; start < result.length; start += length) {
      deadline.check(start >> blockBits);
      Arrays.fill(atZero, 0);
      fillFromMonomials(start, atOne);
      for (int table = 0; table < offsets.length; table++) {
        gather(tables.get(table), start, offsets[table], atZero, atOne);
      }
      keepBetter(start, atZero, atOne, result);
    }
    tables.forEach(table -> spares.put(table.values.length, table.values));
    tables.clear();
    return result;
  }

  /** The better value of this bucket's bit, once the later steps are set. */
  boolean choice(BitSet steps) {
    int index = 0;
    for (int step : scope) {
      index = 2 * index + (steps.get(step) ? 1 : 0);
    }
    return ((choices[index / Long.SIZE] >>> index) & 1) != 0;
  }

  /** A subset-sum transform of the monomials whose high bits are all set in this block. */
  private void fillFromMonomials(int start, long[] block) {
    Arrays.fill(block, 0);
    int low = block.length - 1;
    for (Monomial monomial : monomials) {
      // Without a branch, which would be mispredicted.
      long missing = -(long) (monomial.mask() & ~low & ~start) >> 63;
      block[monomial.mask() & low] += monomial.coefficient() & ~missing;
    }
    int bit = 1;
    // Two bits at a time halve the passes over the block.
    for (; 2 * bit < block.length; bit *= 4) {
      for (int entry = 0; entry < block.length; entry = (entry + 1 + 3 * bit) & ~(3 * bit)) {
        long none = block[entry];
        long first = block[entry + bit] + none;
        long second = block[entry + 2 * bit];
        block[entry + bit] = first;
        block[entry + 2 * bit] = second + none;
        block[entry + 3 * bit] += second + first;
      }
    }
    for (int entry = bit; entry < block.length; entry++) {
      block[entry] += block[entry - bit];
    }
  }

  private static void gather(Table table, int start, int[] offsets, long[] atZero, long[] atOne) {
    long[] values = table.values;
    int zero = compress(start, table.mask);
    int one = zero + values.length / 2;
    for (int entry = 0; entry < offsets.length; entry++) {
      atZero[entry] += values[zero + offsets[entry]];
      atOne[entry] += values[one + offsets[entry]];
    }
  }

  private void keepBetter(int start, long[] atZero, long[] atOne, long[] result) {
    for (int first = 0; first < atZero.length; first += Long.SIZE) {
      long word = 0;
      for (int entry = first; entry < Math.min(atZero.length, first + Long.SIZE); entry++) {
        long difference = atOne[entry] - atZero[entry];
        result[start + entry] = atZero[entry] + (difference & (difference >> 63));
        word |= (difference >>> 63) << entry;
      }
      choices[(start + first) / Long.SIZE] = word;
    }
  }

  private int mask(int[] steps) {
    int mask = 0;
    for (int place = 1; place < steps.length; place++) {
      mask |= 1 << (scope.length - 1 - Arrays.binarySearch(scope, steps[place]));
    }
    return mask;
  }

  /** The bits of the index that the mask selects, moved together. */
  private static int compress(int index, int mask) {
    int packed = 0;
    for (int rest = index & mask; rest != 0; rest &= rest - 1) {
      packed |= 1 << Integer.bitCount(mask & (Integer.lowestOneBit(rest) - 1));
    }
    return packed;
  }
}
