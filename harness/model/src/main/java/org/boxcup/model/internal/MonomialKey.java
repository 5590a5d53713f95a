package org.boxcup.model.internal;

import java.util.Arrays;
import java.util.List;
import org.boxcup.model.Factor;
import org.jspecify.annotations.Nullable;

/**
 * A set of factors as a map key. A list's own hash would do in principle, but it sends the triples
 * of a dense model to a few thousand values.
 */
public final class MonomialKey {
  private final long[] factors;

  public MonomialKey(List<Factor> factors) {
    this.factors = new long[factors.size()];
    // An insertion sort, since there are rarely more than three.
    for (int index = 0; index < this.factors.length; index++) {
      long packed = ((long) factors.get(index).variable() << 32) | factors.get(index).exponent();
      int place = index;
      for (; place > 0 && this.factors[place - 1] > packed; place--) {
        this.factors[place] = this.factors[place - 1];
      }
      this.factors[place] = packed;
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MonomialKey key && Arrays.equals(factors, key.factors);
  }

  @Override
  public int hashCode() {
    long hash = 0;
    for (long factor : factors) {
      hash = (Long.rotateLeft(hash, 23) ^ factor) * 0x9E3779B97F4A7C15L;
    }
    return Long.hashCode(hash);
  }
}
