package org.boxcup.solve.internal.lp.sweep;

import java.util.Arrays;
import org.boxcup.internal.numerics.Tolerances;

/**
 * Finds the row that enters the basis: a bound that a free variable breaks, or a piece above its
 * key.
 */
final class Pricing {

  private final SweepModel model;
  private final Basis basis;
  private final EnteringRow row;

  /** The terms that may have a piece above their key. */
  private final long[] suspects;

  private int word;

  Pricing(SweepModel model, Basis basis, EnteringRow row) {
    this.model = model;
    this.basis = basis;
    this.row = row;
    suspects = new long[model.terms / Long.SIZE + 1];
  }

  /** Forgets the last LP, which may have been given up half way. */
  void reset() {
    Arrays.fill(suspects, 0);
    word = 0;
  }

  /** False if nothing is violated, so that the basis is optimal. */
  boolean findEntering() {
    // With many terms, the last suspects are worth finishing before the move adds new ones.
    if (findBound() || (suspects.length > 1 && findPiece())) {
      return true;
    }
    suspectMoved();
    return findPiece();
  }

  private boolean findBound() {
    long greatest = 0;
    for (long rest = basis.free; rest != 0; rest &= rest - 1) {
      int index = Long.numberOfTrailingZeros(rest);
      greatest =
          greater(
              greatest,
              tagged(Math.abs(basis.coordinates[index].value - 0.5), index, Long.SIZE - 1));
    }
    if (Double.longBitsToDouble(greatest) <= 0.5 + Tolerances.SWEEP_PRICING) {
      return false;
    }
    row.owner = (int) greatest & (Long.SIZE - 1);
    row.piece = EnteringRow.BOUND;
    Coordinate coordinate = basis.coordinates[row.owner];
    row.violation = Math.abs(coordinate.value - 0.5) - 0.5;
    row.express(Math.copySign(1, coordinate.value), coordinate, 0, coordinate, 0, coordinate);
    return true;
  }

  private void suspectMoved() {
    for (int group = 0; group != suspects.length; group++) {
      long terms = suspects[group];
      for (long rest = basis.moved; rest != 0; rest &= rest - 1) {
        terms |= basis.coordinates[Long.numberOfTrailingZeros(rest)].terms[group];
      }
      suspects[group] = terms;
    }
    basis.moved = 0;
  }

  /** Goes round the suspects 64 at a time, and takes from the first group that has a violation. */
  private boolean findPiece() {
    for (int tried = 0; tried != suspects.length; tried++) {
      word = word + 1 == suspects.length ? 0 : word + 1;
      long worst = priceGroup();
      if (worst != 0) {
        enterHighestPiece(basis.terms[word * Long.SIZE + ((int) worst & (Long.SIZE - 1))]);
        return true;
      }
    }
    return false;
  }

  /**
   * Prices one group of 64 terms, and removes those without a violation from the candidate set.
   * Returns the greatest weighted violation, tagged, or 0.
   */
  private long priceGroup() {
    long greatest = 0;
    long violated = 0;
    for (long rest = suspects[word]; rest != 0; rest &= rest - 1) {
      int place = Long.numberOfTrailingZeros(rest);
      TermState term = basis.terms[word * Long.SIZE + place];
      double excess = model.excess(term.side, term.key, term.x.value, term.y.value, term.z.value);
      long isViolated = -SweepModel.signBit(4 * Tolerances.SWEEP_PRICING - excess);
      violated |= rest & -rest & isViolated;
      greatest = greater(greatest, tagged(excess * term.weight, place, Long.SIZE - 1) & isViolated);
    }
    suspects[word] = violated;
    return greatest;
  }

  private void enterHighestPiece(TermState term) {
    double x = term.x.value;
    double y = term.y.value;
    double z = term.z.value;
    int key = term.key;
    double keyHeight = model.height(key, x, y, z);
    int piece = model.highestPiece(term.side, keyHeight, x, y, z);
    double[] pieces = model.pieces;
    row.owner = term.index;
    row.piece = piece;
    row.violation = model.height(piece, x, y, z) - keyHeight;
    row.express(
        pieces[piece] - pieces[key],
        term.x,
        pieces[piece + 1] - pieces[key + 1],
        term.y,
        pieces[piece + 2] - pieces[key + 2],
        term.z);
  }

  /**
   * A score that is not negative, with an index in its last bits. Such longs order as the scores
   * do, so the best index is found without a branch.
   */
  static long tagged(double score, int index, int mask) {
    return (Double.doubleToRawLongBits(score) & ~(long) mask) | index;
  }

  static long greater(long left, long right) {
    long difference = left - right;
    return left - (difference & (difference >> 63));
  }
}
