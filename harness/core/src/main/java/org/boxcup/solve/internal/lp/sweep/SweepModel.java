package org.boxcup.solve.internal.lp.sweep;

import java.util.Optional;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.relax.internal.RelaxedProgram;

/**
 * A relaxation's rows, rearranged as affine <em>pieces</em> in flat arrays. Immutable, so threads
 * can share it.
 *
 * <p>Each <em>term</em> is a column whose rows involve only itself and at most three variables of
 * the unit box. A positive cost presses it onto its lower rows and a negative one onto its upper
 * rows. Either way it adds |cost| times the greatest of some pieces, which are called a
 * <em>side</em>: side 2t for a positive cost on term t, side 2t + 1 for a negative one.
 */
public final class SweepModel {
  /** A solver keeps a bit for each pair of variables. */
  static final int MAXIMUM_VARIABLES = 20_000;

  /** Every side is padded to the same number of pieces, and to at least this many. */
  static final int LEAST_PIECES = 4;

  /** A power of two, since the index of a piece has to fit into the last bits of a score. */
  static final int MOST_PIECES = 16;

  final int variables;
  final int terms;

  /**
   * Three for each term. Short terms are padded with the index {@code variables}, which stays 0.
   */
  final int[] termVariables;

  /**
   * Four numbers for each piece: the slopes along the term's variables, then the constant. A piece
   * is known by its offset here.
   */
  final double[] pieces;

  /** The numbers of side s start at s times this. */
  final int sideLength;

  /** Eight for each side: its height at each corner of its term's variables. */
  final double[] cornerHeight;

  /** Eight for each side: of the pieces that reach that height, the one that is highest inside. */
  final int[] cornerPiece;

  /** Three for each side: the mean slope of the edges along each variable. */
  final double[] meanSlope;

  SweepModel(int variables, int[] termVariables, double[] pieces, int sideLength) {
    this.variables = variables;
    this.termVariables = termVariables;
    this.pieces = pieces;
    this.sideLength = sideLength;
    terms = termVariables.length / 3;
    cornerHeight = new double[16 * terms];
    cornerPiece = new int[16 * terms];
    meanSlope = new double[6 * terms];
    for (int side = 0; side < 2 * terms; side++) {
      for (int corner = 0; corner < 8; corner++) {
        tabulate(side, corner);
      }
    }
  }

  /** The model, unless the relaxation has constraints or auxiliary variables, or is too large. */
  public static Optional<SweepModel> of(RelaxedProgram relaxed) {
    return PieceReader.read(relaxed);
  }

  /** 1 for a negative number and 0 for a positive one, without a branch to mispredict. */
  static int signBit(double value) {
    return (int) (Double.doubleToRawLongBits(value) >>> 63);
  }

  double height(int piece, double x, double y, double z) {
    return pieces[piece] * x + pieces[piece + 1] * y + (pieces[piece + 2] * z + pieces[piece + 3]);
  }

  /**
   * Twice the sum of what a side's pieces have over its key, which unlike their maximum needs no
   * comparison.
   */
  double excess(int side, int key, double x, double y, double z) {
    double level = height(key, x, y, z);
    int start = side * sideLength;
    double excess =
        over(start, level, x, y, z)
            + over(start + 4, level, x, y, z)
            + (over(start + 8, level, x, y, z) + over(start + 12, level, x, y, z));
    for (int at = 4 * LEAST_PIECES; at != sideLength; at += 8) {
      excess += over(start + at, level, x, y, z) + over(start + at + 4, level, x, y, z);
    }
    return excess;
  }

  private double over(int piece, double level, double x, double y, double z) {
    double difference = height(piece, x, y, z) - level;
    return difference + Math.abs(difference);
  }

  /** The piece of a side that is farthest above this level. */
  int highestPiece(int side, double level, double x, double y, double z) {
    int start = side * sideLength;
    // Looking from just inside the box decides between the many pieces that meet at a corner.
    double insideX = x + (0.5 - x) * 1e-12;
    double insideY = y + (0.5 - y) * 1e-12;
    double insideZ = z + (0.5 - z) * 1e-12;
    long greatest = 0;
    for (int at = 0; at != sideLength; at += 4) {
      greatest =
          Pricing.greater(
              greatest,
              Pricing.tagged(
                  over(start + at, level, insideX, insideY, insideZ), at / 4, MOST_PIECES - 1));
    }
    return start + 4 * ((int) greatest & (MOST_PIECES - 1));
  }

  /** The height of a side: the greatest of its pieces. */
  double sideHeight(int side, double x, double y, double z) {
    int start = side * sideLength;
    double greatest =
        Math.max(
            Math.max(height(start, x, y, z), height(start + 4, x, y, z)),
            Math.max(height(start + 8, x, y, z), height(start + 12, x, y, z)));
    for (int at = 4 * LEAST_PIECES; at != sideLength; at += 8) {
      greatest =
          Math.max(
              greatest, Math.max(height(start + at, x, y, z), height(start + at + 4, x, y, z)));
    }
    return greatest;
  }

  private void tabulate(int side, int corner) {
    int x = corner & 1;
    int y = (corner >> 1) & 1;
    int z = corner >> 2;
    double top = sideHeight(side, x, y, z);
    cornerHeight[8 * side + corner] = top;
    double highestInside = Double.NEGATIVE_INFINITY;
    for (int piece = side * sideLength; piece < (side + 1) * sideLength; piece += 4) {
      double inside = height(piece, 0.5, 0.5, 0.5);
      if (height(piece, x, y, z) >= top - Tolerances.SWEEP_PRICING / 16 && inside > highestInside) {
        highestInside = inside;
        cornerPiece[8 * side + corner] = piece;
      }
    }
    for (int factor = 0; factor < 3; factor++) {
      meanSlope[3 * side + factor] += (((corner >> factor) & 1) - 0.5) * top / 2;
    }
  }

  /** The most that rounding can move a certificate's plain sums, as a share of the costs' sizes. */
  double sumError() {
    return Tolerances.EPSILON * (32 + 4.0 * (terms + variables));
  }

  /** Adds the three slopes at this offset, times a weight, to those of the term's variables. */
  void addSlopes(double[] slopes, int term, double weight, double[] source, int offset) {
    slopes[termVariables[3 * term]] += weight * source[offset];
    slopes[termVariables[3 * term + 1]] += weight * source[offset + 1];
    slopes[termVariables[3 * term + 2]] += weight * source[offset + 2];
  }
}
