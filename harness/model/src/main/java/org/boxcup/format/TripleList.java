package org.boxcup.format;

import java.util.List;
import java.util.Optional;

/**
 * The entries of a file with one triple on a line, and what its layout says about them.
 *
 * @param firstIndex the number of the first variable, which entries count from 0
 * @param weighted false if the entries have no weights, and count 1 each
 * @param spins whether the variables are −1 or 1, and not 0 or 1
 * @param stated the meaning, if the header gives it
 */
record TripleList(
    Layout layout,
    int firstIndex,
    List<Entry> entries,
    int size,
    boolean weighted,
    boolean spins,
    Optional<Triples> stated,
    List<String> notes) {
  /** The headers that come before the entries. */
  enum Layout {
    /** Two counts, as in rudy, Biq Mac, MQLib, McSparse and Zimpl. */
    PLAIN,
    /** Two counts, which toulbar2 negates for spins and to maximise. */
    QPBO,
    /** A number of problems, then each in the plain layout. */
    OR_LIBRARY,
    QBSOLV,
    DIMACS,
    MATRIX_MARKET_SYMMETRIC,
    MATRIX_MARKET_GENERAL,
    /** No counts, as dimod writes it. */
    COO;

    /**
     * Whether its entries count once by definition, so that a meaning can only change the sense.
     */
    boolean countsOnce() {
      return this == QBSOLV || this == COO || this == MATRIX_MARKET_GENERAL;
    }

    /** Whether its tools add up the entries of one pair. Elsewhere two may be a whole matrix. */
    boolean allowsRepeats() {
      return this == QPBO || this == COO || this == MATRIX_MARKET_GENERAL;
    }

    /** Whether a graph may list each edge in both directions. */
    boolean mirrorsEdges() {
      return this == DIMACS || this == MATRIX_MARKET_GENERAL;
    }
  }

  record Entry(int first, int second, double weight, Token place) {
    List<Integer> pair() {
      return List.of(Math.min(first, second), Math.max(first, second));
    }
  }
}
