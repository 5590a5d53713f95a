package org.boxcup.relax;

import org.boxcup.Labelled;

/** How a triple's relaxation is written. The choice changes the model's size, never its bound. */
public enum Formulation implements Labelled {
  /** No auxiliary variables, except those that define {@link Relaxation#LINKED}. */
  PROJECTED,
  /** A double McCormick with 1 auxiliary variable, the first pair's product. */
  FIRST_PAIR,
  /** The hull with 8 auxiliary variables, the weights of the corners. */
  CORNER_WEIGHTS,
  /** The hull with 3 auxiliary variables, the products of the pairs. */
  PAIR_PRODUCTS;

  /**
   * Whether it can write any triple of this relaxation. A hybrid's other triples stay projected.
   */
  public boolean suits(Relaxation relaxation) {
    return this == PROJECTED
        || switch (relaxation) {
          case HULL -> this != FIRST_PAIR;
          case BEST, MIDDLE, WORST, AS_WRITTEN -> this == FIRST_PAIR;
          case LINKED, RLT -> this == PAIR_PRODUCTS;
          case HYBRID -> true;
          case TUNED, ENVELOPE -> false;
        };
  }
}
