package org.boxcup.solve.internal.lp.sweep;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.boxcup.internal.numerics.Tolerances;

/**
 * The method of {@link SweepSolver} for more variables than a long has bits. Its inverse is sparse,
 * so a pivot costs what it touches, but that bookkeeping would slow the small models of the study.
 */
final class WideSweepSolver implements Sweeper {
  private static final int NONE = -1;

  private final SweepModel model;
  private final WideBasis basis;
  private final SparseInverse inverse;
  private final Certificate certificate;
  private final double[] values;
  private final int[][] termsOf;
  private final int[] guess;

  /**
   * The variables that have moved since the last pricing, and the terms that may have a piece above
   * their key.
   */
  private final BitSet moved = new BitSet();

  private final BitSet unchecked = new BitSet();
  private final long[] suspects;
  private int word;

  // The entering row, and what ends its step.
  private int owner;
  private int piece;
  private double violation;
  private double step;
  private int leavingSlot;
  private int leavingKey;
  private double keyRate;

  WideSweepSolver(SweepModel model) {
    this.model = model;
    basis = new WideBasis(model);
    certificate = new Certificate(model);
    inverse =
        new SparseInverse(
            model.variables,
            variable -> {
              moved.set(variable);
              unchecked.set(variable);
            });
    values = inverse.values;
    guess = new int[model.variables + 1];
    suspects = new long[model.terms / Long.SIZE + 1];
    Map<Integer, List<Integer>> places =
        IntStream.range(0, model.termVariables.length)
            .boxed()
            .collect(Collectors.groupingBy(place -> model.termVariables[place]));
    termsOf =
        IntStream.range(0, model.variables)
            .mapToObj(
                variable ->
                    places.getOrDefault(variable, List.of()).stream()
                        .mapToInt(place -> place / 3)
                        .toArray())
            .toArray(int[][]::new);
  }

  @Override
  public double minimize(double[] costs, double sign) {
    basis.start(costs, sign, guess, values);
    Arrays.fill(suspects, 0);
    word = 0;
    unchecked.clear();
    for (int variable = 0; variable < model.variables; variable++) {
      inverse.hold(variable, variable);
      moved.set(variable, values[variable] != guess[variable]);
    }
    long left = 100 + 40L * (model.variables + model.terms);
    while (left > 0 && findEntering() && takeStep() && updateBasis()) {
      left--;
    }
    certificate.begin(costs, sign);
    for (int slot = 0; slot < model.variables; slot++) {
      if (basis.piece[slot] != EnteringRow.BOUND) {
        certificate.addTie(basis.owner[slot], basis.piece[slot], basis.weight[slot]);
      }
    }
    return certificate.end(basis.key, values);
  }

  private boolean findEntering() {
    if (findBound() || findPiece()) {
      return true;
    }
    for (int variable = moved.nextSetBit(0);
        variable >= 0;
        variable = moved.nextSetBit(variable + 1)) {
      for (int term : termsOf[variable]) {
        suspects[term / Long.SIZE] |= 1L << term;
      }
    }
    moved.clear();
    return findPiece();
  }

  private boolean findBound() {
    owner = NONE;
    violation = Tolerances.SWEEP_PRICING;
    for (int variable = unchecked.nextSetBit(0);
        variable >= 0;
        variable = unchecked.nextSetBit(variable + 1)) {
      double outside = Math.abs(values[variable] - 0.5) - 0.5;
      if (outside > violation) {
        violation = outside;
        owner = variable;
      } else if (!(outside > Tolerances.SWEEP_PRICING)) {
        unchecked.clear(variable);
      }
    }
    if (owner != NONE) {
      piece = EnteringRow.BOUND;
      inverse.clearRow();
      inverse.addToRow(Math.copySign(1, values[owner]), owner);
    }
    return owner != NONE;
  }

  /**
   * Goes round the suspects 64 at a time, and takes the worst of the first group that has a
   * violation.
   */
  private boolean findPiece() {
    int[] at = model.termVariables;
    for (int tried = 0; tried < suspects.length; tried++) {
      word = word + 1 == suspects.length ? 0 : word + 1;
      long worst = 0;
      long violated = 0;
      for (long rest = suspects[word]; rest != 0; rest &= rest - 1) {
        int place = Long.numberOfTrailingZeros(rest);
        int term = word * Long.SIZE + place;
        double excess =
            model.excess(
                basis.side[term],
                basis.key[term],
                values[at[3 * term]],
                values[at[3 * term + 1]],
                values[at[3 * term + 2]]);
        long isViolated = -SweepModel.signBit(4 * Tolerances.SWEEP_PRICING - excess);
        violated |= rest & -rest & isViolated;
        worst =
            Pricing.greater(
                worst,
                Pricing.tagged(excess * basis.termWeight[term], place, Long.SIZE - 1) & isViolated);
      }
      suspects[word] = violated;
      if (worst != 0) {
        enterHighestPiece(word * Long.SIZE + ((int) worst & (Long.SIZE - 1)));
        return true;
      }
    }
    return false;
  }

