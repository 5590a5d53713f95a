package org.boxcup.model.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.model.Constraint;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Relation;
import org.boxcup.model.Term;

/**
 * A few monomials of a program whose values lie in a convex set that is known by its tangent
 * planes. The products and functions that make them up lose that set when each is relaxed by
 * itself.
 */
public interface ConvexPart {
  /**
   * The share by which a plane gives way. It is far above the rounding of the few logarithms and
   * powers behind it.
   */
  double SLACK = 1e-10;

  /** The inequality constant + Σ coefficients · monomials ≥ 0. */
  record Plane(double constant, List<Double> coefficients) {
    static Plane of(double constant, double... coefficients) {
      return new Plane(constant, Arrays.stream(coefficients).boxed().toList());
    }

    /** As a row on these monomials, each a different one. */
    public Constraint on(List<List<Factor>> monomials) {
      List<Term> terms = new ArrayList<>();
      double rest = constant;
      for (int place = 0; place < monomials.size(); place++) {
        if (monomials.get(place).isEmpty()) {
          rest = Directed.sumUp(rest, coefficients.get(place));
        } else {
          terms.add(new Term(coefficients.get(place), monomials.get(place)));
        }
      }
      return new Constraint("", new Polynomial(0, terms), Relation.AT_LEAST, 0 - rest);
    }

    public boolean isFinite() {
      return Double.isFinite(constant) && coefficients.stream().allMatch(Double::isFinite);
    }
  }

  /** An empty one stands for 1. */
  List<List<Factor>> monomials();

  /**
   * Planes that hold within these bounds, and that touch the set near these values. Their number is
   * always the same.
   */
  List<Plane> planes(double[] values, IntFunction<Interval> bounds);

  /** Whether a cut is drawn anew on each smaller box. It need not be, since it holds there. */
  default boolean isRedrawn() {
    return true;
  }

  /** A value that a logarithm or a divisor can take. */
  private static double positive(double value) {
    return Math.max(1e-9, Math.min(1e12, value));
  }

  /**
   * The monomials x·(log(x/y) + offset), x and y, for y above 0. Its tangents are x·log(x/y) ≥ (1 +
   * log a)·x − a·y.
   */
  record RelativeEntropy(List<List<Factor>> monomials, double offset) implements ConvexPart {
    @Override
    public List<Plane> planes(double[] values, IntFunction<Interval> bounds) {
      double ratio = positive(values[1] / positive(values[2]));
      // At x = 0 no tangent touches, so the second one is that which the value of x·log(x/y) asks
      // for.
      double depth = positive((offset * values[1] - values[0]) / positive(values[2]));
      return List.of(tangent(ratio), tangent(Math.max(ratio, Math.min(1, depth / 2))));
    }

    Plane tangent(double ratio) {
      return Plane.of(0, 1, -1 - StrictMath.log(ratio) - offset, ratio * (1 + SLACK));
    }
  }

  /**
   * The monomials log(Σ weight·exp u) and each u, of which the last is 0 and has no monomial. By
   * Jensen's inequality the first is at least Σ share·(u + log(weight/share)), for shares that add
   * up to 1.
   */
  record LogSumExp(List<List<Factor>> monomials, List<Double> weights) implements ConvexPart {
    /** Shares on this grid add up exactly. */
    private static final double GRID = 0x1p40;

    @Override
    public List<Plane> planes(double[] values, IntFunction<Interval> bounds) {
      double[] logs =
          IntStream.range(0, weights.size())
              .mapToDouble(
                  part ->
                      StrictMath.log(weights.get(part))
                          + (part + 1 < values.length ? values[part + 1] : 0))
              .toArray();
      double top = Arrays.stream(logs).max().orElseThrow();
      double total = Arrays.stream(logs).map(log -> StrictMath.exp(log - top)).sum();
      double[] shares =
          Arrays.stream(logs)
              .map(log -> Math.floor(GRID * StrictMath.exp(log - top) / total) / GRID)
              .toArray();
      shares[
              IntStream.range(0, logs.length)
                  .filter(part -> logs[part] == top)
                  .findFirst()
                  .orElse(0)] +=
          1 - Arrays.stream(shares).sum();
      double[] coefficients = new double[values.length];
      Arrays.setAll(coefficients, place -> place == 0 ? 1 : -shares[place - 1]);
      double constant =
          IntStream.range(0, shares.length)
              .filter(part -> shares[part] != 0)
              .mapToDouble(
                  part ->
                      shares[part]
                          * (StrictMath.log(shares[part]) - StrictMath.log(weights.get(part))))
              .sum();
      return List.of(Plane.of(constant + SLACK, coefficients));
    }
  }

