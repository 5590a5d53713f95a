package org.boxcup.search.internal.corners;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A network's rows in its semidefinite relaxation, with their Lagrange multipliers.
 *
 * <p>In spins, a row reads |ℓ| ≤ w for a linear form ℓ and the width w of its range. It enters as
 * products of two linear forms, which tie the pairs together. If both sides bind, (w − ℓ)·(w + ℓ)
 * is not negative. And each side stays valid when it is multiplied by a variable or by its
 * complement.
 */
final class SpinRows {
  /**
   * A row with larger coefficients would overflow, and keeps the multiplier that the network has
   * given it.
   */
  private static final long LARGEST_SIZE = 1 << 16;

  /** What all multipliers together add to the couplings stays below this. */
  private static final double LARGEST_SUM = 0x1p59;

  /**
   * Rows are multiplied by every variable if they have at most this many entries for each variable.
   */
  private static final int MOST_ENTRIES_FOR_PRODUCTS = 4;

  // Twice these steps make the multipliers swing on some models.
  private static final double SQUARE_STEP = 0.2;
  private static final double LINEAR_STEP = 0.25;
  private static final double PRODUCT_STEP = 1.1;

  /** What a side is multiplied by. */
  private enum Kind {
    /** The other side. There is one multiplier. */
    SQUARE,
    /** An equation is multiplied by each spin, and its multipliers have any sign. */
    EQUATION,
    // An inequality is multiplied by s₀ + sⱼ and by s₀ − sⱼ, with a multiplier for each of these.
    UPPER,
    LOWER
  }

  private record Key(int row, Kind kind) {}

  /**
   * One side of a row, Σ weight · spin, with the multipliers of its products. Its first spin is the
   * reference.
   */
  private static final class Side {
    final Key key;
    final int[] spins;
    final long[] weights;
    final long width;
    final double[] multipliers;
    final double[] means;

    /** The linear form whose product with this side has been taken from the couplings. */
    final double[] applied;

    final double[] ahead;
    double largest;

    Side(Key key, int[] spins, long[] weights, long width, int count, int size) {
      this.key = key;
      this.spins = spins;
      this.weights = weights;
      this.width = width;
      multipliers = new double[count];
      means = new double[count];
      ahead = new double[count];
      applied =
          new double[key.kind() == Kind.SQUARE ? spins.length : Math.min(size, count / stride())];
    }

    /** How many multipliers it has for each spin. */
    int stride() {
      return key.kind() == Kind.UPPER || key.kind() == Kind.LOWER ? 2 : 1;
    }

    /** The inner product of its vector with that of a spin. */
    double along(double[][] products, int spin) {
      double sum = 0;
      for (int place = 0; place < spins.length; place++) {
        int own = spins[place];
        sum +=
            (double) weights[place]
                * (own == spin ? 1 : products[Math.max(own, spin)][Math.min(own, spin)]);
      }
      return sum;
    }

    /** The spin of an entry of the other factor. */
    int spinOf(int entry) {
      return key.kind() == Kind.SQUARE ? spins[entry] : entry;
    }

    /**
     * An entry of the other factor, summed over these multiples. A square's is −μ·ℓ, and its μ·w²
     * is part of the constant.
     */
    double factor(double[] multiples, int entry) {
      if (stride() == 1) {
        return key.kind() == Kind.SQUARE
            ? -multiples[0] * (double) weights[entry]
            : multiples[entry];
      }
      return entry > 0
          ? multiples[2 * entry] - multiples[2 * entry + 1]
          : multiples[0] + Arrays.stream(multiples).sum();
    }
  }

  private final List<Side> sides = new ArrayList<>();

  /** For each spin, the number of rows that pull on it. */
  private final double[] loads;

  private final double[] yields;
  private double constant;
  private long work;

