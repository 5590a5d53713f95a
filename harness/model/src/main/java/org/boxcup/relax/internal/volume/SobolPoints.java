package org.boxcup.relax.internal.volume;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/**
 * Sobol's points in the unit box under Matoušek's linear scrambling. Each seed gives an unbiased
 * estimate of a mean. A shift alone would leave whole rows of points on one side of a diagonal.
 */
public final class SobolPoints {
  private static final int DIGITS = 30;

  private final SobolSequenceGenerator sequence;

  /** For each dimension, what each binary digit becomes, and then a shift. */
  private final int[][] scrambling;

  public SobolPoints(int dimensions, long seed) {
    sequence = new SobolSequenceGenerator(dimensions);
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(seed);
    scrambling = new int[dimensions][DIGITS + 1];
    for (int[] images : scrambling) {
      Arrays.setAll(
          images, digit -> (digit < DIGITS ? 1 << digit : 0) | random.nextInt(1 << digit));
    }
  }

  /** They are most even if the count so far is a power of two. */
  public List<double[]> next(int count) {
    return Stream.generate(sequence::nextVector).limit(count).map(this::scrambled).toList();
  }

  private double[] scrambled(double[] point) {
    for (int place = 0; place < point.length; place++) {
      int result = scrambling[place][DIGITS];
      for (int digits = (int) Math.scalb(point[place], DIGITS); digits != 0; digits &= digits - 1) {
        result ^= scrambling[place][Integer.numberOfTrailingZeros(digits)];
      }
      point[place] = Math.scalb(result + 0.5, -DIGITS);
    }
    return point;
  }
}