  /**
   * The monomials √(Σ weight·z²) and each z. The first is at least Σ a·√weight·z for each unit
   * vector a.
   */
  record Norm(List<List<Factor>> monomials, List<Double> weights) implements ConvexPart {
    @Override
    public List<Plane> planes(double[] values, IntFunction<Interval> bounds) {
      double length =
          Math.sqrt(
              IntStream.range(1, values.length)
                  .mapToDouble(place -> weights.get(place - 1) * values[place] * values[place])
                  .sum());
      double[] coefficients = new double[values.length];
      Arrays.setAll(
          coefficients,
          place ->
              place == 0
                  ? 1 + SLACK
                  : length > 1e-100 && length < 1e100
                      ? -weights.get(place - 1) * values[place] / length
                      : 0);
      return List.of(Plane.of(0, coefficients));
    }
  }

  /**
   * A product of powers and its bases, none of which is negative. For the sign 1 it is convex and
   * above its tangents, and for −1 it is concave.
   */
  record PowerProduct(List<List<Factor>> monomials, List<Double> exponents, int sign)
      implements ConvexPart {
    @Override
    public List<Plane> planes(double[] values, IntFunction<Interval> bounds) {
      double product =
          IntStream.range(1, values.length)
              .mapToDouble(
                  place -> StrictMath.pow(positive(values[place]), exponents.get(place - 1)))
              .reduce(1, (left, right) -> left * right);
      double[] coefficients = new double[values.length];
      Arrays.setAll(
          coefficients,
          place ->
              place == 0
                  ? sign
                  : widened(-sign * exponents.get(place - 1) * product / positive(values[place])));
      double rest = 1 - exponents.stream().mapToDouble(Double::doubleValue).sum();
      return List.of(
          Plane.of(
              product > 1e-100 ? widened(-sign * rest * product) + SLACK * product : Double.NaN,
              coefficients));
    }

    private static double widened(double value) {
      return value + SLACK * Math.abs(value);
    }
  }

  /**
   * A product of powers and the logarithms of its bases. It is the exponential of a linear form in
   * them.
   */
  record Exponential(List<List<Factor>> monomials, List<Double> exponents) implements ConvexPart {
    @Override
    public List<Plane> planes(double[] values, IntFunction<Interval> bounds) {
      double power =
          IntStream.range(1, values.length)
              .mapToDouble(place -> exponents.get(place - 1) * values[place])
              .sum();
      return DoubleStream.of(power, StrictMath.log(positive(values[0])))
          .map(at -> Math.max(-20, Math.min(25, at)))
          .mapToObj(
              at -> {
                double height = StrictMath.exp(at);
                double[] coefficients = new double[values.length];
                Arrays.setAll(
                    coefficients, place -> place == 0 ? 1 : -height * exponents.get(place - 1));
                // The logarithm of a double is below 750 in size, which bounds what the rounded
                // slopes can cost.
                return Plane.of(
                    height
                        * (at
                            - 1
                            + SLACK * exponents.stream().mapToDouble(Math::abs).sum()
                            + SLACK),
                    coefficients);
              })
          .toList();
    }
  }

  /**
   * The monomials m·cos u, m·sin u and m, for an m that is not negative. They lie in the cone over
   * an arc.
   */
  record Arc(List<List<Factor>> monomials, int angle) implements ConvexPart {
    /** The planes are the tangent towards the values, the two sides of the wedge, and the chord. */
    @Override
    public List<Plane> planes(double[] values, IntFunction<Interval> bounds) {
      Interval arc = bounds.apply(angle);
      boolean placed = arc.magnitude() < 1e3;
      return DoubleStream.of(
              StrictMath.atan2(values[1], values[0]),
              arc.upper() + Math.PI / 2,
              arc.lower() - Math.PI / 2,
              arc.lower() / 2 + arc.upper() / 2 + Math.PI)
          .map(direction -> Double.isFinite(direction) ? direction : 0)
          .mapToObj(
              direction ->
                  Plane.of(
                      0,
                      -StrictMath.cos(direction),
                      -StrictMath.sin(direction),
                      (placed ? reach(direction, arc) : 1) + SLACK))
          .toList();
    }

    /** The greatest cosine of the angle between the direction and a point of the arc. */
    private static double reach(double direction, Interval arc) {
      double turns = Math.ceil((arc.lower() - direction) / (2 * Math.PI));
      return direction + 2 * Math.PI * turns <= arc.upper()
          ? 1
          : Math.max(
              StrictMath.cos(arc.lower() - direction), StrictMath.cos(arc.upper() - direction));
    }
  }
}