  SpinRows(Network network) {
    NetworkRows rows = network.rows;
    int size = network.size + 1;
    loads = new double[size];
    yields = new double[size];
    int factors = rows.entries() <= MOST_ENTRIES_FOR_PRODUCTS * network.size ? size : 1;
    for (int row = 0; row < rows.count; row++) {
      if (takes(rows, row)) {
        add(rows, row, factors, size);
      }
    }
    for (Side side : sides) {
      double length = (double) (side.width + Arrays.stream(side.weights).map(Math::abs).sum());
      side.largest =
          Math.min(
              0x1p42,
              LARGEST_SUM
                  / sides.size()
                  / length
                  / (side.key.kind() == Kind.SQUARE ? length : 2.0 * side.multipliers.length));
      work += (long) side.spins.length * side.applied.length / 2;
    }
  }

  static boolean takes(NetworkRows rows, int row) {
    return Arrays.stream(rows.coefficients, rows.starts[row], rows.starts[row + 1])
                .map(Math::abs)
                .sum()
            + Math.abs(rows.lower[row])
            + Math.abs(rows.upper[row])
        <= LARGEST_SIZE;
  }

  private void add(NetworkRows rows, int row, int factors, int size) {
    int start = rows.starts[row];
    int[] spins = new int[rows.starts[row + 1] - start + 1];
    long[] form = new long[spins.length];
    form[0] = -rows.lower[row] - rows.upper[row];
    for (int place = 1; place < spins.length; place++) {
      spins[place] = rows.variables[start + place - 1] + 1;
      form[place] = -rows.coefficients[start + place - 1];
      form[0] -= form[place];
    }
    for (int place = form[0] == 0 ? 1 : 0; place < spins.length; place++) {
      loads[spins[place]]++;
    }
    long width = rows.upper[row] - rows.lower[row];
    boolean above = rows.bindsAbove(row);
    boolean below = rows.bindsBelow(row);
    int name = rows.names[row];
    if (width > 0 && above && below) {
      sides.add(new Side(new Key(name, Kind.SQUARE), spins, form, width, 1, size));
    }
    if (width == 0) {
      sides.add(new Side(new Key(name, Kind.EQUATION), spins, form, 0, factors, size));
    } else if (factors > 1 || above != below) {
      for (Kind kind :
          above && below
              ? List.of(Kind.UPPER, Kind.LOWER)
              : List.of(above ? Kind.UPPER : Kind.LOWER)) {
        long[] slack =
            Arrays.stream(form).map(weight -> kind == Kind.UPPER ? -weight : weight).toArray();
        slack[0] += width;
        sides.add(new Side(new Key(name, kind), spins, slack, 0, 2 * factors, size));
      }
    }
  }

  /** Takes over the multipliers of an ancestor whose spins have these new places, times 2^shift. */
  void inherit(SpinRows ancestor, int[] places, int shift, double[][] couplings) {
    Map<Key, Side> earlier = new HashMap<>();
    ancestor.sides.forEach(side -> earlier.put(side.key, side));
    for (Side side : sides) {
      Side old = earlier.get(side.key);
      for (int index = 0; old != null && index < old.multipliers.length; index++) {
        int place = places[index / side.stride()] * side.stride() + index % side.stride();
        if (place >= 0 && place < side.multipliers.length) {
          side.multipliers[place] = Math.scalb(old.means[index], shift);
          side.means[place] = side.multipliers[place];
        }
      }
    }
    applyMeans(couplings);
  }

