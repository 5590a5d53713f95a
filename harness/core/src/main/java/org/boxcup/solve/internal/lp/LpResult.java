package org.boxcup.solve.internal.lp;

import org.boxcup.solve.Status;

/** The outcome of one LP. */
public abstract sealed class LpResult {
  private final double bound;
  private final double[] columnValues;

  private LpResult(double bound, double[] columnValues) {
    this.bound = bound;
    this.columnValues = columnValues;
  }

  public abstract Status status();

  /** A lower bound that dual values prove; perhaps minus infinity. */
  public double bound() {
    return bound;
  }

  /** The solver's last point, or zeros if it gave none. */
  public double[] columnValues() {
    return columnValues;
  }

  /** The point is feasible, and attains the bound within tolerance. */
  public static final class Solved extends LpResult {
    Solved(double bound, double[] columnValues) {
      super(bound, columnValues);
    }

    @Override
    public Status status() {
      return Status.OPTIMAL;
    }
  }

  /** Any other ending. */
  static final class Unsolved extends LpResult {
    private final Status status;

    Unsolved(Status status, double bound, double[] columnValues) {
      super(bound, columnValues);
      this.status = status;
    }

    @Override
    public Status status() {
      return status;
    }
  }
}
