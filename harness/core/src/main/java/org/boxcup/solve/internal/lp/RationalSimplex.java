package org.boxcup.solve.internal.lp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.boxcup.internal.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * The bounded-variable simplex method on a sparse tableau of fractions, after Dutertre and de
 * Moura. It is for small systems, and gives up after so much work.
 */
final class RationalSimplex {
  enum Ending {
    SOLVED,
    INFEASIBLE,
    UNBOUNDED,
    UNKNOWN
  }

  /** A column, or the activity of a row. An absent end is infinite. */
  private static final class Unknown {
    private final @Nullable BigFraction lower;
    private final @Nullable BigFraction upper;
    private BigFraction value;

    private Unknown(@Nullable BigFraction lower, @Nullable BigFraction upper, BigFraction value) {
      this.lower = lower;
      this.upper = upper;
      this.value = value;
    }

    /** How far it may move in this direction; negative if it is beyond that end. */
    private @Nullable BigFraction room(int direction) {
      BigFraction end = direction > 0 ? upper : lower;
      return end == null ? null : direction > 0 ? end.subtract(value) : value.subtract(end);
    }

    private int roomSign(int direction) {
      BigFraction room = room(direction);
      return room == null ? 1 : room.signum();
    }
  }

  private final List<Unknown> unknowns = new ArrayList<>();

  /** Each basic unknown as a combination of the others. */
  private final Map<Integer, Map<Integer, BigFraction>> tableau = new TreeMap<>();

  private final Deadline deadline;
  private final long mostWork;
  private long work;

  /** The work is counted in about microseconds. */
  RationalSimplex(long mostWork, Deadline deadline) {
    this.mostWork = mostWork;
    this.deadline = deadline;
  }

  /** Nothing for an infinite end. */
  static @Nullable BigFraction end(double value) {
    return Double.isFinite(value) ? BigFraction.from(value) : null;
  }

  /** Adds a column that starts at the value given, within its ends, and returns its number. */
  int addColumn(double lower, double upper, double start) {
    unknowns.add(new Unknown(end(lower), end(upper), BigFraction.from(start)));
    return unknowns.size() - 1;
  }

  /** Adds a row before any solve, and returns the number of its activity. */
  int addRow(Map<Integer, BigFraction> entries, double lower, double upper) {
    BigFraction activity = BigFraction.ZERO;
    for (Map.Entry<Integer, BigFraction> entry : entries.entrySet()) {
      activity = plusProduct(activity, entry.getValue(), value(entry.getKey()));
    }
    unknowns.add(new Unknown(end(lower), end(upper), activity));
    tableau.put(unknowns.size() - 1, new TreeMap<>(entries));
    return unknowns.size() - 1;
  }

  BigFraction value(int unknown) {
    return unknowns.get(unknown).value;
  }

  long work() {
    return work;
  }

  /**
   * Brings every row within its ends. The largest entries go first, which moves the columns least;
   * then Bland's rule, which cannot cycle.
   */
  Ending findFeasible() {
    for (int pivots = 0; work < mostWork && !deadline.hasPassed(); pivots++) {
      work += tableau.size() / 4;
      Optional<Integer> violated =
          tableau.keySet().stream()
              .filter(
                  basic ->
                      unknowns.get(basic).roomSign(1) < 0 || unknowns.get(basic).roomSign(-1) < 0)
              .findFirst();
      if (violated.isEmpty()) {
        return Ending.SOLVED;
      }
      int basic = violated.get();
      int direction = unknowns.get(basic).roomSign(-1) < 0 ? 1 : -1;
      Stream<Map.Entry<Integer, BigFraction>> candidates = movers(basic, direction);
      Optional<Map.Entry<Integer, BigFraction>> entering =
          pivots < 2 * tableau.size()
              ? candidates.max(
                  Comparator.comparingDouble(entry -> Math.abs(entry.getValue().doubleValue())))
              : candidates.findFirst();
      if (entering.isEmpty()) {
        return Ending.INFEASIBLE;
      }
      BigFraction miss = Objects.requireNonNull(unknowns.get(basic).room(-direction));
      move(entering.get().getKey(), miss.multiply(-direction).divide(entering.get().getValue()));
      pivot(basic, entering.get().getKey());
    }
    return Ending.UNKNOWN;
  }

  /** Minimises the activity of a row without ends, by Bland's rule. */
  Ending minimize(int objective) {
    Ending start = findFeasible();
    while (start == Ending.SOLVED && work < mostWork && !deadline.hasPassed()) {
      Optional<Map.Entry<Integer, BigFraction>> improving = movers(objective, -1).findFirst();
      if (improving.isEmpty()) {
        return Ending.SOLVED;
      }
      int entering = improving.get().getKey();
      int direction = -improving.get().getValue().signum();
      int leaving = entering;
      BigFraction step = unknowns.get(entering).room(direction);
      for (int basic : tableau.keySet()) {
        BigFraction rate = row(basic).get(entering);
        BigFraction room =
            rate == null ? null : unknowns.get(basic).room(direction * rate.signum());
        BigFraction limit = rate == null || room == null ? null : room.divide(rate.abs());
        if (limit != null && (step == null || limit.subtract(step).signum() < 0)) {
          step = limit;
          leaving = basic;
        }
      }
      if (step == null) {
        return Ending.UNBOUNDED;
      }
      move(entering, step.multiply(direction));
      if (leaving != entering) {
        pivot(leaving, entering);
      }
    }
    return start == Ending.SOLVED ? Ending.UNKNOWN : start;
  }

  /** The entries whose unknowns can move a basic one in this direction. */
  private Stream<Map.Entry<Integer, BigFraction>> movers(int basic, int direction) {
    return row(basic).entrySet().stream()
        .filter(
            entry ->
                unknowns.get(entry.getKey()).roomSign(direction * entry.getValue().signum()) > 0);
  }

  private void move(int nonbasic, BigFraction step) {
    unknowns.get(nonbasic).value = value(nonbasic).add(step);
    tableau.forEach(
        (basic, row) -> {
          BigFraction rate = row.get(nonbasic);
          if (rate != null) {
            unknowns.get(basic).value = plusProduct(value(basic), rate, step);
          }
        });
  }

  private void pivot(int leaving, int entering) {
    Map<Integer, BigFraction> solved = Objects.requireNonNull(tableau.remove(leaving));
    BigFraction factor = Objects.requireNonNull(solved.remove(entering)).reciprocal().negate();
    solved.put(leaving, BigFraction.ONE.negate());
    solved.replaceAll((unknown, value) -> plusProduct(BigFraction.ZERO, value, factor));
    for (Map<Integer, BigFraction> row : tableau.values()) {
      BigFraction times = row.remove(entering);
      if (times != null) {
        solved.forEach(
            (unknown, value) ->
                row.put(
                    unknown,
                    plusProduct(row.getOrDefault(unknown, BigFraction.ZERO), times, value)));
        row.values().removeIf(value -> value.signum() == 0);
      }
    }
    tableau.put(entering, solved);
  }

  private Map<Integer, BigFraction> row(int basic) {
    return Objects.requireNonNull(tableau.get(basic));
  }

  private BigFraction plusProduct(BigFraction sum, BigFraction left, BigFraction right) {
    BigFraction result = sum.add(left.multiply(right));
    long bits = (long) result.getNumerator().bitLength() + result.getDenominator().bitLength();
    work += 2 + bits / 8 + bits * bits / 4096;
    return result;
  }
}