  /** One step of dual ascent, with the step ahead of {@link Triangles#ascend}. */
  void ascend(double[][] products, double[] diagonal, double[][] couplings) {
    Arrays.setAll(yields, spin -> Math.max(1, loads[spin]) / (1 + diagonal[spin]));
    for (Side side : sides) {
      double give = 0;
      double square = 0;
      for (int place = 0; place < side.spins.length; place++) {
        give += (double) (side.weights[place] * side.weights[place]) * yields[side.spins[place]];
        square += (double) side.weights[place] * side.along(products, side.spins[place]);
      }
      // Each step is about the inverse of how far the product moves under its own multiplier and
      // those beside it.
      if (side.key.kind() == Kind.SQUARE) {
        double room = (double) (side.width * side.width);
        step(side, 0, SQUARE_STEP * (room - square) / (give * Math.max(room, square)));
      } else {
        double first = side.along(products, 0);
        step(side, 0, LINEAR_STEP * first / (give + square * yields[0]));
        for (int spin = 1; spin < side.applied.length; spin++) {
          double along = side.along(products, spin);
          double size =
              PRODUCT_STEP
                  / (square * yields[spin]
                      + 1.25
                          * side.applied.length
                          * (give + (side.stride() - 1) * square * yields[0]));
          if (side.stride() == 1) {
            step(side, spin, size * along);
          } else {
            step(side, 2 * spin, size * (first + along) / 2);
            step(side, 2 * spin + 1, size * (first - along) / 2);
          }
        }
      }
      apply(side, side.ahead, couplings);
    }
    constant = sides.stream().mapToDouble(SpinRows::meanConstant).sum();
  }

  private static void step(Side side, int index, double move) {
    double least = side.key.kind() == Kind.EQUATION ? -side.largest : 0;
    double finite = Double.isFinite(move) ? move : 0;
    side.multipliers[index] =
        Math.max(least, Math.min(side.largest, side.multipliers[index] - finite));
    side.ahead[index] = Math.max(least, side.multipliers[index] - finite);
    side.means[index] += Triangles.AVERAGING * (side.ahead[index] - side.means[index]);
  }

  void applyMeans(double[][] couplings) {
    sides.forEach(side -> apply(side, side.means, couplings));
    constant = sides.stream().mapToDouble(SpinRows::meanConstant).sum();
  }

  private static void apply(Side side, double[] multiples, double[][] couplings) {
    for (int entry = 0; entry < side.applied.length; entry++) {
      double change = side.factor(multiples, entry) - side.applied[entry];
      int other = side.spinOf(entry);
      side.applied[entry] += change;
      for (int place = 0; place < side.spins.length && change != 0; place++) {
        int spin = side.spins[place];
        if (spin != other) {
          couplings[spin][other] -= change * (double) side.weights[place];
          couplings[other][spin] = couplings[spin][other];
        }
      }
    }
  }

  /** A spin times itself is 1, so those products are constants. */
  private static double meanConstant(Side side) {
    boolean square = side.key.kind() == Kind.SQUARE;
    double sum = square ? side.means[0] * (double) (side.width * side.width) : 0;
    for (int place = 0; place < side.spins.length; place++) {
      int entry = square ? place : side.spins[place];
      sum +=
          entry < side.applied.length
              ? (double) side.weights[place] * side.factor(side.means, entry)
              : 0;
    }
    return -sum;
  }

  /** About what the mean multipliers add to the Lagrangian's constant. */
  double constant() {
    return constant;
  }

  /**
   * Takes whole multiples of the products from the couplings, and returns the constant that this
   * leaves.
   */
  long subtractFrom(long[][] couplings) {
    long sum = 0;
    for (Side side : sides) {
      // The cap keeps every sum in factor exact in doubles.
      double least = side.key.kind() == Kind.EQUATION ? -side.largest : 0;
      double[] whole =
          Arrays.stream(side.means)
              .map(mean -> (double) (long) Math.max(least, Math.min(side.largest, mean)))
              .toArray();
      boolean square = side.key.kind() == Kind.SQUARE;
      sum -= square ? ((long) whole[0]) * side.width * side.width : 0;
      for (int entry = 0; entry < side.applied.length; entry++) {
        long factor =
            square ? -(long) whole[0] * side.weights[entry] : (long) side.factor(whole, entry);
        int other = side.spinOf(entry);
        for (int place = 0; place < side.spins.length; place++) {
          int spin = side.spins[place];
          if (spin == other) {
            sum -= factor * side.weights[place];
          } else {
            couplings[Math.max(spin, other)][Math.min(spin, other)] -= factor * side.weights[place];
          }
        }
      }
    }
    return sum;
  }

  /** Of one step, in the measure of {@link Network#work}. */
  long work() {
    return work;
  }
}
