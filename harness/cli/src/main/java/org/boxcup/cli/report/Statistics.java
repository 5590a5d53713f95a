package org.boxcup.cli.report;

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
}
