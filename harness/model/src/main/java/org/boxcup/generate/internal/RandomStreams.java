package org.boxcup.generate.internal;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/** Independent, numbered streams from one seed, stable across JDKs. */
public final class RandomStreams {
  /** What a stream is for, so that one seed can serve all without overlap. */
  public enum Purpose {
    INSTANCE(1),
    DIRECTIONS(2),
    AUDIT(3);

    private final long tag;

    Purpose(long tag) {
      this.tag = tag;
    }
  }

  private RandomStreams() {}

  public static UniformRandomProvider of(long seed, Purpose purpose, long index) {
    long mixed = RandomSource.SPLIT_MIX_64.create(seed).nextLong() ^ (purpose.tag << 56) ^ index;
    UniformRandomProvider expander = RandomSource.SPLIT_MIX_64.create(mixed);
    return RandomSource.XO_RO_SHI_RO_128_PP.create(
        new long[] {expander.nextLong(), expander.nextLong()});
  }
}
