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
  PLAIN(200),
  /** The products of {@link #UNIT} on binary variables, of which a third are 1; 50 by default. */
  CARDINALITY(50),
  /** The same under one row with weights from 1 to 50, of which a third may be taken. */
  KNAPSACK(50),
  /** The same under five such rows. */
  KNAPSACKS(50),
  /** The same with exactly one variable at 1 in each group of four; 60 by default. */
  CHOICE(60),
  /**
   * The same with the variables in a square, and exactly one at 1 in each row and column; 64 by
   * default.
   */
  ASSIGNMENT(64),
  /** The same under as many conflicts, implications and covers as variables; 80 by default. */
  LOGIC(80),
  /**
   * The products of {@link #PLAIN} on continuous variables, under one linear equation for every
   * three of them; 9 by default.
   */
  POLYTOPE(9);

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

  boolean isBinary() {
    return compareTo(CARDINALITY) >= 0 && compareTo(LOGIC) <= 0;
  }
}
