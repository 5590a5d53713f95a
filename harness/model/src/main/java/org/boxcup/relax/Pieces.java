package org.boxcup.relax;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.boxcup.InputException;
import org.boxcup.model.Program;
import org.boxcup.relax.internal.Heights;
import org.boxcup.relax.internal.PieceGrid;

/**
 * Which variables a relaxation cuts into equal pieces. A cell is one piece of each, and the bound
 * is the weakest of the cells' bounds.
 *
 * @param counts the number of pieces of each variable, by name; empty if a rule spends the bits
 */
public record Pieces(
    Map<String, Integer> counts, int bits, Partition partition, Encoding encoding) {
  public static final Pieces NONE = new Pieces(Map.of(), 0, Partition.VOLUME, Encoding.LOG);

  /** The most bits. One variable may have as many pieces as they give. */
  public static final int MOST_BITS = 20;

  public Pieces {
    counts = Collections.unmodifiableMap(new LinkedHashMap<>(counts));
    if (bits < 0 || bits > MOST_BITS || (bits > 0 && !counts.isEmpty())) {
      throw new InputException(
          "there are "
              + bits
              + " bits; give 0 to "
              + MOST_BITS
              + ", and no named pieces beside them");
    }
    counts.forEach(
        (name, count) -> {
          if (count < 1 || count > 1 << MOST_BITS) {
            throw new InputException(
                name + " has " + count + " pieces; give 1 to " + (1 << MOST_BITS));
          }
        });
  }

  /** An integer that has fewer values than pieces gets one piece for each value. */
  public static Pieces of(Map<String, Integer> counts) {
    return new Pieces(counts, 0, Partition.VOLUME, Encoding.LOG);
  }

  /** Up to 2^bits cells. */
  public static Pieces ofBits(int bits, Partition partition) {
    return new Pieces(Map.of(), bits, partition, Encoding.LOG);
  }

  public Pieces with(Encoding newEncoding) {
    return new Pieces(counts, bits, partition, newEncoding);
  }

  public boolean isEmpty() {
    return bits == 0 && counts.isEmpty();
  }

  /**
   * The share of the terms' mean heights that the grid saves, to second order, with each term
   * weighed against its row.
   */
  public double volumeSaved(Program program) {
    return new Heights(program).shareSaved(PieceGrid.counts(program, this));
  }
}
