package org.boxcup.generate;

import org.boxcup.Labelled;

/** Which products a generated program has. */
public enum Scenario implements Labelled {
  /** Every product of distinct variables; 6 variables by default. */
  DENSE(6),
  /** The cyclic runs {i, i+1, i+2}; 20 variables by default. */
  SPARSE(20),
  /** Two staggered tilings of the cycle, so each variable is in two terms; 30 by default. */
  VERY_SPARSE(30),
  /** Every pair of variables in [0, 1] times one more in [a, 30], a being the instance's index. */
  WORST_CASE(6),
  /** Distinct products drawn uniformly; 10 variables and 20 terms by default. */
  RANDOM(10),
  /** Random products with whole coefficients up to ±100, on [0, 1]; 60 variables by default. */
  UNIT(60),
  /** The same on [−1, 1]; 40 by default. */
  SPIN(40),
  /** The same on integer bounds from −10 to 10; 100 by default. */
  MIXED(100),
  /** The same on integer bounds from 0 to 10; 200 by default. */
  PLAIN(200);

  private final int defaultVariables;

  Scenario(int defaultVariables) {
    this.defaultVariables = defaultVariables;
  }

  int defaultVariables() {
    return defaultVariables;
  }

  /** Whether it is meant to be hard to solve exactly. */
  boolean isHard() {
    return compareTo(UNIT) >= 0;
  }
}
