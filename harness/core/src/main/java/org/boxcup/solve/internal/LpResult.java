package org.boxcup.solve.internal;

import org.boxcup.solve.Status;

/** The outcome of one LP. Only a confirmed optimum has numbers. */
public sealed interface LpResult {
  Status status();

  /** A lower bound that the dual values prove, and a point that attains it within tolerance. */
  final class Solved implements LpResult {
    private final double bound;
    private final double[] columnValues;

    Solved(double bound, double[] columnValues) {
      this.bound = bound;
      this.columnValues = columnValues;
    }

    @Override
    public Status status() {
      return Status.OPTIMAL;
    }

    public double bound() {
      return bound;
    }

    public double[] columnValues() {
      return columnValues;
    }
  }

  /** Any other ending. */
  record Unsolved(Status status) implements LpResult {}
}