  private void enterHighestPiece(int term) {
    int[] at = model.termVariables;
    double x = values[at[3 * term]];
    double y = values[at[3 * term + 1]];
    double z = values[at[3 * term + 2]];
    double level = model.height(basis.key[term], x, y, z);
    owner = term;
    piece = model.highestPiece(basis.side[term], level, x, y, z);
    violation = model.height(piece, x, y, z) - level;
    inverse.clearRow();
    for (int factor = 0; factor < 3; factor++) {
      inverse.addToRow(
          model.pieces[piece + factor] - model.pieces[basis.key[term] + factor],
          at[3 * term + factor]);
    }
  }

  /** The long step of {@link RatioTest}. */
  private boolean takeStep() {
    step = Double.POSITIVE_INFINITY;
    leavingSlot = NONE;
    if (piece != EnteringRow.BOUND) {
      limitByKey(owner, 1);
    }
    for (int entry = 0; entry < inverse.rowSize; entry++) {
      int slot = inverse.rowSlots[entry];
      if (basis.piece[slot] != EnteringRow.BOUND
          && inverse.row[slot] > 0
          && (piece == EnteringRow.BOUND || basis.owner[slot] != owner)) {
        limitByKey(basis.owner[slot], 0);
      }
    }
    for (int slot = nearestBreakpoint(); slot != NONE; slot = nearestBreakpoint()) {
      if (basis.piece[slot] != EnteringRow.BOUND
          || violation + inverse.row[slot] <= Tolerances.SWEEP_PRICING) {
        step = Math.abs(basis.weight[slot] / inverse.row[slot]);
        leavingSlot = slot;
        break;
      }
      violation += inverse.row[slot];
      inverse.row[slot] = -inverse.row[slot];
      basis.weight[slot] = -basis.weight[slot];
      inverse.flip(slot);
    }
    for (int entry = 0; entry < inverse.rowSize; entry++) {
      basis.weight[inverse.rowSlots[entry]] += step * inverse.row[inverse.rowSlots[entry]];
    }
    return step < Double.POSITIVE_INFINITY;
  }

  private void limitByKey(int term, double enteringRate) {
    double weight = basis.termWeight[term];
    double rate = enteringRate;
    for (int tie = WideBasis.MOST_TIES * term;
        tie < WideBasis.MOST_TIES * term + basis.tieCount[term];
        tie++) {
      weight -= basis.weight[basis.ties[tie]];
      rate += inverse.row[basis.ties[tie]];
    }
    if (rate > Tolerances.SMALL_COEFFICIENT && weight < step * rate) {
      step = Math.max(0, weight) / rate;
      leavingKey = term;
      keyRate = rate;
    }
  }

  /**
   * The slot that loses its weight first, if it does so within the step. Of equals, the greatest
   * pivot wins.
   */
  private int nearestBreakpoint() {
    int nearest = NONE;
    double distance = step;
    for (int entry = 0; entry < inverse.rowSize; entry++) {
      int slot = inverse.rowSlots[entry];
      double fall = -inverse.row[slot];
      double weight = Math.abs(basis.weight[slot]) + 1e-290;
      if (fall > Tolerances.SMALL_COEFFICIENT && weight < distance * fall) {
        nearest = slot;
        distance = weight / fall;
      }
    }
    return nearest;
  }

  private boolean updateBasis() {
    if (leavingSlot == NONE) {
      if (basis.tieCount[leavingKey] == 0) {
        basis.key[leavingKey] = piece;
        return true;
      }
      leavingSlot = basis.ties[WideBasis.MOST_TIES * leavingKey];
      basis.key[leavingKey] = basis.piece[leavingSlot];
      inverse.handKeyToTie(
          basis.ties, WideBasis.MOST_TIES * leavingKey, basis.tieCount[leavingKey]);
      inverse.setInRow(leavingSlot, -keyRate);
    }
    inverse.exchange(leavingSlot, violation);
    if (piece == EnteringRow.BOUND) {
      inverse.hold(owner, leavingSlot);
    }
    return basis.replace(leavingSlot, owner, piece, step);
  }

  @Override
  public double[] columnValues() {
    return certificate.columnValues(values);
  }
}
