package org.boxcup.generate.internal;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Points uniform on the unit sphere, written into the caller's array. */
public final class Directions {
  private final NormalizedGaussianSampler gaussian;

  public Directions(UniformRandomProvider random) {
    gaussian = ZigguratSampler.NormalizedGaussian.of(random);
  }

  public void next(double[] direction) {
    double squares = 0;
    while (squares == 0 && direction.length > 0) {
      for (int index = 0; index < direction.length; index++) {
        direction[index] = gaussian.sample();
        squares += direction[index] * direction[index];
      }
    }
    double scale = 1 / Math.sqrt(squares);
    for (int index = 0; index < direction.length; index++) {
      direction[index] *= scale;
    }
  }
}
