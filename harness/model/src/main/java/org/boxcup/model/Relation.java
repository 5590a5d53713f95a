package org.boxcup.model;

import org.boxcup.geometry.Interval;

/** How the two sides of a constraint compare. */
public enum Relation {
  AT_MOST("<="),
  AT_LEAST(">="),
  EQUAL("=");

  private final String symbol;

  Relation(String symbol) {
    this.symbol = symbol;
  }

  /** The relation as PIP and LP files write it. */
  public String symbol() {
    return symbol;
  }

  /** The values of the left side that satisfy the relation. */
  public Interval allowed(double rightSide) {
    return Interval.of(
        this == AT_MOST ? Double.NEGATIVE_INFINITY : rightSide,
        this == AT_LEAST ? Double.POSITIVE_INFINITY : rightSide);
  }
}
