package org.boxcup.cli.report;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** The estimates of a report. Each is NaN where the data are too few for it. */
final class Statistics {
  /** A least-squares line, and Spearman's rank correlation. */
  record Fit(int points, double slope, double intercept, double rSquared, double rankCorrelation) {}

  private static final int MOST_GROUPS = 100;

  private Statistics() {}

  /** Half the width of Student's 95% confidence interval for the mean. */
  static double halfInterval(double[] sample) {
    if (sample.length < 2) {
      return Double.NaN;
    }
    return new TDistribution(sample.length - 1.0).inverseCumulativeProbability(0.975)
        * Math.sqrt(StatUtils.variance(sample) / sample.length);
  }

  static Fit fit(double[] x, double[] y) {
    if (x.length < 3 || StatUtils.variance(x) == 0 || StatUtils.variance(y) == 0) {
      return new Fit(x.length, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }
    SimpleRegression regression = new SimpleRegression();
    IntStream.range(0, x.length).forEach(index -> regression.addData(x[index], y[index]));
    return new Fit(
        x.length,
        regression.getSlope(),
        regression.getIntercept(),
        regression.getRSquare(),
        new SpearmansCorrelation().correlation(x, y));
  }

  /**
   * The geometric mean of value + shift, less the shift, which keeps tiny values from dominating.
   */
  static double shiftedGeometricMean(DoubleStream values, double shift) {
    return shift
        * StrictMath.expm1(
            values
                .filter(value -> !Double.isNaN(value))
                .map(value -> StrictMath.log1p(value / shift))
                .average()
                .orElse(Double.NaN));
  }

  /**
   * A statistic with its 95% confidence interval.
   *
   * @param pValue of the two-sided test that the statistic is zero
   */
  record Estimate(double value, double low, double high, double pValue) {
    /** Undoes an increasing transformation under which the statistic was estimated. */
    Estimate map(DoubleUnaryOperator back) {
      return new Estimate(
          back.applyAsDouble(value), back.applyAsDouble(low), back.applyAsDouble(high), pValue);
    }
  }

  /**
   * Tukey's jackknife over independent units. For a mean it is Student's interval and test. Beyond
   * a hundred units they are left out in a hundred groups, so that the cost stays linear.
   */
  static <T> Estimate jackknife(List<T> units, ToDoubleFunction<List<T>> statistic) {
    double value = statistic.applyAsDouble(units);
    int groups = Math.min(units.size(), MOST_GROUPS);
    double[] without =
        IntStream.range(0, groups < 2 ? 0 : groups)
            .mapToDouble(
                group ->
                    statistic.applyAsDouble(
                        IntStream.range(0, units.size())
                            .filter(index -> index % groups != group)
                            .mapToObj(units::get)
                            .toList()))
            .toArray();
    double error = Math.sqrt(StatUtils.variance(without) / groups) * (groups - 1);
    if (!Double.isFinite(error)) {
      return new Estimate(value, Double.NaN, Double.NaN, Double.NaN);
    }
    TDistribution student = new TDistribution(groups - 1.0);
    double half = student.inverseCumulativeProbability(0.975) * error;
    return new Estimate(
        value,
        value - half,
        value + half,
        value == 0
            ? 1
            : error == 0 ? 0 : 2 * student.cumulativeProbability(-Math.abs(value) / error));
  }

  /**
   * The ratio of two shifted geometric means of paired values.
   *
   * @param instances for each, its pairs of a numerator's and a denominator's value
   */
  static Estimate ratio(List<List<double[]>> instances, double shift) {
    return jackknife(
            instances,
            some -> {
              IntToDoubleFunction mean =
                  side ->
                      shiftedGeometricMean(
                          some.stream().flatMap(List::stream).mapToDouble(pair -> pair[side]),
                          shift);
              return StrictMath.log(mean.applyAsDouble(0) / mean.applyAsDouble(1));
            })
        .map(StrictMath::exp);
  }
}
