package org.boxcup.relax.internal.volume;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.ExpressionText;
import org.boxcup.relax.Groupings;

/**
 * One way to multiply distinct factors two at a time, with the values that McCormick's inequalities
 * allow it at each point of a sample. Those follow in closed form from the leaves up.
 */
public final class Bracketing {
  private final List<Factor> factors;
  private final Interval range;
  private final List<Bracketing> parts;
  private final double[] lower;
  private final double[] upper;
  private final double meanHeight;

  private Bracketing(
      List<Factor> factors,
      Interval range,
      List<Bracketing> parts,
      double[] lower,
      double[] upper) {
    this.factors = factors;
    this.range = range;
    this.parts = parts;
    this.lower = lower;
    this.upper = upper;
    double sum = 0;
    for (int sample = 0; sample < lower.length; sample++) {
      sum += upper[sample] - lower[sample];
    }
    meanHeight = sum / lower.length;
  }

  /** The single factors, each at its coordinate of these points of the unit box. */
  public static List<Bracketing> leaves(
      List<Factor> factors, List<Variable> variables, List<double[]> points) {
    return IntStream.range(0, factors.size())
        .mapToObj(
            place -> {
              Factor factor = factors.get(place);
              Interval range = variables.get(factor.variable()).bounds().power(factor.exponent());
              double[] values =
                  points.stream()
                      .mapToDouble(point -> range.lower() + point[place] * range.width())
                      .toArray();
              return new Bracketing(List.of(factor), range, List.of(), values, values);
            })
        .toList();
  }

  /**
   * The best bracketings, from the best on. Each sub-product keeps only so many, so 15 gives all of
   * four factors.
   */
  public static List<Bracketing> best(List<Bracketing> leaves, int count) {
    List<List<Bracketing>> best = new ArrayList<>(List.of(List.of()));
    for (int subset = 1; subset < 1 << leaves.size(); subset++) {
      List<Bracketing> found = new ArrayList<>();
      if (Integer.bitCount(subset) == 1) {
        found.add(leaves.get(Integer.numberOfTrailingZeros(subset)));
      }
      for (int left = (subset - 1) & subset; left > 0; left = (left - 1) & subset) {
        for (Bracketing first :
            (left & Integer.lowestOneBit(subset)) == 0 ? List.<Bracketing>of() : best.get(left)) {
          best.get(subset - left).forEach(second -> found.add(first.times(second)));
        }
      }
      best.add(
          found.stream()
              .sorted(Comparator.comparingDouble(Bracketing::meanHeight))
              .limit(count)
              .toList());
    }
    return best.get(best.size() - 1);
  }

  public Bracketing times(Bracketing other) {
    double[] least = new double[lower.length];
    double[] greatest = new double[lower.length];
    for (int sample = 0; sample < least.length; sample++) {
      least[sample] =
          least(
              sample,
              other.range.lower(),
              other.range.upper(),
              other.lower[sample],
              other.upper[sample]);
      greatest[sample] =
          -least(
              sample,
              -other.range.upper(),
              -other.range.lower(),
              -other.upper[sample],
              -other.lower[sample]);
    }
    return new Bracketing(
        Stream.concat(factors.stream(), other.factors.stream()).toList(),
        range.times(other.range),
        other.factors.size() > factors.size() ? List.of(other, this) : List.of(this, other),
        least,
        greatest);
  }

  /**
   * The least value above both of McCormick's lower planes, while each operand moves within what it
   * is allowed. By duality it is that of the best mix of the planes: one of them, or a mix without
   * slope along one operand.
   */
  private double least(int sample, double from, double to, double allowedFrom, double allowedTo) {
    double best = Double.NEGATIVE_INFINITY;
    for (int candidate = 0; candidate < 4; candidate++) {
      double mix =
          candidate < 2
              ? candidate
              : candidate == 2 ? -from / (to - from) : -range.lower() / range.width();
      if (mix >= 0 && mix <= 1) {
        double ownSlope = from + mix * (to - from);
        double otherSlope = range.lower() + mix * range.width();
        best =
            Math.max(
                best,
                ownSlope * (ownSlope > 0 ? lower : upper)[sample]
                    + otherSlope * (otherSlope > 0 ? allowedFrom : allowedTo)
                    - (1 - mix) * range.lower() * from
                    - mix * range.upper() * to);
      }
    }
    return best;
  }

  public double meanHeight() {
    return meanHeight;
  }

  public List<Factor> factors() {
    return factors;
  }

  /** From the inside out. */
  public Stream<Groupings.Multiplication> multiplications() {
    return parts.isEmpty()
        ? Stream.empty()
        : Stream.concat(
            parts.stream().flatMap(Bracketing::multiplications),
            Stream.of(new Groupings.Multiplication(parts.get(0).factors, parts.get(1).factors)));
  }

  /** Such as {@code ((x*y)*z)*w}. */
  public String describe(Program program) {
    return parts.isEmpty()
        ? program.describe(factors)
        : parts.stream()
            .map(
                part ->
                    part.parts.isEmpty()
                        ? part.describe(program)
                        : "(" + part.describe(program) + ")")
            .reduce(ExpressionText::times)
            .orElseThrow();
  }
}
