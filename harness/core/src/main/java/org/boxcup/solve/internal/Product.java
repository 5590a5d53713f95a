package org.boxcup.solve.internal;

import java.util.ArrayList;
import java.util.List;

/** A weight times facts. */
public record Product(double weight, List<Fact> factors) {
  public static Product of(double weight, Fact... factors) {
    return new Product(weight, List.of(factors));
  }

  public Product times(double factor) {
    return new Product(weight * factor, factors);
  }

  public Product times(Product other) {
    List<Fact> both = new ArrayList<>(factors);
    both.addAll(other.factors);
    return new Product(weight == 0 || other.weight == 0 ? 0 : weight * other.weight, both);
  }
}
